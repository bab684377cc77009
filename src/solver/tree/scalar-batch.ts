/** Where WebAssembly does not load: the nodes of a batch one at a time, by the root's own LP solver. */
import { never } from "../../base/clock.js";
import { MOST_DUAL_SUM } from "../../certificate/log/proof.js";
import { entryCount } from "../../model/program.js";
import { Inequalities, reachOf } from "../lp/inequalities.js";
import { lagrangianBound } from "../lp/lagrangian.js";
import { Relaxation } from "../lp/relaxation.js";
import type { WarmStart } from "../lp/warm-start.js";
import type { Batch } from "./batch.js";
import { LEAST_DOUBT, WIDENING } from "./lanes/layout.js";
import type { NodeLp } from "./node-lp.js";
import { firstPrice, readDiscounts, setPrices } from "./node.js";

const ROUNDS = 2;
const STEPS = 60;
/** A step on one node takes as long as this many words of the packed matrix, for each entry. */
const WORDS_PER_ENTRY = 6;

interface Lane {
  readonly source: Float32Array;
  readonly choice: number;
  readonly record: Float32Array;
  readonly reduced: Float64Array;
  bound?: number;
  column: number;
  doubt: number;
}

export class ScalarBatch implements Batch {
  work = 0;
  private readonly lp: NodeLp;
  private readonly scale: number | undefined;
  private readonly cuts = new Inequalities();
  private readonly lanes: Lane[] = [];
  /** Where a record's lower and upper limits begin. */
  private readonly lower: number;
  private readonly upper: number;

  /** With a `scale`, every dual and price is a whole number of its reciprocal. */
  constructor(lp: NodeLp, scale?: number) {
    this.lp = lp;
    this.scale = scale;
    this.lower = lp.columns.count + lp.rows.count;
    this.upper = this.lower + lp.columns.count;
    for (let row = lp.program.rowCount; row < lp.rows.count; row++) this.cuts.append(lp.rows, row);
  }

  load(lane: number, source: Float32Array, choice: number): void {
    const record = source.slice();
    if (choice >= 0) for (const part of [0, this.lower, this.upper]) record[part + (choice >> 1)] = choice & 1;
    const reduced = new Float64Array(this.lp.columns.count);
    const twin = this.lanes.slice(0, lane).find((other) => other.source === source && other.choice === choice);
    this.lanes[lane] = twin ?? { source, choice, record, reduced, column: -1, doubt: 0 };
  }

  solve(): void {
    for (const lane of this.lanes) lane.bound ??= this.solveOne(lane);
  }

  boundOf(lane: number): number {
    return this.lanes[lane].bound ?? -Infinity;
  }

  narrow(cutoff: number, weights: Float32Array): void {
    const { lower, upper } = this;
    for (const lane of new Set(this.lanes)) {
      const { record, reduced, bound = -Infinity } = lane;
      for (let column = 0, best = -1; column < reduced.length; column++) {
        if (record[lower + column] === record[upper + column]) continue;
        if (Math.abs(reduced[column]) > WIDENING * (cutoff - bound)) {
          for (const part of [0, lower, upper]) record[part + column] = Number(reduced[column] < 0);
          continue;
        }
        const doubt = Math.max(LEAST_DOUBT, record[column] * (1 - record[column]) || 0);
        const score = Math.max(0, doubt * weights[column] || 0);
        lane.doubt = Math.max(lane.doubt, doubt);
        if (score > best) [best, lane.column] = [score, column];
      }
    }
  }

  columnOf(lane: number): number {
    return this.lanes[lane].column;
  }

  doubtOf(lane: number): number {
    return this.lanes[lane].doubt;
  }

  recordOf(lane: number): Float32Array {
    return this.lanes[lane].record;
  }

  private solveOne({ record, reduced }: Lane): number {
    const { lp, lower, upper, scale } = this;
    const { program } = lp;
    const count = program.columnCount;
    const fixed = new Uint8Array(count).map((_, column) => Number(record[lower + column] === record[upper + column]));
    const x = Float64Array.from(fixed, (held, column) => (held ? record[lower + column] : record[column] || 0));
    const relaxation = new Relaxation(program, { x, ...this.dualsOf(record) }, fixed);
    for (let round = 0; round < ROUNDS; round++) relaxation.advance(STEPS, never);
    this.work += ROUNDS * STEPS * WORDS_PER_ENTRY * lp.rows.start[lp.rows.count];

    record.set(relaxation.x);
    record.set(relaxation.duals, count);
    const size = relaxation.duals.reduce((sum, dual, row) => sum + dual * 4 * reachOf(lp.rows, row), 0);
    if (!(size * (scale ?? 0) <= MOST_DUAL_SUM)) record.fill(0, count, lower);
    setPrices(lp, record, relaxation.discounts);
    for (const part of scale ? [record.subarray(count, lower), record.subarray(firstPrice(lp))] : [])
      part.set(part.map((value) => Math.round(value * (scale as number)) / (scale as number)));

    // The bound takes each column at its cheaper value, and a fixed one may have to be at the other.
    let bound = lagrangianBound(program, this.dualsOf(record), reduced);
    let magnitude = Math.abs(bound) + size;
    for (let column = 0; column < count; column++) {
      if (!fixed[column]) continue;
      bound += reduced[column] * x[column] - Math.min(0, reduced[column]);
      magnitude += program.cost[column] * x[column];
    }
    bound -= 2 * (count + lp.rows.count) * Number.EPSILON * magnitude;
    return Number.isFinite(bound) ? bound : -Infinity;
  }

  private dualsOf(record: Float32Array): Omit<WarmStart, "x"> {
    const { program } = this.lp;
    const discounts = program.excuses && new Float64Array(entryCount(program));
    if (discounts) readDiscounts(this.lp, record, discounts);
    return { duals: Float64Array.from(record.subarray(program.columnCount, this.lower)), cuts: this.cuts, discounts };
  }
}
