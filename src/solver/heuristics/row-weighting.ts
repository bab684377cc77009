/**
 * Row weighting (after Gao et al. 2015): hold a set just cheaper than the best, add the best column of a short row,
 * drop those that lose least, and make every row that stays short weigh more. It never cools, so it finds the last
 * vertex of a small or dense program where annealing freezes; on a large sparse one it stalls.
 */
import { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { costOf, needsOf, type Cover } from "../../model/program.js";

/** A row starts with this weight, and this much more for a dual of one typical cost. Tuned on school networks. */
const FIRST_WEIGHT = 100;
const WEIGHT_PER_DUAL = 300;
const STEPS_PER_CHECK = 64;
/** Work: for each step, and each column or row that it looks at. */
const TICKS_PER_STEP = 250;
const TICKS_PER_LOOK = 2.6;

export interface WeightingRun {
  /** The cost of a typical undecided column. */
  readonly scale: number;
  readonly seed: number;
  /** Told the steps done so far; true ends the walk. */
  readonly stop: (steps: number) => boolean;
  /** A set at this cost ends the walk. */
  readonly floor: number;
}

/** Returns a solution that is no dearer than `start`, which must be one. */
export function weighRows(program: Cover, duals: Float64Array, start: Uint8Array, walk: WeightingRun): Uint8Array {
  const random = new Random(walk.seed);
  const first = Float64Array.from(duals, (dual) => Math.round(FIRST_WEIGHT + (WEIGHT_PER_DUAL * dual) / walk.scale));
  const search = new RowWeighting(program, first, start, random);
  let best = start;
  let bestCost = costOf(program, start);
  for (let step = 1; bestCost > walk.floor && (step % STEPS_PER_CHECK > 0 || !walk.stop(step)); step++) {
    if (search.short.size > 0) search.add(step);
    else if (search.cost < bestCost) [best, bestCost] = [search.chosen.slice(), search.cost];
    while (search.cost >= bestCost && search.cost > 0) search.drop(step);
    search.reweigh();
  }
  return best;
}

/** Whole numbers below a limit, in no order. */
class Bag {
  size = 0;
  readonly items: Int32Array;
  private readonly place: Int32Array;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.place = new Int32Array(limit);
  }

  add(item: number): void {
    this.items[(this.place[item] = this.size++)] = item;
  }

  delete(item: number): void {
    const last = this.items[--this.size];
    this.items[(this.place[last] = this.place[item])] = last;
  }
}

/**
 * Invariant: a column's `gain` is the weight of its short rows, and its `loss` that of its rows with nothing to spare.
 */
class RowWeighting {
  readonly chosen: Uint8Array;
  cost = 0;
  readonly short: Bag;
  private readonly program: Cover;
  private readonly random: Random;
  private readonly members: Bag;
  private readonly need: Int32Array;
  private readonly weight: Float64Array;
  private readonly gain: Float64Array;
  private readonly loss: Float64Array;
  /** The step until which each column stays as it is. It also breaks ties, for the column that has waited longest. */
  private readonly held: Float64Array;
  private readonly cheapness: Float64Array;
  private looks = 0;

  constructor(program: Cover, first: Float64Array, start: Uint8Array, random: Random) {
    const { rowCount, columnCount } = program;
    this.program = program;
    this.random = random;
    this.chosen = start.slice();
    this.cost = costOf(program, start);
    this.short = new Bag(rowCount);
    this.members = new Bag(columnCount);
    this.need = needsOf(program, start);
    this.weight = new Float64Array(rowCount);
    this.gain = new Float64Array(columnCount);
    this.loss = new Float64Array(columnCount);
    this.held = new Float64Array(columnCount);
    this.cheapness = program.cost.map((cost) => 1 / (cost || Number.EPSILON));
    // A column that costs nothing is never dropped.
    for (let column = 0; column < columnCount; column++)
      if (start[column] && program.cost[column] > 0) this.members.add(column);
    for (let row = 0; row < rowCount; row++) this.addWeight(row, first[row]);
  }

  add(step: number): void {
    const { chosen, gain, cheapness, held } = this;
    const { start, items } = this.program.rows;
    const row = this.short.items[this.random.below(this.short.size)];
    let best = -1;
    let bestScore = -Infinity;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const column = items[at];
      if (chosen[column]) continue;
      const score = held[column] > step ? -1 : gain[column] * cheapness[column];
      if (score > bestScore || (score === bestScore && held[column] < held[best])) [best, bestScore] = [column, score];
    }
    this.flip(best, step + 1);
  }

  drop(step: number): void {
    const { members, loss, cheapness, held } = this;
    this.looks += members.size;
    let best = members.items[0];
    let bestScore = Infinity;
    for (let at = 0; at < members.size; at++) {
      const column = members.items[at];
      const score = loss[column] * cheapness[column];
      if (score > bestScore || held[column] > step || (score === bestScore && held[column] >= held[best])) continue;
      best = column;
      bestScore = score;
    }
    this.flip(best, step + 2);
  }

  reweigh(): void {
    const { short } = this;
    for (let i = 0; i < short.size; i++) this.addWeight(short.items[i], 1);
    spend(TICKS_PER_STEP + TICKS_PER_LOOK * this.looks);
    this.looks = 0;
  }

  private addWeight(row: number, rise: number): void {
    this.weight[row] += rise;
    if (this.need[row] > 0) this.spread(row, this.gain, rise);
    if (this.need[row] >= 0) this.spread(row, this.loss, rise);
  }

  private flip(column: number, until: number): void {
    const { need, weight, short, members } = this;
    const { start, items } = this.program.columns;
    const cost = this.program.cost[column];
    const change = this.chosen[column] ? 1 : -1;
    this.chosen[column] ^= 1;
    this.held[column] = until;
    this.looks += start[column + 1] - start[column];
    this.cost -= change * cost;
    if (change > 0) members.delete(column);
    else if (cost > 0) members.add(column);
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      // The lower of the row's needs before and after.
      const level = need[row] + (change >> 1);
      need[row] += change;
      if (level === -1) this.spread(row, this.loss, change * weight[row]);
      if (level !== 0) continue;
      this.spread(row, this.gain, change * weight[row]);
      if (change > 0) short.add(row);
      else short.delete(row);
    }
  }

  private spread(row: number, scores: Float64Array, amount: number): void {
    const { start, items } = this.program.rows;
    this.looks += start[row + 1] - start[row];
    for (let at = start[row], end = start[row + 1]; at < end; at++) scores[items[at]] += amount;
  }
}
