/**
 * The one formula behind our own lower bounds. For any prices y ≥ 0 on valid inequalities, every solution costs at
 * least Σ demand × y + Σ min(0, reduced cost), where a column's reduced cost is its cost less the prices it earns.
 * It holds however the prices were found, so a method that finds them may be inexact, and may stop at any time.
 */
import { lengthOf } from "../../base/lists.js";
import type { Program } from "../../model/program.js";
import type { WeightedRows } from "./inequalities.js";

/**
 * The bound for `prices`: the program's rows first, then `cuts`. Fills `reduced`.
 * The most that floating-point rounding can have added is taken off.
 */
export function lagrangianBound(
  program: Program,
  prices: Float64Array,
  reduced: Float64Array,
  cuts?: WeightedRows,
): number {
  const { start, items } = program.rows;
  reduced.set(program.cost);
  let bound = 0;
  let magnitude = 0;
  for (let row = 0; row < program.rowCount; row++) {
    const price = prices[row];
    if (!(price > 0)) continue;
    bound += price * program.demand[row];
    magnitude += price * (start[row + 1] - start[row]);
    for (let at = start[row], end = start[row + 1]; at < end; at++) reduced[items[at]] -= price;
  }
  for (let cut = 0; cuts && cut < cuts.count; cut++) {
    const price = prices[program.rowCount + cut];
    if (!(price > 0)) continue;
    bound += price * cuts.least[cut];
    for (let at = cuts.start[cut], end = cuts.start[cut + 1]; at < end; at++) {
      reduced[cuts.items[at]] -= price * cuts.weights[at];
      magnitude += price * cuts.weights[at];
    }
  }
  for (let column = 0; column < program.columnCount; column++) if (reduced[column] < 0) bound += reduced[column];
  const terms = program.rowCount + program.columnCount + (cuts?.count ?? 0);
  return bound - 2 * terms * Number.EPSILON * magnitude;
}

/** Costs are whole, so a bound may be rounded up. Anything that is not a number is no bound. */
export function roundUp(bound: number): number {
  return bound > 0 && bound < Infinity ? Math.ceil(bound) : 0;
}

/** Prices in one pass, before any LP: each row pays the least cost per row among its columns. */
export function quickPrices(program: Program): Float64Array {
  const { start, items } = program.rows;
  const share = new Float64Array(program.columnCount);
  for (let column = 0; column < share.length; column++) {
    share[column] = program.cost[column] / lengthOf(program.columns, column);
  }
  const prices = new Float64Array(program.rowCount);
  for (let row = 0; row < program.rowCount; row++) {
    if (program.demand[row] <= 0) continue;
    let price = Infinity;
    for (let at = start[row], end = start[row + 1]; at < end; at++) price = Math.min(price, share[items[at]]);
    prices[row] = price;
  }
  return prices;
}

/** The bound at those prices, which leave no reduced cost negative. */
export function quickBound(program: Program): number {
  const prices = quickPrices(program);
  let bound = 0;
  for (let row = 0; row < prices.length; row++) bound += prices[row] * program.demand[row];
  return roundUp(bound * (1 - (program.rowCount + 4) * Number.EPSILON));
}
