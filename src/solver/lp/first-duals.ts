/**
 * Duals in a few passes, before any LP: plain coordinate ascent. Row by row, a dual moves to where the Lagrangian bound
 * is highest. With demand d that is between the d-th and the next smallest of what its columns have left of their
 * costs, and it takes the middle.
 */
import { sharedFloats, withRoom } from "../../base/arrays.js";
import type { Lists } from "../../base/lists.js";
import { clamp } from "../../base/numbers.js";
import { spend } from "../../base/work.js";
import { Penalties } from "../../model/penalties.js";
import {
  entryCount,
  isCover,
  isUnbudgeted,
  type Knapsack,
  type Program,
  type Unbudgeted,
} from "../../model/program.js";
import { priceRise, repriced } from "../sweeps/budget-price.js";
import { sweepsOf } from "../sweeps/sweeps.js";
import { DEAREST, UNIT } from "../sweeps/units.js";
import { Team } from "../teams/team.js";
import { Inequalities } from "./inequalities.js";
import { lagrangianBound, roundUp, type Duals } from "./lagrangian.js";
import { sideRowsOf } from "./program-rows.js";
import { budgetScale, hasWideCosts, ordinaryCost } from "./scales.js";
import type { LpPoint } from "./warm-start.js";

/** On the paper's large networks, the greedy set's gap is 15% to 58% after one pass, and within 10% after ten. */
const PASSES = 10;
/** A large program that the SIMD sweep cannot take gets fewer, so that they take no longer than the greedy set. */
const FEW_PASSES = 2;
/** With more entries, it pays to lay the rows out for the SIMD sweep. Its duals have only sixteen bits. */
const SWEPT_ENTRIES = 1_200_000;
/** Its sweeps: for a bound that must not hold up the greedy set, and for one that a search starts from. */
const SWEEPS = { bound: 3, search: 12 };

/** Up to this length, counting each value's rank is faster than quickselect, as it has no branch to mispredict. */
const SHORT_ROW = 12;
const sorted = new Float64Array(SHORT_ROW + 1);
/** Halvings of the budget's dual. */
const BISECTIONS = 24;
const TICKS_PER_ENTRY = 12;

export function firstDuals(program: Program, sweeps = SWEEPS.bound): Duals {
  const isSwept = entryCount(program) > SWEPT_ENTRIES && !hasWideCosts(program.budget?.weights ?? program.cost);
  const swept = isSwept ? sweptDuals(program, sweeps) : undefined;
  return swept ?? (isUnbudgeted(program) ? { duals: ascend(program) } : penaltyDuals(program));
}

/** Under a budget: each row pays all that its penalties allow. */
export function penaltyDuals(program: Program): Duals {
  const cuts = sideRowsOf(program);
  const duals = new Float64Array(program.rowCount + 1);
  const penalties = new Penalties(program);
  for (let row = 0; row < program.rowCount; row++) {
    const dual = Math.min(penalties.whole[row] / program.demand[row], penalties.of(row, 1));
    if (dual < Infinity) duals[row] = dual;
  }
  const reduced = new Float64Array(program.columnCount);
  lagrangianBound(program, { duals }, reduced);
  duals[program.rowCount] = budgetDual(program.budget as Knapsack, reduced);
  return { duals, cuts };
}

export function firstBound(program: Program, sweeps?: number): number {
  return roundUp(lagrangianBound(program, firstDuals(program, sweeps), new Float64Array(program.columnCount)));
}

/** The first bound. For a large program without excuses, also a rough point of the LP from which a search can start. */
export function firstPoint({ program, forSearch }: { program: Program; forSearch: boolean }): {
  bound: number;
  point?: LpPoint;
} {
  if (!forSearch || entryCount(program) <= SWEPT_ENTRIES) return { bound: firstBound(program) };
  if (!isCover(program)) return { bound: firstBound(program, SWEEPS.search) };
  const { duals } = firstDuals(program, SWEEPS.search);
  const [x, reduced] = [0, 1].map(() => sharedFloats(program.columnCount));
  const bound = lagrangianBound(program, { duals }, reduced);
  const unit = ordinaryCost(program);
  for (let column = 0; column < x.length; column++) x[column] = clamp(0.5 - reduced[column] / unit, 0, 1);
  return { bound: roundUp(bound), point: { x, duals, reduced, bound, cuts: new Inequalities().trimmed() } };
}

/** The same ascent in the SIMD sweep, where a budget is a price on its columns. */
export function sweptDuals(program: Program, passes: number): Duals | undefined {
  const { cost, budget, columnCount, rowCount } = program;
  const sweeps = sweepsOf(program, program.excuses ? "prices" : "duals", new Team());
  if (!sweeps) return undefined;
  const { beliefs } = sweeps;
  const worth = ordinaryCost(program) / UNIT;
  for (let column = 0; column < columnCount; column++) beliefs[column] = Math.min(DEAREST, cost[column] / worth);
  let [before, price] = [0, budget ? budgetScale(program) / worth : 0];
  for (let pass = 0; pass < passes; pass++) {
    if (budget) repriced(budget, beliefs, [0, columnCount], before, price);
    sweeps.sweep();
    if (budget) [before, price] = [price, Math.max(0, price + priceRise(budget, beliefs))];
  }
  const duals = sharedFloats(rowCount + (budget ? 1 : 0));
  const discounts = program.excuses && new Float64Array(entryCount(program));
  sweeps.writeDuals(worth, duals, discounts);
  if (budget) duals[rowCount] = worth * price;
  return { duals, discounts, cuts: budget && sideRowsOf(program) };
}

/** The earnings for a unit of weight at which the budget runs out. */
function budgetDual({ weights, most }: Knapsack, reduced: Float64Array): number {
  let [low, high] = [0, 0];
  for (let column = 0; column < weights.length; column++)
    if (weights[column] > 0) high = Math.max(high, -reduced[column] / weights[column]);
  for (let step = 0; step < BISECTIONS; step++) {
    const dual = (low + high) / 2;
    let spent = 0;
    for (let column = 0; column < weights.length; column++)
      if (-reduced[column] > dual * weights[column]) spent += weights[column];
    if (spent > most) low = dual;
    else high = dual;
  }
  return high;
}

function ascend(program: Unbudgeted): Float64Array {
  const { rowCount, demand } = program;
  const { start, items } = program.rows;
  const excuses = program.excuses?.rows;
  const duals = new Float64Array(rowCount);
  // The bound is worked out afresh, so single precision will do, and twice as much of it fits in the cache.
  const reduced = new Float32Array(program.cost);
  let left: Float64Array = new Float64Array(0);
  const passes = entryCount(program) > SWEPT_ENTRIES ? FEW_PASSES : PASSES;
  for (let pass = 0; pass < passes; pass++) {
    for (let row = 0; row < rowCount; row++) {
      const wanted = demand[row];
      if (wanted <= 0) continue;
      const first = start[row];
      const length = start[row + 1] - first;
      const dual = duals[row];
      if (left.length < length) left = withRoom(left, length);
      let paid = 0;
      let negative = 0;
      for (let at = 0; at < length; at++) {
        const value = (left[at] = reduced[items[first + at]] + dual);
        negative += +(value <= 0);
      }
      if (negative <= wanted)
        paid = wanted > length ? Infinity : (length > SHORT_ROW ? middle : middleOfFew)(left, length, wanted);
      const from = excuses?.start[row] ?? 0;
      const to = excuses?.start[row + 1] ?? 0;
      for (let at = from; at < to; at++)
        paid = Math.min(paid, Math.max(0, reduced[(excuses as Lists).items[at]] / wanted + dual));
      const rise = paid - dual;
      if (rise === 0) continue;
      duals[row] = paid;
      for (let at = first; at < first + length; at++) reduced[items[at]] -= rise;
      for (let at = from; at < to; at++) reduced[(excuses as Lists).items[at]] -= wanted * rise;
    }
  }
  spend(passes * TICKS_PER_ENTRY * entryCount(program));
  return duals;
}

/**
 * Midway between the `rank`-th smallest of some values and the next, neither below 0. It reorders them (quickselect).
 */
function middle(values: Float64Array, count: number, rank: number): number {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[(low + high) >> 1];
    let [up, down] = [low, high];
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const value = values[up];
      values[up++] = values[down];
      values[down--] = value;
    }
    if (rank - 1 <= down) high = down;
    else if (rank - 1 >= up) low = up;
    else break;
  }
  const own = Math.max(0, values[rank - 1]);
  let next = rank < count ? Infinity : own;
  for (let at = rank; at < count; at++) next = Math.min(next, values[at]);
  return (own + Math.max(0, next)) / 2;
}

function middleOfFew(values: Float64Array, count: number, rank: number): number {
  // Equal values share the lowest of their places, and leave the others empty.
  for (let place = 0; place <= count; place++) sorted[place] = -1;
  for (let at = 0; at < count; at++) {
    const value = values[at];
    let below = 0;
    for (let other = 0; other < count; other++) below += +(values[other] < value);
    sorted[below] = 0.5 * (value + Math.abs(value));
  }
  let place = rank - 1;
  while (place > 0 && sorted[place] < 0) place--;
  return (sorted[place] + Math.max(sorted[place], sorted[rank])) / 2;
}
