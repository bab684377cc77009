/**
 * The one formula behind our own lower bounds. For any duals y ≥ 0 on valid inequalities, every solution costs at
 * least Σ demand × y + Σ min(0, reduced cost), where a column's reduced cost is its cost less the duals it earns.
 * It holds however the duals were found, so a method that finds them may be inexact, and may stop at any time.
 */
import { lengthOf } from "../../base/lists.js";
import type { Program } from "../../model/program.js";
import type { WeightedRows } from "./inequalities.js";

/**
 * The bound for `duals`: the program's rows first, then `cuts`. Fills `reduced`.
 * The most that floating-point rounding can have added is taken off.
 */
export function lagrangianBound(
  program: Program,
  duals: Float64Array,
  reduced: Float64Array,
  cuts?: WeightedRows,
): number {
  const { start, items } = program.rows;
  reduced.set(program.cost);
  let bound = 0;
  let magnitude = 0;
  for (let row = 0; row < program.rowCount; row++) {
    const dual = duals[row];
    if (!(dual > 0)) continue;
    bound += dual * program.demand[row];
    magnitude += dual * (start[row + 1] - start[row]);
    for (let at = start[row], end = start[row + 1]; at < end; at++) reduced[items[at]] -= dual;
  }
  for (let cut = 0; cuts && cut < cuts.count; cut++) {
    const dual = duals[program.rowCount + cut];
    if (!(dual > 0)) continue;
    bound += dual * cuts.least[cut];
    for (let at = cuts.start[cut], end = cuts.start[cut + 1]; at < end; at++) {
      reduced[cuts.items[at]] -= dual * cuts.weights[at];
      magnitude += dual * cuts.weights[at];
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

/** Duals in one pass, before any LP: each row pays the least cost per row among its columns. */
export function quickDuals(program: Program): Float64Array {
  const { start, items } = program.rows;
  const share = new Float64Array(program.columnCount);
  for (let column = 0; column < share.length; column++) {
    share[column] = program.cost[column] / lengthOf(program.columns, column);
  }
  const duals = new Float64Array(program.rowCount);
  for (let row = 0; row < program.rowCount; row++) {
    if (program.demand[row] <= 0) continue;
    let dual = Infinity;
    for (let at = start[row], end = start[row + 1]; at < end; at++) dual = Math.min(dual, share[items[at]]);
    duals[row] = dual;
  }
  return duals;
}

/** The bound at those duals, which leave no reduced cost negative. */
export function quickBound(program: Program): number {
  const duals = quickDuals(program);
  let bound = 0;
  for (let row = 0; row < duals.length; row++) bound += duals[row] * program.demand[row];
  return roundUp(bound * (1 - (program.rowCount + 4) * Number.EPSILON));
}
