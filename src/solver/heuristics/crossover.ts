/**
 * Partition crossover (after Whitley, Hains and Howe 2009). The columns on which two solutions differ fall into groups
 * that share no row in need, so each group can come from whichever solution has it cheaper. It takes linear time.
 */
import { DisjointSets } from "../../base/disjoint-sets.js";
import { needsOf, type Program } from "../../model/program.js";

/** A solution at least as good as both. Where they tie it follows `newer`, so the search drifts along plateaus.
 * `waived` has the row that each column excuses, if any do. */
export function crossover(program: Program, older: Uint8Array, newer: Uint8Array, waived?: Int32Array): Uint8Array {
  const { start, items } = program.columns;
  const child = new Uint8Array(older.length);
  for (let column = 0; column < child.length; column++) child[column] = older[column] & newer[column];
  const need = needsOf(program, child);
  const groups = new DisjointSets(program.columnCount);
  const firstOfRow = new Int32Array(program.rowCount).fill(-1);
  const link = (column: number, row: number): void => {
    if (need[row] <= 0) return;
    if (firstOfRow[row] < 0) firstOfRow[row] = column;
    else groups.join(firstOfRow[row], column);
  };
  waived?.forEach((row, column) => row >= 0 && child[column] && (need[row] = 0));
  for (let column = 0; column < child.length; column++) {
    if (older[column] === newer[column]) continue;
    for (let at = start[column], end = start[column + 1]; at < end; at++) link(column, items[at]);
    if (waived && waived[column] >= 0) link(column, waived[column]);
  }
  const extra = new Float64Array(program.columnCount);
  for (let column = 0; column < child.length; column++) {
    if (older[column] !== newer[column])
      extra[groups.find(column)] += (newer[column] - older[column]) * program.cost[column];
  }
  for (let column = 0; column < child.length; column++) {
    if (older[column] !== newer[column])
      child[column] = extra[groups.find(column)] <= 0 ? newer[column] : older[column];
  }
  return child;
}
