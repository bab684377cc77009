/** The files that a call may write. */
import { basename, resolve } from "node:path";
import type { Roster } from "../formats/people/roster.js";
import { setAsCsv, setAsLines } from "../formats/people/write-set.js";
import type { Graph } from "../graph/graph.js";
import { vertexCost } from "../program/costs.js";
import { standings } from "../program/verify.js";
import type { PageInput } from "../report/page/page.js";
import { InputError } from "../support/errors.js";
import { checkWritable, writeAtomically } from "../support/files.js";
import { lengthOf } from "../support/lists.js";
import { grouped } from "../support/words.js";
import { pathOf } from "./inputs.js";

/** Refuses, before any work is done, a path that cannot be written or that would replace an input. */
export async function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly unknown[],
): Promise<void> {
  const paths = outputs.filter((path) => path !== undefined);
  if (paths.some((path) => typeof path !== "string"))
    throw new InputError("output, report and certificate must be paths");
  if (new Set(paths.map((path) => resolve(path))).size < paths.length)
    throw new InputError("the set, the report and the certificate need different file names");
  for (const path of paths)
    await checkWritable(
      path,
      inputs.flatMap((input) => pathOf(input) ?? []),
    );
}

/** Refuses, before any work is done, what a certificate does not cover. */
export function checkCertifiable(asked: { method?: string; exemptChosen?: boolean; budget?: unknown }): void {
  const { method = "hybrid", exemptChosen, budget } = asked;
  if (exemptChosen || budget !== undefined)
    throw new InputError(`a certificate does not cover ${exemptChosen ? "--exempt-chosen" : "reach and its budget"}`);
  if (method !== "hybrid")
    throw new InputError(`a certificate needs the hybrid method, as the bound of ${method} is not written down`);
}

type Outcome = Omit<PageInput, "name">;
type Content = string | Uint8Array | Iterable<string>;

/** By the name's ending. Any other gets one label a line. */
const WRITERS: readonly (readonly [RegExp, (outcome: Outcome) => Content | Promise<Content>])[] = [
  [/\.json$/i, ({ result }) => `${JSON.stringify(result)}\n`],
  [/\.csv$/i, ({ result }) => setAsCsv(result.vertices)],
  [/\.xlsx$/i, async (outcome) => (await import("../formats/people/write-workbook.js")).workbookOf(rosterOf(outcome))],
  [/\.graphml$/i, async (outcome) => (await import("../formats/people/write-network.js")).graphmlOf(rosterOf(outcome))],
  [/\.gexf$/i, async (outcome) => (await import("../formats/people/write-network.js")).gexfOf(rosterOf(outcome))],
];
/** A sheet has 2²⁰ rows, and one is the header. */
const MOST_IN_SHEET = 2 ** 20 - 1;

/** Refuses, before the solve, a format that cannot hold the network. */
export function checkRoom(path: string | undefined, { vertexCount }: Graph): void {
  if (/\.xlsx$/i.test(path ?? "") && vertexCount > MOST_IN_SHEET)
    throw new InputError(
      `cannot write ${path}: a sheet has room for ${grouped(MOST_IN_SHEET)} people. Write .csv instead`,
    );
}

function rosterOf({ graph, problem, chosen }: Outcome): Roster {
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
  return { graph, attributes };
}

export async function writeResult(path: string, outcome: Outcome): Promise<void> {
  const write = WRITERS.find(([ending]) => ending.test(path))?.[1];
  await writeAtomically(path, write ? await write(outcome) : setAsLines(outcome.result.vertices));
}

export async function writePage(path: string, network: unknown, input: Outcome): Promise<void> {
  const { renderPage } = await import("../report/page/page.js");
  const source = pathOf(network) ?? "the network";
  const name = basename(source);
  // The page is for passing on, so it does not tell where the network is kept.
  const warnings = input.result.warnings.map((warning) => warning.replaceAll(source, name));
  await writeAtomically(path, await renderPage({ ...input, name, result: { ...input.result, warnings } }));
}
