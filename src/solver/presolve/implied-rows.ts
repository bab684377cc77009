/**
 * Row dominance. A solution has need(A) columns of row A, and at most |A \ B| of those lie outside row B.
 * So B holds whenever need(A) − |A \ B| ≥ need(B), and B can go. It holds for any program, if A has no excuse.
 */
import type { Stop } from "../../base/clock.js";
import { lengthOf } from "../../base/lists.js";
import { excuseCount } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import { propagate } from "./forced.js";
import { whileItPays } from "./sampling.js";
import type { Workspace } from "./workspace.js";

/**
 * Columns longer than this are not counted towards an overlap, which can only miss a reduction. It keeps hubs linear.
 */
const LONGEST_COLUMN = 200;
/** The whole pass scans at most this many entries for each one in the program. */
const SCANS_PER_ENTRY = 40;

export function dropImpliedRows(workspace: Workspace, stop: Stop): void {
  const { program, state, need, free } = workspace;
  const { rows, columns } = program;
  const overlap = new Int32Array(program.rowCount);
  const touched = new Int32Array(program.rowCount);
  let budget = SCANS_PER_ENTRY * rows.items.length + 10_000;
  whileItPays(
    program.rowCount,
    stop,
    () => workspace.changes,
    (row) => {
      if (need[row] <= 0 || budget <= 0 || excuseCount(program, row) > 0) return;
      let count = 0;
      for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++) {
        const column = rows.items[at];
        if (state[column] !== FREE || lengthOf(columns, column) > LONGEST_COLUMN) continue;
        budget -= lengthOf(columns, column);
        for (let next = columns.start[column], last = columns.start[column + 1]; next < last; next++) {
          if (overlap[columns.items[next]]++ === 0) touched[count++] = columns.items[next];
        }
      }
      const spare = free[row] - need[row];
      for (let i = 0; i < count; i++) {
        const other = touched[i];
        const assured = overlap[other] - spare;
        if (assured > 0 && other !== row && need[other] > 0 && assured >= need[other]) workspace.dropRow(other);
        overlap[other] = 0;
      }
      propagate(workspace);
    },
  );
}
