import { costOf, needsOf } from "../../../model/program.js";
import type { Waivable } from "../../../model/waivable.js";

/** Taken off a waived row's need, which is then far below 0 whatever its columns do. */
export const WAIVED = 1 << 29;

/** A set under construction. Invariant: `need` is each row's demand less its chosen columns, and `missed` counts the positive. */
export class Tally {
  readonly program: Waivable;
  readonly chosen: Uint8Array;
  readonly need: Int32Array;
  cost: number;
  missed = 0;

  constructor(program: Waivable, start: Uint8Array) {
    this.program = program;
    this.chosen = start.slice();
    this.need = needsOf(program.cover, start);
    this.cost = costOf(program.cover, start);
    for (let row = 0; row < this.need.length; row++) {
      if (program.waiver[row] >= 0 && start[program.waiver[row]]) this.need[row] -= WAIVED;
      if (this.need[row] > 0) this.missed++;
    }
  }

  flip(column: number): void {
    const { need } = this;
    const { cover, waived } = this.program;
    const { start, items } = cover.columns;
    const step = this.chosen[column] ? 1 : -1;
    // The lower of a row's needs before and after is 0 where it changes sides.
    const lower = step >> 1;
    let crossed = 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      crossed += +(need[items[at]] + lower === 0);
      need[items[at]] += step;
    }
    const own = waived[column];
    if (own >= 0) {
      crossed += +(need[own] + (step > 0 ? WAIVED : 0) > 0);
      need[own] += step * WAIVED;
    }
    this.chosen[column] ^= 1;
    this.cost -= step * cover.cost[column];
    this.missed += step * crossed;
  }

  /** How many rows a column reaches, or would: what is lost without it. */
  worthOf(column: number): number {
    const { need } = this;
    const { cover, waived } = this.program;
    const { start, items } = cover.columns;
    const chosen = this.chosen[column];
    let worth = waived[column] >= 0 && need[waived[column]] + chosen * WAIVED > 0 ? 1 : 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++) worth += +(need[items[at]] + chosen === 1);
    return worth;
  }
}
