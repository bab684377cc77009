/**
 * Simulated annealing over single flips, with unmet demand allowed at a penalty that follows the row's dual. Low
 * penalties keep the barriers between good sets low. A run depends only on its seed and its number of sweeps.
 *
 * It keeps every column's change of energy up to date, which pays because few rows of a plain cover are ever short.
 * `anneal-excused.ts` is for programs in which most are.
 */
import { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { costOf, entryCount, needsOf, type Cover } from "../../model/program.js";
import { repair } from "./greedy/iga.js";

export interface Schedule {
  /** The cost of a typical undecided column. */
  readonly scale: number;
  readonly seed: number;
  /** Told the sweeps done so far; says how far along the run is, from 0 to 1. */
  readonly progress: (sweeps: number) => number;
}

/** Energies are whole numbers, so updates never drift: `scale` is this many units. */
const UNIT = 1 << 12;
const DEAREST = 256 * UNIT;
/** Mean column lengths at which a program counts as fully sparse, and fully dense. */
const SPARSE_COLUMN = 5;
const DENSE_COLUMN = 12;
const NOISE_SIZE = 1 << 12;
const SWEEPS_PER_ROUND = 8;
const LARGE_COLUMNS = 100_000;
/** Work: for each column of a sweep, each flip, each row that it touches, and each change that a row passes on. */
const TICKS_PER_COLUMN = 3.5;
const TICKS_PER_FLIP = 90;
const TICKS_PER_ROW = 9;
const TICKS_PER_CHANGE = 2.4;

/** In units of `scale`; pairs are for dense and for sparse programs. Tuned on the paper's and on generated networks. */
const HOT = [0.12, 0.155];
const COLD = [0.035, 0.052];
const PENALTY = [0.3, 0.42];
const PENALTY_PER_DUAL = 1.3;
/** A penalty stays below this multiple of the row's dearest column. */
const CEILING = 1.2;

function blend([dense, sparse]: readonly number[], sparseness: number): number {
  return dense + (sparse - dense) * sparseness;
}

/** Returns a solution. `start` need not be one. */
export function anneal(program: Cover, duals: Float64Array, start: Uint8Array, schedule: Schedule): Uint8Array {
  // Sparse programs do best with stiffer penalties and more heat; dense ones freeze under them.
  const sparseness = Math.max(
    0,
    Math.min(1, (DENSE_COLUMN - entryCount(program) / (program.columnCount || 1)) / (DENSE_COLUMN - SPARSE_COLUMN)),
  );
  const hot = blend(HOT, sparseness);
  const cold = blend(COLD, sparseness);
  const annealer = new Annealer(program, duals, start, schedule, sparseness);
  let best: Uint8Array | undefined;
  let bestEstimate = Infinity;
  for (let sweeps = 0, done = 0; done < 1; done = schedule.progress(sweeps)) {
    annealer.heat(hot + (cold - hot) * done);
    // A large program asks after every sweep, since one can take a good part of a second.
    for (
      let i = 0;
      i < SWEEPS_PER_ROUND && (program.columnCount < LARGE_COLUMNS || schedule.progress(sweeps + i) < 1);
      i++
    ) {
      annealer.sweep();
      if (done > 0.2 && annealer.estimate() < bestEstimate) {
        bestEstimate = annealer.estimate();
        (best ??= new Uint8Array(start.length)).set(annealer.chosen);
      }
    }
    sweeps += SWEEPS_PER_ROUND;
  }
  annealer.heat(0);
  for (let i = 0; i < 3; i++) annealer.sweep();
  const last = repair(program, annealer.chosen);
  const other = best ? repair(program, best) : last;
  return costOf(program, other) < costOf(program, last) ? other : last;
}

/**
 * Invariant: `change[2c]` is the energy's change if column c, not chosen, is added, and `change[2c + 1]` if c, chosen,
 * is removed. Both are kept for every column, so a row updates its columns only when its need crosses 1 ↔ 0 or 0 ↔ −1.
 */
class Annealer {
  readonly chosen: Uint8Array;
  /** The total unmet demand. */
  short = 0;
  private total = 0;
  private readonly program: Cover;
  private readonly random: Random;
  private readonly cost: Int32Array;
  private readonly need: Int32Array;
  private readonly penalty: Int32Array;
  private readonly change: Int32Array;
  /**
   * Exponential variates, and the same times the temperature. A sweep reads them from a random place, at a random
   * stride.
   */
  private readonly noise = new Float64Array(NOISE_SIZE);
  private readonly tolerance = new Int32Array(NOISE_SIZE);
  private temperature = -1;
  /** Since the last sweep. Whole numbers are quicker to add up than work is. */
  private flips = 0;
  private touched = 0;
  private changes = 0;

  constructor(program: Cover, duals: Float64Array, start: Uint8Array, { scale, seed }: Schedule, sparseness: number) {
    this.program = program;
    this.random = new Random(seed);
    this.chosen = start.slice();
    this.need = needsOf(program, start);
    this.cost = new Int32Array(program.columnCount);
    this.change = new Int32Array(2 * program.columnCount);
    for (let column = 0; column < program.columnCount; column++) {
      this.cost[column] = Math.min(DEAREST, Math.ceil((program.cost[column] / scale) * UNIT));
      this.change[2 * column] = this.cost[column];
      this.change[2 * column + 1] = -this.cost[column];
      this.total += start[column] * this.cost[column];
    }
    this.penalty = new Int32Array(program.rowCount);
    const { rows } = program;
    for (let row = 0; row < program.rowCount; row++) {
      const dual = duals[row] / scale;
      let dearest = 0;
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
        dearest = Math.max(dearest, this.cost[rows.items[at]]);
      const penalty = UNIT * (blend(PENALTY, sparseness) + PENALTY_PER_DUAL * dual);
      this.penalty[row] = Math.round(Math.min(Math.ceil(CEILING * dearest), penalty));
      if (this.need[row] > 0) this.spread(row, 0, -this.penalty[row]);
      if (this.need[row] >= 0) this.spread(row, 1, this.penalty[row]);
      this.short += Math.max(0, this.need[row]);
    }
    for (let i = 0; i < NOISE_SIZE; i++)
      this.noise[i] = -Math.log((i + this.random.fraction() + 1e-9) / (NOISE_SIZE + 1e-9));
    for (let i = NOISE_SIZE - 1; i > 0; i--) {
      const other = this.random.below(i + 1);
      [this.noise[i], this.noise[other]] = [this.noise[other], this.noise[i]];
    }
  }

  /** Roughly what the set will cost once repaired. */
  estimate(): number {
    return this.total + UNIT * this.short;
  }

  heat(temperature: number): void {
    if (Math.abs(temperature - this.temperature) < 5e-4) return;
    this.temperature = temperature;
    for (let i = 0; i < NOISE_SIZE; i++) this.tolerance[i] = UNIT * temperature * this.noise[i];
  }

  sweep(): void {
    const { chosen, change, tolerance } = this;
    const stride = (this.random.bits() & (NOISE_SIZE - 1)) | 1;
    let at = this.random.bits() & (NOISE_SIZE - 1);
    for (let column = 0; column < chosen.length; column++) {
      at = (at + stride) & (NOISE_SIZE - 1);
      if (change[2 * column + chosen[column]] < tolerance[at]) this.flip(column);
    }
    spend(TICKS_PER_COLUMN * chosen.length + TICKS_PER_FLIP * this.flips);
    spend(TICKS_PER_ROW * this.touched + TICKS_PER_CHANGE * this.changes);
    this.flips = this.touched = this.changes = 0;
  }

  private flip(column: number): void {
    const { need, penalty } = this;
    const { start, items } = this.program.columns;
    const end = start[column + 1];
    const step = this.chosen[column] === 0 ? -1 : 1;
    // The lower of a row's needs before and after the flip.
    const lower = step >> 1;
    this.chosen[column] ^= 1;
    this.flips++;
    this.touched += end - start[column];
    this.total -= step * this.cost[column];
    let short = 0;
    for (let at = start[column]; at < end; at++) {
      const row = items[at];
      const level = need[row] + lower;
      need[row] += step;
      if (level < -1) continue;
      if (level === -1) this.spread(row, 1, step * penalty[row]);
      else {
        short += step;
        if (level === 0) this.spread(row, 0, -step * penalty[row]);
      }
    }
    this.short += short;
  }

  private spread(row: number, side: number, amount: number): void {
    const { change } = this;
    const { start, items } = this.program.rows;
    const end = start[row + 1];
    this.changes += end - start[row];
    for (let at = start[row]; at < end; at++) change[2 * items[at] + side] += amount;
  }
}
