/**
 * Local cuts (after Applegate et al. 2001). Take a ball of rows, and weigh each of its columns by what those rows pay
 * it. The LP's point is the cheapest at these weights. If a small tree proves that whole columns must weigh more, then
 * that is a cut, and it lifts the bound by the difference. One large tree would pay for all such balls' product.
 */
import { sequence } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import { lengthOf } from "../../base/lists.js";
import { clamp } from "../../base/numbers.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { excuseCount, type Program } from "../../model/program.js";
import { Inequalities } from "../lp/inequalities.js";
import { discountAt } from "../lp/lagrangian.js";
import { typicalCost } from "../lp/scales.js";
import type { LpPoint } from "../lp/warm-start.js";
import { nodeLpOf, type NodeLp } from "../tree/node-lp.js";
import { BallProof } from "./ball-proof.js";
import { Balls, type Ball } from "./ball.js";

/**
 * Tuned on co-authorship networks, as is the rest. Balls start from columns this near a half, at sizes in this range.
 */
const SEED_DISTANCE = 0.35;
const LEAST_SIZE = 8;
const SIZE_RANGE = 4;
/** This share of a ball's columns, nearest its seed, start no other. */
const CORE_SHARE = 0.5;
/** Weights are whole: a typical cost is this many, and none is more. */
const TYPICAL_WEIGHT = 24;
const MOST_WEIGHT = 240;
/** In typical costs: the most reduced cost that adds to a weight, the least gain that is a cut, and the most sought. */
const MOST_REDUCED = 0.5;
const LEAST_GAIN = 0.08;
const MOST_GAIN = 0.55;
/** A tree's work. One that has gained gets twice as much. */
const TREE_WORK = 6e6;
const TICKS_PER_ENTRY = 100;

/** `best` is a solution. A ball where it weighs no more than the LP's point can give no cut, which rules out most. */
export function findLocalCuts(
  program: Program,
  point: LpPoint,
  best: Uint8Array,
  random: Random,
  stop: Stop,
): Inequalities {
  const { x } = point;
  const lp = nodeLpOf(program, point.cuts);
  const typical = typicalCost(program, x);
  const balls = new Balls(lp, point, typical);
  const used = new Uint8Array(x.length);
  const found = new Inequalities(point.cuts);
  for (const seed of random.shuffle(sequence(x.length))) {
    if (used[seed] || Math.abs(x[seed] - 0.5) > SEED_DISTANCE) continue;
    if (stop()) break;
    const ball = balls.around(seed, LEAST_SIZE * SIZE_RANGE ** random.fraction());
    const { columns } = ball;
    const weights = weightsOf(lp, point, ball, typical);
    const weightOf = (values: ArrayLike<number>): number =>
      columns.reduce((sum, column, at) => sum + weights[at] * values[column], 0);
    const least = weightOf(x) + LEAST_GAIN * TYPICAL_WEIGHT;
    const primalBound = Math.min(weightOf(best), Math.ceil(weightOf(x) + MOST_GAIN * TYPICAL_WEIGHT));
    const cut = { weights, factor: TYPICAL_WEIGHT / typical, most: primalBound };
    const proof = primalBound < least ? undefined : new BallProof(lp, point, ball, cut);
    const bound = proof ? boundOf(proof, least) : 0;
    for (const column of bound < least ? columns.slice(0, CORE_SHARE * columns.length) : columns) used[column] = 1;
    if (bound < least) continue;
    columns.forEach((column, at) => weights[at] > 0 && found.push(column, weights[at]));
    found.close(bound, proof?.lemma);
  }
  return found;
}

function weightsOf({ program, rows }: NodeLp, point: LpPoint, ball: Ball, typical: number): Float64Array {
  const { duals, reduced, discounts } = point;
  const paid = new Map(ball.columns.map((column) => [column, Math.min(MOST_REDUCED * typical, reduced[column])]));
  for (const row of ball.rows) {
    spend(TICKS_PER_ENTRY * (rows.start[row + 1] - rows.start[row]));
    const discounted = row < program.rowCount && excuseCount(program, row) > 0 ? lengthOf(program.rows, row) : 0;
    let forgone = 0;
    for (let at = rows.start[row], place = 0; at < rows.start[row + 1]; at++, place++) {
      const discount =
        place < discounted ? discountAt(discounts, program.rows.start[row] + place, duals[row]) : forgone;
      if (place < discounted) forgone += discount;
      paid.set(rows.items[at], (paid.get(rows.items[at]) ?? 0) + Math.max(0, duals[row] * rows.weights[at] - discount));
    }
  }
  return Float64Array.from(paid.values(), (sum) =>
    clamp(Math.round((TYPICAL_WEIGHT * sum) / typical) || 0, 0, MOST_WEIGHT),
  );
}

function boundOf(proof: BallProof, least: number): number {
  const { search } = proof;
  while (!search.isDone && search.primalBound >= least && search.work < (search.bound < least ? 1 : 2) * TREE_WORK)
    proof.advance();
  return search.bound;
}
