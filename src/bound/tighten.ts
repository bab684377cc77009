/** Runs the LP and its cut rounds, and packs their state so that any thread can use it or carry on from it. */
import type { Program } from "../program/program.js";
import { sharedFloats } from "../support/arrays.js";
import type { Stop } from "../support/clock.js";
import { Random } from "../support/random.js";
import { findCliqueCuts } from "./clique-cuts.js";
import type { Inequalities, WeightedRows } from "./inequalities.js";
import { roundUp } from "./lagrangian.js";
import { findParityCuts } from "./parity-cuts.js";
import { Relaxation } from "./relaxation.js";
import { TightRows } from "./tight-rows.js";

/** A point of the LP. `bound` and `reduced` are exact for `prices`, which cover the rows and then the cuts. */
export interface LpPoint {
  readonly x: Float64Array;
  readonly prices: Float64Array;
  readonly reduced: Float64Array;
  readonly bound: number;
  readonly cuts: WeightedRows;
}

export interface Tightening {
  /** Ends the work at once. The point returned is then valid, but may be poor. */
  readonly stop: Stop;
  /** Ends the search for cuts; the LP is still solved for those found. */
  readonly windUp?: Stop;
  /** A bound that is enough: the cost of the best set. */
  readonly enough: number;
  readonly onBound?: (bound: number) => void;
}

const FIRST_STEPS = 16;
const STEPS = 100;
const PARITY_PASSES = 2;
const SETTLING_ROUNDS = 4;
const MOST_PLAIN_ROUNDS = 40;
/** The plain LP counts as solved when its two sides are this close, relative to the bound. */
const CLOSE_ENOUGH = 4e-4;

/** The LP without cuts. Its prices are what guides the search. */
export function solvePlainLp(program: Program, control: Tightening, from?: LpPoint): LpPoint & { converged: boolean } {
  const relaxation = new Relaxation(program, from);
  let converged = false;
  for (let round = 0; round < MOST_PLAIN_ROUNDS && !converged; round++) {
    const steps = Math.min(STEPS, Math.round(FIRST_STEPS * 1.3 ** (from ? round + 6 : round)));
    if (!advance(relaxation, steps, control)) break;
    converged = round > 3 && Math.abs(relaxation.estimate - relaxation.current) < CLOSE_ENOUGH * relaxation.current;
    converged ||= round === MOST_PLAIN_ROUNDS - 1;
  }
  return { ...pack(relaxation), converged };
}

/** Up to `rounds` rounds of cuts. It ends early once rounds in a row find none. */
export function addCuts(program: Program, from: LpPoint, rounds: number, seed: number, control: Tightening): LpPoint {
  const relaxation = new Relaxation(program, from);
  const random = new Random(seed);
  const windUp = control.windUp ?? control.stop;
  for (let round = 0, barren = 0; round < rounds && barren < 3 && !(round > 0 && windUp()); round++) {
    const tight = new TightRows(relaxation);
    findCliqueCuts(tight, random, control.stop);
    for (let pass = 0; pass < PARITY_PASSES; pass++) findParityCuts(tight, random, control.stop);
    if (control.stop()) break;
    barren = tight.found.count === 0 ? barren + 1 : 0;
    relaxation.renewCuts(tight.found);
    if (!advance(relaxation, STEPS, control) || !advance(relaxation, STEPS, control)) break;
  }
  return pack(relaxation);
}

/** Adds cuts that were found elsewhere, and solves the LP again. */
export function withCuts(program: Program, from: LpPoint, cuts: Inequalities, control: Tightening): LpPoint {
  const relaxation = new Relaxation(program, from);
  relaxation.renewCuts(cuts);
  for (let round = 0; round < SETTLING_ROUNDS && advance(relaxation, STEPS, control); round++);
  return pack(relaxation);
}

/** False when there is no reason to go on. */
function advance(relaxation: Relaxation, steps: number, control: Tightening): boolean {
  const before = roundUp(relaxation.bound);
  relaxation.advance(steps, control.stop);
  const bound = roundUp(relaxation.bound);
  if (bound > before) control.onBound?.(bound);
  return bound < control.enough && !control.stop();
}

function pack({ program, x, prices, reduced, current, cuts }: Relaxation): LpPoint {
  const share = (values: Float64Array, length: number): Float64Array => {
    const copy = sharedFloats(length);
    copy.set(values.subarray(0, length));
    return copy;
  };
  return {
    x: share(x, x.length),
    prices: share(prices, program.rowCount + cuts.count),
    reduced: share(reduced, x.length),
    bound: current,
    cuts: cuts.trimmed(),
  };
}
