/**
 * Annealing over single flips, where a short row costs what its waiver would, or 1 under a budget. A row that is nearly
 * met costs less, so that several columns can gather for it one by one; that credit fades as the run cools. A budget is
 * held by a price on cost, which rises as soon as the set is over it.
 */
import { clamp } from "../../base/numbers.js";
import { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { costOf, entryCount, sizeOf } from "../../model/program.js";
import { valueOf, type Waivable } from "../../model/waivable.js";
import { ordinaryCost, rowScales } from "../lp/scales.js";
import { mend } from "./greedy/mend.js";
import { Tally, WAIVED } from "./greedy/tally.js";

export interface Cooling {
  /** The first temperature, as a multiple of the usual one. */
  readonly heat: number;
  /** How much less a row costs at first if it lacks one column than if it lacks many. */
  readonly credit: number;
  readonly seed: number;
  /** Told the sweeps done so far; says how far along the run is, from 0 to 1. */
  readonly progress: (sweeps: number) => number;
}

/** Tuned on school networks and the paper's, as is the rest. The first and last temperature, without and with a budget. */
const TEMPERATURES = { covering: [0.2, 0.05], reaching: [0.35, 0.08] };
/** Each further column that a row lacks leaves this much of the credit. */
const FADE = 0.7;
/** The price rises by this share when the set is over the budget by the root of its size. */
const STIFFNESS = 0.2;
/** The most that the price moves after a sweep, and how soon it does that. */
const DRIFT = { most: 0.05, gain: 10 };
/** In judging a set, what is over the budget counts at these multiples of the price, and what is under. */
const MENDING = { over: 1.5, under: 0.3 };
/** A column rests for a sweep for each so many temperatures that its flip would cost. */
const TEMPERATURES_PER_REST = 8;
/** Credit is given to rows that are up to so many short. */
const LEVELS = 8;
const LEAST_FIRST_PRICE = 0.5;
const NOISE_SIZE = 1 << 12;
const LONGEST_REST = 7;
const TICKS_PER_ENTRY = 2.5;
const TICKS_PER_COLUMN = 6;

/** Returns a solution. `start` need not be one. */
export function annealWaivable(
  program: Waivable,
  start: Uint8Array,
  { heat, credit, seed, progress }: Cooling,
): Uint8Array {
  const annealer = new Annealer(program, start, new Random(seed));
  const { tally } = annealer;
  const [hot, cold] = program.budget === undefined ? TEMPERATURES.covering : TEMPERATURES.reaching;
  const best = start.slice();
  let bestEstimate = Infinity;
  for (let sweeps = 0, done = 0; done < 1; done = progress(++sweeps)) {
    annealer.sweep(heat * hot + (cold - heat * hot) * done, credit * (1 - done));
    const estimate = annealer.estimate();
    if (estimate >= bestEstimate) continue;
    bestEstimate = estimate;
    best.set(tally.chosen);
  }
  annealer.quench();
  const [one, other] = [best, tally.chosen].map((chosen) => mend(program, chosen));
  return valueOf(program, one) < valueOf(program, other) ? one : other;
}

class Annealer {
  readonly tally: Tally;
  private readonly program: Waivable;
  private readonly random: Random;
  /** In units of an ordinary column, or under a budget of a row: each column's cost, and what missing each row costs. */
  private readonly unit: number;
  private readonly weight: Float32Array;
  /** By need, what one more column saves a row, and what the row costs. Those without a waiver come second. */
  private readonly saving = new Float32Array(2 * (LEVELS + 2));
  private readonly penalty = new Float32Array(LEVELS + 2);
  private readonly table: Uint8Array;
  private readonly rest: Uint8Array;
  private readonly noise: Float32Array;
  private price = 1;

  constructor(program: Waivable, start: Uint8Array, random: Random) {
    const { cover, waiver, budget } = program;
    this.program = program;
    this.random = random;
    this.tally = new Tally(program, start);
    this.unit =
      budget === undefined ? ordinaryCost(cover) : costOf(cover, start) / sizeOf(start) || ordinaryCost(cover);
    this.weight = new Float32Array(cover.rowCount).fill(1);
    this.table = new Uint8Array(cover.rowCount);
    this.rest = new Uint8Array(cover.columnCount);
    this.noise = Float32Array.from({ length: NOISE_SIZE }, () => -Math.log(1 - random.fraction()));
    if (budget !== undefined) {
      this.price = Math.max(LEAST_FIRST_PRICE, (cover.rowCount - this.tally.missed) / (sizeOf(start) || 1));
      return;
    }
    const weights = new Int32Array(entryCount(cover)).fill(1);
    const scales = rowScales(
      { count: cover.rowCount, ...cover.rows, weights, least: Float64Array.from(cover.demand) },
      cover.cost,
    );
    for (let row = 0; row < cover.rowCount; row++) {
      const own = waiver[row] < 0 ? Infinity : cover.cost[waiver[row]];
      const hard = own > cover.demand[row] * scales[row];
      this.weight[row] = (hard ? scales[row] : own) / this.unit;
      this.table[row] = hard ? LEVELS + 2 : 0;
    }
  }

  /** Roughly what the set's value will be once it is mended. */
  estimate(): number {
    const { cost, missed } = this.tally;
    const { budget } = this.program;
    if (budget === undefined) return cost / this.unit + missed;
    return missed + (this.price * (cost > budget ? MENDING.over : MENDING.under) * (cost - budget)) / this.unit;
  }

  quench(): void {
    for (let sweep = 0; sweep < 2; sweep++) {
      this.rest.fill(0);
      this.sweep(0, 0);
    }
  }

  sweep(temperature: number, credit: number): void {
    const { tally, saving, penalty, weight, table, rest, noise, unit } = this;
    const { chosen, need } = tally;
    const { cover, waived, budget } = this.program;
    const { start, items } = cover.columns;
    for (let level = 1; level <= LEVELS + 1; level++) {
      penalty[level] = level >= LEVELS ? 1 : 1 - credit * FADE ** (level - 1);
      saving[level] = penalty[level] - penalty[level - 1];
      saving[LEVELS + 2 + level] = 1;
    }
    const stiffness = budget === undefined ? 0 : STIFFNESS / Math.sqrt(1 + budget / unit) / unit;
    const heat = temperature * (budget === undefined ? 1 : Math.sqrt(this.price));
    const stride = this.random.bits() | 1;
    let [entries, place] = [0, this.random.bits()];
    for (let column = 0; column < chosen.length; column++) {
      if (rest[column] > 0) {
        rest[column]--;
        continue;
      }
      const has = chosen[column];
      let saved = 0;
      for (let at = start[column], end = start[column + 1]; at < end; at++) {
        const row = items[at];
        saved += weight[row] * saving[table[row] + levelOf(need[row] + has)];
      }
      entries += start[column + 1] - start[column];
      const own = waived[column];
      if (own >= 0) {
        const short = need[own] + has * WAIVED;
        saved += weight[own] * (table[own] ? Math.max(0, short) : penalty[levelOf(short)]);
      }
      const cost = cover.cost[column];
      const over = tally.cost + (0.5 - has) * cost - (budget ?? 0);
      const change = (1 - 2 * has) * ((this.price * (1 + stiffness * over) * cost) / unit - saved);
      place = (place + stride) & (NOISE_SIZE - 1);
      if (change < heat * noise[place]) tally.flip(column);
      else if (change > TEMPERATURES_PER_REST * heat)
        rest[column] = Math.min(LONGEST_REST, change / (TEMPERATURES_PER_REST * heat) + 1);
    }
    if (budget !== undefined)
      this.price *= Math.exp(DRIFT.most * clamp(DRIFT.gain * stiffness * (tally.cost - budget), -1, 1));
    spend(TICKS_PER_ENTRY * entries + TICKS_PER_COLUMN * chosen.length);
  }
}

/** A need between 0 and the last level, without a branch. */
function levelOf(need: number): number {
  const above = (need & ~(need >> 31)) - (LEVELS + 1);
  return LEVELS + 1 + (above & (above >> 31));
}
