/** A node of the tree. It is plain data and never changes, so it can wait anywhere, and any thread can take it. */
import { reachOf } from "../lp/inequalities.js";
import type { NodeLp } from "./node-lp.js";

export interface OpenNode {
  /**
   * Where its parent ended: the columns' values, the rows' duals, the columns' lower limits, and the upper limits of
   * the columns and of the rows' surpluses. Siblings share it.
   */
  readonly record: Float32Array;
  /** 2 × column + value, fixed on top of the record; `NO_CHOICE` if the record is only solved further. */
  readonly choice: number;
  /** The record's safe bound. */
  readonly bound: number;
  readonly depth: number;
  /** How often it has been solved further. */
  readonly turns: number;
}

export const NO_CHOICE = -1;

export function recordLength({ rows, columns }: NodeLp): number {
  return 3 * columns.count + 2 * rows.count;
}

/** The node of the whole LP. Any point and duals will do; good ones save time. */
export function rootNode(lp: NodeLp, x: ArrayLike<number>, duals: ArrayLike<number>): OpenNode {
  const { rows, columns } = lp;
  const record = new Float32Array(recordLength(lp));
  record.set(x);
  record.set(duals, columns.count);
  record.fill(1, 2 * columns.count + rows.count);
  for (let row = 0; row < rows.count; row++)
    record[3 * columns.count + rows.count + row] = reachOf(rows, row) - rows.least[row];
  return { record, choice: NO_CHOICE, bound: -Infinity, depth: 0, turns: 0 };
}
