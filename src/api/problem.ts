/** Turns a caller's options, with their files and labels, into a problem. Their readers load only if needed. */
import { oneOf } from "../base/choice.js";
import { InputError } from "../base/errors.js";
import { counted, quoted } from "../base/words.js";
import { parseBudget, parseThreshold, PLAIN, PROBLEM_KINDS, type Problem } from "../model/problem.js";
import type { ReadGraph } from "../network/formats/account.js";
import { errorAt, fileSource } from "../network/formats/bytes/source.js";
import { checkColumns } from "../network/formats/options.js";
import type { CostEntry } from "../network/formats/people/costs.js";
import type { Setting } from "../network/formats/people/people-table.js";
import type { VertexSet } from "../network/formats/people/sets.js";
import { DIRECTIONS } from "../network/graph.js";
import { pathOf, type Warnings } from "./inputs.js";
import { loadSets } from "./sets.js";
import type { BudgetOption, InputOptions, ProblemOptions } from "./types.js";

export const PROBLEM_KEYS = [
  "problem",
  "threshold",
  "costs",
  "exactCosts",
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
  const include = await loadSets("include", options.include, setting);
  const exclude = await loadSets("exclude", options.exclude, setting);
  const included = new Set(verticesOf(include));
  for (const { name, members } of exclude) {
    const clash = members.find(({ vertex }) => included.has(vertex));
    if (!clash) continue;
    const places = include.flatMap((set) =>
      set.members.flatMap(({ vertex, line }) =>
        vertex === clash.vertex && line ? ` (${set.name}, line ${line})` : [],
      ),
    );
    throw errorAt(
      name,
      clash.line,
      `${quoted(graph.labels.at(clash.vertex))} is excluded, but also included${places[0] ?? ""}. Remove it from one of them`,
    );
  }
  return {
    ...baseProblem(options),
    costs: options.costs === undefined ? undefined : await loadCosts(options, setting),
    needs:
      options.needs === undefined ? undefined : await (await import("./needs.js")).loadNeeds(options.needs, setting),
    include: [...included],
    exclude: [...new Set(verticesOf(exclude))],
  };
}

function verticesOf(sets: readonly VertexSet[]): number[] {
  return sets.flatMap(({ members }) => members.map(({ vertex }) => vertex));
}

async function loadCosts(
  { costs: given, exactCosts, costColumns: columns }: ProblemOptions,
  setting: Setting,
): Promise<Problem["costs"]> {
  const { graph, warn } = setting;
  const { costsOf, readCosts } = await import("../network/formats/people/costs.js");
  const path = pathOf(given);
  /** A cost that the caller has changed since it was recorded keeps its new value. */
  const withAllDigits = (entry: CostEntry): CostEntry => {
    const exact = String(exactCosts?.[entry.label]);
    return Number(exact) === Number(entry.text) ? { ...entry, text: exact } : entry;
  };
  const costs =
    path === undefined
      ? costsOf("costs", (await import("./by-label.js")).entriesOf("cost", given, graph).map(withAllDigits), graph)
      : await readCosts(fileSource(path), setting, columns);
  const unlisted = costs.length - costs.count;
  if (unlisted > 0) warn(`${counted(unlisted, "vertex has", "vertices have")} no listed cost, so each costs 1`);
  return costs;
}
