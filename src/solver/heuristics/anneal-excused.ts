/**
 * Annealing over single flips, for programs with excuses or a budget. A short row costs its penalty, or what its excuse
 * would. A row that is nearly met costs less, so that several columns can gather for it one by one; that credit fades
 * as the run cools. A budget is held by a price on weight, which rises as soon as the set is over it.
 *
 * It works out a flip's worth afresh each time. Many rows are short here, so keeping that up, as `anneal.ts` does, is
 * slower.
 */
import { sequence } from "../../base/arrays.js";
import { clamp } from "../../base/numbers.js";
import { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { isPenalty } from "../../model/penalties.js";
import { costOf, entryCount, excusesOf, hasEqualCosts, sizeOf, type Program } from "../../model/program.js";
import { weightedRowsOf } from "../lp/program-rows.js";
import { ordinaryCost, rowScales } from "../lp/scales.js";
import { mend } from "./greedy/mend.js";
import { EXCUSED, Tally } from "./greedy/tally.js";

export interface Cooling {
  /** The first temperature, as a multiple of the usual one. */
  readonly heat: number;
  /** How much less a row costs at first if it lacks one column than if it lacks many. */
  readonly credit: number;
  readonly seed: number;
  /** Told the sweeps done so far; says how far along the run is, from 0 to 1. */
  readonly progress: (sweeps: number) => number;
}

/** For a run that is the only one. */
export const USUAL_COOLING = { heat: 0.75, credit: 0.45 };

/**
 * Tuned on school networks and the paper's, as is the rest. The first and last temperature, without and with a budget.
 */
const TEMPERATURES = { covering: [0.2, 0.05], reaching: [0.35, 0.08] };
/** Each further column that a row lacks leaves this much of the credit. */
const FADE = 0.7;
/** The price rises by this share when the set is over the budget by the root of its size. */
const STIFFNESS = 0.2;
/** The most that the price moves after a sweep, and how soon it does that. */
const DRIFT = { most: 0.05, gain: 10 };
/** In judging a set, what is over the budget counts at these multiples of the price, and what is under. */
const MENDING = { over: 1.5, under: 0.3 };
/** Sets are judged from this far along. Before, the price can be so low that one far over the budget looks best. */
const JUDGED_FROM = 0.6;
/** A column rests for a sweep for each so many temperatures that its flip would cost. */
const TEMPERATURES_PER_REST = 8;
/** Credit is given to rows that are up to so many short. */
const LEVELS = 8;
/** Under a budget, each column that a row without a penalty lacks costs this many times the price. */
const HARD_PRICE = 1.2;
const LEAST_FIRST_PRICE = 0.5;
/** With more entries, chance evens out, so a run is at its best at the end. Mending a second set would take seconds. */
const STEADY_ENTRIES = 1_000_000;
const NOISE_SIZE = 1 << 12;
const LONGEST_REST = 7;
const TICKS_PER_ENTRY = 2.5;
const TICKS_PER_COLUMN = 6;

/** `start` need not be a solution. Returns one, unless `mend` fails. */
export function annealExcused(program: Program, start: Uint8Array, cooling: Cooling): Uint8Array | undefined {
  const { heat, credit, seed, progress } = cooling;
  const annealer = new ExcusedAnnealer(program, start, new Random(seed));
  const { tally } = annealer;
  const [hot, cold] = program.budget ? TEMPERATURES.reaching : TEMPERATURES.covering;
  const best = start.slice();
  const isSteady = entryCount(program) > STEADY_ENTRIES;
  let bestEstimate = Infinity;
  for (let sweeps = 0, done = 0; done < 1; done = progress(++sweeps)) {
    annealer.sweep(heat * hot + (cold - heat * hot) * done, credit * (1 - done));
    if (isSteady || done < JUDGED_FROM) continue;
    const estimate = annealer.estimate();
    if (estimate >= bestEstimate) continue;
    bestEstimate = estimate;
    best.set(tally.chosen);
  }
  annealer.quench();
  const last = mend(program, tally.chosen);
  if (last && isSteady) return last;
  const earlier = mend(program, best);
  return !last || (earlier && costOf(program, earlier) < costOf(program, last)) ? earlier : last;
}

/** Energies are in ordinary costs. A row's is its `weight` times the entry for its need in its table. */
class ExcusedAnnealer {
  readonly tally: Tally;
  private readonly program: Program;
  private readonly random: Random;
  /** The expense of an ordinary column, and the columns that may flip. */
  private readonly unit: number;
  private readonly columns: Int32Array;
  private readonly weight: Float32Array;
  /**
   * Where each row's table begins. Most share the first, which has the credit, or the second, for rows that must be
   * met.
   */
  private readonly table: Int32Array;
  private readonly hardTable: number;
  /** Every row has the first table and a weight of 1, so a sweep waits for memory a third as often. */
  private readonly alike: boolean;
  /** By need: what a row costs now and without credit, and what one more column saves it. */
  private readonly energy: Float32Array;
  private readonly trueEnergy: Float32Array;
  private readonly saving: Float32Array;
  private readonly rest: Uint8Array;
  private readonly noise: Float32Array;
  private price = 1;

  constructor(program: Program, start: Uint8Array, random: Random) {
    const { rowCount, demand, budget } = program;
    const tally = (this.tally = new Tally(program, start));
    const { penalties } = tally;
    const [ordinary, size] = [ordinaryCost(program), sizeOf(tally.chosen)];
    this.program = program;
    this.random = random;
    this.unit = budget ? tally.spent / size || ordinaryCost({ cost: budget.weights }) : ordinary;
    this.columns = sequence(program.columnCount).filter((column) => !isPenalty(program, column));
    this.weight = new Float32Array(rowCount).fill(1);
    this.table = new Int32Array(rowCount);
    this.rest = new Uint8Array(program.columnCount);
    this.noise = Float32Array.from({ length: NOISE_SIZE }, () => -Math.log(1 - random.fraction()));

    const levels = (this.hardTable = demand.reduce((most, wanted) => Math.max(most, wanted), LEVELS) + 1);
    const energy = [...sequence(levels).map((need) => Math.min(1, need)), ...sequence(levels)];
    const scales = budget || hasEqualCosts(program) ? undefined : rowScales(weightedRowsOf(program), program.cost);
    let saved = 0;
    for (let row = 0; row < rowCount; row++) {
      const scale = scales?.[row] ?? ordinary;
      const own = budget
        ? penalties.whole[row]
        : Math.min(...Array.from(excusesOf(program, row), (excuse) => program.cost[excuse]));
      if (penalties.slacks.has(row)) {
        this.table[row] = energy.length;
        for (let need = 0; need <= demand[row]; need++) energy.push(Math.min(penalties.of(row, need) / ordinary, need));
      } else if (budget ? own === Infinity : own > demand[row] * scale) {
        this.table[row] = levels;
        this.weight[row] = scale / ordinary;
      } else this.weight[row] = own / ordinary;
      if (own < Infinity) saved += (own - penalties.of(row, tally.need[row])) / ordinary;
    }
    this.alike = this.table.every((first, row) => first === 0 && this.weight[row] === 1);
    this.trueEnergy = Float32Array.from(energy);
    this.energy = this.trueEnergy.slice();
    this.saving = this.energy.map((value, at) => (value > 0 ? value - energy[at - 1] : 0));
    if (budget) this.price = Math.max(LEAST_FIRST_PRICE, saved / (size || 1));
  }

  /** Roughly what the set's value will be once it is mended. */
  estimate(): number {
    const { weight, table, trueEnergy } = this;
    const { need, spent } = this.tally;
    const { budget } = this.program;
    let short = 0;
    for (let row = 0; row < need.length; row++) short += weight[row] * trueEnergy[table[row] + atLeastZero(need[row])];
    spend(TICKS_PER_ENTRY * need.length);
    if (!budget) return spent / this.unit + short;
    return (
      short + (this.price * (spent > budget.most ? MENDING.over : MENDING.under) * (spent - budget.most)) / this.unit
    );
  }

  quench(): void {
    for (let sweep = 0; sweep < 2; sweep++) {
      this.rest.fill(0);
      this.sweep(0, 0);
    }
  }

  sweep(temperature: number, credit: number): void {
    const { tally, columns, saving, energy, weight, table, rest, noise, unit, alike } = this;
    const { chosen, need, expense } = tally;
    const { start, items } = this.program.columns;
    const excused = this.program.excuses?.columns;
    const most = this.program.budget?.most;
    this.setTables(credit);
    const stiffness = most === undefined ? 0 : STIFFNESS / Math.sqrt(1 + most / unit) / unit;
    const heat = temperature * Math.sqrt(this.price);
    const stride = this.random.bits() | 1;
    let [entries, place] = [0, this.random.bits()];
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      if (rest[column] > 0) {
        rest[column]--;
        continue;
      }
      const has = chosen[column];
      let saved = 0;
      for (let at = start[column], end = start[column + 1]; at < end; at++) {
        const row = items[at];
        const without = atLeastZero(need[row] + has);
        saved += alike ? saving[without] : weight[row] * saving[table[row] + without];
      }
      entries += start[column + 1] - start[column];
      for (let at = excused ? excused.start[column] : 0; excused && at < excused.start[column + 1]; at++) {
        const row = excused.items[at];
        saved += weight[row] * energy[table[row] + atLeastZero(need[row] + has * EXCUSED)];
      }
      const cost = expense[column];
      const over = tally.spent + (0.5 - has) * cost - (most ?? 0);
      const change = (1 - 2 * has) * ((this.price * (1 + stiffness * over) * cost) / unit - saved);
      place = (place + stride) & (NOISE_SIZE - 1);
      if (change < heat * noise[place]) tally.flip(column);
      else if (change > TEMPERATURES_PER_REST * heat)
        rest[column] = Math.min(LONGEST_REST, change / (TEMPERATURES_PER_REST * heat) + 1);
    }
    if (most !== undefined)
      this.price *= Math.exp(DRIFT.most * clamp(DRIFT.gain * stiffness * (tally.spent - most), -1, 1));
    spend(TICKS_PER_ENTRY * entries + TICKS_PER_COLUMN * columns.length);
  }

  private setTables(credit: number): void {
    const { energy, trueEnergy, saving, hardTable } = this;
    for (let need = 1; need <= LEVELS; need++) {
      energy[need] = need === LEVELS ? 1 : 1 - credit * FADE ** (need - 1);
      saving[need] = energy[need] - energy[need - 1];
    }
    for (let need = 1; this.program.budget && need < hardTable; need++) {
      saving[hardTable + need] = HARD_PRICE * this.price;
      trueEnergy[hardTable + need] = energy[hardTable + need] = HARD_PRICE * this.price * need;
    }
  }
}

/** Without a branch. */
function atLeastZero(need: number): number {
  return need & ~(need >> 31);
}
