/** Turns what a caller gives (a path, bytes, pairs) into a graph. */
import { files } from "#platform";
import { suggestion } from "../base/choice.js";
import { InputError } from "../base/errors.js";
import { grouped, quoted } from "../base/words.js";
import type { ReadGraph } from "../network/formats/account.js";
import { fileSource, streamSource, type Chunks, type Source } from "../network/formats/bytes/source.js";
import { graphOfGraphology, graphOfPairs, type Label } from "../network/formats/in-memory.js";
import { checkReadOptions, READ_KEYS, type ReadOptions } from "../network/formats/options.js";
import { readNetwork } from "../network/formats/read-network.js";
import type { InputOptions, Network, ProblemOptions } from "./types.js";

export const INPUT_KEYS = [...READ_KEYS, "onWarning"];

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

/** A mistyped option would silently solve another problem. */
export function checkKeys(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new InputError(`unknown option ${quoted(unknown)}.${suggestion(unknown, known)}`);
}

export function pathOf(value: unknown): string | undefined {
  if (value instanceof WatchedInput) return value.path;
  return value instanceof URL ? files.pathOfUrl(value) : typeof value === "string" ? value : undefined;
}

export function doingOf(network: unknown): WatchedInput["onDoing"] | undefined {
  return network instanceof WatchedInput ? network.onDoing : undefined;
}

export function loadNetwork(
  network: Network | WatchedInput,
  options: ReadOptions & Pick<ProblemOptions, "direction">,
  { add }: Warnings,
): Promise<ReadGraph> {
  checkReadOptions(options);
  if (network instanceof WatchedInput) {
    for (const warning of network.warnings) add(warning);
    return readNetwork(network.source, options, add);
  }
  const path = pathOf(network);
  if (path !== undefined) return readNetwork(fileSource(path), options, add);
  if (network instanceof Uint8Array) return readNetwork(streamSource("the input", [network]), options, add);
  if (typeof network === "object" && network !== null) {
    if ("forEachEdge" in network) return graphOfGraphology(network, add, options.direction);
    if (Symbol.asyncIterator in network) return readNetwork(streamSource("the input", network), options, add);
    if (Symbol.iterator in network) return graphOfPairs(network as Iterable<readonly Label[]>, add, options.direction);
  }
  throw new InputError("the network must be a path, bytes, a stream, pairs of labels or a graphology graph");
}
