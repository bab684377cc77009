/** What a certificate allows to be decided before the solve. */
import { itemsOf } from "../base/lists.js";
import { sumOf, type Digits, type Searched } from "./costs.js";
import { decideDearColumns } from "./dear-columns.js";
import { excusesOf, type Cover, type Program } from "./program.js";
import { FREE, IN, OUT } from "./restrict.js";

/** Costs in a proof add up to at most this, so that its sums are exact floats. */
const MOST_UNITS = 2 ** 44;
/** A weight in a budget is at most this, so that the LP holds it exactly, and its dual is still many steps. */
const HEAVIEST = 2n ** 22n;

type Exclusion = (column: number) => boolean;

/** How many more of a row's columns may be chosen than it needs. */
function spareOf({ rows, demand }: Omit<Program, "cost">, row: number, isExcluded: Exclusion): number {
  return itemsOf(rows, row).reduce((count, column) => count + (isExcluded(column) ? 0 : 1), -demand[row]);
}

/** The rows that need every column that is not excluded, and have no excuse left. */
export function forcingRows(program: Omit<Program, "cost">, isExcluded: Exclusion): number[] {
  return [...program.demand.keys()].filter(
    (row) =>
      program.demand[row] > 0 && excusesOf(program, row).every(isExcluded) && spareOf(program, row, isExcluded) === 0,
  );
}

/** The rows that have too few columns and one excuse left, with that. */
export function forcedExcuses(program: Program, isExcluded: Exclusion): { row: number; excuse: number }[] {
  return [...program.demand.keys()].flatMap((row) => {
    const left = excusesOf(program, row).filter((column) => !isExcluded(column));
    return left.length === 1 && spareOf(program, row, isExcluded) < 0 ? { row, excuse: left[0] } : [];
  });
}

/**
 * Takes the dear columns of a `cover` that are forced, in `state`. That one is in no optimum cannot be written down, so
 * it stays, and costs at most twice as much as all others together. A bound for these costs holds for the true ones.
 */
export function provableCosts(cover: Omit<Cover, "cost"> | undefined, costs: Digits, state: Uint8Array): Searched {
  if (!cover) return { digits: costs, most: MOST_UNITS };
  const decided = state.slice();
  decideDearColumns(cover, costs, decided);
  for (const row of forcingRows(cover, (column) => state[column] === OUT))
    for (const column of itemsOf(cover.rows, row)) if (decided[column] === IN) state[column] = IN;
  const isKept = (column: number): boolean => state[column] === FREE && decided[column] !== OUT;
  const cap = 2n * sumOf(cover.columnCount, (column) => (isKept(column) ? costs(column) : 0n)) || 1n;
  return {
    digits: (column) => (decided[column] === OUT && costs(column) > cap ? cap : costs(column)),
    most: MOST_UNITS,
  };
}

/** A column that costs more than is `left` of the budget stays too, and weighs at most twice that. */
export function provableWeights(count: number, costs: Digits, left: bigint): Searched {
  const cap = 2n * left || 1n;
  const digits: Digits = (column) => (costs(column) > cap ? cap : costs(column));
  return { digits, most: MOST_UNITS, heaviest: HEAVIEST };
}
