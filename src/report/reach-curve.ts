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

/** With an attendance, these are expectations. Other budgets keep this one's quotas. */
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
  const { costs } = problem;
  const { scale, whole, rest } = formulate(graph, {
    ...problem,
    budget: { amount: { digits: 100n, places: 0 }, percent: true },
  });
  const { program } = rest;
  const usual = mostConnected(graph, problem);
  const reachOf = (set: Uint8Array): number => {
    const verdict = verifySet(graph, problem, set);
    return verdict.valid ? reachOfVerdict(verdict) : 0;
  };
  const pointOf = (set: Uint8Array, units: number): CurvePoint => {
    const people = lift(rest, set).subarray(0, graph.vertexCount);
    const { exactBound, exactCost } = scale.appraise(people, units + weightOf(whole, rest.fixed));
    const digits = exactCost > exactBound ? exactCost : exactBound;
    const budget = toNumber({ digits, places: costs?.places ?? 0 });
    const theirs = reachOf(usual(digits));
    return { budget, reached: Math.max(theirs, reachOf(people)), mostConnected: theirs };
  };

  const own = project(rest, chosen);
  const given = { ...result, reached: result.expectedReached ?? result.reached };
  const [spent, cover] = [weightOf(program, own), fullCover(program)];
  const full = weightOf(program, cover);
  const size = entryCount(program) + (problem.attendance ? ENTRIES_PER_PENALTY * program.columnCount : 0);
  const steps = size > LARGE_ENTRIES ? STEPS.large : STEPS.usual;
  const further = spent + Math.round(MORE_PEOPLE * (spent / sizeOf(own) || full / sizeIn(program, cover)));
  const budgets = [
    ...new Set([further, ...Array.from({ length: steps }, (_, step) => Math.round((full * step) / steps))]),
  ];
  const search = quickSearch(program, budgets.length * size);
  const points: CurvePoint[] = [given, pointOf(cover, full)];
  let more: CurvePoint | undefined;
  // Each search starts from its neighbour, outwards from the result.
  for (const side of [-1, 1]) {
    let set = own;
    for (const units of budgets
      .filter((each) => side * (each - spent) > 0 && each < full)
      .sort((a, b) => side * (a - b))) {
      const found = search(units, set);
      if (!found) break;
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
