/** Sixteen nodes' LPs, side by side in the SIMD routines. */
import { spend } from "../../../base/work.js";
import { MOST_DUAL_SUM } from "../../../certificate/log/proof.js";
import { entryCount, excuseCount, isCover } from "../../../model/program.js";
import { reachOf } from "../../lp/inequalities.js";
import { ordinaryCost } from "../../lp/scales.js";
import { isLarge, type NodeLp } from "../node-lp.js";
import { recordLength } from "../node.js";
import {
  BOUNDS,
  CHOICES,
  DOUBTS,
  LANES,
  LINE,
  LOWER,
  OWN,
  ROOMS,
  SHORT_LINE,
  SHOWN,
  UPPER,
  VALUE,
  WIDENING,
  ZEROS,
} from "./layout.js";
import { viewsOf, type Lanes, type Memory } from "./load.js";
import { packedBytes, PackedMatrix, type Packing } from "./packed-matrix.js";
import { COLUMN_UNITS, phasesOf, suitsFixedPoint, type Phase } from "./phases.js";
import type { Routines } from "./routines.js";

/** What is left out of the steps; see `Routines.surveyColumns`. Tuned on school and campus networks. */
const MARGINS = { usual: { settled: 0.15, row: 0.25 }, large: { settled: 0.25, row: 0.2 } };
const NEAR_CUT = 0.12;
const NEAR_EXCUSED = 0.6;
/** In fixed point, a step takes this share of the time, and each run of them so many more steps to set up. */
const FIXED_POINT = { share: 0.5, setUp: 3 };
/** A word of a row with excuses takes as long as this many others. */
const DISCOUNTED_WORD = 5;
/** What writing the working packed matrix costs, and the passes over the whole one, in steps. From profiles. */
const WRITING_STEPS = 15;
const WHOLE_STEPS = 12;
/**
 * Work: for a word of the packed matrix, for moving a variable through the lanes, for writing the whole packed matrix,
 * and for rounding a dual.
 */
const TICKS_PER_WORD = 0.9;
const TICKS_PER_VARIABLE = 400;
const TICKS_PER_BYTE = 1.5;
const TICKS_PER_ROUNDING = 3;

export class Batch {
  /** Words of the packed matrix that have been walked, or their equal in time. */
  work = 0;
  private readonly lanes: { readonly routines: Routines; readonly memory: Memory };
  private readonly columnCount: number;
  private readonly rowCount: number;
  private readonly owns: number;
  private readonly copies: number;
  /** Where the program has excuses: its entries, and for each column whether it is free, and what it has earned. */
  private readonly entries: number;
  private readonly prices: number;
  private readonly free: number;
  private readonly earned: number;
  private readonly settles: boolean;
  private readonly phases: readonly Phase[];
  /** The ordinary cost, if the steps are in fixed point. */
  private readonly unit: number | undefined;
  private readonly margins: typeof MARGINS.usual;
  private readonly numbers: number;
  private readonly weights: number;
  /** Where a record passes on its way in or out. */
  private readonly record: number;
  private readonly recordLength: number;
  private readonly packed: PackedMatrix;
  private readonly scale: number | undefined;

  /** With a `scale`, every dual that decides anything is a whole number of its reciprocal. */
  constructor(lp: NodeLp, lanes: Lanes, scale?: number, floats = false) {
    const { rows, program } = lp;
    const count = program.columnCount + rows.count;
    this.scale = scale;
    this.columnCount = program.columnCount;
    this.rowCount = rows.count;
    // The line of zeros has own lines too, just before the variables'.
    this.owns = SHOWN + count * LINE + OWN;
    const [columns, owedLines] = program.excuses ? [program.columnCount, program.rowCount] : [0, 0];
    const owed = this.owns + count * OWN;
    this.entries = program.excuses ? entryCount(program) : 0;
    this.settles = isCover(program);
    this.unit = !floats && suitsFixedPoint(program) ? ordinaryCost(program) : undefined;
    this.phases = phasesOf(program, this.unit !== undefined);
    this.margins = isLarge(program) ? MARGINS.large : MARGINS.usual;
    this.prices = owed + owedLines * LINE;
    this.free = this.prices + this.entries * 2 * LINE;
    this.earned = this.free + columns * LINE;
    this.copies = this.earned + columns * 2 * LINE;
    this.numbers = this.copies + count * OWN;
    this.weights = this.numbers + 8 * program.columnCount + 16 * rows.count;
    this.record = this.weights + 4 * program.columnCount;
    this.recordLength = recordLength(lp);
    const packed = this.record + 4 * this.recordLength;
    // The whole packed matrix, the working one, and that again for fixed point.
    const { routines, buffer } = lanes(packed + (this.unit ? 3 : 2) * packedBytes(lp) + 4);
    const memory = viewsOf(buffer);
    this.lanes = { routines, memory };
    const { ints, doubles } = memory;
    ints.fill(0, ZEROS / 4, this.copies / 4);
    doubles.set(program.cost, this.numbers / 8);
    for (let row = 0, at = this.numbers / 8 + program.columnCount; row < rows.count; row++) {
      doubles[at++] = row < program.rowCount && excuseCount(program, row) > 0 ? 0 : rows.least[row];
      doubles[at++] = 4 * Math.max(reachOf(rows, row), -rows.least[row]);
    }
    this.packed = new PackedMatrix(lp, memory, packed, { owed, prices: this.prices });
    spend(TICKS_PER_BYTE * packedBytes(lp));
  }

  /** Puts a record in a lane, with a `choice` made in it if that is not negative. */
  load(lane: number, source: Float32Array, choice: number): void {
    const { columnCount, rowCount, record } = this;
    const { routines, memory } = this.lanes;
    memory.floats.set(source, record / 4);
    if (choice >= 0) {
      for (const part of [0, columnCount + rowCount, 2 * columnCount + rowCount])
        memory.floats[record / 4 + part + (choice >> 1)] = choice & 1;
    }
    const own = this.owns + 4 * lane;
    routines.copy(own + VALUE, OWN, record, 4, columnCount);
    routines.copy(SHOWN + 4 * lane, LINE, record, 4, columnCount + rowCount);
    routines.copy(own + LOWER, OWN, record + 4 * (columnCount + rowCount), 4, columnCount);
    routines.copy(own + UPPER, OWN, record + 4 * (2 * columnCount + rowCount), 4, columnCount + rowCount);
    routines.copy(this.prices + 4 * lane, 2 * LINE, record + 4 * (this.recordLength - this.entries), 4, this.entries);
  }

  recordOf(lane: number): Float32Array {
    const { columnCount, rowCount, record } = this;
    const { routines, memory } = this.lanes;
    const own = this.owns + 4 * lane;
    routines.copy(record, 4, own + VALUE, OWN, columnCount);
    routines.copy(record + 4 * columnCount, 4, SHOWN + columnCount * LINE + 4 * lane, LINE, rowCount);
    routines.copy(record + 4 * (columnCount + rowCount), 4, own + LOWER, OWN, columnCount);
    routines.copy(record + 4 * (2 * columnCount + rowCount), 4, own + UPPER, OWN, columnCount + rowCount);
    routines.copy(record + 4 * (this.recordLength - this.entries), 4, this.prices + 4 * lane, 2 * LINE, this.entries);
    const copy = memory.floats.slice(record / 4, record / 4 + this.recordLength);
    // Duals that are not numbers would stay so in every descendant.
    return this.boundOf(lane) === -Infinity ? copy.fill(0, columnCount, columnCount + rowCount) : copy;
  }

  /** Improves every node's duals, and works out its safe bound. */
  solve(): void {
    const { owns, packed, columnCount, rowCount } = this;
    const { routines } = this.lanes;
    const { whole, cuts } = packed;
    const [before, toFree, excused] = [this.work, this.free - SHOWN, whole.end > whole.discounted];
    routines.surveyColumns(owns, whole.columns, whole.rows, this.margins.settled, this.settles ? 0 : Infinity);
    routines.surveyRows(owns, whole.rows, cuts, this.margins.row);
    routines.surveyRows(owns, cuts, whole.discounted, NEAR_CUT);
    if (excused) routines.surveyDiscounted(owns, columnCount, whole.discounted, whole.end, toFree, NEAR_EXCUSED);
    const working = packed.working();
    if (this.unit) this.stepInFixedPoint(working, this.unit);
    else this.stepInFloats(working);
    this.bound();
    this.work += WRITING_STEPS * wordsOf(working) + WHOLE_STEPS * wordsOf(whole);
    spend(TICKS_PER_WORD * (this.work - before) + TICKS_PER_VARIABLE * (columnCount + rowCount));
  }

  boundOf(lane: number): number {
    const bound = this.lanes.memory.doubles[BOUNDS / 8 + lane];
    return Number.isFinite(bound) ? bound : -Infinity;
  }

  /** Narrows each node to what may cost `cutoff` or less, and chooses its free column of highest weight × x(1 − x). */
  narrow(cutoff: number, weights: Float32Array): void {
    const { routines, memory } = this.lanes;
    memory.floats.set(weights, this.weights / 4);
    for (let lane = 0; lane < LANES; lane++) memory.floats[ROOMS / 4 + lane] = WIDENING * (cutoff - this.boundOf(lane));
    routines.narrow(this.owns, this.columnCount, this.rowCount);
    routines.choose(this.owns, this.columnCount, this.weights);
  }

  /** −1 if every column is fixed. */
  columnOf(lane: number): number {
    return this.lanes.memory.ints[CHOICES / 4 + lane];
  }

  /** The highest x(1 − x). */
  doubtOf(lane: number): number {
    return this.lanes.memory.floats[DOUBTS / 4 + lane];
  }

  private stepInFloats(working: Packing): void {
    const { owns, copies } = this;
    const { routines } = this.lanes;
    const { columns, rows, discounted, end } = working;
    const toFree = this.free - SHOWN;
    routines.gather(owns, copies, columns, rows, discounted);
    for (const { steps, balance } of this.phases) {
      for (let step = 1; step <= steps; step++) {
        if (step < steps) routines.step(copies, columns, rows, discounted, balance, 1 / balance, 1 / (step + 1));
        else routines.lastStep(copies, columns, rows, discounted, balance, 1 / balance);
        if (end > discounted)
          routines.stepDiscounted(owns, discounted, end, toFree, balance, 1 / (step + 1), step === steps);
      }
      this.work += steps * wordsOf(working);
    }
    routines.scatter(owns, copies, columns, rows);
  }

  private stepInFixedPoint(working: Packing, unit: number): void {
    const { owns, copies: shown } = this;
    const { routines } = this.lanes;
    const { columns, rows, end } = working;
    // The room for copies holds eight short lines for each variable.
    const [lines, slots] = [1, 5].map((before) => shown + before * SHORT_LINE * (this.columnCount + this.rowCount));
    routines.shorten(slots, shown, columns, rows, end, unit);
    for (const { steps, balance } of this.phases) {
      const dual = (COLUMN_UNITS * balance) / unit;
      routines.runShort(owns, shown, lines, columns, rows, end, steps, COLUMN_UNITS, dual, unit);
      this.work += (FIXED_POINT.setUp + FIXED_POINT.share * steps) * wordsOf(working);
    }
  }

  private bound(): void {
    const { owns, columnCount, rowCount, earned, copies, numbers } = this;
    const { routines, memory } = this.lanes;
    const { whole } = this.packed;
    if (this.scale) this.roundDuals(this.scale);
    memory.doubles.fill(0, BOUNDS / 8, BOUNDS / 8 + LANES).fill(0, earned / 8, copies / 8);
    routines.settleDiscounted(owns, whole.discounted, whole.end, earned);
    const error = 2 * (columnCount + rowCount + 4) * Number.EPSILON;
    // Without excuses, every column has earned the own lines of the line of zeros.
    const [first, stride] = copies > earned ? [earned, 2 * LINE] : [owns - OWN, 0];
    routines.bound(owns, columnCount, rowCount, whole.columns, numbers, error, first, stride);
  }

  /** A lane whose duals are too large for exact sums, or are not numbers, gets none. */
  private roundDuals(scale: number): void {
    const { floats, doubles } = this.lanes.memory;
    const first = (SHOWN + this.columnCount * LINE) / 4;
    const end = first + this.rowCount * LANES;
    spend(TICKS_PER_ROUNDING * (end - first + LANES * this.entries));
    for (let line = this.prices / 4; line < this.free / 4; line += 2 * LANES)
      for (let at = line; at < line + LANES; at++) floats[at] = Math.floor(floats[at] * scale + 0.5) / scale;
    for (let lane = 0; lane < LANES; lane++) {
      let size = 0;
      for (
        let at = first + lane, number = this.numbers / 8 + this.columnCount + 1;
        at < end;
        at += LANES, number += 2
      ) {
        const dual = Math.floor(floats[at] * scale + 0.5);
        floats[at] = dual / scale;
        size += Math.abs(dual) * doubles[number];
      }
      if (!(size <= MOST_DUAL_SUM)) for (let at = first + lane; at < end; at += LANES) floats[at] = 0;
    }
  }
}

function wordsOf({ columns, discounted, end }: Packing): number {
  return (discounted - columns + DISCOUNTED_WORD * (end - discounted)) / 4;
}
