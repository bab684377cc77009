/**
 * Zero-half cuts by sparse elimination modulo 2 (after Koster, Zymolka and Kutschka 2009). A sum of tight rows whose
 * right-hand side is odd, and whose fractional columns nearly all have even coefficients, can be halved and rounded up.
 */
import { positionsOf } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import type { TightRows } from "./tight-rows.js";

/** Sums beyond these sizes give cuts too dense to pay. Tuned on co-authorship and peer-to-peer networks. */
const MOST_SUMMED = 40;
const MOST_ODD = 60;
const USES_PER_ROW = 4;
const MOST_SLACK = 0.8;
const VIOLATED_BELOW = 0.98;
const ORDER_NOISE = 0.2;
const FILL_WEIGHT = 0.07;
const TICKS_PER_SUM = 500;
const TICKS_PER_TERM = 25;

interface Sum {
  /** The tight rows in the sum, and its columns with odd coefficients; both ascending. */
  readonly rows: number[];
  readonly odd: number[];
  /** The right-hand side's parity, with columns above a half complemented. */
  readonly parity: number;
  /** The rows' slack, and the odd columns' distance: a cut is violated by half of what they leave of 1. */
  readonly slack: number;
  readonly distance: number;
}

export function findZeroHalfCuts(tight: TightRows, random: Random, stop: Stop): void {
  const { rows, x, distance } = tight;
  const sums: (Sum | undefined)[] = [];
  /** For each column, the sums in which it is odd, and some in which it once was. */
  const holders: (number[] | undefined)[] = new Array<number[] | undefined>(x.length);
  const used = new Uint8Array(x.length);
  const violated: Sum[] = [];
  const store = (index: number, summed: number[], odd: number[], parity: number): void => {
    spend(TICKS_PER_SUM + TICKS_PER_TERM * (summed.length + odd.length));
    const sum = { rows: summed, odd, parity, slack: total(summed, tight.slack), distance: total(odd, distance) };
    if (parity === 1 && sum.slack + sum.distance < VIOLATED_BELOW) violated.push(sum);
    sums[index] = sum.slack < MOST_SLACK && summed.length <= MOST_SUMMED && odd.length <= MOST_ODD ? sum : undefined;
  };

  for (let row = 0; row < rows.count; row++) {
    const odd: number[] = [];
    let parity = rows.least[row] & 1;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const column = rows.items[at];
      if ((rows.weights[at] & 1) === 0) continue;
      odd.push(column);
      used[column] = 1;
      (holders[column] ??= []).push(row);
      if (x[column] > 0.5) parity ^= 1;
    }
    odd.sort((a, b) => a - b);
    store(row, [row], odd, parity);
  }

  // The columns that matter most go first, and among them those that cause least fill.
  const order = positionsOf(used);
  const urgency = new Float64Array(x.length);
  for (const column of order) {
    urgency[column] = distance[column] + ORDER_NOISE * random.fraction() - FILL_WEIGHT * (holders[column]?.length ?? 0);
  }
  order.sort((a, b) => urgency[b] - urgency[a]);
  for (let i = 0; i < order.length && !((i & 255) === 255 && stop()); i++) {
    const column = order[i];
    let pivot: Sum | undefined;
    let pivotIndex = -1;
    for (const index of holders[column] ?? []) {
      const sum = sums[index];
      if (!sum?.odd.includes(column) || (pivot && burden(sum) >= burden(pivot))) continue;
      pivot = sum;
      pivotIndex = index;
    }
    if (!pivot) continue;
    sums[pivotIndex] = undefined;
    for (const index of holders[column] ?? []) {
      const sum = sums[index];
      if (!sum?.odd.includes(column)) continue;
      store(index, eitherOf(sum.rows, pivot.rows), eitherOf(sum.odd, pivot.odd), sum.parity ^ pivot.parity);
      if (!sums[index]) continue;
      for (const other of pivot.odd) if (!sum.odd.includes(other)) holders[other]?.push(index);
    }
    holders[column] = undefined;
  }

  const depth = (sum: Sum): number => (1 - sum.slack - sum.distance) / Math.sqrt(sum.rows.length);
  for (const sum of violated.sort((a, b) => depth(b) - depth(a))) {
    if (total(sum.rows, tight.uses) < USES_PER_ROW * sum.rows.length) tight.cut(sum.rows, 2, 0.5);
  }
}

/** What a pivot adds to every sum that it enters. Slack weighs most, as it can never cancel. */
function burden(sum: Sum): number {
  return 8 * sum.slack + sum.distance + 0.5 * sum.rows.length;
}

function total(indices: readonly number[], values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < indices.length; i++) sum += values[indices[i]];
  return sum;
}

/** What is in one of two ascending lists but not in both. */
function eitherOf(one: readonly number[], other: readonly number[]): number[] {
  const result: number[] = [];
  let left = 0;
  let right = 0;
  while (left < one.length && right < other.length) {
    if (one[left] < other[right]) result.push(one[left++]);
    else if (one[left] > other[right]) result.push(other[right++]);
    else {
      left++;
      right++;
    }
  }
  while (left < one.length) result.push(one[left++]);
  while (right < other.length) result.push(other[right++]);
  return result;
}
