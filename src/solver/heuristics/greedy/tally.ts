import { Penalties } from "../../../model/penalties.js";
import { costOf, needsOf, type Program } from "../../../model/program.js";

/** Taken off a row's need for each chosen excuse. It is then far below 0 whatever its columns do. */
export const EXCUSED = 1 << 28;

/**
 * A set under construction, for any program. It holds no penalties: they follow from the rest.
 * Invariant: `need` is each row's demand less its chosen columns, and `spent` is the set's weight, or else its cost.
 */
export class Tally {
  readonly program: Program;
  readonly penalties: Penalties;
  /** What each column takes: its weight under a budget, and else its cost. */
  readonly expense: Float64Array;
  readonly chosen: Uint8Array;
  readonly need: Int32Array;
  spent: number;

  constructor(program: Program, start: Uint8Array, penalties = new Penalties(program)) {
    this.program = program;
    this.penalties = penalties;
    this.expense = program.budget?.weights ?? program.cost;
    this.chosen = penalties.strip(start);
    this.need = needsOf({ ...program, excuses: undefined }, this.chosen);
    this.spent = costOf({ cost: this.expense }, this.chosen);
    for (let column = 0; column < start.length; column++) if (this.chosen[column]) this.excuse(column, -EXCUSED);
  }

  /** The set with its penalties. */
  get solution(): Uint8Array {
    return this.penalties.complete(this.chosen);
  }

  flip(column: number): void {
    const { need } = this;
    const { start, items } = this.program.columns;
    const step = this.chosen[column] ? 1 : -1;
    for (let at = start[column], end = start[column + 1]; at < end; at++) need[items[at]] += step;
    this.excuse(column, step * EXCUSED);
    this.chosen[column] ^= 1;
    this.spent -= step * this.expense[column];
  }

  /** The penalties that a column saves, or would. It is `Infinity` if a row that has none is short without it. */
  worthOf(column: number): number {
    const { need, penalties } = this;
    const { start, items } = this.program.columns;
    const has = this.chosen[column];
    let worth = 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const without = need[items[at]] + has;
      if (without <= 0) continue;
      const penalty = penalties.of(items[at], without);
      if (penalty === Infinity) return penalty;
      worth += penalty - penalties.of(items[at], without - 1);
    }
    const excused = this.program.excuses?.columns;
    for (let at = excused?.start[column] ?? 0; excused && at < excused.start[column + 1]; at++)
      worth += penalties.of(excused.items[at], need[excused.items[at]] + has * EXCUSED);
    return worth;
  }

  private excuse(column: number, change: number): void {
    const excused = this.program.excuses?.columns;
    for (let at = excused?.start[column] ?? 0; excused && at < excused.start[column + 1]; at++)
      this.need[excused.items[at]] += change;
  }
}
