/** The loop of Pan's greedy and IGA-PIDS: visit the rows, shortest first, and cover each with its best columns. */
import { byLength, lengthOf } from "../../../base/lists.js";
import type { Selection } from "../../../model/selection.js";
import { CandidateQueue } from "./candidate-queue.js";
import { BY_COVER, byCoverThenNeed } from "./scoring.js";

/** A row is rescanned for each pick while its need times its length is at most this; beyond it, a queue is faster. */
const RESCAN_UP_TO = 256;
/** Keeps a chosen column's cover-degree below every other's. */
const CHOSEN = -1;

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

/** Invariant: `degree` is the number of uncovered rows of each column that is not chosen, and negative if it is. */
class CoverDegrees {
  private readonly selection: Selection;
  private readonly degree: Int32Array;

  constructor(selection: Selection) {
    const { program, need, chosen } = selection;
    this.selection = selection;
    this.degree = new Int32Array(program.columnCount);
    // It counts from whichever end is nearer: a repair has few rows to cover.
    let uncovered = 0;
    for (let row = 0; row < program.rowCount; row++) if (need[row] > 0) uncovered++;
    const upwards = 2 * uncovered < program.rowCount;
    if (!upwards)
      for (let column = 0; column < program.columnCount; column++)
        this.degree[column] = lengthOf(program.columns, column);
    for (let row = 0; row < program.rowCount; row++) if (need[row] > 0 === upwards) this.count(row, upwards ? 1 : -1);
    for (let column = 0; column < program.columnCount; column++) if (chosen[column]) this.degree[column] = CHOSEN;
  }

  add(column: number): void {
    const { program, need, chosen } = this.selection;
    const { start, items } = program.columns;
    if (column < 0) throw new Error("a row has too few columns to be covered");
    chosen[column] = 1;
    this.degree[column] = CHOSEN;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      if (--need[items[at]] === 0) this.count(items[at], -1);
    }
  }

  bestForCost(row: number): number {
    const { rows, cost } = this.selection.program;
    let best = -1;
    let bestScore = 0;
    for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++) {
      const column = rows.items[at];
      const score = this.degree[column] / cost[column];
      if (score > bestScore) {
        best = column;
        bestScore = score;
      }
    }
    return best;
  }

  /** Need-degrees are worked out only for the columns that tie for the highest cover-degree. */
  bestWithTies(row: number): number {
    const { start, items } = this.selection.program.rows;
    const { degree } = this;
    const end = start[row + 1];
    let highest = 1;
    for (let at = start[row]; at < end; at++) highest = Math.max(highest, degree[items[at]]);
    let best = -1;
    let bestNeed = -1;
    for (let at = start[row]; at < end; at++) {
      const column = items[at];
      if (degree[column] !== highest) continue;
      if (highest === 1) return column;
      if (best < 0) {
        best = column;
        continue;
      }
      if (bestNeed < 0) bestNeed = this.needDegree(best);
      const total = this.needDegree(column);
      if (total > bestNeed) {
        best = column;
        bestNeed = total;
      }
    }
    return best;
  }

  private needDegree(column: number): number {
    const { program, need } = this.selection;
    const { start, items } = program.columns;
    let total = 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const missing = need[items[at]];
      total += missing & ~(missing >> 31);
    }
    return total;
  }

  private count(row: number, change: number): void {
    const { start, items } = this.selection.program.rows;
    const { degree } = this;
    for (let at = start[row], end = start[row + 1]; at < end; at++) degree[items[at]] += change;
  }
}
