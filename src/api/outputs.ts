/** The files that a call may write. */
import { files } from "#platform";
import { InputError } from "../base/errors.js";
import { bytesOf, checkWritable, writeAtomically, type Write } from "../base/files.js";
import { lengthOf } from "../base/lists.js";
import { grouped, quoted } from "../base/words.js";
import { vertexCost } from "../model/costs.js";
import type { Problem } from "../model/problem.js";
import { standings } from "../model/verify.js";
import { detailsOf, xmlLabel, type Detail, type Roster } from "../network/formats/people/roster.js";
import { setAsCsv, setAsLines } from "../network/formats/people/write-set.js";
import { edgeCount, type Graph } from "../network/graph.js";
import type { Content } from "../platform/platform.js";
import type { PageInput } from "../report/page/input.js";
import type { ReachResult } from "../solver/result.js";
import { pathOf, sourceOf } from "./inputs.js";
import { filesIn } from "./sets.js";
import type { FileOption } from "./types.js";

/** Refuses, before any work is done, a path that cannot be written or that would replace an input. */
export async function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly unknown[],
  { onFile }: FileOption = {},
): Promise<void> {
  const paths = outputs.filter((path) => path !== undefined);
  if (paths.some((path) => typeof path !== "string"))
    throw new InputError("output, report, certificate and checkpoint must be paths");
  if (new Set(paths.map(files.absolute)).size < paths.length)
    throw new InputError("the set, the report, the certificate and the checkpoint need different file names");
  for (const path of onFile ? [] : paths) await checkWritable(path, inputs.flatMap(filesIn));
}

export type Answer = Omit<PageInput, "name">;

/** Whether the page hides names. Asked without a page, it would only make a set's file seem safe to pass on. */
export function checkedHiding({
  hideNames = false,
  report,
}: {
  readonly hideNames?: boolean;
  readonly report?: unknown;
}): boolean {
  if (typeof hideNames !== "boolean") throw new InputError("hideNames must be true or false");
  if (hideNames && report === undefined)
    throw new InputError(
      "--hide-names applies only to the page that --report writes. Every other output has the labels",
    );
  return hideNames;
}

interface Writer {
  readonly ending: RegExp;
  /**
   * The microseconds that it takes for each vertex and each edge, and the seconds to load it. Measured, with a margin.
   */
  readonly pace: { readonly vertex: number; readonly edge: number; readonly loading: number };
  readonly write: (answer: Answer) => Content | Promise<Content>;
}

const SET_PACE = { vertex: 0.3, edge: 0, loading: 0 };
const NETWORK_PACE = { vertex: 5, edge: 2.8, loading: 0.01 };
/** A cost or a need in the JSON. */
const MICROSECONDS_PER_AMOUNT = 3;
/** One of the roll's, in a table or a network. */
const MICROSECONDS_PER_CELL = 2;

const writeNetwork = (): Promise<typeof import("../network/formats/people/write-network.js")> =>
  import("../network/formats/people/write-network.js");

/** The first whose ending fits the name. */
const WRITERS: readonly Writer[] = [
  { ending: /\.json$/i, pace: SET_PACE, write: ({ result }) => `${JSON.stringify(result)}\n` },
  {
    ending: /\.csv$/i,
    pace: { ...SET_PACE, vertex: 0.8 },
    write: (answer) => setAsCsv(rosterOf(answer), answer.chosen),
  },
  {
    ending: /\.xlsx$/i,
    pace: { vertex: 10, edge: 0, loading: 0.12 },
    write: async (answer) => (await import("../network/formats/people/write-workbook.js")).workbookOf(rosterOf(answer)),
  },
  {
    ending: /\.graphml$/i,
    pace: NETWORK_PACE,
    write: async (answer) => (await writeNetwork()).graphmlOf(rosterOf(answer)),
  },
  {
    ending: /\.gexf$/i,
    pace: NETWORK_PACE,
    write: async (answer) => (await writeNetwork()).gexfOf(rosterOf(answer)),
  },
  { ending: /$/, pace: SET_PACE, write: ({ result }) => setAsLines(result.vertices) },
];

function writerFor(path: string): Writer {
  return WRITERS.find(({ ending }) => ending.test(path)) as Writer;
}

/** What the time limit keeps back for writing a set to `path`. */
export function writingSeconds(path: string | undefined, graph: Graph, { costs, needs }: Problem): number {
  if (path === undefined) return 0;
  const { vertex, edge, loading } = writerFor(path).pace;
  const amounts = /\.json$/i.test(path) ? (costs?.count ?? 0) + (needs?.length ?? 0) : 0;
  const cells = vertex > SET_PACE.vertex ? MICROSECONDS_PER_CELL * (graph.roll?.headings.length ?? 0) : 0;
  return (
    loading +
    1e-6 * ((vertex + cells) * graph.vertexCount + edge * edgeCount(graph) + MICROSECONDS_PER_AMOUNT * amounts)
  );
}

/** A sheet has 2²⁰ rows, and one is the header. */
const MOST_IN_SHEET = 2 ** 20 - 1;
const MOST_IN_CELL = 2 ** 15 - 1;

/** Refuses, before the solve, a format that cannot hold the network. */
export function checkRoom(path: string | undefined, { vertexCount, labels, roll }: Graph): void {
  if (!/\.xlsx$/i.test(path ?? "")) return;
  const refusal = (cause: string): InputError => new InputError(`cannot write ${path}: ${cause}. Write .csv instead`);
  if (vertexCount > MOST_IN_SHEET) throw refusal(`a sheet has room for ${grouped(MOST_IN_SHEET)} people`);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const long = [labels.at(vertex), ...(roll?.headings.map((_, column) => roll.cell(vertex, column)) ?? [])].find(
      (text) => xmlLabel(text).length > MOST_IN_CELL,
    );
    if (long !== undefined)
      throw refusal(`a cell has room for ${grouped(MOST_IN_CELL)} characters, and ${quoted(long)} needs more`);
  }
}

/** Tries every one of the `writes`. If any fails, the first error is thrown, and carries the `result`. */
export async function writeAll(result: unknown, writes: readonly (false | (() => Promise<void>))[]): Promise<void> {
  const failures: unknown[] = [];
  for (const write of writes) if (write) await write().catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw carrying(failures[0], result);
}

/** The field is hidden, so that an uncaught error does not print a million labels. */
export function carrying(error: unknown, result: unknown): Error {
  const carrier = error instanceof Error ? error : new Error(String(error));
  return Object.defineProperty(carrier, "result", { value: result, configurable: true, writable: true });
}

function rosterOf({ graph, problem, result, chosen }: Answer): Roster {
  const standing = standings(graph, problem, chosen);
  const attributes: Roster["attributes"] = [
    { name: "chosen", type: "boolean", at: (vertex) => chosen[vertex] === 1 },
    { name: "neighbours", type: "int", at: (vertex) => lengthOf(graph.neighbours, vertex) },
    { name: "has", type: "int", at: (vertex) => standing(vertex).has },
    { name: "needs", type: "int", at: (vertex) => standing(vertex).needs },
    ...(problem.budget
      ? [{ name: "reached", type: "boolean" as const, at: (vertex: number) => standing(vertex).reached }]
      : []),
    ...(problem.costs
      ? [{ name: "cost", type: "double" as const, at: (vertex: number) => vertexCost(problem, vertex) }]
      : []),
  ];
  const { standIns } = result as ReachResult;
  const standIn: Detail[] = standIns
    ? [{ heading: "Stand-in", at: (vertex) => (chosen[vertex] ? (standIns[graph.labels.at(vertex)] ?? "") : "") }]
    : [];
  const taken = ["id", "label", ...attributes.map(({ name }) => name), ...standIn.map(({ heading }) => heading)];
  return { graph, attributes, details: [...standIn, ...detailsOf(graph, taken)] };
}

/** To the caller's `onFile`, or else to the disk. */
export function writerOf({ onFile }: FileOption): Write {
  if (onFile === undefined) return writeAtomically;
  if (typeof onFile !== "function") throw new InputError("onFile must be a function");
  return async (name, content) => onFile(name, await bytesOf(content));
}

export async function writeResult(write: Write, path: string, answer: Answer): Promise<void> {
  await write(path, await writerFor(path).write(answer));
}

export function pageInputOf(network: unknown, answer: Answer): PageInput {
  const source =
    pathOf(network) ?? (network instanceof Blob ? sourceOf(network, "the network")?.name : undefined) ?? "the network";
  const paths = [source, answer.graph.roll?.name ?? source];
  const withoutPaths = (text: string): string =>
    paths.reduce((bare, each) => bare.replaceAll(each, files.baseName(each)), text);
  return { ...answer, name: files.baseName(source), withoutPaths };
}

export async function writePage(write: Write, path: string, network: unknown, answer: Answer): Promise<void> {
  const { renderPage } = await import("../report/page/page.js");
  await write(path, await renderPage(pageInputOf(network, answer)));
}
