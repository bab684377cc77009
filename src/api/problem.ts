/** Turns a caller's options, with their files and labels, into sets and a problem. Their readers load only if needed. */
import type { ReadGraph } from "../formats/account.js";
import { errorAt, fileSource } from "../formats/bytes/source.js";
import { labelText, type Label } from "../formats/in-memory.js";
import { checkColumns } from "../formats/options.js";
import type { Setting } from "../formats/people/people-table.js";
import type { VertexSet } from "../formats/people/sets.js";
import type { Graph } from "../graph/graph.js";
import { parseThreshold, PLAIN, PROBLEM_KINDS, type Problem } from "../program/problem.js";
import { oneOf } from "../support/choice.js";
import { InputError } from "../support/errors.js";
import { counted, quoted } from "../support/words.js";
import { pathOf, type Warnings } from "./inputs.js";
import type { InputOptions, ProblemOptions, Vertices } from "./types.js";

export const PROBLEM_KEYS = ["problem", "threshold", "costs", "costColumns", "include", "exclude"] as const;

export function settingOf(graph: ReadGraph, { encoding }: InputOptions, { add }: Warnings): Setting {
  return { graph, encoding, warn: add };
}

export async function loadSet(what: string, given: Vertices | undefined, setting: Setting): Promise<VertexSet> {
  if (given == null) return { name: what, members: [] };
  const { readSet, setOfLabels } = await import("../formats/people/sets.js");
  const path = pathOf(given);
  if (path !== undefined) return readSet(fileSource(path), setting, what);
  if (!(Symbol.iterator in Object(given))) throw new InputError(`${what} must be a path or a list of labels`);
  return setOfLabels(what, given as Iterable<Label>, setting.graph.labels);
}

export function flagsOf({ members }: VertexSet, graph: Graph): Uint8Array {
  const chosen = new Uint8Array(graph.vertexCount);
  for (const { vertex } of members) chosen[vertex] = 1;
  return chosen;
}

/** The part of the problem that can be checked before the network is read. */
export function baseProblem({ problem = "mpids", threshold, costs, costColumns }: ProblemOptions): Problem {
  checkColumns("costColumns", costColumns);
  if (costColumns && (pathOf(costs) === undefined || costColumns.length !== 2))
    throw new InputError("--cost-columns names two columns of the file that --costs gives, such as name,price");
  const kind = oneOf("problem", problem, PROBLEM_KINDS);
  if (threshold === undefined) return { ...PLAIN, kind };
  if (kind === "mds")
    throw new InputError("a threshold does not apply to mds, where each vertex needs itself or one neighbour");
  return { ...PLAIN, threshold: parseThreshold(threshold) };
}

export async function loadProblem(options: ProblemOptions, setting: Setting): Promise<Problem> {
  const { graph } = setting;
  const include = await loadSet("include", options.include, setting);
  const exclude = await loadSet("exclude", options.exclude, setting);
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
    costs: options.costs === undefined ? undefined : await loadCosts(options.costs, options.costColumns, setting),
    include: [...included.keys()],
    exclude: [...new Set(exclude.members.map(({ vertex }) => vertex))],
  };
}

async function loadCosts(
  given: NonNullable<ProblemOptions["costs"]>,
  columns: ProblemOptions["costColumns"],
  setting: Setting,
): Promise<Problem["costs"]> {
  const { graph, warn } = setting;
  const { costsOf, readCosts } = await import("../formats/people/costs.js");
  const { vertexOfLabel } = await import("../formats/people/labels.js");
  const path = pathOf(given);
  const refusal = "costs must be a path, an object of costs by label, or pairs of label and cost";
  if (path === undefined && (typeof given !== "object" || given === null)) throw new InputError(refusal);
  const pairs = (): Iterable<unknown> =>
    Symbol.iterator in Object(given) ? (given as Iterable<unknown>) : Object.entries(given);
  const entryOf = (pair: unknown): { label: string; vertex: number; text: string } => {
    if (typeof pair !== "object" || !(Symbol.iterator in Object(pair))) throw new InputError(refusal);
    const [key, cost] = pair as Iterable<unknown>;
    const label = labelText(key, "costs");
    return { label, vertex: vertexOfLabel(graph.labels, label), text: String(cost) };
  };
  const costs =
    path === undefined
      ? costsOf("costs", Array.from(pairs(), entryOf), graph)
      : await readCosts(fileSource(path), setting, columns);
  const unlisted = costs.filter((cost) => !cost).length;
  if (unlisted > 0) warn(`${counted(unlisted, "vertex has", "vertices have")} no listed cost, so each costs 1`);
  return costs;
}
