/** Sixteen nodes' LPs, side by side in the kernel. */
import { spend } from "../../../base/work.js";
import { MOST_PRICED } from "../../../certificate/log/proof.js";
import { reachOf } from "../../lp/inequalities.js";
import type { Model } from "../node-lp.js";
import { recordLength } from "../node.js";
import { BOUNDS, CHOICES, DOUBTS, LANES, LINE, LOWER, OWN, ROOMS, SHOWN, UPPER, VALUE, ZEROS } from "./layout.js";
import type { Kernel } from "./load.js";
import { tapeBytes, Tapes } from "./packed-matrix.js";

/** What is left out of the steps; see `Loops.surveyColumns`. Tuned on school and campus networks, as are the phases. */
const SETTLED_SHARE = 0.15;
const NEAR_ROW = 0.6;
const NEAR_CUT = 0.3;
/** A solve's runs of steps. The first moves the prices far; the second, with a nimbler point, settles them. */
const PHASES = [
  { steps: 80, balance: 9 },
  { steps: 40, balance: 60 },
];
/** What writing the working tape costs, and the passes over the whole one, in steps. From profiles. */
const WRITING_STEPS = 15;
const WHOLE_STEPS = 12;
/** Work: for a word of tape, for moving a variable through the lanes, for writing the whole tape, and for rounding a price. */
const PRICE_PER_WORD = 0.9;
const PRICE_PER_VARIABLE = 400;
const PRICE_PER_BYTE = 1.5;
const PRICE_PER_ROUNDING = 3;
/** Rooms and reduced costs are compared in single precision, so a room is widened by more than that can lose. */
const WIDENING = 1 + 1e-6;

export class Batch {
  /** Words of tape that the kernel has walked, or their equal in time. */
  work = 0;
  private readonly kernel: Kernel;
  private readonly columnCount: number;
  private readonly rowCount: number;
  private readonly owns: number;
  private readonly numbers: number;
  private readonly weights: number;
  /** Where a record passes on its way in or out. */
  private readonly record: number;
  private readonly recordLength: number;
  private readonly tapes: Tapes;
  private readonly scale: number | undefined;

  /** With a `scale`, every price that decides anything is a whole number of its reciprocal. */
  constructor(model: Model, kernel: Kernel, scale?: number) {
    const { rows, program } = model;
    const count = program.columnCount + rows.count;
    this.kernel = kernel;
    this.scale = scale;
    this.columnCount = program.columnCount;
    this.rowCount = rows.count;
    // The line of zeros has own lines too, just before the variables'.
    this.owns = SHOWN + count * LINE + OWN;
    this.numbers = this.owns + count * OWN;
    this.weights = this.numbers + 8 * program.columnCount + 16 * rows.count;
    this.record = this.weights + 4 * program.columnCount;
    this.recordLength = recordLength(model);
    const tapes = this.record + 4 * this.recordLength;
    kernel.memory.reserve(tapes + 2 * tapeBytes(model) + 4);
    const { ints, doubles } = kernel.memory;
    ints.fill(0, ZEROS / 4, this.numbers / 4);
    doubles.set(program.cost, this.numbers / 8);
    for (let row = 0, at = this.numbers / 8 + program.columnCount; row < rows.count; row++) {
      doubles[at++] = rows.least[row];
      doubles[at++] = 4 * reachOf(rows, row);
    }
    this.tapes = new Tapes(model, kernel.memory, tapes);
    spend(PRICE_PER_BYTE * tapeBytes(model));
  }

  /** Puts a record in a lane, with a `choice` made in it if that is not negative. */
  load(lane: number, source: Float32Array, choice: number): void {
    const { columnCount, rowCount, record } = this;
    const { loops, memory } = this.kernel;
    memory.floats.set(source, record / 4);
    if (choice >= 0) {
      for (const part of [0, columnCount + rowCount, 2 * columnCount + rowCount])
        memory.floats[record / 4 + part + (choice >> 1)] = choice & 1;
    }
    const own = this.owns + 4 * lane;
    loops.copy(own + VALUE, OWN, record, 4, columnCount);
    loops.copy(SHOWN + 4 * lane, LINE, record, 4, columnCount + rowCount);
    loops.copy(own + LOWER, OWN, record + 4 * (columnCount + rowCount), 4, columnCount);
    loops.copy(own + UPPER, OWN, record + 4 * (2 * columnCount + rowCount), 4, columnCount + rowCount);
  }

  recordOf(lane: number): Float32Array {
    const { columnCount, rowCount, record } = this;
    const { loops, memory } = this.kernel;
    const own = this.owns + 4 * lane;
    loops.copy(record, 4, own + VALUE, OWN, columnCount);
    loops.copy(record + 4 * columnCount, 4, SHOWN + columnCount * LINE + 4 * lane, LINE, rowCount);
    loops.copy(record + 4 * (columnCount + rowCount), 4, own + LOWER, OWN, columnCount);
    loops.copy(record + 4 * (2 * columnCount + rowCount), 4, own + UPPER, OWN, columnCount + rowCount);
    const copy = memory.floats.slice(record / 4, record / 4 + this.recordLength);
    // Prices that are not numbers would stay so in every descendant.
    return this.boundOf(lane) === -Infinity ? copy.fill(0, columnCount, columnCount + rowCount) : copy;
  }

  /** Improves every node's prices, and works out its safe bound. */
  solve(): void {
    const { owns, tapes, columnCount, rowCount } = this;
    const { loops } = this.kernel;
    const { whole, cuts } = tapes;
    const before = this.work;
    loops.surveyColumns(owns, whole.columns, whole.rows, SETTLED_SHARE);
    loops.surveyRows(owns, whole.rows, cuts, NEAR_ROW);
    loops.surveyRows(owns, cuts, whole.end, NEAR_CUT);
    const { columns, rows, end } = tapes.working();
    for (const { steps, balance } of PHASES) {
      for (let step = 1; step < steps; step++) loops.step(owns, columns, rows, end, balance, 1 / (step + 1));
      loops.lastStep(owns, columns, rows, end, balance);
      this.work += (steps * (end - columns)) / 4;
    }
    if (this.scale) this.roundPrices(this.scale);
    const error = 2 * (columnCount + rowCount + 4) * Number.EPSILON;
    loops.bound(owns, columnCount, rowCount, whole.columns, this.numbers, error);
    this.work += (WRITING_STEPS * (end - columns) + WHOLE_STEPS * (whole.end - whole.columns)) / 4;
    spend(PRICE_PER_WORD * (this.work - before) + PRICE_PER_VARIABLE * (columnCount + rowCount));
  }

  boundOf(lane: number): number {
    const bound = this.kernel.memory.doubles[BOUNDS / 8 + lane];
    return Number.isFinite(bound) ? bound : -Infinity;
  }

  /** Narrows each node to what may cost `target` or less, and chooses its column to branch on. */
  narrow(target: number, weights: Float32Array): void {
    const { loops, memory } = this.kernel;
    memory.floats.set(weights, this.weights / 4);
    for (let lane = 0; lane < LANES; lane++) memory.floats[ROOMS / 4 + lane] = WIDENING * (target - this.boundOf(lane));
    loops.narrow(this.owns, this.columnCount, this.rowCount);
    loops.choose(this.owns, this.columnCount, this.weights);
  }

  /** −1 if every column is fixed. */
  columnOf(lane: number): number {
    return this.kernel.memory.ints[CHOICES / 4 + lane];
  }

  doubtOf(lane: number): number {
    return this.kernel.memory.floats[DOUBTS / 4 + lane];
  }

  /** A lane whose prices are too large for exact sums, or are not numbers, gets none. */
  private roundPrices(scale: number): void {
    const { floats, doubles } = this.kernel.memory;
    const first = (SHOWN + this.columnCount * LINE) / 4;
    const end = first + this.rowCount * LANES;
    spend(PRICE_PER_ROUNDING * (end - first));
    for (let lane = 0; lane < LANES; lane++) {
      let size = 0;
      for (
        let at = first + lane, number = this.numbers / 8 + this.columnCount + 1;
        at < end;
        at += LANES, number += 2
      ) {
        const price = Math.floor(floats[at] * scale + 0.5);
        floats[at] = price / scale;
        size += Math.abs(price) * doubles[number];
      }
      if (!(size <= MOST_PRICED)) for (let at = first + lane; at < end; at += LANES) floats[at] = 0;
    }
  }
}
