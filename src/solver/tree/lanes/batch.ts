/** Sixteen nodes' LPs, side by side in the SIMD code. */
import { spend } from "../../../base/work.js";
import { MOST_DUAL_SUM } from "../../../certificate/log/proof.js";
import { reachOf } from "../../lp/inequalities.js";
import type { NodeLp } from "../node-lp.js";
import { recordLength } from "../node.js";
import { BOUNDS, CHOICES, DOUBTS, LANES, LINE, LOWER, OWN, ROOMS, SHOWN, UPPER, VALUE, ZEROS } from "./layout.js";
import type { Lanes } from "./load.js";
import { packedBytes, PackedMatrix } from "./packed-matrix.js";

/** What is left out of the steps; see `Routines.surveyColumns`. Tuned on school and campus networks, as are the phases. */
const SETTLED_SHARE = 0.15;
const NEAR_ROW = 0.6;
const NEAR_CUT = 0.3;
/** A solve's runs of steps. The first moves the duals far; the second, with a nimbler point, settles them. */
const PHASES = [
  { steps: 80, balance: 9 },
  { steps: 40, balance: 60 },
];
/** What writing the working packed matrix costs, and the passes over the whole one, in steps. From profiles. */
const WRITING_STEPS = 15;
const WHOLE_STEPS = 12;
/** Work: for a word of the packed matrix, for moving a variable through the lanes, for writing the whole packed matrix, and for rounding a dual. */
const TICKS_PER_WORD = 0.9;
const TICKS_PER_VARIABLE = 400;
const TICKS_PER_BYTE = 1.5;
const TICKS_PER_ROUNDING = 3;
/** Rooms and reduced costs are compared in single precision, so a room is widened by more than that can lose. */
const WIDENING = 1 + 1e-6;

export class Batch {
  /** Words of the packed matrix that the SIMD code has walked, or their equal in time. */
  work = 0;
  private readonly lanes: Lanes;
  private readonly columnCount: number;
  private readonly rowCount: number;
  private readonly owns: number;
  private readonly numbers: number;
  private readonly weights: number;
  /** Where a record passes on its way in or out. */
  private readonly record: number;
  private readonly recordLength: number;
  private readonly packed: PackedMatrix;
  private readonly scale: number | undefined;

  /** With a `scale`, every dual that decides anything is a whole number of its reciprocal. */
  constructor(lp: NodeLp, lanes: Lanes, scale?: number) {
    const { rows, program } = lp;
    const count = program.columnCount + rows.count;
    this.lanes = lanes;
    this.scale = scale;
    this.columnCount = program.columnCount;
    this.rowCount = rows.count;
    // The line of zeros has own lines too, just before the variables'.
    this.owns = SHOWN + count * LINE + OWN;
    this.numbers = this.owns + count * OWN;
    this.weights = this.numbers + 8 * program.columnCount + 16 * rows.count;
    this.record = this.weights + 4 * program.columnCount;
    this.recordLength = recordLength(lp);
    const packed = this.record + 4 * this.recordLength;
    lanes.memory.reserve(packed + 2 * packedBytes(lp) + 4);
    const { ints, doubles } = lanes.memory;
    ints.fill(0, ZEROS / 4, this.numbers / 4);
    doubles.set(program.cost, this.numbers / 8);
    for (let row = 0, at = this.numbers / 8 + program.columnCount; row < rows.count; row++) {
      doubles[at++] = rows.least[row];
      doubles[at++] = 4 * reachOf(rows, row);
    }
    this.packed = new PackedMatrix(lp, lanes.memory, packed);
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
  }

  recordOf(lane: number): Float32Array {
    const { columnCount, rowCount, record } = this;
    const { routines, memory } = this.lanes;
    const own = this.owns + 4 * lane;
    routines.copy(record, 4, own + VALUE, OWN, columnCount);
    routines.copy(record + 4 * columnCount, 4, SHOWN + columnCount * LINE + 4 * lane, LINE, rowCount);
    routines.copy(record + 4 * (columnCount + rowCount), 4, own + LOWER, OWN, columnCount);
    routines.copy(record + 4 * (2 * columnCount + rowCount), 4, own + UPPER, OWN, columnCount + rowCount);
    const copy = memory.floats.slice(record / 4, record / 4 + this.recordLength);
    // Duals that are not numbers would stay so in every descendant.
    return this.boundOf(lane) === -Infinity ? copy.fill(0, columnCount, columnCount + rowCount) : copy;
  }

  /** Improves every node's duals, and works out its safe bound. */
  solve(): void {
    const { owns, packed, columnCount, rowCount } = this;
    const { routines } = this.lanes;
    const { whole, cuts } = packed;
    const before = this.work;
    routines.surveyColumns(owns, whole.columns, whole.rows, SETTLED_SHARE);
    routines.surveyRows(owns, whole.rows, cuts, NEAR_ROW);
    routines.surveyRows(owns, cuts, whole.end, NEAR_CUT);
    const { columns, rows, end } = packed.working();
    for (const { steps, balance } of PHASES) {
      for (let step = 1; step < steps; step++) routines.step(owns, columns, rows, end, balance, 1 / (step + 1));
      routines.lastStep(owns, columns, rows, end, balance);
      this.work += (steps * (end - columns)) / 4;
    }
    if (this.scale) this.roundDuals(this.scale);
    const error = 2 * (columnCount + rowCount + 4) * Number.EPSILON;
    routines.bound(owns, columnCount, rowCount, whole.columns, this.numbers, error);
    this.work += (WRITING_STEPS * (end - columns) + WHOLE_STEPS * (whole.end - whole.columns)) / 4;
    spend(TICKS_PER_WORD * (this.work - before) + TICKS_PER_VARIABLE * (columnCount + rowCount));
  }

  boundOf(lane: number): number {
    const bound = this.lanes.memory.doubles[BOUNDS / 8 + lane];
    return Number.isFinite(bound) ? bound : -Infinity;
  }

  /** Narrows each node to what may cost `cutoff` or less, and chooses its column to branch on. */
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

  doubtOf(lane: number): number {
    return this.lanes.memory.floats[DOUBTS / 4 + lane];
  }

  /** A lane whose duals are too large for exact sums, or are not numbers, gets none. */
  private roundDuals(scale: number): void {
    const { floats, doubles } = this.lanes.memory;
    const first = (SHOWN + this.columnCount * LINE) / 4;
    const end = first + this.rowCount * LANES;
    spend(TICKS_PER_ROUNDING * (end - first));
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
