/**
 * Partition crossover (after Whitley, Hains and Howe 2009). The columns on which two solutions differ fall into groups
 * that share no row in need, so each group can come from whichever solution has it cheaper. It takes linear time.
 */
import { DisjointSets } from "../../base/disjoint-sets.js";
import { costOf, excusedBy, needsOf, type Program } from "../../model/program.js";

/** A solution at least as good as both. Where they tie it follows `newer`, so the search drifts along plateaus. */
export function crossover(program: Program, older: Uint8Array, newer: Uint8Array): Uint8Array {
  // A budget ties all groups together.
  if (program.budget) return costOf(program, newer) <= costOf(program, older) ? newer : older;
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
  for (let column = 0; column < child.length; column++) {
    if (older[column] === newer[column]) continue;
    for (let at = start[column], end = start[column + 1]; at < end; at++) link(column, items[at]);
    if (program.excuses) for (const row of excusedBy(program, column)) link(column, row);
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
