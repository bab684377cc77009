/**
 * The LP of a large program, by a team. Row by row, a dual moves until the row would just be met, where a column's
 * value is its last one less a step along its reduced cost: coordinate ascent within the proximal method (Rockafellar
 * 1976). It reads the program once for each sweep and copies none of it. It is separate from `Relaxation` as threads
 * can share it, and it is within a few tenths of a percent three times as soon; it is slower from there on.
 */
import { sharedBuffer } from "../../base/arrays.js";
import { partsOf } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { entryCount, type Cover } from "../../model/program.js";
import type { Team } from "../teams/team.js";
import { JOBS, mergesFor, roomForTotals, Totals } from "../teams/totals.js";
import { ordinaryCost } from "./scales.js";

/** The step, for a cost of 1, and its growth with each sweep. Tuned on generated, citation and web networks. */
const FIRST_STEP = 2;
const LONGEST_STEP = 8;
const STEP_GROWTH = 1.02;
/**
 * Members overshoot together unless a large team merges this often in a sweep, and for each row of an average column.
 */
const LEAST_MERGES = 9;
/** A row without a dual rests for a sweep for each so much that it has to spare, up to a limit. */
const SPARE_PER_REST = 0.5;
const LONGEST_REST = 3;
/** A row takes as long as this many entries. */
const ROW_OVERHEAD = 3;
const TICKS_PER_ENTRY = 9;
const TICKS_PER_VARIABLE = 10;

/** In shared memory, which the members fill. */
export interface AscentRoom {
  readonly x: Float64Array;
  readonly duals: Float64Array;
  /** How many more sweeps each row rests for. */
  readonly rest: Uint8Array;
  readonly totals: readonly ArrayBufferLike[];
  /** A point to go on from. It is only read. */
  readonly from?: Pick<AscentRoom, "x" | "duals"> & { readonly reduced: Float64Array };
}

export function roomForAscent({ columnCount, rowCount }: Cover, members: number): AscentRoom {
  return {
    x: new Float64Array(sharedBuffer(8 * columnCount)),
    duals: new Float64Array(sharedBuffer(8 * rowCount)),
    rest: new Uint8Array(sharedBuffer(rowCount)),
    totals: roomForTotals(columnCount, members),
  };
}

/** Invariant: a column's total is `x` less `step` times its reduced cost; between 0 and 1, that is its next value. */
export class Ascent {
  private readonly program: Cover;
  private readonly team: Team;
  private readonly room: AscentRoom;
  private readonly totals: Totals<Float32Array>;
  private readonly merges: number;
  /** Each job's first row: by member, then by piece of a sweep. */
  private readonly firstRows: Int32Array;
  private readonly unit: number;
  private step: number;

  constructor(program: Cover, room: AscentRoom, team: Team) {
    this.program = program;
    this.team = team;
    this.room = room;
    this.unit = ordinaryCost(program);
    this.step = FIRST_STEP / this.unit;
    this.merges = mergesFor(team, Math.max(LEAST_MERGES, entryCount(program) / program.columnCount));
    this.firstRows = partsOf(program.rows, ROW_OVERHEAD, team.size * this.merges * JOBS);
    const view = (buffer?: ArrayBufferLike): Float32Array =>
      buffer ? new Float32Array(buffer) : new Float32Array(program.columnCount);
    const totals = (this.totals = new Totals(team, room.totals, view));
    const [from, to] = totals.share;
    const rows = team.shareOf(program.rowCount);
    if (room.from) room.duals.set(room.from.duals.subarray(...rows), rows[0]);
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
    const { totals, team, merges, firstRows } = this;
    for (let piece = 0; ; piece++) {
      team.deal(JOBS, (owner, job) => {
        const at = (owner * merges + piece) * JOBS + job;
        this.moveDuals(firstRows[at], firstRows[at + 1]);
      });
      if (piece === merges - 1) return totals.merge(() => this.moveValues(), used());
      totals.merge();
    }
  }

  private moveDuals(from: number, to: number): void {
    const { step } = this;
    const { duals, rest } = this.room;
    const { own } = this.totals;
    const { demand } = this.program;
    const { start, items } = this.program.rows;
    let entries = 0;
    for (let row = from; row < to; row++) {
      if (rest[row] > 0) {
        rest[row]--;
        continue;
      }
      const first = start[row];
      const end = start[row + 1];
      // Twice the sum of the values, less the length; and how many are strictly between 0 and 1. Neither has a branch.
      let held = 0;
      let moving = 0;
      for (let at = first; at < end; at++) {
        const total = own[items[at]];
        held += Math.abs(total) - Math.abs(total - 1);
        moving += +(Math.abs(total - 0.5) < 0.5);
      }
      entries += end - first;
      const short = demand[row] - 0.5 * (held + end - first);
      const dual = duals[row];
      if (dual === 0 && short <= 0) {
        rest[row] = Math.min(LONGEST_REST, -short / SPARE_PER_REST);
        continue;
      }
      const rise = Math.max(-dual, (2 * short) / (step * (moving + end - first)));
      duals[row] = dual + rise;
      for (let at = first; at < end; at++) own[items[at]] += step * rise;
    }
    spend(TICKS_PER_ENTRY * entries + TICKS_PER_VARIABLE * (to - from));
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
