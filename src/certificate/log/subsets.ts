/**
 * A row with excuses, Σ x + d·E ≥ d, stays true without any set S of its columns if d falls by as many:
 * Σ x over the rest + (d − |S|)·E ≥ d − |S|. These **subset inequalities** are its roundings by d, with S complemented.
 * Duals with discounts (`solver/lp/lagrangian.ts`) are a sum of them, for a chain of sets.
 */
import type { Reason } from "./proof.js";

/** The reason for the subset inequality that leaves some columns out of a row of `size`. */
export function subsetReason(row: number, demand: number, size: number, leftOut: readonly number[]): Reason {
  return leftOut.length === 0 ? row : { summed: [row], divisor: demand, complemented: leftOut, size };
}

/**
 * Splits a row's whole dual and discounts into multiples of subset inequalities. Together they are owed exactly what
 * the row is, and pay no column more than its price. One that has no column left is in lowest terms, E ≥ 1.
 */
export function subsetsOf(
  columns: Int32Array,
  demand: number,
  dual: number,
  discounts: ArrayLike<number>,
): { leftOut: number[]; multiple: number }[] {
  const order = [...columns.keys()].filter((at) => discounts[at] > 0);
  order.sort((one, other) => discounts[other] - discounts[one]);
  let owed = order.reduce((sum, at) => sum - discounts[at], demand * dual);
  const subsets: { leftOut: number[]; multiple: number }[] = [];
  const take = (count: number, multiple: number): void => {
    if (multiple === 0) return;
    const leftOut = order.slice(0, count).map((at) => columns[at]);
    subsets.push({ leftOut, multiple: count > 0 && count === columns.length ? multiple * (demand - count) : multiple });
    owed -= multiple * (demand - count);
  };
  for (let count = 0, above = dual; owed > 0; count++) {
    const below = count < order.length ? discounts[order[count]] : 0;
    const fits = Math.floor(owed / (demand - count));
    take(count, Math.min(above - below, fits));
    // Where more than `demand` columns have discounts, the chain is cut short, and one more inequality makes up the sum.
    if (fits < above - below && owed > 0) take(demand - owed, 1);
    above = below;
  }
  return subsets;
}
