/**
 * Mixed-integer rounding (Marchand and Wolsey 2001) of a sum of valid inequalities.
 *
 * If Σ a·x ≥ b for non-negative integers x, and r = b mod d is positive, then
 * Σ (r·⌊a/d⌋ + min(r, a mod d))·x ≥ r·⌈b/d⌉. A column near 1 is first replaced by 1 − x.
 * All of it is whole-number arithmetic, so a cut is valid exactly, whatever the LP point that suggested it.
 */
import { commonDivisor } from "../../base/numbers.js";
import { spend } from "../../base/work.js";
import type { Reason, Rounding } from "../../certificate/log/proof.js";
import type { Inequalities } from "../lp/inequalities.js";

/** Work, for trying a rounding and for summing and making one. */
const TICKS_PER_TERM_TRIED = 14;
const TICKS_PER_TERM_MADE = 60;

/** The coefficient that `weight` becomes; for a complemented column, in terms of the column itself again. */
function roundedWeight(weight: number, complemented: boolean, divisor: number, remainder: number): number {
  const whole = Math.floor(weight / divisor);
  const part = weight - whole * divisor;
  return remainder * whole + (complemented ? Math.max(0, part + remainder - divisor) : Math.min(remainder, part));
}

/** A sum of inequalities with whole, non-negative coefficients. */
export class Aggregate {
  least = 0;
  size = 0;
  readonly columns: Int32Array;
  readonly weight: Int32Array;

  constructor(columnCount: number) {
    this.columns = new Int32Array(columnCount);
    this.weight = new Int32Array(columnCount);
  }

  add(column: number, weight: number): void {
    if (this.weight[column] === 0) this.columns[this.size++] = column;
    this.weight[column] += weight;
  }

  clear(): void {
    for (let i = 0; i < this.size; i++) this.weight[this.columns[i]] = 0;
    this.size = this.least = 0;
  }

  /** How far the rounding by `divisor` cuts off `x`, as a distance. Columns above `pivot` are complemented. */
  depth(x: Float64Array, divisor: number, pivot: number): number {
    const shifted = this.shiftedLeast(x, pivot);
    const remainder = shifted - divisor * Math.floor(shifted / divisor);
    if (remainder === 0) return 0;
    spend(TICKS_PER_TERM_TRIED * this.size);
    let violation = remainder * Math.ceil(shifted / divisor);
    let squares = remainder * remainder;
    for (let i = 0; i < this.size; i++) {
      const value = x[this.columns[i]];
      const weight = roundedWeight(this.weight[this.columns[i]], value > pivot, divisor, remainder);
      violation -= weight * (value > pivot ? value - 1 : value);
      squares += weight * weight;
    }
    return violation / Math.sqrt(squares);
  }

  /**
   * Pushes that rounding's terms, in lowest terms, to `cuts`, and returns its right-hand side: 0 if it says nothing.
   */
  round(x: Float64Array, divisor: number, pivot: number, cuts: Inequalities): number {
    spend(TICKS_PER_TERM_MADE * this.size);
    const shifted = this.shiftedLeast(x, pivot);
    const remainder = shifted - divisor * Math.floor(shifted / divisor);
    let least = remainder * Math.ceil(shifted / divisor);
    let total = 0;
    const first = cuts.entries;
    for (let i = 0; i < this.size; i++) {
      const column = this.columns[i];
      const weight = roundedWeight(this.weight[column], x[column] > pivot, divisor, remainder);
      if (weight === 0) continue;
      if (x[column] > pivot) least += weight;
      total += weight;
      cuts.push(column, weight);
    }
    if (least <= 0 || least > total) return 0;
    // A column that meets the cut alone needs no more weight than that.
    let common = 0;
    for (let at = first; at < cuts.entries; at++)
      common = commonDivisor((cuts.weights[at] = Math.min(cuts.weights[at], least)), common);
    for (let at = first; at < cuts.entries; at++) cuts.weights[at] /= common;
    return Math.ceil(least / common);
  }

  /** That rounding, for a certificate. */
  reason(summed: readonly Reason[], x: Float64Array, divisor: number, pivot: number): Rounding {
    const complemented = [...this.columns.subarray(0, this.size)].filter((column) => x[column] > pivot);
    return { summed, divisor, complemented, size: this.size };
  }

  private shiftedLeast(x: Float64Array, pivot: number): number {
    let least = this.least;
    for (let i = 0; i < this.size; i++) if (x[this.columns[i]] > pivot) least -= this.weight[this.columns[i]];
    return least;
  }
}
