/** What a certificate allows to be decided before the solve. */
import { itemsOf } from "../base/lists.js";
import { sumOf, type Digits } from "./costs.js";
import { decideDearColumns } from "./dear-columns.js";
import type { Program } from "./program.js";
import { FREE, IN, OUT } from "./restrict.js";

type CoverShape = Omit<Program, "cost">;

/** The rows that need every column that is not excluded. */
export function forcingRows({ rows, demand }: CoverShape, isExcluded: (column: number) => boolean): number[] {
  const available = (row: number): number =>
    itemsOf(rows, row).reduce((count, column) => count + (isExcluded(column) ? 0 : 1), 0);
  return [...demand.keys()].filter((row) => demand[row] > 0 && demand[row] === available(row));
}

/**
 * Takes the dear columns that are forced, in `state`. That one is in no optimum cannot be written down, so it stays,
 * and costs at most twice as much as all others together. Returns those costs: a bound for them holds for the true ones.
 */
export function capDearColumns(program: CoverShape, costs: Digits, state: Uint8Array): Digits {
  const decided = state.slice();
  decideDearColumns(program, costs, decided);
  for (const row of forcingRows(program, (column) => state[column] === OUT))
    for (const column of itemsOf(program.rows, row)) if (decided[column] === IN) state[column] = IN;
  const isKept = (column: number): boolean => state[column] === FREE && decided[column] !== OUT;
  const cap = 2n * sumOf(program.columnCount, (column) => (isKept(column) ? costs(column) : 0n)) || 1n;
  return (column) => (decided[column] === OUT && costs(column) > cap ? cap : costs(column));
}
