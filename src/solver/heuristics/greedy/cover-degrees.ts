/**
 * A column's cover-degree is its number of uncovered rows. Keeping all of them up to date writes at random to memory for
 * every entry, so they are counted when they are asked for, from one bit for each row. Where that turns out to be more
 * work, as among hubs that are seldom chosen, they are kept up to date from then on. The choices are the same either way.
 */
import { lengthOf } from "../../../base/lists.js";
import { entryCount } from "../../../model/program.js";
import type { Selection } from "../../../model/selection.js";

/** A row is rescanned for each pick while its need times its length is at most this; beyond it, a queue is faster. */
export const RESCAN_UP_TO = 256;
/** Counting ends once it has read this many times the program's entries. */
const MOST_COUNTED = 2;

export class CoverDegrees {
  private readonly selection: Selection;
  /** A bit for each row that still needs something. */
  private readonly uncovered: Int32Array;
  /** The entries that may still be counted, and once they are used up, each column's cover-degree. */
  private allowance: number;
  private kept: Int32Array | undefined;
  /** For each column of the row in hand: its cover-degree, or 0 if it cannot be the best. */
  private readonly degrees = new Int32Array(RESCAN_UP_TO);

  constructor(selection: Selection) {
    const { program, need } = selection;
    this.selection = selection;
    this.allowance = MOST_COUNTED * entryCount(program);
    this.uncovered = new Int32Array((program.rowCount >> 5) + 1);
    for (let row = 0; row < program.rowCount; row++) if (need[row] > 0) this.uncovered[row >> 5] |= 1 << row;
  }

  add(column: number): void {
    const { program, need, chosen } = this.selection;
    const { start, items } = program.columns;
    const { uncovered, kept } = this;
    if (column < 0) throw new Error("a row has too few columns to be covered");
    chosen[column] = 1;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      if (kept) {
        if (--need[row] === 0) this.count(kept, row, -1);
      } else uncovered[row >> 5] ^= +(--need[row] === 0) << row;
    }
  }

  bestForCost(row: number): number {
    const { program, chosen } = this.selection;
    const { rows, columns, cost } = program;
    let best = -1;
    let bestScore = 0;
    for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++) {
      const column = rows.items[at];
      if (chosen[column] || lengthOf(columns, column) / cost[column] <= bestScore) continue;
      const score = this.degreeOf(column) / cost[column];
      if (score > bestScore) {
        best = column;
        bestScore = score;
      }
    }
    return best;
  }

  /** Need-degrees are worked out only for the columns that tie for the highest cover-degree. */
  bestWithTies(row: number): number {
    const { program, chosen } = this.selection;
    const { start, items } = program.rows;
    const { degrees } = this;
    const [first, length] = [start[row], start[row + 1] - start[row]];
    // No cover-degree is above its column's length, so the longest goes first, and rules out others.
    let longest = 0;
    for (let at = 0; at < length; at++) {
      degrees[at] = (1 - chosen[items[first + at]]) * lengthOf(program.columns, items[first + at]);
      if (degrees[at] > degrees[longest]) longest = at;
    }
    if (degrees[longest] === 0) return -1;
    let highest = (degrees[longest] = this.degreeOf(items[first + longest]));
    for (let at = 0; at < length; at++) {
      if (at !== longest) degrees[at] = degrees[at] < highest ? 0 : this.degreeOf(items[first + at]);
      highest = Math.max(highest, degrees[at]);
    }
    let best = -1;
    let bestNeed = -1;
    for (let at = 0; at < length; at++) {
      const column = items[first + at];
      if (degrees[at] !== highest) continue;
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

  private degreeOf(column: number): number {
    if (this.allowance < 0) return (this.kept ??= this.countAll())[column];
    const { start, items } = this.selection.program.columns;
    const { uncovered } = this;
    let degree = 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++)
      degree += (uncovered[items[at] >> 5] >> items[at]) & 1;
    this.allowance -= start[column + 1] - start[column];
    return degree;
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

  private countAll(): Int32Array {
    const { program, need } = this.selection;
    const degree = new Int32Array(program.columnCount);
    for (let row = 0; row < program.rowCount; row++) if (need[row] > 0) this.count(degree, row, 1);
    return degree;
  }

  private count(degree: Int32Array, row: number, change: number): void {
    const { start, items } = this.selection.program.rows;
    for (let at = start[row], end = start[row + 1]; at < end; at++) degree[items[at]] += change;
  }
}
