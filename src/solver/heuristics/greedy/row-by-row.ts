/** The loop of Pan's greedy and IGA-PIDS: visit the rows, shortest first, and cover each with its best columns. */
import { byLength, lengthOf } from "../../../base/lists.js";
import type { Selection } from "../../../model/selection.js";
import { CandidateQueue } from "./candidate-queue.js";
import { CoverDegrees, RESCAN_UP_TO } from "./cover-degrees.js";
import { BY_COVER, byCoverThenNeed } from "./scoring.js";

/** Completes `selection`. The best column covers most uncovered rows for its cost; `breakTies` is for equal costs. */
export function coverRowByRow(selection: Selection, breakTies: boolean): void {
  const { program, need } = selection;
  const scoring = breakTies ? byCoverThenNeed(selection) : BY_COVER;
  const cover = new CoverDegrees(selection);
  const order = byLength(program.rows);
  for (let i = 0; i < order.length; i++) {
    const row = order[i];
    if (need[row] <= 0) continue;
    if (need[row] * lengthOf(program.rows, row) <= RESCAN_UP_TO) {
      while (need[row] > 0) cover.add(breakTies ? cover.bestWithTies(row) : cover.bestForCost(row));
    } else {
      const queue = new CandidateQueue(selection, unchosenOf(selection, row), scoring, row);
      while (need[row] > 0) cover.add(queue.take());
    }
  }
}

function unchosenOf({ program, chosen }: Selection, row: number): Int32Array {
  const { start, items } = program.rows;
  const columns = new Int32Array(lengthOf(program.rows, row));
  let count = 0;
  for (let at = start[row]; at < start[row + 1]; at++) if (!chosen[items[at]]) columns[count++] = items[at];
  return columns.subarray(0, count);
}
