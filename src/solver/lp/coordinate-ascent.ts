/**
 * The LP of a large program, by a team. Row by row, a dual moves until the row would just be met, where a column's
 * value is its last one less a step along its reduced cost: coordinate ascent within the proximal method (Rockafellar
 * 1976). It is separate from `Relaxation` as threads can share it and it runs in the SIMD sweep. It comes within a few
 * tenths of a percent far sooner, and is slower from there on.
 */
import { sharedBuffer } from "../../base/arrays.js";
import { spend } from "../../base/work.js";
import { entryCount, type Cover } from "../../model/program.js";
import { sweepsOf, type Sweeps } from "../sweeps/sweeps.js";
import type { Team } from "../teams/team.js";
import { mergesFor, roomForTotals, Totals } from "../teams/totals.js";
import { ordinaryCost } from "./scales.js";

/** The step, for a cost of 1, and its growth with each sweep. Tuned on generated, citation and web networks. */
const FIRST_STEP = 2;
const LONGEST_STEP = 8;
const STEP_GROWTH = 1.02;
/**
 * Members overshoot together unless a large team merges this often in a sweep, and for each row of an average column.
 */
const LEAST_MERGES = 9;
const TICKS_PER_VARIABLE = 10;

/** In shared memory, which the members fill. */
export interface AscentRoom {
  readonly x: Float64Array;
  readonly duals: Float64Array;
  readonly totals: readonly ArrayBufferLike[];
  /** A point to go on from. It is only read. */
  readonly from?: Pick<AscentRoom, "x" | "duals"> & { readonly reduced: Float64Array };
}

export function roomForAscent({ columnCount, rowCount }: Cover, members: number): AscentRoom {
  return {
    x: new Float64Array(sharedBuffer(8 * columnCount)),
    duals: new Float64Array(sharedBuffer(8 * rowCount)),
    totals: roomForTotals(columnCount, members),
  };
}

/** Invariant: a column's total is `x` less `step` times its reduced cost; between 0 and 1, that is its next value. */
export class Ascent {
  private readonly room: AscentRoom;
  private readonly sweeps: Sweeps;
  private readonly totals: Totals<Float32Array>;
  private readonly merges: number;
  private readonly unit: number;
  private step: number;

  /** Nothing where the sweeps cannot run. */
  static of(program: Cover, room: AscentRoom, team: Team): Ascent | undefined {
    const pieces = mergesFor(team, Math.max(LEAST_MERGES, entryCount(program) / program.columnCount));
    const sweeps = sweepsOf(program, "proximal", team, { pieces });
    return sweeps && new Ascent(program, room, team, sweeps, pieces);
  }

  private constructor(program: Cover, room: AscentRoom, team: Team, sweeps: Sweeps, merges: number) {
    this.room = room;
    this.sweeps = sweeps;
    this.merges = merges;
    this.unit = ordinaryCost(program);
    this.step = FIRST_STEP / this.unit;
    const { buffer, byteOffset, length } = sweeps.beliefs.fill(0);
    const view = (shared?: ArrayBufferLike): Float32Array =>
      shared ? new Float32Array(shared) : new Float32Array(buffer, byteOffset, length);
    const totals = (this.totals = new Totals(team, room.totals, view));
    const [from, to] = totals.share;
    if (room.from) sweeps.readDuals(room.from.duals);
    const reduced = room.from?.reduced ?? program.cost;
    totals.merge(() => {
      for (let column = from; column < to; column++) {
        room.x[column] = room.from ? room.from.x[column] : 0.5;
        totals.own[column] = room.x[column] - this.step * reduced[column];
      }
    });
  }

  /** Moves every dual once. Returns the highest that any member's `used` is by then. */
  sweep(used: () => number): number {
    const { totals, merges } = this;
    for (let piece = 0; ; piece++) {
      this.sweeps.sweep(piece, this.step);
      if (piece === merges - 1) return totals.merge(() => this.moveValues(), used());
      totals.merge();
    }
  }

  /** Puts the duals of this member's rows in the shared ones. */
  writeDuals(): void {
    this.sweeps.writeDuals(1, this.room.duals);
  }

  private moveValues(): void {
    const { x } = this.room;
    const { own, share } = this.totals;
    const growth = Math.min(STEP_GROWTH, LONGEST_STEP / (this.unit * this.step));
    this.step *= growth;
    for (let column = share[0], end = share[1]; column < end; column++) {
      const total = own[column];
      const value = 0.5 * (Math.abs(total) - Math.abs(total - 1) + 1);
      own[column] = value + growth * (total - x[column]);
      x[column] = value;
    }
    spend(TICKS_PER_VARIABLE * (share[1] - share[0]));
  }
}
