/**
 * The one formula behind our own lower bounds. For any duals y ≥ 0 on valid inequalities, every solution costs at
 * least Σ demand × y + Σ min(0, reduced cost), where a column's reduced cost is its cost less the duals it earns.
 * It holds however the duals were found, so a method that finds them may be inexact, and may stop at any time.
 *
 * A row with excuses may also give each of its columns a **discount** q between 0 and y, and pay it only the **price**
 * y − q. Met by its columns, the row then pays at least demand × y − Σ q. That is what it is **owed**, and what each of
 * its excuses earns. At the best discounts this is the LP in which a column counts for no more than its row is enforced
 * (Raghavan and Zhang 2022), which is far stronger than the row as it is written.
 */
import { lengthOf } from "../../base/lists.js";
import { MOST_EXCUSES, type Program } from "../../model/program.js";
import type { WeightedRows } from "./inequalities.js";

export interface Duals {
  /** For the program's rows, and then the cuts. */
  readonly duals: Float64Array;
  readonly cuts?: WeightedRows;
  /** For each entry of the program's rows. Only those of rows with excuses are read. */
  readonly discounts?: Float64Array;
}

/** Any number stands for a discount from 0 to the dual. */
export function discountAt(discounts: Float64Array | undefined, at: number, dual: number): number {
  return discounts && discounts[at] > 0 ? Math.min(dual, discounts[at]) : 0;
}

/** Fills `reduced`. The most that floating-point rounding can have added is taken off. */
export function lagrangianBound(program: Program, { duals, cuts, discounts }: Duals, reduced: Float64Array): number {
  const { start, items } = program.rows;
  const excuses = program.excuses?.rows;
  reduced.set(program.cost);
  let bound = 0;
  let magnitude = 0;
  for (let row = 0; row < program.rowCount; row++) {
    const dual = duals[row];
    if (!(dual > 0)) continue;
    let owed = dual * program.demand[row];
    magnitude += dual * (start[row + 1] - start[row]);
    if (excuses && lengthOf(excuses, row) > 0) {
      magnitude += (1 + MOST_EXCUSES) * owed;
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const discount = discountAt(discounts, at, dual);
        reduced[items[at]] -= dual - discount;
        owed -= discount;
      }
      owed = Math.max(0, owed);
      for (let at = excuses.start[row]; at < excuses.start[row + 1]; at++) reduced[excuses.items[at]] -= owed;
    } else for (let at = start[row], end = start[row + 1]; at < end; at++) reduced[items[at]] -= dual;
    bound += owed;
  }
  for (let cut = 0; cuts && cut < cuts.count; cut++) {
    const dual = duals[program.rowCount + cut];
    if (!(dual > 0)) continue;
    bound += dual * cuts.least[cut];
    magnitude -= dual * Math.min(0, cuts.least[cut]);
    for (let at = cuts.start[cut], end = cuts.start[cut + 1]; at < end; at++) {
      reduced[cuts.items[at]] -= dual * cuts.weights[at];
      magnitude += dual * Math.abs(cuts.weights[at]);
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
