/**
 * Dominating columns. Say a row can leave out s of its columns, and column u holds all the rows of s others in it,
 * none cheaper than u. A solution without u has one of those s, and u can take its place; so some optimum has u.
 *
 * It holds for any program, if the row has no excuse, the others excuse nothing, and none weighs less than u.
 */
import type { Stop } from "../../base/clock.js";
import { lengthOf } from "../../base/lists.js";
import { excuseCount } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import { propagate } from "./forced.js";
import { whileItPays } from "./sampling.js";
import type { Workspace } from "./workspace.js";

/** The rule compares pairs of a row's columns, so it is kept to short rows and short dominated columns. */
const LONGEST_ROW = 24;
const LONGEST_COLUMN = 128;

export function chooseDominatingColumns(workspace: Workspace, stop: Stop): void {
  const { program, state, need, free } = workspace;
  const { start, items } = program.rows;
  whileItPays(
    program.rowCount,
    stop,
    () => workspace.changes,
    (row) => {
      if (free[row] > LONGEST_ROW || lengthOf(program.rows, row) > 4 * LONGEST_ROW || excuseCount(program, row) > 0)
        return;
      for (let at = start[row], end = start[row + 1]; at < end && need[row] > 0; at++) {
        const column = items[at];
        if (state[column] !== FREE) continue;
        let missing = free[row] - need[row];
        for (let next = start[row]; missing > 0 && missing <= end - next; next++) {
          if (next !== at && state[items[next]] === FREE && dominates(workspace, column, items[next])) missing--;
        }
        if (missing > 0) continue;
        workspace.choose(column);
        propagate(workspace);
      }
    },
  );
}

function dominates(workspace: Workspace, column: number, other: number): boolean {
  const { program, need, live, excusing } = workspace;
  const { start, items } = program.columns;
  if (live[other] > live[column] || !workspace.isNoDearer(column, other) || excusing?.[other]) return false;
  if (lengthOf(program.columns, other) > LONGEST_COLUMN) return false;
  for (let at = start[other], end = start[other + 1]; at < end; at++) {
    if (need[items[at]] > 0 && !workspace.serves(column, items[at])) return false;
  }
  return true;
}
