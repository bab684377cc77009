/**
 * Forced columns, for any program. A row without an excuse that needs all its free columns has them in every solution,
 * and a row with too few has its only excuse. A column in no live row helps nothing, and one that neither costs nor
 * weighs anything harms nothing.
 */
import { excuseCount, excusesOf, type Program } from "../../model/program.js";
import { FREE, type Restriction } from "../../model/restrict.js";
import { Workspace } from "./workspace.js";

export function withoutForced<P extends Program>(program: P): Restriction<P> {
  const workspace = new Workspace(program);
  fixForced(workspace);
  return workspace.remainder();
}

export function fixForced(workspace: Workspace): void {
  const { program, state, need, free, live } = workspace;
  for (let column = 0; column < program.columnCount; column++) {
    if (state[column] !== FREE) continue;
    if (live[column] === 0) workspace.discard(column);
    else if (program.cost[column] === 0 && !program.budget?.weights[column]) workspace.choose(column);
  }
  for (let row = 0; row < program.rowCount; row++) {
    if (need[row] > 0 && need[row] === free[row]) workspace.tightRows.push(row);
    if (need[row] > free[row] && excuseCount(program, row) === 1) workspace.choose(excusesOf(program, row)[0]);
    propagate(workspace);
  }
}

/** Follows up the consequences of the latest changes. */
export function propagate(workspace: Workspace): void {
  const { state, need, tightRows, idleColumns } = workspace;
  const { start, items } = workspace.program.rows;
  while (tightRows.length > 0) {
    const row = tightRows.pop() as number;
    if (excuseCount(workspace.program, row) > 0) continue;
    for (let at = start[row], end = start[row + 1]; at < end && need[row] > 0; at++) {
      if (state[items[at]] === FREE) workspace.choose(items[at]);
    }
  }
  while (idleColumns.length > 0) {
    const column = idleColumns.pop() as number;
    if (state[column] === FREE) workspace.discard(column);
  }
}
