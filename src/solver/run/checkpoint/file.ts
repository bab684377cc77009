/** A checkpoint's file: a line of JSON, the cache, and a checksum of both. docs/formats.md describes it. */
import { files } from "#platform";
import { packed } from "../../../base/arrays.js";
import { joinBytes, latin1Bytes, latin1Text, utf8Bytes, utf8Text } from "../../../base/bytes.js";
import { exactForm, parseDecimal, type Decimal } from "../../../base/decimal.js";
import { InputError, systemCause } from "../../../base/errors.js";
import { writeAtomically } from "../../../base/files.js";
import { sha256 } from "./digest.js";

const MAGIC = '{"mpids":"checkpoint"';
const CHECKSUM_LENGTH = 64;

export interface Checkpoint {
  /** The problem's digest. */
  readonly problem: string;
  /** By vertex. */
  readonly chosen: Uint8Array;
  /** The least that any set costs, or under a budget misses. */
  readonly bound: Decimal;
  /** Only the solver that wrote it can read it. */
  readonly cache?: { readonly solver: string; readonly pieces: readonly Uint8Array[] };
}

interface Head {
  readonly formatVersion: number;
  readonly problem: string;
  readonly vertexCount: number;
  readonly chosen: string;
  readonly bound: string;
  readonly solver?: string;
}

/** It has copied all that it needs before it first waits. */
export async function writeCheckpoint(path: string, { problem, chosen, bound, cache }: Checkpoint): Promise<void> {
  const head: Head = {
    formatVersion: 1,
    problem,
    vertexCount: chosen.length,
    chosen: btoa(latin1Text(new Uint8Array(packed(chosen).buffer))),
    bound: String(exactForm(bound)),
    solver: cache?.solver,
  };
  const line = utf8Bytes(`${MAGIC},${JSON.stringify(head).slice(1)}\n`);
  const bytes = joinBytes([line, ...(cache?.pieces ?? []), new Uint8Array(CHECKSUM_LENGTH)]);
  bytes.set(utf8Bytes(await sha256(bytes.subarray(0, -CHECKSUM_LENGTH))), bytes.length - CHECKSUM_LENGTH);
  await writeAtomically(path, bytes);
}

export function refusal(path: string, cause: string): InputError {
  return new InputError(`${path} ${cause}, and was left as it is. Give --checkpoint another name to start afresh`);
}

/** `undefined` if there is no such file. */
export async function readCheckpoint(path: string): Promise<Checkpoint | undefined> {
  const chunks: Uint8Array[] = [];
  try {
    for await (const chunk of files.read(path)) {
      if (chunks.push(chunk) === 1 && !MAGIC.startsWith(latin1Text(chunk.subarray(0, MAGIC.length)))) break;
    }
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT") return undefined;
    throw new InputError(`cannot read ${path}: ${systemCause(error)}`);
  }
  const bytes = joinBytes(chunks);
  // As `mktemp` leaves it. There is nothing in it to lose.
  if (bytes.length === 0) return undefined;
  if (latin1Text(bytes.subarray(0, MAGIC.length)) !== MAGIC) throw refusal(path, "is not a checkpoint");
  const body = bytes.subarray(0, -CHECKSUM_LENGTH);
  if ((await sha256(body)) !== latin1Text(bytes.subarray(-CHECKSUM_LENGTH)))
    throw refusal(path, "is damaged: its checksum does not match");
  const end = body.indexOf(0x0a) + 1;
  const head = JSON.parse(utf8Text(body, 0, end)) as Head;
  if (head.formatVersion !== 1) throw refusal(path, "is from a later release of mpids");
  const bits = latin1Bytes(atob(head.chosen));
  return {
    problem: head.problem,
    chosen: new Uint8Array(head.vertexCount).map((_, vertex) => (bits[vertex >> 3] >> (vertex & 7)) & 1),
    bound: parseDecimal(head.bound) as Decimal,
    cache: head.solver === undefined ? undefined : { solver: head.solver, pieces: [body.subarray(end)] },
  };
}
