/** A node of the tree. It is plain data and never changes, so it can wait anywhere, and any thread can take it. */
import { entryCount, excuseCount } from "../../model/program.js";
import { reachOf } from "../lp/inequalities.js";
import { discountAt } from "../lp/lagrangian.js";
import { sideRowCount } from "../lp/program-rows.js";
import type { WarmStart } from "../lp/warm-start.js";
import { UNLIMITED } from "./lanes/layout.js";
import type { NodeLp } from "./node-lp.js";

export interface OpenNode {
  /**
   * Where its parent ended: the columns' values, the rows' duals, the columns' lower limits, and the upper limits of
   * the columns and of the rows' surpluses. With excuses, the entries' prices follow. Siblings share it.
   */
  readonly record: Float32Array;
  /** 2 × column + value, fixed on top of the record; `NO_CHOICE` if the record is only solved further. */
  readonly choice: number;
  /** The best safe bound on the way to it. It steers, and closes nothing. */
  readonly bound: number;
  readonly depth: number;
  /** How often it has been solved further. */
  readonly turns: number;
}

export const NO_CHOICE = -1;

/** Where a record's prices begin. */
export function firstPrice({ rows, columns }: NodeLp): number {
  return 3 * columns.count + 2 * rows.count;
}

export function recordLength(lp: NodeLp): number {
  return firstPrice(lp) + (lp.program.excuses ? entryCount(lp.program) : 0);
}

/** The node of the whole LP. Any point and duals will do; good ones save time. */
export function rootNode(lp: NodeLp, { x, duals, discounts }: Omit<WarmStart, "cuts">): OpenNode {
  const { rows, columns, program } = lp;
  const record = new Float32Array(recordLength(lp));
  record.set(x);
  record.set(duals, columns.count);
  record.fill(1, 2 * columns.count + rows.count, firstPrice(lp));
  for (let row = 0; row < rows.count; row++) {
    const limited =
      row < program.rowCount ? excuseCount(program, row) === 0 : row >= program.rowCount + sideRowCount(program);
    record[3 * columns.count + rows.count + row] = limited ? reachOf(rows, row) - rows.least[row] : UNLIMITED;
  }
  setPrices(lp, record, discounts);
  return { record, choice: NO_CHOICE, bound: -Infinity, depth: 0, turns: 0 };
}

/** From the record's duals. */
export function setPrices(lp: NodeLp, record: Float32Array, discounts?: Float64Array): void {
  const { program } = lp;
  const { start } = program.rows;
  for (let row = 0, first = firstPrice(lp); program.excuses && row < program.rowCount; row++) {
    const dual = record[program.columnCount + row];
    for (let at = start[row]; at < start[row + 1]; at++) record[first + at] = dual - discountAt(discounts, at, dual);
  }
}

/** Writes a record's discounts from `offset` on. A row without excuses has none. */
export function readDiscounts(lp: NodeLp, record: Float32Array, target: Float64Array, offset = 0): void {
  const { program } = lp;
  const { start } = program.rows;
  for (let row = 0, first = firstPrice(lp); program.excuses && row < program.rowCount; row++) {
    if (excuseCount(program, row) === 0) continue;
    const dual = record[program.columnCount + row];
    for (let at = start[row]; at < start[row + 1]; at++) target[offset + at] = dual - record[first + at];
  }
}
