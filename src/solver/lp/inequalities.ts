import { withRoom } from "../../base/arrays.js";
import type { Reason } from "../../certificate/log/proof.js";

/**
 * Rows with coefficients: row i says that the sum of `weights` × `items` from `start[i]` to `start[i + 1]` is at least
 * `least[i]`.
 */
export interface WeightedRows {
  readonly count: number;
  readonly start: Int32Array;
  readonly items: Int32Array;
  /** Whole, and positive in every row but the budget's. */
  readonly weights: Float32Array;
  readonly least: Float64Array;
  /**
   * Why each holds. Only cuts that are meant for a certificate have this, and whatever is made from them then does too.
   */
  readonly reasons?: readonly Reason[];
}

/** The sum of a row's weights, without their signs. */
export function reachOf({ start, weights }: WeightedRows, row: number): number {
  let reach = 0;
  for (let at = start[row]; at < start[row + 1]; at++) reach += Math.abs(weights[at]);
  return reach;
}

export function heaviestOf({ start, weights }: WeightedRows, row: number): number {
  let heaviest = 0;
  for (let at = start[row]; at < start[row + 1]; at++) heaviest = Math.max(heaviest, weights[at]);
  return heaviest;
}

/** Weighted rows that can be added to and refilled without allocating. */
export class Inequalities implements WeightedRows {
  count = 0;
  entries = 0;
  start: Int32Array = new Int32Array(16);
  items: Int32Array = new Int32Array(64);
  weights: Float32Array = new Float32Array(64);
  least: Float64Array = new Float64Array(16);
  readonly reasons: Reason[] | undefined;

  /** It keeps reasons if `like` does. */
  constructor(like?: Pick<WeightedRows, "reasons">) {
    this.reasons = like?.reasons && [];
  }

  clear(): void {
    this.count = this.entries = 0;
  }

  /** Adds a term to the row that the next `close` ends. */
  push(item: number, weight: number): void {
    if (this.entries === this.items.length) this.reserve(this.entries + 1);
    this.items[this.entries] = item;
    this.weights[this.entries++] = weight;
  }

  close(least: number, reason?: Reason): void {
    if (this.reasons) this.reasons[this.count] = reason as Reason;
    if (this.count + 2 > this.start.length) {
      this.start = withRoom(this.start, this.count + 2);
      this.least = withRoom(this.least, this.start.length);
    }
    this.least[this.count++] = least;
    this.start[this.count] = this.entries;
  }

  /** Forgets the terms since the last `close`. */
  abandon(): void {
    this.entries = this.start[this.count];
  }

  append(source: WeightedRows, row: number): void {
    for (let at = source.start[row], end = source.start[row + 1]; at < end; at++) {
      this.push(source.items[at], source.weights[at]);
    }
    this.close(source.least[row], source.reasons?.[row]);
  }

  /** Refills this list with the columns of `source`. */
  transposeOf(source: WeightedRows, itemCount: number): void {
    this.count = itemCount;
    this.entries = source.start[source.count];
    this.reserve(this.entries);
    this.start = withRoom(this.start, itemCount + 1).fill(0, 0, itemCount + 1);
    const { start, items, weights } = this;
    for (let at = 0; at < this.entries; at++) start[source.items[at]]++;
    for (let item = 1; item <= itemCount; item++) start[item] += start[item - 1];
    for (let row = source.count - 1; row >= 0; row--) {
      for (let at = source.start[row], end = source.start[row + 1]; at < end; at++) {
        const slot = --start[source.items[at]];
        items[slot] = row;
        weights[slot] = source.weights[at];
      }
    }
  }

  /** A plain copy without spare room, to send to another thread. */
  trimmed(): WeightedRows {
    return {
      count: this.count,
      start: this.start.slice(0, this.count + 1),
      items: this.items.slice(0, this.entries),
      weights: this.weights.slice(0, this.entries),
      least: this.least.slice(0, this.count),
      reasons: this.reasons?.slice(0, this.count),
    };
  }

  reserve(entries: number): void {
    this.items = withRoom(this.items, entries);
    this.weights = withRoom(this.weights, this.items.length);
  }
}
