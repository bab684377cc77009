/** One answer to a question. Adding its `options` to the same call, or its `flags` to the same command, gets past it. */
export interface Choice {
  /** In plain words, with no flag. */
  readonly summary: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly flags: readonly string[];
}

/** A name in the ties that is not plainly one person on the roll. */
export interface TypedName {
  readonly typed: string;
  /** The rows of the table in which it stands, up to a thousand, and how many ties depend on it. */
  readonly rows: readonly number[];
  readonly ties: number;
  /** The labels of those whom it fits, or is nearest to. */
  readonly candidates: readonly string[];
}

/** A fault in what the user gave us: a file, an option or a label. The message names the cause and the place. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** Only where the input could mean several things: the message without its choices, and the choices. */
  declare question?: string;
  declare choices?: readonly Choice[];
  /** Only for a question about names. */
  declare names?: readonly TypedName[];
  /** If only the writing of a file has failed: what the call would have resolved with. */
  declare result?: unknown;
}

/** The exclusions leave no valid set. */
export class InfeasibleError extends Error {
  override readonly name: string = "InfeasibleError";

  /** The vertices that cannot be covered: how many chosen neighbours each needs, and how many may be chosen. */
  readonly uncoverable: readonly { readonly vertex: string; readonly needs: number; readonly available: number }[];

  constructor(message: string, uncoverable: InfeasibleError["uncoverable"]) {
    super(message);
    this.uncoverable = uncoverable;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Why something could not be done, and the ways to go on, if there are any. It is plain data. */
export interface Refusal extends Pick<InputError, "names"> {
  readonly message: string;
  readonly choices: readonly Choice[];
}

export function refusalOf(error: unknown): Refusal {
  const { question = messageOf(error), choices = [], names } = error as InputError;
  return { message: question, choices, names };
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of the path is not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** The cause of a file-system error, in plain words. */
export function systemCause(error: unknown): string {
  return SYSTEM_CAUSES[(error as { code?: string }).code ?? ""] ?? messageOf(error);
}
