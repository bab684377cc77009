/**
 * Prices for `waivableBound`, by the first-order steps of `lp/pdhg.ts` on this LP. A row is excused by e, its waiver
 * plus how far it is missed. Each of its columns lacks y ≥ 1 − e − x, and the lacks add up to at most (1 − e) times the
 * number of columns that the row can spare. The first constraint's multipliers are the prices.
 */
import { sharedFloats32 } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import { lengthOf } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { entryCount, type Program } from "../../model/program.js";
import type { Waivable } from "../../model/waivable.js";
import { ordinaryCost } from "../lp/scales.js";

/** By column, by row and by entry. Prices are in ordinary costs, or under a budget in rows. */
export interface WaivablePoint {
  /** All the rest, end to end. */
  readonly all: Float32Array;
  readonly x: Float32Array;
  readonly missed: Float32Array;
  readonly lacks: Float32Array;
  readonly prices: Float32Array;
  readonly rowPrices: Float32Array;
  /** The price of the budget, alone. */
  readonly rate: Float32Array;
}

/** The primal step against the dual one, and the power of its length by which a row is scaled down. Tuned on real networks. */
const BALANCE = 0.5;
const LENGTH_POWER = 0.6;
/** Work, for each step. */
const TICKS_PER_ENTRY = 9;
const TICKS_PER_VARIABLE = 15;

/** Its arrays share one buffer, as making each of its own takes longer than a small program's steps. */
export function emptyPoint(shape: Pick<Program, "rows" | "rowCount" | "columnCount">): WaivablePoint {
  const { rowCount: rows, columnCount: columns } = shape;
  const entries = shape.rows.start[rows];
  const all = sharedFloats32(columns + 2 * entries + 2 * rows + 1);
  let end = 0;
  const [x, missed, lacks, prices, rowPrices, rate] = [columns, rows, entries, entries, rows, 1].map((length) =>
    all.subarray(end, (end += length)),
  );
  return { all, x, missed, lacks, prices, rowPrices, rate };
}

/** A copy of `from`, or else the point at which nothing is chosen. */
export function firstPoint(program: Waivable, from?: WaivablePoint): WaivablePoint {
  const point = emptyPoint(program.cover);
  if (from) point.all.set(from.all);
  else if (program.budget !== undefined) point.missed.fill(1);
  return point;
}

/** Between 0 and 1, and at least 0, without a branch. */
const boxed = (value: number): number => 0.5 * (Math.abs(value) - Math.abs(value - 1) + 1);
const positive = (value: number): number => 0.5 * (value + Math.abs(value));

export class WaivableLp {
  readonly point: WaivablePoint;
  private readonly program: Waivable;
  private readonly anchor: WaivablePoint;
  private readonly unit: number;
  /** The scale of each row's constraints, and each column's step. */
  private readonly scale: Float32Array;
  private readonly step: Float32Array;
  /** What each column earns, and its reflected value. */
  private readonly earned: Float32Array;
  private readonly shown: Float32Array;
  private readonly rateStep: number;

  /** `from` is improved in place. */
  constructor(program: Waivable, from = firstPoint(program), unit = ordinaryCost(program.cover)) {
    const { cover, waiver, budget } = program;
    const { rows, columnCount, rowCount, demand } = cover;
    this.program = program;
    this.point = from;
    this.anchor = emptyPoint(program.cover);
    this.unit = unit;
    this.scale = new Float32Array(rowCount);
    this.earned = new Float32Array(columnCount);
    this.shown = new Float32Array(columnCount);
    const load = (this.step = new Float32Array(columnCount));
    for (let row = 0; row < rowCount; row++) {
      const length = lengthOf(rows, row);
      const scale = (this.scale[row] = 1 / (BALANCE * Math.max(1, length) ** LENGTH_POWER));
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++) load[rows.items[at]] += scale;
      if (waiver[row] >= 0) load[waiver[row]] += scale * (2 * length - demand[row] + 2 * Number(length === 0));
    }
    let total = 0;
    for (let column = 0; column < columnCount; column++) {
      const cost = budget === undefined ? 0 : cover.cost[column] / this.unit;
      total += cost;
      load[column] = 1 / (load[column] + cost / BALANCE || 1);
    }
    this.rateStep = 1 / (BALANCE * (total || 1));
  }

  /** The prices, in the program's own units. */
  get prices(): Float32Array {
    const { prices } = this.point;
    return this.program.budget === undefined && this.unit !== 1 ? prices.map((price) => price * this.unit) : prices;
  }

  /** One round of steps, anchored at its start. */
  advance(steps: number, stop: Stop): void {
    const { cover } = this.program;
    this.anchor.all.set(this.point.all);
    this.collect();
    for (let step = 1, last = false; !last; step++) {
      last = step >= steps || stop();
      // The last step is not reflected, which leaves a point within its bounds.
      const [reach, pull] = last ? [1, 0] : [2, 1 / (step + 1)];
      this.moveColumns(reach, pull);
      this.moveRows(reach, pull);
      spend(TICKS_PER_ENTRY * entryCount(cover) + TICKS_PER_VARIABLE * (cover.rowCount + cover.columnCount));
    }
  }

  private collect(): void {
    const { earned, point } = this;
    const { cover, waiver } = this.program;
    const { start, items } = cover.rows;
    earned.fill(0);
    for (let row = 0; row < cover.rowCount; row++) {
      let paid = 0;
      for (let at = start[row]; at < start[row + 1]; at++) {
        earned[items[at]] += point.prices[at];
        paid += point.prices[at];
      }
      if (waiver[row] >= 0) earned[waiver[row]] += paid - this.spareOf(row) * point.rowPrices[row];
    }
  }

  /** An empty row is the constraint e ≥ 1, which is what a spare of −1 says. */
  private spareOf(row: number): number {
    return lengthOf(this.program.cover.rows, row) - this.program.cover.demand[row];
  }

  private moveColumns(reach: number, pull: number): void {
    const { point, anchor, earned, shown, step, unit } = this;
    const { x, rate } = point;
    const { cover, budget } = this.program;
    const price = (budget === undefined ? 1 : rate[0]) / unit;
    let spent = 0;
    for (let column = 0; column < x.length; column++) {
      const move = boxed(x[column] - step[column] * (price * cover.cost[column] - earned[column])) - x[column];
      spent += cover.cost[column] * (shown[column] = x[column] + 2 * move);
      x[column] += reach * move + pull * (anchor.x[column] - x[column] - reach * move);
      earned[column] = 0;
    }
    if (budget === undefined) return;
    const next = rate[0] + reach * (positive(rate[0] + (this.rateStep * (spent - budget)) / unit) - rate[0]);
    rate[0] = next + pull * (anchor.rate[0] - next);
  }

  private moveRows(reach: number, pull: number): void {
    const { earned, shown, anchor } = this;
    const { missed, lacks, prices, rowPrices } = this.point;
    const { lacks: firstLacks, prices: firstPrices } = anchor;
    const { cover, waiver, budget } = this.program;
    const { start, items } = cover.rows;
    const missable = budget !== undefined;
    for (let row = 0; row < cover.rowCount; row++) {
      const from = start[row];
      const to = start[row + 1];
      const spare = to - from - cover.demand[row];
      const scale = this.scale[row];
      const rowPrice = rowPrices[row];
      let excused = waiver[row] >= 0 ? shown[waiver[row]] : 0;
      const excuses = Number(waiver[row] >= 0) + Number(missable);
      if (missable) {
        let paid = -spare * rowPrice;
        for (let at = from; at < to; at++) paid += prices[at];
        const move = boxed(missed[row] - (1 - paid) / (scale * (to - from + Math.abs(spare)))) - missed[row];
        excused += missed[row] + 2 * move;
        missed[row] += reach * move + pull * (anchor.missed[row] - missed[row] - reach * move);
      }
      const lackStep = 0.5 / scale;
      const priceStep = scale / (2 + excuses);
      let lacking = 0;
      let paid = 0;
      for (let at = from; at < to; at++) {
        const lack = lacks[at];
        const price = prices[at];
        const move = positive(lack - lackStep * (rowPrice - price)) - lack;
        const rise = positive(price + priceStep * (1 - excused - shown[items[at]] - lack - 2 * move)) - price;
        const next = price + reach * rise + pull * (firstPrices[at] - price - reach * rise);
        lacking += lack + 2 * move;
        lacks[at] = lack + reach * move + pull * (firstLacks[at] - lack - reach * move);
        earned[items[at]] += prices[at] = next;
        paid += next;
      }
      const rowStep = scale / (to - from + excuses * Math.abs(spare));
      const rise = positive(rowPrice + rowStep * (lacking - spare * (1 - excused))) - rowPrice;
      rowPrices[row] += reach * rise + pull * (anchor.rowPrices[row] - rowPrice - reach * rise);
      if (waiver[row] >= 0) earned[waiver[row]] += paid - spare * rowPrices[row];
    }
  }
}
