/**
 * Primal-dual hybrid gradient steps (Chambolle and Pock 2011) with diagonal step sizes, reflection and Halpern's
 * anchor (Lu and Yang 2024), for: minimise cost × x over `rows`, with x between 0 and 1.
 */
import type { Stop } from "../../base/clock.js";
import { spend } from "../../base/work.js";
import { TYPICAL_ROW, type DiscountedRows } from "./discounts.js";
import type { WeightedRows } from "./inequalities.js";
import type { Matrix } from "./matrix.js";

export interface Lp {
  readonly rows: WeightedRows;
  /** Loaded with `rows`. */
  readonly matrix: Matrix;
  readonly cost: Float64Array;
  /** The point and the duals, which are improved in place. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The size to expect of each row's dual. The budget's has the sign of its weights. It is overwritten. */
  readonly scale: Float32Array;
  /** Further rows, which have excuses. */
  readonly discounted?: DiscountedRows;
  /** The columns that must stay where they are. */
  readonly fixed?: Uint8Array;
}

/** A column in no row moves as if its rows weighed this share of its cost. */
const IDLE_LOAD = 1e-3;
/** Work, for each step. */
const TICKS_PER_ENTRY = 5;
const TICKS_PER_VARIABLE = 14;

/** `balance` is the primal step against the dual one. */
export function runPdhg(lp: Lp, balance: number, steps: number, stop: Stop): void {
  const { rows, matrix, cost, x, y, scale, discounted, fixed } = lp;
  const primal = halfOf(x);
  const dual = halfOf(y);
  // Each row is scaled by the dual to expect of it, and down by the root of its length: long rows are far heavier
  // than their duals warrant.
  for (let row = 0; row < y.length; row++) {
    let total = 0;
    let largest = 0;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      total += rows.weights[at];
      largest = Math.max(largest, rows.weights[at]);
    }
    scale[row] /= Math.sqrt(total < 0 ? TYPICAL_ROW : total * largest);
    dual.size[row] = scale[row] / (balance * total);
  }
  matrix.transposeTimes(scale, primal.product);
  if (discounted) addTo(primal.product, discounted.load);
  for (let column = 0; column < x.length; column++)
    primal.size[column] = fixed?.[column] ? 0 : balance / (primal.product[column] || IDLE_LOAD * (cost[column] || 1));

  for (let step = 1, pull = 0; pull >= 0; step++) {
    spend(TICKS_PER_ENTRY * rows.start[rows.count] + TICKS_PER_VARIABLE * (x.length + y.length));
    pull = step >= steps || stop() ? -1 : 1 / (step + 1);
    matrix.transposeTimes(dual.shown, primal.product);
    if (discounted) addTo(primal.product, discounted.earned);
    primalStep(primal, cost, pull);
    discounted?.step(primal.shown, balance, pull);
    matrix.times(primal.shown, dual.product);
    dualStep(dual, rows.least, pull);
  }
}

function addTo(sums: Float32Array, more: Float32Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += more[at];
}

/** The columns' or the rows' half of the method. */
interface Half {
  readonly values: Float64Array;
  readonly anchor: Float32Array;
  readonly size: Float32Array;
  /** What the other side reads of this one, in single precision to fit more in the cache; and what this one gets. */
  readonly shown: Float32Array;
  readonly product: Float32Array;
}

function halfOf(values: Float64Array): Half {
  const { length } = values;
  return {
    values,
    anchor: new Float32Array(values),
    size: new Float32Array(length),
    shown: new Float32Array(values),
    product: new Float32Array(length),
  };
}

/** A negative `pull` marks the last step, which leaves the plain projected point: within its bounds. */
function primalStep(side: Half, cost: Float64Array, pull: number): void {
  const { values: x, size, anchor, product: earned, shown } = side;
  for (let column = 0; column < x.length; column++) {
    const moved = x[column] - size[column] * (cost[column] - earned[column]);
    const beyond = Math.abs(moved) - Math.abs(moved - 1) + 1 - x[column];
    shown[column] = beyond;
    x[column] = pull < 0 ? Math.min(1, Math.max(0, moved)) : beyond + pull * (anchor[column] - beyond);
  }
}

function dualStep(side: Half, least: Float64Array, pull: number): void {
  const { values: y, size, anchor, product: held, shown } = side;
  for (let row = 0; row < y.length; row++) {
    const moved = y[row] + size[row] * (least[row] - held[row]);
    const next = 0.5 * (moved + Math.abs(moved));
    const beyond = 2 * next - y[row];
    shown[row] = y[row] = pull < 0 ? next : beyond + pull * (anchor[row] - beyond);
  }
}
