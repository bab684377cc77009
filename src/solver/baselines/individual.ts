/** A set that the baselines change a column at a time, and the one construction and repair that they share. */
import { byLength, itemsOf, lengthOf } from "../../base/lists.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import type { Cover } from "../../model/program.js";

/** A column's cover-degree is raised by a random share of up to this, so the best few all have a chance, as in GRASP. */
const NOISE = 0.5;
/** A row whose length times its need is above this ranks its columns once, and not for each pick. */
const MOST_RESCANNED = 4096;
const TICKS_PER_ENTRY = 5;
const TICKS_PER_FLIP = 60;

/** For a program with equal costs. Every field follows from `chosen`. */
export class Individual {
  readonly program: Cover;
  readonly chosen: Uint8Array;
  size = 0;
  /** Each row's demand less its chosen columns. */
  readonly need: Int32Array;
  /** For each column: how many of its rows have nothing to spare. A chosen one with none is redundant. */
  readonly loss: Int32Array;
  /** For each column: its cover-degree, which is how many of its rows are short. */
  private readonly gain: Int32Array;
  /** The rows that may be short, and the columns that may be redundant. */
  private short: number[] = [];
  private readonly spare: number[] = [];
  private readonly longestFirst: Int32Array;
  private readonly random: Random;

  /** It starts empty. */
  constructor(program: Cover, random: Random) {
    this.program = program;
    this.random = random;
    this.chosen = new Uint8Array(program.columnCount);
    this.need = program.demand.slice();
    this.loss = new Int32Array(program.columnCount);
    this.gain = new Int32Array(program.columnCount);
    this.longestFirst = byLength(program.rows).toReversed();
    for (let row = 0; row < program.rowCount; row++) {
      this.count(row, this.loss, 1);
      if (this.need[row] > 0) this.count(row, this.gain, 1);
    }
  }

  /** A randomised greedy set. */
  construct(): Uint8Array {
    return this.repairFrom(() => 0);
  }

  /** Takes on the columns for which `has` gives 1, and repairs that set. Returns a copy of the result. */
  repairFrom(has: (column: number) => number): Uint8Array {
    const { chosen, need } = this;
    for (let column = 0; column < chosen.length; column++) if (has(column) !== chosen[column]) this.flip(column);
    this.short = Array.from(this.longestFirst.filter((row) => need[row] > 0));
    spend(TICKS_PER_ENTRY * 4 * chosen.length);
    this.repair();
    return chosen.slice();
  }

  /**
   * Covers the short rows by cover-degree, without `barred` where they can be, and then drops redundant columns in a
   * random order. Each flip is noted in `journal`.
   */
  repair(barred = -1, journal?: number[]): void {
    const { chosen, need, loss, spare, random } = this;
    const flip = (column: number): void => {
      this.flip(column);
      journal?.push(column);
    };
    for (let row; (row = this.short.pop()) !== undefined;) {
      if (need[row] * lengthOf(this.program.rows, row) > MOST_RESCANNED) this.ranked(row, barred).forEach(flip);
      while (need[row] > 0) flip(this.bestFor(row, barred));
    }
    while (spare.length > 0) {
      const at = random.below(spare.length);
      const column = spare[at];
      spare[at] = spare[spare.length - 1];
      spare.pop();
      if (chosen[column] && loss[column] === 0) flip(column);
    }
  }

  flip(column: number): void {
    const { need, loss } = this;
    const { start, items } = this.program.columns;
    const change = this.chosen[column] ? 1 : -1;
    this.chosen[column] ^= 1;
    this.size -= change;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      const lower = need[row] + (change >> 1);
      need[row] += change;
      if (lower === -1) this.count(row, loss, change);
      else if (lower === 0) {
        this.count(row, this.gain, change);
        if (change > 0) this.short.push(row);
      }
    }
    if (change < 0 && loss[column] === 0) this.spare.push(column);
    spend(TICKS_PER_FLIP + TICKS_PER_ENTRY * (start[column + 1] - start[column]));
  }

  private count(row: number, counts: Int32Array, change: number): void {
    const { start, items } = this.program.rows;
    const mayFree = change < 0 && counts === this.loss;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const column = items[at];
      if ((counts[column] += change) === 0 && mayFree && this.chosen[column]) this.spare.push(column);
    }
    spend(TICKS_PER_ENTRY * (start[row + 1] - start[row]));
  }

  /** Among columns of equal cover-degree, a long one is likelier to make others redundant. */
  private scoreOf(column: number, barred: number): number {
    const length = lengthOf(this.program.columns, column);
    return column === barred ? 0 : (this.gain[column] + length / (length + 8)) * (1 + NOISE * this.random.fraction());
  }

  private bestFor(row: number, barred: number): number {
    const { start, items } = this.program.rows;
    let [best, highest] = [-1, -1];
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const score = this.chosen[items[at]] ? -1 : this.scoreOf(items[at], barred);
      if (score > highest) [best, highest] = [items[at], score];
    }
    spend(3 * TICKS_PER_ENTRY * (start[row + 1] - start[row]));
    return best;
  }

  private ranked(row: number, barred: number): number[] {
    const open = itemsOf(this.program.rows, row).filter((column) => !this.chosen[column]);
    spend(TICKS_PER_FLIP * 3 * open.length);
    return Array.from(open, (column) => ({ column, score: this.scoreOf(column, barred) }))
      .sort((one, other) => other.score - one.score)
      .slice(0, this.need[row])
      .map(({ column }) => column);
  }
}
