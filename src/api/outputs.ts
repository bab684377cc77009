/** The files that a call may write. They are made from an `Answer`, which has only what they may show. */
import { InputError } from "../base/errors.js";
import type { Write } from "../base/files.js";
import { lengthOf } from "../base/lists.js";
import { grouped, quoted } from "../base/words.js";
import { xmlLabel, type Detail, type Roster } from "../io/write/roster.js";
import { setAsCsv, setAsLines } from "../io/write/set.js";
import { vertexCost } from "../model/costs.js";
import type { Problem } from "../model/problem.js";
import { standings } from "../model/verify.js";
import { edgeCount } from "../network/graph.js";
import type { Content } from "../platform/platform.js";
import type { PageInput } from "../report/page/input.js";
import type { ReachResult } from "../solver/questions/result.js";
import type { Answer, Disclosed } from "./disclosure.js";
import type { OutputKind } from "./earlier-outputs.js";
import { pathOf, sourceOf } from "./inputs.js";

interface Writer {
  /** A name that has this ending gets this kind. Any other gets lines. */
  readonly kind: OutputKind;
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

const writeNetwork = (): Promise<typeof import("../io/write/network.js")> => import("../io/write/network.js");

const WRITERS: readonly Writer[] = [
  { kind: "json", pace: SET_PACE, write: ({ result }) => `${JSON.stringify(result)}\n` },
  {
    kind: "csv",
    pace: { ...SET_PACE, vertex: 0.8 },
    write: (answer) => setAsCsv(rosterOf(answer), answer.chosen),
  },
  {
    kind: "xlsx",
    pace: { vertex: 10, edge: 0, loading: 0.12 },
    write: async (answer) => (await import("../io/write/workbook.js")).workbookOf(rosterOf(answer)),
  },
  {
    kind: "graphml",
    pace: NETWORK_PACE,
    write: async (answer) => (await writeNetwork()).graphmlOf(rosterOf(answer)),
  },
  {
    kind: "gexf",
    pace: NETWORK_PACE,
    write: async (answer) => (await writeNetwork()).gexfOf(rosterOf(answer)),
  },
  { kind: "lines", pace: SET_PACE, write: ({ result }) => setAsLines(result.vertices) },
];

export function writerFor(path: string): Writer {
  return WRITERS.find(({ kind }) => kind === "lines" || path.toLowerCase().endsWith(`.${kind}`)) as Writer;
}

/** What the time limit keeps back for writing a set to `path`. */
export function writingSeconds(
  path: string | undefined,
  { graph, details }: Disclosed,
  { costs, needs }: Problem,
): number {
  if (path === undefined) return 0;
  const { vertex, edge, loading } = writerFor(path).pace;
  const amounts = /\.json$/i.test(path) ? (costs?.count ?? 0) + (needs?.length ?? 0) : 0;
  const cells =
    vertex > SET_PACE.vertex ? MICROSECONDS_PER_CELL * (details.length + Number(graph.roll !== undefined)) : 0;
  return (
    loading +
    1e-6 * ((vertex + cells) * graph.vertexCount + edge * edgeCount(graph) + MICROSECONDS_PER_AMOUNT * amounts)
  );
}

/** A sheet has 2²⁰ rows, and one is the header. */
const MOST_IN_SHEET = 2 ** 20 - 1;
const MOST_IN_CELL = 2 ** 15 - 1;

/** Refuses, before the solve, a format that cannot hold the network. */
export function checkRoom(path: string | undefined, { graph: { vertexCount, labels }, details }: Disclosed): void {
  if (!/\.xlsx$/i.test(path ?? "")) return;
  const refusal = (cause: string): InputError => new InputError(`cannot write ${path}: ${cause}. Write .csv instead`);
  if (vertexCount > MOST_IN_SHEET) throw refusal(`a sheet has room for ${grouped(MOST_IN_SHEET)} people`);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const long = [labels.at(vertex), ...details.map((detail) => detail.at(vertex))].find(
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

function rosterOf({ graph, keys, details, problem, result, chosen }: Answer): Roster {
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
    ...(result.alternatives ?? []).map((labels, at) => {
      const members = new Set(labels);
      return {
        name: `alternative_${at + 1}`,
        type: "boolean" as const,
        at: (vertex: number) => members.has(graph.labels.at(vertex)),
      };
    }),
  ];
  const { people } = result;
  const verdict: Detail[] = people ? [{ heading: "Verdict", at: (vertex) => people[vertex].verdict }] : [];
  const { standIns } = result as ReachResult;
  const standIn: Detail[] = standIns
    ? [{ heading: "Stand-in", at: (vertex) => (chosen[vertex] ? (standIns[graph.labels.at(vertex)] ?? "") : "") }]
    : [];
  return { graph, attributes, details: [...standIn, ...verdict, ...keys, ...details] };
}

export async function writeResult(write: Write, path: string, answer: Answer): Promise<void> {
  await write(path, await writerFor(path).write(answer));
}

/** What the page calls the network. */
export function nameOfNetwork(network: unknown): string {
  return (
    pathOf(network) ?? (network instanceof Blob ? sourceOf(network, "the network")?.name : undefined) ?? "the network"
  );
}

export async function writePage(write: Write, path: string, input: PageInput): Promise<void> {
  const { renderPage } = await import("../report/page/page.js");
  await write(path, await renderPage(input));
}
