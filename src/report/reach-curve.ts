/** Reach against budget, from nothing up to a full cover, through the result's own point. */
import { breathe } from "../base/clock.js";
import { toNumber } from "../base/decimal.js";
import { lengthOf } from "../base/lists.js";
import { formulate } from "../model/formulate.js";
import { mostConnected } from "../model/most-connected.js";
import type { Problem } from "../model/problem.js";
import { costOf, entryCount, sizeOf } from "../model/program.js";
import { FREE, lift, project, restrictTo } from "../model/restrict.js";
import { verifySet } from "../model/verify.js";
import { missedBy, type Waivable, type WaivableRest } from "../model/waivable.js";
import type { Graph } from "../network/graph.js";
import { iga } from "../solver/heuristics/greedy/iga.js";
import { mend } from "../solver/heuristics/greedy/mend.js";
import { quickSearch } from "../solver/heuristics/quick-search.js";
import type { ReachResult } from "../solver/result.js";

export interface CurvePoint {
  readonly budget: number;
  readonly reached: number;
  readonly mostConnected: number;
}

/** Budgets at even steps, and fewer where each takes seconds. */
const STEPS = { usual: 16, large: 4 };
const LARGE_ENTRIES = 2_000_000;
/** A planner's next question is what so many more people would buy. */
export const MORE_PEOPLE = 10;

/** Ascending. Also gives the point for `MORE_PEOPLE` at the chosen ones' mean cost, unless that is beyond the full cover. */
export async function reachCurve(
  graph: Graph,
  problem: Problem,
  result: ReachResult,
  chosen: Uint8Array,
): Promise<{ points: CurvePoint[]; more?: CurvePoint }> {
  const { costs } = problem;
  const { scale, waivable } = formulate(graph, {
    ...problem,
    budget: { amount: { digits: 100n, places: 0 }, percent: true },
  });
  const rest = waivable as WaivableRest;
  const { program } = rest;
  const usual = mostConnected(graph, problem);
  const reachOf = (set: Uint8Array): number => verifySet(graph, problem, set).reached ?? 0;
  const pointOf = (set: Uint8Array, units: number): CurvePoint => {
    const { exactBound, exactCost } = scale.appraise(lift(rest, set), units + rest.fixedCost);
    const digits = exactCost > exactBound ? exactCost : exactBound;
    const budget = toNumber({ digits, places: costs?.places ?? 0 });
    const theirs = reachOf(usual(digits));
    return { budget, reached: Math.max(theirs, reachOf(lift(rest, set))), mostConnected: theirs };
  };

  const own = project(rest, chosen);
  const [spent, cover] = [costOf(program.cover, own), fullCover(program)];
  const full = costOf(program.cover, cover);
  const steps = entryCount(program.cover) > LARGE_ENTRIES ? STEPS.large : STEPS.usual;
  const further = spent + Math.round(MORE_PEOPLE * (spent / sizeOf(own) || full / sizeOf(cover)));
  const budgets = [
    ...new Set([further, ...Array.from({ length: steps }, (_, step) => Math.round((full * step) / steps))]),
  ];
  const search = quickSearch(program, budgets.length);
  const points: CurvePoint[] = [{ ...result }, pointOf(cover, full)];
  let more: CurvePoint | undefined;
  // Each search starts from its neighbour, outwards from the result.
  for (const side of [-1, 1]) {
    let set = own;
    for (const units of budgets
      .filter((each) => side * (each - spent) > 0 && each < full)
      .sort((a, b) => side * (a - b))) {
      points.push(pointOf((set = search(units, set)), units));
      if (units === further) more = points.at(-1);
      if (sizeOf(missedBy(program, set)) === 0) break;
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

/** A set that reaches every row. */
function fullCover(program: Waivable): Uint8Array {
  const { cover } = program;
  const need = cover.demand.map((demand, row) => (lengthOf(cover.rows, row) > 0 ? demand : 0));
  const fillable = need.includes(0)
    ? restrictTo(cover, new Uint8Array(cover.columnCount).fill(FREE), need).program
    : cover;
  return mend({ ...program, budget: undefined }, iga(fillable, false));
}
