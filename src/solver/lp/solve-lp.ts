/** Runs the LP, and packs its state so that any thread can use it or carry on from it. */
import { sharedFloats } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import type { Program } from "../../model/program.js";
import type { Inequalities } from "./inequalities.js";
import { roundUp } from "./lagrangian.js";
import { Relaxation } from "./relaxation.js";
import type { LpPoint } from "./warm-start.js";

export interface Tightening {
  /** Ends the work at once. The point returned is then valid, but may be poor. */
  readonly stop: Stop;
  /** Ends the search for cuts; the LP is still solved for those found. */
  readonly windUp?: Stop;
  /** For an ablation. */
  readonly withoutMixing?: boolean;
  /** A bound that is enough: the cost of the best set. */
  readonly enough: number;
  readonly onBound?: (bound: number) => void;
  /** No search waits for the point, and there may be time for only a hundred steps. */
  readonly boundOnly?: boolean;
}

/**
 * Rounds grow slowly, as short ones soon shrink the working set. But each starts anew, so where only the bound counts,
 * all after the first are long.
 */
const FIRST_STEPS = 16;
const GROWTH = 1.3;
export const STEPS = 100;
/** An LP that is taken up again goes on as if it had had so many. */
const RESUMED_ROUNDS = 6;
const SETTLING_ROUNDS = 4;
const MOST_PLAIN_ROUNDS = 40;
/** The plain LP counts as solved when its two sides are this close, relative to the bound. */
const CLOSE_ENOUGH = 4e-4;

export interface PlainPoint extends LpPoint {
  /** Whether it is close enough, or has had all its rounds. Cuts then gain more than further rounds would. */
  readonly converged: boolean;
  readonly rounds: number;
}

/** The LP without cuts. Its duals are what guides the search. `had` are the rounds that led to `from`. */
export function solvePlainLp(program: Program, control: Tightening, from?: LpPoint, had = 0): PlainPoint {
  const relaxation = new Relaxation(program, from);
  let converged = false;
  let round = 0;
  for (; !converged; round++) {
    const earlier = from ? round + RESUMED_ROUNDS : round;
    const grown = Math.min(STEPS, Math.round(FIRST_STEPS * GROWTH ** earlier));
    const steps = control.boundOnly && earlier > 0 ? STEPS : grown;
    if (!advance(relaxation, steps, control)) break;
    converged = round > 3 && Math.abs(relaxation.estimate - relaxation.current) < CLOSE_ENOUGH * relaxation.current;
    converged ||= had + round + 1 >= MOST_PLAIN_ROUNDS;
  }
  return { ...pack(relaxation), converged, rounds: had + round };
}

/** A column is fractional if it is this far from whole. */
const FRACTIONAL = 0.02;

export function fractionalCount({ x }: Pick<LpPoint, "x">): number {
  return x.reduce((count, value) => count + Number(Math.min(value, 1 - value) > FRACTIONAL), 0);
}

/** Adds cuts that were found elsewhere, and solves the LP again. */
export function withCuts(program: Program, from: LpPoint, cuts: Inequalities, control: Tightening): LpPoint {
  const relaxation = new Relaxation(program, from);
  relaxation.renewCuts(cuts);
  for (let round = 0; round < SETTLING_ROUNDS && advance(relaxation, STEPS, control); round++);
  return pack(relaxation);
}

/** False when there is no reason to go on. */
export function advance(relaxation: Relaxation, steps: number, control: Tightening): boolean {
  const before = roundUp(relaxation.bound);
  relaxation.advance(steps, control.stop);
  const bound = roundUp(relaxation.bound);
  if (bound > before) control.onBound?.(bound);
  return bound < control.enough && !control.stop();
}

export function pack({ program, x, duals, discounts, reduced, current, cuts }: Relaxation): LpPoint {
  const share = (values: Float64Array, length: number): Float64Array => {
    const copy = sharedFloats(length);
    copy.set(values.subarray(0, length));
    return copy;
  };
  return {
    x: share(x, x.length),
    duals: share(duals, program.rowCount + cuts.count),
    discounts: discounts && share(discounts, discounts.length),
    reduced: share(reduced, x.length),
    bound: current,
    cuts: cuts.trimmed(),
  };
}
