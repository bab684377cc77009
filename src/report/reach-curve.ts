/** Reach against budget, from nothing up to a full cover, through the result's own point. */
import { breathe } from "../base/clock.js";
import { toNumber } from "../base/decimal.js";
import { formulate } from "../model/formulate.js";
import { mostConnected } from "../model/most-connected.js";
import { isPenalty, Penalties, sizeIn } from "../model/penalties.js";
import type { Problem } from "../model/problem.js";
import { costOf, entryCount, sizeOf, weightOf, type Knapsack, type Program } from "../model/program.js";
import { FREE, lift, project, restrict } from "../model/restrict.js";
import { reachOfVerdict, verifySet } from "../model/verify.js";
import type { Graph } from "../network/graph.js";
import { greedySet } from "../solver/heuristics/greedy/mend.js";
import { quickSearch } from "../solver/heuristics/quick-search.js";
import type { ReachResult } from "../solver/questions/result.js";

/** With an attendance, these are expectations. A quota that is a group's share follows the budget. */
export interface CurvePoint {
  readonly budget: number;
  readonly reached: number;
  readonly mostConnected: number;
}

/** Budgets at even steps, and fewer where each takes seconds. */
const STEPS = { usual: 16, large: 4 };
const LARGE_ENTRIES = 2_000_000;
/** With an attendance, each row has penalties of its own, and each takes as long as this many entries. */
const ENTRIES_PER_PENALTY = 20;
/** A planner's next question is what so many more people would buy. */
export const MORE_PEOPLE = 10;

/**
 * Ascending. Also gives the point for `MORE_PEOPLE` at the chosen ones' mean cost, unless that is beyond the full
 * cover.
 */
export async function reachCurve(
  graph: Graph,
  problem: Problem,
  result: ReachResult,
  chosen: Uint8Array,
): Promise<{ points: CurvePoint[]; more?: CurvePoint }> {
  const { costs, quotas = [] } = problem;
  const isScaled = quotas.some(({ atBudget }) => atBudget);
  const everything = { amount: { digits: 100n, places: 0 }, percent: true };
  /** The problem as it would be for so many people, with no limit on the budget. */
  const problemAt = (people: number): Problem => ({
    ...problem,
    budget: everything,
    quotas: quotas.map((quota) => ({ ...quota, atLeast: quota.atBudget?.(people) ?? quota.atLeast })),
  });
  const { scale, whole, rest } = formulate(graph, problemAt(0));
  const { program } = rest;
  const fixed = weightOf(whole, rest.fixed);
  const usual = mostConnected(graph, problemAt(0));
  const pointOf = (set: Uint8Array, units: number): CurvePoint => {
    const people = lift(rest, set).subarray(0, graph.vertexCount);
    const { exactBound, exactCost } = scale.appraise(people, units + fixed);
    const digits = exactCost > exactBound ? exactCost : exactBound;
    const asked = problemAt(Number(digits));
    const [theirs, ours] = [(isScaled ? mostConnected(graph, asked) : usual)(digits), people].map((each) => {
      const verdict = verifySet(graph, asked, each);
      return verdict.valid ? reachOfVerdict(verdict) : 0;
    });
    return {
      budget: toNumber({ digits, places: costs?.places ?? 0 }),
      reached: Math.max(theirs, ours),
      mostConnected: theirs,
    };
  };

  const own = project(rest, chosen);
  const given = { ...result, reached: reachOfVerdict(result) };
  const [spent, cover] = [weightOf(program, own), fullCover(program)];
  const full = weightOf(program, cover);
  const size = entryCount(program) + (problem.attendance ? ENTRIES_PER_PENALTY * program.columnCount : 0);
  const steps = size > LARGE_ENTRIES ? STEPS.large : STEPS.usual;
  const further = spent + Math.round(MORE_PEOPLE * (spent / sizeOf(own) || full / sizeIn(program, cover)));
  const budgets = [
    ...new Set([further, ...Array.from({ length: steps }, (_, step) => Math.round((full * step) / steps))]),
  ];
  const unscaled = quickSearch(program, budgets.length * size);
  const search = (units: number, from: Uint8Array): Uint8Array | undefined => {
    if (!isScaled) return unscaled(units, from);
    const other = formulate(graph, problemAt(units + fixed));
    const left = units + fixed - weightOf(other.whole, other.rest.fixed);
    const found =
      left < 0
        ? undefined
        : quickSearch(other.rest.program, budgets.length * size)(left, project(other.rest, lift(rest, from)));
    return found && project(rest, lift(other.rest, found));
  };
  // A full cover need not be in proportion, so with such quotas its budget is searched like the others.
  const points: CurvePoint[] = [given, pointOf((isScaled && search(full, cover)) || cover, full)];
  let more: CurvePoint | undefined;
  // Each search starts from its neighbour, outwards from the result.
  for (const side of [-1, 1]) {
    let set = own;
    for (const units of budgets
      .filter((each) => side * (each - spent) > 0 && each < full)
      .sort((a, b) => side * (a - b))) {
      const found = search(units, set);
      if (!found) continue;
      points.push(pointOf((set = found), units));
      if (units === further) more = points.at(-1);
      if (costOf(program, set) <= costOf(program, cover)) break;
      await breathe();
    }
  }
  points.sort((a, b) => a.budget - b.budget);
  const rising = points.filter(
    (point, at) =>
      point.budget === result.budget || points.slice(0, at).every(({ reached }) => reached < point.reached),
  );
  return { points: rising, more };
}

/** A set that reaches all who can be: the greedy set, once no penalty is allowed that can be avoided. */
function fullCover(program: Program): Uint8Array {
  const penalties = new Penalties(program);
  const unavoidable = penalties.complete(new Uint8Array(program.columnCount).fill(1));
  const state = unavoidable.map((chosen, column) => (isPenalty(program, column) ? chosen : FREE));
  const rest = restrict({ ...program, cost: (program.budget as Knapsack).weights, budget: undefined }, state);
  return lift(rest, greedySet(rest.program));
}
