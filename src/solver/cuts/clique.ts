/**
 * Cuts for cliques and twins. Their rows overlap almost entirely, so a sum of k of them has coefficients near k, and
 * rounds well by k or k − 1. From each tight row, a greedy walk gathers the rows that overlap most with those before.
 */
import { sequence } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { Inequalities } from "../lp/inequalities.js";
import { Aggregate } from "./mir.js";
import type { TightRows } from "./tight-rows.js";

/** Tuned on co-authorship and web networks. */
const LONGEST_COLUMN = 60;
const MOST_STEPS = 24;
const LEAST_DEPTH = 0.001;
const USES_PER_ROW = 3;
const NOISE = 1;
/** The share of the tight rows that start a walk in one round. */
const SEED_SHARE = 0.3;
/**
 * A walk ends once its most shared column has missed this many rows; divisors go this far below that column's weight.
 */
const MOST_STRAYS = 3;
const DIVISOR_SPAN = 3;
/** Columns above these values are complemented, in turn. */
const PIVOTS = [0.5, 0.8, 0.25];
/** Work, for each row that a walk might take next. */
const TICKS_PER_ROW = 30;

export function findCliqueCuts(tight: TightRows, random: Random, stop: Stop): void {
  const walker = new CliqueWalker(tight, random);
  const order = random.shuffle(sequence(tight.rows.count));
  for (let i = 0; i < order.length * SEED_SHARE && !((i & 63) === 63 && stop()); i++) {
    if (tight.uses[order[i]] < USES_PER_ROW) walker.walk(order[i]);
  }
}

/**
 * Invariant: a frontier row's `shared` is its distance on the columns of the sum; `mass` is all of it, plus its slack.
 */
class CliqueWalker {
  private readonly tight: TightRows;
  private readonly random: Random;
  private readonly byColumn = new Inequalities();
  private readonly sum: Aggregate;
  private readonly mass: Float64Array;
  private readonly shared: Float64Array;
  private readonly visited: Int32Array;
  private readonly frontier: Int32Array;
  private frontierSize = 0;
  private walkNumber = 0;

  constructor(tight: TightRows, random: Random) {
    const { rows, distance } = tight;
    this.tight = tight;
    this.random = random;
    this.byColumn.transposeOf(rows, distance.length);
    this.sum = new Aggregate(distance.length);
    this.shared = new Float64Array(rows.count);
    this.visited = new Int32Array(rows.count);
    this.frontier = new Int32Array(rows.count);
    this.mass = Float64Array.from(tight.slack);
    for (let row = 0; row < rows.count; row++) {
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
        this.mass[row] += distance[rows.items[at]] * rows.weights[at];
    }
  }

  walk(seed: number): void {
    const { sum, tight } = this;
    const path: number[] = [];
    this.walkNumber++;
    this.frontierSize = 0;
    let best = { depth: LEAST_DEPTH, length: 0, divisor: 0, pivot: 0 };
    for (let row = seed; row >= 0 && path.length < MOST_STEPS; row = this.nextRow()) {
      const length = path.push(row);
      this.extend(row);
      let heaviest = 0;
      for (let i = 0; i < sum.size; i++) heaviest = Math.max(heaviest, sum.weight[sum.columns[i]]);
      if (heaviest < length - MOST_STRAYS) break;
      for (let divisor = Math.max(2, heaviest - DIVISOR_SPAN); divisor <= heaviest; divisor++) {
        for (const pivot of PIVOTS) {
          const depth = sum.depth(tight.x, divisor, pivot);
          if (depth > best.depth) best = { depth, length, divisor, pivot };
        }
      }
    }
    sum.clear();
    if (best.length > 0) tight.cut(path.slice(0, best.length), best.divisor, best.pivot);
  }

  private extend(row: number): void {
    const { byColumn, sum, shared, visited, frontier, walkNumber } = this;
    const { rows, distance } = this.tight;
    visited[row] = walkNumber;
    shared[row] = -Infinity;
    sum.least += rows.least[row];
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const column = rows.items[at];
      const known = sum.weight[column] > 0;
      sum.add(column, rows.weights[at]);
      if (known) continue;
      const end = Math.min(byColumn.start[column + 1], byColumn.start[column] + LONGEST_COLUMN);
      for (let next = byColumn.start[column]; next < end; next++) {
        const other = byColumn.items[next];
        if (visited[other] !== walkNumber) {
          visited[other] = walkNumber;
          shared[other] = 0;
          frontier[this.frontierSize++] = other;
        }
        shared[other] += distance[column];
      }
    }
  }

  private nextRow(): number {
    const { frontier, shared, mass } = this;
    let best = -1;
    let bestScore = -Infinity;
    spend(TICKS_PER_ROW * this.frontierSize);
    for (let i = 0; i < this.frontierSize; i++) {
      const row = frontier[i];
      const score = 2 * shared[row] - mass[row];
      if (score + NOISE <= bestScore) continue;
      const noisy = score + NOISE * this.random.fraction();
      if (noisy > bestScore) {
        best = row;
        bestScore = noisy;
      }
    }
    return best;
  }
}
