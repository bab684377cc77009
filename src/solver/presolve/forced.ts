/**
 * Forced columns. A row that needs all its free columns has them in every solution. A column in no live row helps
 * nothing, and one that costs nothing harms nothing.
 */
import type { Program } from "../../model/program.js";
import { FREE, type Restriction } from "../../model/restrict.js";
import { Workspace } from "./workspace.js";

export function withoutForced(program: Program): Restriction {
  const workspace = new Workspace(program);
  fixForced(workspace);
  return workspace.remainder();
}

export function fixForced(workspace: Workspace): void {
  const { program, state, need, free, live } = workspace;
  for (let column = 0; column < program.columnCount; column++) {
    if (state[column] !== FREE) continue;
    if (live[column] === 0) workspace.discard(column);
    else if (program.cost[column] === 0) workspace.choose(column);
  }
  for (let row = 0; row < program.rowCount; row++) {
    if (need[row] > 0 && need[row] === free[row]) workspace.tightRows.push(row);
    propagate(workspace);
  }
}

/** Follows up the consequences of the latest changes. */
export function propagate(workspace: Workspace): void {
  const { state, need, tightRows, idleColumns } = workspace;
  const { start, items } = workspace.program.rows;
  while (tightRows.length > 0) {
    const row = tightRows.pop() as number;
    for (let at = start[row], end = start[row + 1]; at < end && need[row] > 0; at++) {
      if (state[items[at]] === FREE) workspace.choose(items[at]);
    }
  }
  while (idleColumns.length > 0) {
    const column = idleColumns.pop() as number;
    if (state[column] === FREE) workspace.discard(column);
  }
}
