/**
 * Tabu search among valid sets. A move adds a column and drops those that this makes redundant. The first move found
 * that is no worse is made; only where there is none, the set grows. A column that has changed is tabu for some moves.
 */
import type { Stop } from "../../base/clock.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { MOVES_PER_LOOK } from "./baseline.js";
import type { Individual } from "./individual.js";

/** The moves for which a column is tabu: at least, and up to so many more. */
const TENURE = { least: 2, more: 6 };
const TICKS_PER_ENTRY = 8;
const TICKS_PER_TRY = 50;

export class TabuSearch {
  private readonly individual: Individual;
  private readonly random: Random;
  private readonly tabuUntil: Float64Array;
  /** For each column: how many of its rows without spare the column in hand shares, and in which try that was counted. */
  private readonly shared: Int32Array;
  private readonly countedIn: Float64Array;
  private moves = 0;
  private tries = 0;

  constructor(individual: Individual, random: Random) {
    this.individual = individual;
    this.random = random;
    this.tabuUntil = new Float64Array(individual.chosen.length);
    this.countedIn = new Float64Array(individual.chosen.length);
    this.shared = new Int32Array(individual.chosen.length);
  }

  /** Returns the best set that it meets from the individual's, which must be valid. */
  run(tries: number, stop: Stop): Uint8Array {
    const { individual, random, tabuUntil } = this;
    const { chosen, loss } = individual;
    /** The best set is copied only when the search is about to leave its size. */
    let best: { chosen: Uint8Array; size: number } | undefined;
    const keep = (): Uint8Array => {
      if (!best || individual.size <= best.size) best = { chosen: chosen.slice(), size: individual.size };
      return best.chosen;
    };
    for (let tried = 1, barren = 0; tried <= tries && (tried % MOVES_PER_LOOK > 0 || !stop()); tried++, barren++) {
      const column = random.below(chosen.length);
      spend(TICKS_PER_TRY);
      if (chosen[column] || tabuUntil[column] > this.moves) {
        // In a tiny program, every column may be tabu.
        if (barren > 2 * chosen.length) this.moves++;
        continue;
      }
      const freed = this.freedBy(column);
      if (freed.length === 0 && barren < chosen.length) continue;
      if (freed.length === 0) keep();
      barren = 0;
      this.moves++;
      this.flip(column);
      for (const other of freed) if (loss[other] === 0) this.flip(other);
      // A column that was tabu when it became redundant goes now.
      if (freed.length > 0) individual.repair();
    }
    const found = keep();
    return individual.repairFrom((column) => found[column]);
  }

  private flip(column: number): void {
    this.individual.flip(column);
    this.tabuUntil[column] = this.moves + TENURE.least + this.random.below(TENURE.more);
  }

  /** The chosen columns, not tabu, that would each be redundant if this one were added. */
  private freedBy(column: number): number[] {
    const { shared, countedIn, tabuUntil } = this;
    const { chosen, need, loss, program } = this.individual;
    const { rows, columns } = program;
    const freed: number[] = [];
    const turn = ++this.tries;
    let entries = columns.start[column + 1] - columns.start[column];
    for (let place = columns.start[column]; place < columns.start[column + 1]; place++) {
      const row = columns.items[place];
      if (need[row] < 0) continue;
      entries += rows.start[row + 1] - rows.start[row];
      for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++) {
        const other = rows.items[at];
        if (!chosen[other]) continue;
        shared[other] = countedIn[other] === turn ? shared[other] + 1 : 1;
        countedIn[other] = turn;
        if (shared[other] === loss[other] && tabuUntil[other] <= this.moves) freed.push(other);
      }
    }
    spend(TICKS_PER_ENTRY * entries);
    const first = this.random.below(freed.length);
    return first > 0 ? [...freed.slice(first), ...freed.slice(0, first)] : freed;
  }
}
