/**
 * Column dominance. Order a column's rows by falling need. It goes if, for every i, at least need(i) other columns
 * that cost no more hold all of rows 1 to i. For in a solution that has it, let i be the last row that cannot spare
 * it: fewer than need(i) of those columns are chosen, so one is left to take its place in every such row.
 *
 * It holds for any program, if the column excuses nothing and the others also weigh no more. They may hold a row as its
 * excuse, since a row that cannot spare a column has no excuse chosen.
 */
import type { Stop } from "../../base/clock.js";
import { lengthOf } from "../../base/lists.js";
import { hasEqualCosts } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import { propagate } from "./forced.js";
import { whileItPays } from "./sampling.js";
import type { Workspace } from "./workspace.js";

/** Longer columns are not tried, and no more entries are scanned for one column: this keeps hubs linear. */
const LONGEST_COLUMN = 128;
const SCAN_PER_COLUMN = 600;

export function discardDominatedColumns(workspace: Workspace, stop: Stop): void {
  const { program, state, need, live } = workspace;
  const { start, items } = program.columns;
  const equalCosts = hasEqualCosts(program) && !program.budget;
  const rows = new Int32Array(LONGEST_COLUMN);
  whileItPays(
    program.columnCount,
    stop,
    () => workspace.changes,
    (column) => {
      if (state[column] !== FREE || live[column] > LONGEST_COLUMN || workspace.excusing?.[column]) return;
      let count = 0;
      for (let at = start[column], end = start[column + 1]; at < end; at++) {
        const row = items[at];
        if (need[row] <= 0) continue;
        let slot = count++;
        for (; slot > 0 && need[rows[slot - 1]] < need[row]; slot--) rows[slot] = rows[slot - 1];
        rows[slot] = row;
      }
      if (!isDominated(workspace, column, rows, count, equalCosts)) return;
      workspace.discard(column);
      propagate(workspace);
    },
  );
}

function isDominated(
  workspace: Workspace,
  column: number,
  rows: Int32Array,
  count: number,
  equalCosts: boolean,
): boolean {
  const { program, state, need, free, live } = workspace;
  const { start, items } = program.rows;
  let budget = SCAN_PER_COLUMN;
  // `found` columns are known to hold rows 0 to `last`, and so every shorter run of them too.
  for (let last = count - 1, found = 0; last >= 0; last--) {
    const wanted = need[rows[last]];
    if (found >= wanted) continue;
    if (last === 0 && equalCosts) return free[rows[0]] > wanted;
    let shortest = rows[last];
    for (let i = 0; i < last; i++) if (free[rows[i]] < free[shortest]) shortest = rows[i];
    budget -= lengthOf(program.rows, shortest);
    if (budget < 0) return false;
    found = 0;
    for (let at = start[shortest], end = start[shortest + 1]; at < end; at++) {
      const other = items[at];
      if (other === column || state[other] !== FREE || live[other] <= last) continue;
      if (!equalCosts && !workspace.isNoDearer(other, column)) continue;
      let i = last;
      while (i >= 0 && (rows[i] === shortest || workspace.serves(other, rows[i]))) i--;
      if (i < 0) found++;
    }
    if (found < wanted) return false;
  }
  return true;
}
