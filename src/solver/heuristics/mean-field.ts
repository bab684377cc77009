/**
 * Belief propagation for long rows, where what a row holds is nearly Gaussian: the equations of Thouless, Anderson and
 * Palmer, with reinforcement, as for the binary perceptron (Braunstein and Zecchina 2006). Each column has a chance of
 * being chosen, at a given total cost. Local search needs many times as long on such programs, and ends above it.
 */
import type { Lists } from "../../base/lists.js";
import { clamp } from "../../base/numbers.js";
import { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { costOf, entryCount, needsOf, type Cover } from "../../model/program.js";

export interface Field {
  /** The cost to aim at. Far below the optimum, the result is noise. */
  readonly target: number;
  /** The cost of an ordinary column. */
  readonly scale: number;
  readonly seed: number;
  /** Told the sweeps done so far; says how far along the run is, from 0 to 1. That is also the reinforcement. */
  readonly progress: (sweeps: number) => number;
}

/** Tuned on generated dense networks, as is the rest. Rows and columns keep these shares of their last values. */
const ROW_DAMPING = 0.3;
const COLUMN_DAMPING = 0.5;
const LEAST_VARIANCE = 0.05;
const NOISE = 0.01;
const STRONGEST_FIELD = 30;
/** Newton's steps towards the dual at which the expected cost is the target, and the longest. */
const DUAL_STEPS = 8;
const LONGEST_DUAL_STEP = 3;
const SWEEPS_PER_LOOK = 4;
/** A rounding that leaves more than this short, for each row, is not worth repairing. */
const MOST_SHORT = 0.2;
const TICKS_PER_ENTRY = 2.5;
const TICKS_PER_COLUMN = 400;

/** The rounding that seems cheapest once its short rows are filled; nothing if none came near. */
export function settleField(program: Cover, { target, scale, seed, progress }: Field): Uint8Array | undefined {
  const { rowCount, columnCount, demand } = program;
  const random = new Random(seed);
  const cost = program.cost.map((value) => value / scale);
  const chance = new Float64Array(columnCount).fill(target / program.cost.reduce((sum, value) => sum + value, 0));
  const spread = chance.map((value) => value * (1 - value));
  const field = cost.map(() => NOISE * random.fraction());
  /** How hard each row pulls at its columns, and how fast that falls as it fills. */
  const pull = new Float64Array(rowCount);
  const stiffness = new Float64Array(rowCount);
  const sums = [0, 1].map(() => new Float64Array(Math.max(rowCount, columnCount)));
  let best: { chosen?: Uint8Array; estimate: number } = { estimate: Infinity };
  for (let sweeps = 1, done = 0, dual = 0; done < 1; done = progress(sweeps++)) {
    sumBoth(program.rows, chance, spread, sums);
    for (let row = 0; row < rowCount; row++) {
      const variance = sums[1][row] + LEAST_VARIANCE;
      // The row's own pull is taken out of what it holds.
      const lack = (demand[row] - 0.5 - sums[0][row] + variance * pull[row]) / Math.sqrt(variance);
      const rate = hazard(lack);
      pull[row] += (1 - ROW_DAMPING) * (rate / Math.sqrt(variance) - pull[row]);
      stiffness[row] += (1 - ROW_DAMPING) * ((rate * (rate - lack)) / variance - stiffness[row]);
    }
    sumBoth(program.columns, pull, stiffness, sums);
    for (let column = 0; column < columnCount; column++) {
      const earned = sums[0][column] + (chance[column] - 0.5) * sums[1][column] + done * field[column];
      field[column] = clamp(earned - dual * cost[column], -STRONGEST_FIELD, STRONGEST_FIELD);
    }
    dual += shiftToCost(field, cost, target / scale);
    for (let column = 0; column < columnCount; column++) {
      chance[column] += (1 - COLUMN_DAMPING) * (logistic(field[column]) - chance[column]);
      spread[column] = chance[column] * (1 - chance[column]);
    }
    spend(2 * TICKS_PER_ENTRY * entryCount(program) + TICKS_PER_COLUMN * columnCount);
    if (sweeps % SWEEPS_PER_LOOK > 0) continue;
    const chosen = Uint8Array.from(field, (value) => Number(value > 0));
    const short = needsOf(program, chosen).reduce((sum, need) => sum + Math.max(0, need), 0);
    const estimate = costOf(program, chosen) + scale * Math.sqrt(short);
    if (estimate < best.estimate && short < MOST_SHORT * rowCount) best = { chosen, estimate };
  }
  return best.chosen;
}

function logistic(field: number): number {
  return 1 / (1 + Math.exp(-field));
}

/** The normal density over its upper tail, to a few percent: Birnbaum's form above 0, and Lin's tail below. */
function hazard(z: number): number {
  if (z > 0) return (z + Math.sqrt(z * z + 8 / Math.PI + (1.45 * z) / (z + 1.2))) / 2;
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / (1 - 0.5 * Math.exp(0.717 * z - 0.416 * z * z));
}

function sumBoth(
  { start, items }: Lists,
  one: Float64Array,
  other: Float64Array,
  [ones, others]: Float64Array[],
): void {
  for (let list = 0; list + 1 < start.length; list++) {
    let first = 0;
    let second = 0;
    for (let at = start[list], end = start[list + 1]; at < end; at++) {
      first += one[items[at]];
      second += other[items[at]];
    }
    ones[list] = first;
    others[list] = second;
  }
}

/** Lowers each field by its cost times a dual, until the expected cost is `target`. Returns that dual. */
function shiftToCost(field: Float64Array, cost: Float64Array, target: number): number {
  let dual = 0;
  for (let step = 0; step < DUAL_STEPS; step++) {
    let excess = -target;
    let slope = Number.EPSILON;
    for (let column = 0; column < field.length; column++) {
      const chance = logistic(field[column] - dual * cost[column]);
      excess += chance * cost[column];
      slope += chance * (1 - chance) * cost[column] ** 2;
    }
    dual += clamp(excess / slope, -LONGEST_DUAL_STEP, LONGEST_DUAL_STEP);
  }
  for (let column = 0; column < field.length; column++) field[column] -= dual * cost[column];
  return dual;
}
