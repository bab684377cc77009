/** Turns what a caller gives (paths, bytes, labels) into a graph and a problem. */
import { fileURLToPath } from "node:url";
import { fileSource, streamSource, type Chunks, type Source } from "../formats/bytes/source.js";
import { costsOf, readCosts } from "../formats/people/costs.js";
import { graphOfGraphology, graphOfPairs, labelText, type Label } from "../formats/in-memory.js";
import { readNetwork } from "../formats/read-network.js";
import type { ReadOptions } from "../formats/options.js";
import { errorAt } from "../formats/reading.js";
import { readSet, setOfLabels, type VertexSet } from "../formats/people/sets.js";
import type { Graph } from "../graph/graph.js";
import { parseThreshold, PLAIN, PROBLEM_KINDS, type Problem } from "../program/problem.js";
import { oneOf, suggestion } from "../support/choice.js";
import { InputError } from "../support/errors.js";
import { counted, quoted } from "../support/words.js";
import type { InputOptions, Network, ProblemOptions, Vertices } from "./types.js";

export const INPUT_KEYS = [
  "format",
  "columns",
  "header",
  "onWarning",
  "problem",
  "threshold",
  "costs",
  "include",
  "exclude",
];

/** How the command line follows the reading. It passes one of these as the network. */
export class WatchedInput {
  readonly source: Source;
  readonly path: string | undefined;
  /** When the time limit began to run, on the shared clock. */
  readonly begun: number;
  /** Whether the last byte has arrived, so that a set is sure to follow. */
  finished = false;

  constructor(path: string | undefined, begun: number, onBytes: (total: number) => void) {
    const { name, chunks } = path === undefined ? streamSource("standard input", process.stdin) : fileSource(path);
    const finish = (): void => void (this.finished = true);
    async function* watched(): Chunks {
      let total = 0;
      for await (const chunk of chunks) {
        onBytes((total += chunk.length));
        yield chunk;
      }
      finish();
    }
    this.source = { name, chunks: watched() };
    this.path = path;
    this.begun = begun;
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
  return value instanceof URL ? fileURLToPath(value) : typeof value === "string" ? value : undefined;
}

export function loadNetwork(network: Network | WatchedInput, options: ReadOptions, { add }: Warnings): Promise<Graph> {
  const { columns } = options;
  const isName = (column: unknown): boolean => typeof column === "string" || typeof column === "number";
  if (columns != null && !(Array.isArray(columns) && columns.every(isName)))
    throw new InputError("columns must be a list of names or positions");
  if (network instanceof WatchedInput) return readNetwork(network.source, options, add);
  const path = pathOf(network);
  if (path !== undefined) return readNetwork(fileSource(path), options, add);
  if (network instanceof Uint8Array) return readNetwork(streamSource("the input", [network]), options, add);
  if (typeof network === "object" && network !== null) {
    if ("forEachEdge" in network) return graphOfGraphology(network, add);
    if (Symbol.asyncIterator in network) return readNetwork(streamSource("the input", network), options, add);
    if (Symbol.iterator in network) return graphOfPairs(network as Iterable<readonly Label[]>, add);
  }
  throw new InputError("the network must be a path, bytes, a stream, pairs of labels or a graphology graph");
}

export async function loadSet(what: string, given: Vertices, graph: Graph, { add }: Warnings): Promise<VertexSet> {
  const path = pathOf(given);
  if (path !== undefined) return readSet(fileSource(path), graph.labels, add);
  if (!(Symbol.iterator in Object(given))) throw new InputError(`${what} must be a path or a list of labels`);
  return setOfLabels(what, given as Iterable<Label>, graph.labels);
}

export function flagsOf({ members }: VertexSet, graph: Graph): Uint8Array {
  const chosen = new Uint8Array(graph.vertexCount);
  for (const { vertex } of members) chosen[vertex] = 1;
  return chosen;
}

/** The part of the problem that can be checked before the network is read. */
export function baseProblem({ problem = "mpids", threshold }: ProblemOptions): Problem {
  const kind = oneOf("problem", problem, PROBLEM_KINDS);
  if (threshold === undefined) return { ...PLAIN, kind };
  if (kind === "mds")
    throw new InputError("a threshold does not apply to mds, where each vertex needs itself or one neighbour");
  return { ...PLAIN, threshold: parseThreshold(threshold) };
}

export async function loadProblem(options: ProblemOptions, graph: Graph, warnings: Warnings): Promise<Problem> {
  const include = await loadSet("include", options.include ?? [], graph, warnings);
  const exclude = await loadSet("exclude", options.exclude ?? [], graph, warnings);
  const included = new Map(include.members.map(({ vertex, line }) => [vertex, line]));
  const clash = exclude.members.find(({ vertex }) => included.has(vertex));
  if (clash) {
    const line = included.get(clash.vertex);
    const where = line ? ` (${include.name}, line ${line})` : "";
    throw errorAt(
      exclude.name,
      clash.line,
      `${quoted(graph.labels.at(clash.vertex))} is excluded, but also included${where}. Remove it from one of them`,
    );
  }
  return {
    ...baseProblem(options),
    costs: options.costs === undefined ? undefined : await loadCosts(options.costs, graph, warnings),
    include: [...included.keys()],
    exclude: [...new Set(exclude.members.map(({ vertex }) => vertex))],
  };
}

async function loadCosts(
  given: NonNullable<ProblemOptions["costs"]>,
  graph: Graph,
  { add }: Warnings,
): Promise<Problem["costs"]> {
  const path = pathOf(given);
  const refusal = "costs must be a path, an object of costs by label, or pairs of label and cost";
  if (path === undefined && (typeof given !== "object" || given === null)) throw new InputError(refusal);
  const pairs = (): Iterable<unknown> =>
    Symbol.iterator in Object(given) ? (given as Iterable<unknown>) : Object.entries(given);
  const entryOf = (pair: unknown): { label: string; vertex: number; text: string } => {
    if (typeof pair !== "object" || !(Symbol.iterator in Object(pair))) throw new InputError(refusal);
    const [key, cost] = pair as Iterable<unknown>;
    const label = labelText(key, "costs");
    return { label, vertex: graph.labels.find(label), text: String(cost) };
  };
  const costs =
    path === undefined
      ? costsOf("costs", Array.from(pairs(), entryOf), graph)
      : await readCosts(fileSource(path), graph, add);
  const unlisted = costs.filter((cost) => !cost).length;
  if (unlisted > 0) add(`${counted(unlisted, "vertex has", "vertices have")} no listed cost, so each costs 1`);
  return costs;
}
