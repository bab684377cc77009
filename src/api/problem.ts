/** Turns a caller's options, with their files and labels, into sets and a problem. Their readers load only if needed. */
import type { ReadGraph } from "../formats/account.js";
import { collect, errorAt, fileSource, streamSource, type Source } from "../formats/bytes/source.js";
import type { Label } from "../formats/in-memory.js";
import { checkColumns } from "../formats/options.js";
import type { Setting } from "../formats/people/people-table.js";
import type { VertexSet } from "../formats/people/sets.js";
import { DIRECTIONS, type Graph } from "../graph/graph.js";
import { parseBudget, parseThreshold, PLAIN, PROBLEM_KINDS, type Problem } from "../program/problem.js";
import { oneOf } from "../support/choice.js";
import { InputError } from "../support/errors.js";
import { counted, quoted } from "../support/words.js";
import { pathOf, type Warnings } from "./inputs.js";
import type { BudgetOption, InputOptions, ProblemOptions, Vertices } from "./types.js";

export const PROBLEM_KEYS = [
  "problem",
  "threshold",
  "costs",
  "costColumns",
  "include",
  "exclude",
  "direction",
  "needs",
  "exemptChosen",
] as const;

export type Question = ProblemOptions & Partial<BudgetOption>;

export function settingOf(graph: ReadGraph, { encoding }: InputOptions, { add }: Warnings): Setting {
  return { graph, encoding, warn: add };
}

export async function loadSet(
  what: string,
  given: Vertices | Source | undefined,
  setting: Setting,
): Promise<VertexSet> {
  if (given == null) return { name: what, members: [] };
  const { readSet, setOfLabels } = await import("../formats/people/sets.js");
  const path = pathOf(given);
  if (path !== undefined) return readSet(fileSource(path), setting, what);
  if (given instanceof HeldSource) return readSet(given, setting, what);
  if (!(Symbol.iterator in Object(given))) throw new InputError(`${what} must be a path or a list of labels`);
  return setOfLabels(what, given as Iterable<Label>, setting.graph.labels);
}

/** A file that has been read whole, as a pipe can be only once. */
class HeldSource implements Source {
  readonly name: string;
  private readonly bytes: Buffer;

  constructor(name: string, bytes: Buffer) {
    this.name = name;
    this.bytes = bytes;
  }

  get chunks(): Source["chunks"] {
    return streamSource(this.name, [this.bytes]).chunks;
  }
}

/** A set to load later, and the result that it is, if it is one. That needs no network. */
export async function storedSet(
  given: Vertices,
): Promise<{ set: Vertices | Source; result?: Readonly<Record<string, unknown>> }> {
  const path = pathOf(given);
  if (path === undefined) return { set: given };
  const set = new HeldSource(path, await collect(fileSource(path)));
  return { set, result: await (await import("../formats/people/stored-result.js")).resultIn(set) };
}

export function flagsOf({ members }: VertexSet, graph: Graph): Uint8Array {
  const chosen = new Uint8Array(graph.vertexCount);
  for (const { vertex } of members) chosen[vertex] = 1;
  return chosen;
}

/** The part of the problem that can be checked before the network is read. */
export function baseProblem(options: Question): Problem {
  const {
    problem = "mpids",
    threshold,
    costs,
    costColumns,
    direction = "both",
    needs,
    exemptChosen = false,
    budget,
  } = options;
  checkColumns("costColumns", costColumns);
  if (costColumns && (pathOf(costs) === undefined || costColumns.length !== 2))
    throw new InputError("--cost-columns names two columns of the file that --costs gives, such as name,price");
  const kind = oneOf("problem", problem, PROBLEM_KINDS);
  if (typeof exemptChosen !== "boolean") throw new InputError("exemptChosen must be true or false");
  const other =
    threshold !== undefined ? "a threshold" : needs !== undefined ? "--needs" : exemptChosen && "--exempt-chosen";
  if (kind === "mds" && other)
    throw new InputError(`${other} does not apply to mds, where each vertex needs itself or one neighbour`);
  return {
    ...PLAIN,
    kind,
    ...(threshold !== undefined && { threshold: parseThreshold(threshold) }),
    ...(oneOf("direction", direction, DIRECTIONS) !== "both" && { direction }),
    ...(exemptChosen && { exempt: true }),
    ...(budget !== undefined && { budget: parseBudget(budget) }),
  };
}

export async function loadProblem(options: Question, setting: Setting): Promise<Problem> {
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
    needs:
      options.needs === undefined ? undefined : await (await import("./needs.js")).loadNeeds(options.needs, setting),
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
  const path = pathOf(given);
  const costs =
    path === undefined
      ? costsOf("costs", (await import("./by-label.js")).entriesOf("cost", given, graph), graph)
      : await readCosts(fileSource(path), setting, columns);
  const unlisted = costs.filter((cost) => !cost).length;
  if (unlisted > 0) warn(`${counted(unlisted, "vertex has", "vertices have")} no listed cost, so each costs 1`);
  return costs;
}
