/** Turns a caller's options, with their files and labels, into a problem. Their readers load only if needed. */
import { positionsOf, sequence } from "../base/arrays.js";
import { ask } from "../base/ask.js";
import { oneOf } from "../base/choice.js";
import { parseDecimal, toNumber, type Decimal } from "../base/decimal.js";
import { InputError } from "../base/errors.js";
import { LARGEST_COST } from "../base/numbers.js";
import { forCommand } from "../base/voice.js";
import { counted, flagOfKey, grouped, listed, quoted } from "../base/words.js";
import type { ReadGraph } from "../io/account.js";
import { errorAt } from "../io/bytes/source.js";
import { listOf } from "../io/options.js";
import type { CostEntry } from "../io/people/costs.js";
import type { Setting } from "../io/people/people-table.js";
import type { VertexSet } from "../io/people/sets.js";
import { parseAttendance, parseBudget, parseThreshold, PLAIN, PROBLEM_KINDS, type Problem } from "../model/problem.js";
import { DIRECTIONS } from "../network/graph.js";
import { sourceOf, type Warnings } from "./inputs.js";
import { loadSets } from "./sets.js";
import type { AttendanceOption, BudgetOption, InputOptions, ProblemOptions } from "./types.js";

export type Question = ProblemOptions & Partial<BudgetOption> & AttendanceOption;

export function settingOf(
  graph: ReadGraph,
  { encoding, peopleEncoding = encoding, hiddenRows, decimal, budget }: InputOptions & Question,
  { add }: Warnings,
): Setting {
  return { graph, encoding: peopleEncoding, hiddenRows, decimal, hasBudget: budget !== undefined, warn: add };
}

/** The part of the problem that can be checked before the network is read. */
export function baseProblem(options: Question): Problem {
  const { problem = "mpids", threshold, direction = "both", needs, exemptChosen = false, budget, attendance } = options;
  checkColumnOptions(options);
  if (options.decimal !== undefined) oneOf("decimal mark", options.decimal, ["point", "comma"]);
  if (options.defaultCost !== undefined) defaultCostOf(options);
  const kind = oneOf("problem", problem, PROBLEM_KINDS);
  if (options.allEligible && listOf(options.eligible).length > 0)
    throw new InputError(
      "--all-eligible says that anyone can be chosen, and --eligible that only some can. Give one of the two",
    );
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
    ...(attendance !== undefined && { attendance: parseAttendance(attendance) }),
  };
}

/** Refuses, before the network is read, what a caller asks for now. A stored result's budget stands as it is. */
export function checkQuestion(options: Question): void {
  const { budget } = baseProblem(options);
  const amount = budget && !budget.percent && options.costs === undefined ? toNumber(budget.amount) : 0;
  if (amount > 0 && amount < 1)
    throw new InputError(
      `a budget of ${amount} is less than one person. For a share of everyone, write ${Number((100 * amount).toPrecision(12))}%`,
    );
}

/** For a search. `verify` needs no budget to say how many a set is expected to reach. */
export function checkAttendance({ attendance, budget }: Question): void {
  if (attendance !== undefined && budget === undefined) throw new InputError("--attendance needs --budget too");
}

function checkColumnOptions(options: Question): void {
  for (const [key, file, example] of [
    ["costColumns", "costs", "name,price"],
    ["needColumns", "needs", "name,threshold"],
  ] as const) {
    if (options[key] && (!sourceOf(options[file], file) || options[key].length !== 2))
      throw new InputError(`${flagOfKey(key)} names two columns of the file that --${file} gives, such as ${example}`);
  }
  for (const [key, file] of [
    ["includeColumn", "include"],
    ["excludeColumn", "exclude"],
  ] as const) {
    if (options[key] !== undefined && options[file] === undefined)
      throw new InputError(`${flagOfKey(key)} names a column of the file that --${file} gives`);
  }
}

/** Those who cannot be chosen by the conditions. With none, a file that may record consent is a question. */
async function loadIneligible(
  { eligible, allEligible }: Question,
  graph: ReadGraph,
  included: Iterable<number>,
): Promise<{ ineligible: number[]; eligible?: Problem["eligible"] }> {
  const given = listOf(eligible);
  if (allEligible || (given.length === 0 && !graph.roll && !graph.answers?.length)) return { ineligible: [] };
  const { askAboutConsent, eligibleBy } = await import("../io/roll/eligible.js");
  if (given.length === 0) {
    askAboutConsent(graph);
    return { ineligible: [] };
  }
  const { flags, conditions } = eligibleBy(graph, given);
  for (const vertex of included)
    if (!flags[vertex])
      throw errorAt(
        graph.roll?.name ?? "the survey",
        graph.roll?.line(vertex),
        `${quoted(graph.labels.at(vertex))} is included, but is not eligible by ${listed(conditions.map((text) => quoted(String(text))))}${forCommand(`. Remove them from --include`)}`,
      );
  return { ineligible: Array.from(positionsOf(flags.map((flag) => 1 - flag))), eligible: conditions };
}

export async function loadProblem(options: Question, setting: Setting): Promise<Problem> {
  const { graph } = setting;
  const include = await loadSets("include", options.include, setting, options.includeColumn);
  const exclude = await loadSets("exclude", options.exclude, setting, options.excludeColumn);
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
  const { ineligible, eligible } = await loadIneligible(options, graph, included);
  const named = [...new Set(verticesOf(exclude))];
  const barred = named.length === 0 ? ineligible : [...new Set(named.concat(ineligible))];
  const problem = {
    ...baseProblem(options),
    ...(eligible && { eligible, excludedByName: named }),
    ...(options.allEligible && { allEligible: true }),
    costs: options.costs === undefined ? undefined : await loadCosts(options, setting, barred),
    needs:
      options.needs === undefined
        ? undefined
        : await (await import("./needs.js")).loadNeeds(options.needs, setting, options.needColumns),
    include: [...included],
    exclude: barred,
  };
  const balance = listOf(options.balance).map(String);
  if (balance.length === 0 || !graph.roll) return problem;
  return { ...problem, balance, quotas: (await import("./quotas.js")).loadQuotas(balance, graph, graph.roll, problem) };
}

function verticesOf(sets: readonly VertexSet[]): number[] {
  return sets.flatMap(({ members }) => members.map(({ vertex }) => vertex));
}

function defaultCostOf({ costs, defaultCost }: Question): Decimal {
  const cost = parseDecimal(String(defaultCost));
  if (costs === undefined)
    throw new InputError("--default-cost is for those whom --costs leaves out, so give that too");
  if (cost && cost.digits >= 0n && toNumber(cost) <= LARGEST_COST) return cost;
  throw new InputError(
    `the default cost must be a number of 0 or more, such as 12 or 0.5, not ${quoted(String(defaultCost))}`,
  );
}

/** `barred` cannot be chosen. */
async function loadCosts(options: Question, setting: Setting, barred: readonly number[]): Promise<Problem["costs"]> {
  const { costs: given, exactCosts, costColumns: columns, defaultCost, budget } = options;
  const { graph, warn } = setting;
  const { costsOf, readCosts } = await import("../io/people/costs.js");
  const source = sourceOf(given, "costs");
  /** A cost that the caller has changed since it was recorded keeps its new value. */
  const withAllDigits = (entry: CostEntry): CostEntry => {
    const exact = String(exactCosts?.[entry.label]);
    return Number(exact) === Number(entry.text) ? { ...entry, text: exact } : entry;
  };
  const costs =
    source === undefined
      ? costsOf("costs", (await import("./by-label.js")).entriesOf("cost", given, graph).map(withAllDigits), graph)
      : await readCosts(source, setting, columns);
  if (costs.count === costs.length) return costs;
  const unlisted = sequence(costs.length).filter((vertex) => !costs.at(vertex));
  const some = counted(unlisted.length, "vertex has", "vertices have");
  if (defaultCost !== undefined) {
    const cost = defaultCostOf(options);
    for (const vertex of unlisted) costs.set(vertex, cost);
  } else if (source === undefined) warn(`${some} no listed cost, so each costs 1`);
  else {
    // The cost of someone who cannot be chosen matters only where the budget is a share of everyone's.
    const idle = new Set(budget !== undefined && parseBudget(budget).percent ? [] : barred);
    const example = unlisted.find((vertex) => !idle.has(vertex));
    if (example === undefined) return costs;
    const highest = sequence(costs.length).reduce(
      (most, vertex) => Math.max(most, toNumber(costs.at(vertex) ?? { digits: 0n, places: 0 })),
      0,
    );
    throw ask(
      errorAt(
        source.name,
        undefined,
        `${some} no cost, such as ${quoted(graph.labels.at(example))}. Add them, or say what they cost`,
      ),
      [
        { summary: `They cost ${grouped(highest)}, as the dearest does`, options: { defaultCost: highest } },
        ...(highest === 1 ? [] : [{ summary: "They cost 1", options: { defaultCost: 1 } }]),
      ],
    );
  }
  return costs;
}
