/**
 * The first-order step of a row with excuses, on its dual y and its columns' prices p (see `lagrangian.ts`). With E the
 * sum of the excuses, a discount rises with x + E − 1 and the dual with what the row lacks. Where a discount would pass
 * the dual it pulls the dual up, which is one step of the projection on 0 ≤ discount ≤ dual.
 */
import { lengthOf } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { excusesOf, type Excuses, type Program } from "../../model/program.js";
import { discountAt, type Duals } from "./lagrangian.js";

/** Tuned on school networks. A row this long keeps its scale, and longer ones lose by the root. */
export const TYPICAL_ROW = 8;

export interface DiscountSteps {
  /** The dual's step on what the row lacks, a discount's step, and the share of their excess that the dual takes on. */
  readonly dual: number;
  readonly discount: number;
  readonly pull: number;
  /** What the row adds to the reciprocal of each column's step, and of each excuse's. */
  readonly load: number;
  readonly excuseLoad: number;
}

/**
 * Pock and Chambolle's (2011) diagonal steps, for a row whose dual is about `scale`. Longer ones diverged on real
 * networks.
 */
export function discountSteps(row: { length: number; demand: number; excuses: number; scale: number }): DiscountSteps {
  const { length, demand, excuses } = row;
  const total = Math.max(1, length + excuses * demand);
  const scale = row.scale * Math.sqrt(TYPICAL_ROW / total);
  const discount = scale / (1 + excuses);
  const pull = 1 / (total / (1 + excuses) + length);
  return { dual: pull * discount, discount, pull, load: 2 * scale, excuseLoad: scale * (demand + length) };
}

const TICKS_PER_ENTRY = 9;
const TICKS_PER_ROW = 30;

const positive = (value: number): number => 0.5 * (value + Math.abs(value));

/** Some of a program's rows with excuses, for one run of `runPdhg`. It works on their duals and discounts in place. */
export class DiscountedRows {
  /** What they add to the reciprocal of each column's step, and what each column earns from them. */
  readonly load: Float32Array;
  readonly earned: Float32Array;
  /** Each column's value beside what it earns, so that a step waits for memory once for each entry, and not twice. */
  private readonly pairs: Float32Array;
  private readonly program: Program;
  private readonly list: Int32Array;
  private readonly duals: Float64Array;
  private readonly discounts: Float64Array;
  /** By place in the list, and by entry in that order. */
  private readonly steps: Float32Array;
  private readonly dualAnchors: Float32Array;
  private readonly prices: Float32Array;
  private readonly priceAnchors: Float32Array;

  /** `scales` is by row of the program. */
  constructor(program: Program, list: Int32Array, point: Required<Omit<Duals, "cuts">>, scales: Float32Array) {
    const { start, items } = program.rows;
    this.program = program;
    this.list = list;
    this.duals = point.duals;
    this.discounts = point.discounts;
    this.load = new Float32Array(program.columnCount);
    this.earned = new Float32Array(program.columnCount);
    this.pairs = new Float32Array(2 * program.columnCount);
    this.steps = new Float32Array(3 * list.length);
    this.dualAnchors = new Float32Array(list.length);
    this.prices = new Float32Array(list.reduce((sum, row) => sum + lengthOf(program.rows, row), 0));
    let entry = 0;
    list.forEach((row, place) => {
      const [demand, excuses] = [program.demand[row], excusesOf(program, row)];
      const length = start[row + 1] - start[row];
      const scale = scales[row] / Math.sqrt(TYPICAL_ROW);
      const steps = discountSteps({ length, demand, excuses: excuses.length, scale });
      this.steps[3 * place] = steps.dual;
      this.steps[3 * place + 1] = steps.discount;
      this.steps[3 * place + 2] = steps.pull;
      const dual = (this.dualAnchors[place] = point.duals[row]);
      let owed = (demand - length) * dual;
      for (let at = start[row]; at < start[row + 1]; at++) {
        const price = (this.prices[entry++] = dual - discountAt(point.discounts, at, dual));
        this.load[items[at]] += steps.load;
        this.earned[items[at]] += price;
        owed += price;
      }
      for (const excuse of excuses) {
        this.load[excuse] += steps.excuseLoad;
        this.earned[excuse] += owed;
      }
    });
    this.priceAnchors = this.prices.slice();
  }

  /** `x` is the reflected point. A negative `pull` marks the last step, as in `pdhg.ts`. */
  step(x: Float32Array, balance: number, pull: number): void {
    const { list, duals, prices, priceAnchors, earned, pairs, steps } = this;
    const { rows, demand } = this.program;
    const { start, items } = rows;
    const excuses = (this.program.excuses as Excuses).rows;
    // The next value is so much of the projected one, the last one and the anchor.
    const [ofNext, ofLast, ofAnchor] = pull < 0 ? [1, 0, 0] : [2 * (1 - pull), pull - 1, pull];
    for (let column = 0; column < x.length; column++) {
      pairs[2 * column] = x[column];
      pairs[2 * column + 1] = 0;
    }
    for (let place = 0, first = 0; place < list.length; place++) {
      const row = list[place];
      const from = start[row];
      const to = start[row + 1];
      const shift = first - from;
      const size = steps[3 * place + 1] / balance;
      let enforced = 1;
      for (let at = excuses.start[row]; at < excuses.start[row + 1]; at++) enforced -= pairs[2 * excuses.items[at]];
      let held = 0;
      let excess = 0;
      for (let at = from; at < to; at++) {
        const value = pairs[2 * items[at]];
        const moved = prices[shift + at] + size * (enforced - value);
        held += value;
        excess += Math.abs(moved) - moved;
      }
      const dual = duals[row];
      const lack = demand[row] * enforced - held;
      const next = positive(dual + (steps[3 * place] / balance) * lack + 0.5 * steps[3 * place + 2] * excess);
      const rise = next - dual + size * enforced;
      duals[row] = ofNext * next + ofLast * dual + ofAnchor * this.dualAnchors[place];
      let owed = (demand[row] - (to - from)) * duals[row];
      for (let at = from; at < to; at++) {
        const last = prices[shift + at];
        const moved = last + rise - size * pairs[2 * items[at]];
        const within = 0.5 * (Math.abs(moved) - Math.abs(moved - next) + next);
        const price = ofNext * within + ofLast * last + ofAnchor * priceAnchors[shift + at];
        prices[shift + at] = price;
        pairs[2 * items[at] + 1] += price;
        owed += price;
      }
      for (let at = excuses.start[row]; at < excuses.start[row + 1]; at++) pairs[2 * excuses.items[at] + 1] += owed;
      if (pull < 0) for (let at = from; at < to; at++) this.discounts[at] = next - prices[shift + at];
      first += to - from;
    }
    for (let column = 0; column < x.length; column++) earned[column] = pairs[2 * column + 1];
    spend(TICKS_PER_ENTRY * prices.length + TICKS_PER_ROW * list.length);
  }
}

/** By how much a point exceeds a row with excuses, where a column counts for no more than the row is enforced. */
export function excusedSlack(program: Program, row: number, x: Float64Array): number {
  const { start, items } = program.rows;
  const enforced = enforcement(program, row, x);
  let slack = -program.demand[row] * enforced;
  for (let at = start[row]; at < start[row + 1]; at++) slack += Math.min(enforced, x[items[at]]);
  return slack;
}

/** What a row's excuses leave of 1. */
export function enforcement({ excuses }: Program, row: number, x: Float64Array): number {
  const { start, items } = (excuses as Excuses).rows;
  let enforced = 1;
  for (let at = start[row]; at < start[row + 1]; at++) enforced -= x[items[at]];
  return Math.max(0, enforced);
}
