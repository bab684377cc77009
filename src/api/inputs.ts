/** Turns what a caller gives (a path, bytes, pairs) into a graph. */
import { files } from "#platform";
import { oneOf } from "../base/choice.js";
import { InputError } from "../base/errors.js";
import { keysIn, typeOf } from "../base/options.js";
import { flagOfKey, grouped } from "../base/words.js";
import type { ReadGraph } from "../io/account.js";
import { checkHiddenRows } from "../io/bytes/hidden-rows.js";
import { fileSource, streamSource, type Chunks, type Source } from "../io/bytes/source.js";
import { graphOfGraphology, graphOfPairs, type Label } from "../io/in-memory.js";
import { ASSUMPTIONS, listOf, type ReadOptions } from "../io/options.js";
import { readNetwork } from "../io/read-network.js";
import type { ReadingOptions } from "../io/reading.js";
import type { RollTable } from "../io/roll/roll-table.js";
import type { DisclosureOptions, InputOptions, Network, ProblemOptions } from "./types.js";

const BLOB_CHUNK_BYTES = 1 << 20;

export const INPUT_KEYS = [...keysIn("reading"), "onWarning"];

/** How the command line follows the reading and the solve. It passes one of these as the network. */
export class WatchedInput {
  readonly source: Source;
  readonly path: string | undefined;
  /** When the time limit began to run, on the shared clock. */
  readonly begun: number;
  /** Whether the last byte has arrived, so that a set is sure to follow. */
  finished = false;
  readonly onDoing: (doing: string) => void;
  /** About the command line itself. */
  readonly warnings: string[] = [];

  /** `input` is a path, or standard input. */
  constructor(input: string | Chunks, begun: number, onDoing: (doing: string) => void) {
    const { name, chunks } = typeof input === "string" ? fileSource(input) : streamSource("standard input", input);
    const finish = (): void => void (this.finished = true);
    async function* watched(): Chunks {
      let total = 0;
      for await (const chunk of chunks) {
        onDoing(`reading: ${grouped(Math.round((total += chunk.length) / 1e6))} MB`);
        yield chunk;
      }
      finish();
      onDoing("building the network");
    }
    this.source = { name, chunks: watched() };
    this.path = typeof input === "string" ? input : undefined;
    this.begun = begun;
    this.onDoing = onDoing;
  }
}

/** One call's warnings, each said once. */
export class Warnings {
  readonly list: string[] = [];
  private readonly listener: ((warning: string) => void) | undefined;

  constructor({ onWarning }: InputOptions) {
    this.listener = onWarning;
  }

  readonly add = (warning: string): void => {
    if (this.list.includes(warning)) return;
    this.list.push(warning);
    this.listener?.(warning);
  };
}

export function pathOf(value: unknown): string | undefined {
  if (value instanceof WatchedInput) return value.path;
  return value instanceof URL ? files.pathOfUrl(value) : typeof value === "string" ? value : undefined;
}

export function doingOf(network: unknown): WatchedInput["onDoing"] | undefined {
  return network instanceof WatchedInput ? network.onDoing : undefined;
}

/** A file's path, its bytes or a `File`, which can be read any number of times; `undefined` for anything else. */
export function sourceOf(value: unknown, name: string): Source | undefined {
  const path = pathOf(value);
  if (path !== undefined) return fileSource(path);
  if (value instanceof Uint8Array) return streamSource(name, [value]);
  if (!(value instanceof Blob)) return undefined;
  async function* chunks(blob: Blob): Chunks {
    for (let at = 0; at < blob.size; at += BLOB_CHUNK_BYTES)
      yield new Uint8Array(await blob.slice(at, at + BLOB_CHUNK_BYTES).arrayBuffer());
  }
  return streamSource((value as { name?: string }).name ?? name, chunks(value));
}

type LoadOptions = ReadOptions &
  Pick<ProblemOptions, "direction" | "eligible" | "balance"> &
  Pick<DisclosureOptions, "show">;

/** An option that needs a roll may find one in the network's own file: a sheet, or the nodes' attributes. */
export async function loadRoll(network: unknown, options: LoadOptions): Promise<RollTable | undefined> {
  const { people } = options;
  const needing = (["peopleSheet", "nearest", "dropUnknown", "peopleId", "balance", "show", "eligible"] as const).find(
    (key) => options[key] !== undefined && options[key] !== false && String(options[key]) !== "",
  );
  if (people === undefined && !needing) return undefined;
  const { readRoll } = await import("../io/roll/read-roll.js");
  if (people === undefined) {
    const own = sourceOf(network, "the input");
    const roll = own && (await readRoll(own, options, true));
    // A condition may be about one of the survey's own columns.
    if (roll || needing === "eligible") return roll;
    throw new InputError(
      `${flagOfKey(needing as string)} needs a roll, which is a table with a row for each person. Give it with --people; it may be the survey's own file`,
    );
  }
  const given = sourceOf(people, "the roll") ?? people;
  if (!Array.isArray(given) && !(typeof given === "object" && given !== null && "chunks" in given))
    throw new InputError("people must be a path, bytes, a File or an array of records");
  return readRoll(given, options);
}

/** A choice keeps what was given before of an option that adds up, so that its `options` can be spread over those. */
export function keepingGiven(error: unknown, given: ReadOptions): never {
  if (error instanceof InputError && error.choices)
    error.choices = error.choices.map(({ options, ...choice }) => {
      const lists = keysIn("reading")
        .filter((key) => key in options && typeOf(key) === "texts")
        .map((key) => [key, [...new Set(([given[key] ?? [], options[key]] as unknown[]).flat())]]);
      return { ...choice, options: { ...options, ...(Object.fromEntries(lists) as object) } };
    });
  throw error;
}

export function loadNetwork(
  network: Network | WatchedInput,
  given: LoadOptions,
  { add }: Warnings,
): Promise<ReadGraph> {
  if (network instanceof WatchedInput) for (const warning of network.warnings) add(warning);
  return readAny(network, given).catch((error: unknown) => keepingGiven(error, given));
}

async function readAny(network: Network | WatchedInput, given: LoadOptions): Promise<ReadGraph> {
  for (const word of listOf(given.assume)) oneOf("assumption", word, ASSUMPTIONS);
  checkHiddenRows(given.hiddenRows);
  const { direction, eligible, alias, aliases } = given;
  const aliasFile = aliases === undefined ? undefined : sourceOf(aliases, "the aliases");
  if (aliases !== undefined && !aliasFile) throw new InputError("aliases must be a path, bytes or a File");
  const meanings =
    aliasFile || listOf(alias).length > 0
      ? await (await import("../io/roll/aliases.js")).readAliases(aliasFile, given)
      : undefined;
  // The caller's options may be inherited, which a spread would miss.
  const own = Object.fromEntries(keysIn("reading").map((key) => [key, given[key]]));
  const options: ReadingOptions = { ...own, direction, eligible, meanings, roll: await loadRoll(network, given) };
  const source = network instanceof WatchedInput ? network.source : sourceOf(network, "the input");
  if (source) return readNetwork(source, options);
  if (typeof network === "object" && network !== null) {
    if ("forEachEdge" in network) return graphOfGraphology(network, options);
    if (Symbol.asyncIterator in network) return readNetwork(streamSource("the input", network), options);
    if (Symbol.iterator in network) return graphOfPairs(network as Iterable<readonly Label[]>, options);
  }
  throw new InputError("the network must be a path, bytes, a stream, pairs of labels or a graphology graph");
}
