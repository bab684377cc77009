/**
 * Threads that work on one thing in shared memory, each on its own part. They meet between stages, and between two
 * meetings none reads what another writes. So the outcome depends on the size of the team, and not on its timing.
 */
import { sharedBuffer } from "../../base/arrays.js";

/** One member's place. All seats of a team share their memory. */
export interface Seat {
  readonly rank: number;
  readonly size: number;
  /** The slots below. */
  readonly board: Int32Array;
  /** What each member says at a meeting, and at the next: one may be there before another has left this one. */
  readonly said: Float64Array;
}

/** Arrivals at this meeting, and meetings held: `DISBANDED` if there will be no more. */
const ARRIVED = 0;
const HELD = 1;
const DISBANDED = -1;
/**
 * Waking a thread takes longer than most waits, so a member looks this often before it sleeps. Each wait that outlasts
 * its looking halves that, since with fewer cores than threads it only holds up the others.
 */
const LOOKS = { most: 200_000, least: 200 };

/** Thrown in a member whose team has lost another. */
export class Disbanded extends Error {}

export function seatsFor(size: number): Seat[] {
  const board = new Int32Array(sharedBuffer(8));
  const said = new Float64Array(sharedBuffer(16 * size));
  return Array.from({ length: size }, (_, rank) => ({ rank, size, board, said }));
}

/** Releases the members from waiting for one that has ended. */
export function disband({ board }: Seat): void {
  Atomics.store(board, HELD, DISBANDED);
  Atomics.notify(board, HELD);
}

export class Team {
  readonly rank: number;
  readonly size: number;
  private readonly seat: Seat;
  private held = 0;
  private patience = LOOKS.most;

  constructor(seat: Seat = seatsFor(1)[0]) {
    this.seat = seat;
    this.rank = seat.rank;
    this.size = seat.size;
  }

  get leads(): boolean {
    return this.rank === 0;
  }

  /** Waits for all the others, and returns the highest value that any has brought. */
  meet(value = 0): number {
    if (this.size === 1) return value;
    const { board, said } = this.seat;
    const { held } = this;
    const values = said.subarray((held % 2) * this.size, ((held % 2) + 1) * this.size);
    values[this.rank] = value;
    if (Atomics.add(board, ARRIVED, 1) === this.size - 1) {
      Atomics.store(board, ARRIVED, 0);
      Atomics.compareExchange(board, HELD, held, held + 1);
      Atomics.notify(board, HELD);
    }
    let looks = 0;
    while (Atomics.load(board, HELD) === held) if (++looks > this.patience) Atomics.wait(board, HELD, held);
    if (looks > this.patience) this.patience = Math.max(LOOKS.least, this.patience / 2);
    else if (looks > 0) this.patience = Math.min(LOOKS.most, 4 * this.patience);
    if (Atomics.load(board, HELD) === DISBANDED) throw new Disbanded();
    this.held++;
    return Math.max(...values);
  }

  /** This member's share of so many things: from, and up to. */
  shareOf(count: number): [number, number] {
    return [Math.floor((count * this.rank) / this.size), Math.floor((count * (this.rank + 1)) / this.size)];
  }
}
