/**
 * Diving: choose the columns that the LP most nearly chooses, solve it again, and repeat, with fresh cuts on the way.
 * Where the LP is nearly tight this finds sets that annealing does not. It ends with a remainder small enough to solve.
 */
import type { Stop } from "../../base/clock.js";
import { itemsOf } from "../../base/lists.js";
import { Random } from "../../base/random.js";
import type { Cover } from "../../model/program.js";
import { compose, FREE, IN, lift, restrict } from "../../model/restrict.js";
import { TightRows } from "../cuts/tight-rows.js";
import { findZeroHalfCuts } from "../cuts/zero-half.js";
import { Relaxation } from "../lp/relaxation.js";
import { typicalCost } from "../lp/scales.js";
import { narrow, type WarmStart } from "../lp/warm-start.js";
import { repair } from "./greedy/iga.js";
import { decideByLp, type Guide } from "./guide.js";
import { improve, type Improvement, type Means } from "./sub-mip.js";

/** Tuned on co-authorship, e-mail and peer-to-peer networks. */
const FRACTIONAL = 0.03;
const STEPS = 60;
const ROUNDS_PER_CUTS = 3;
/** Columns are decided by their reduced costs, at a margin drawn from this range of shares of the typical cost. */
const LEAST_MARGIN = 0.12;
const MARGIN_RANGE = 5;
/** The share of the allowance for diving; the rest is for the remainder. */
const DIVING_SHARE = 0.6;
/** Each round chooses at least this share of the fractional columns, and more if time is short. */
const LEAST_SHARE = 0.01;
/** A column's score is its LP value, plus noise, plus a pull if the guiding solution has it. */
const NOISE = 0.1;
const PULL = 0.3;
/** Columns are chosen within this much of the top score; from `SURE` on, even beside another in a row. */
const WINDOW = 0.3;
const SURE = 0.9;

/** Returns a solution. With `toward`, the dive prefers that solution's columns, and so searches around it. */
export function dive(program: Cover, guide: Guide, means: Means, toward?: Uint8Array): Improvement {
  const random = new Random(means.seed);
  const stop: Stop = () => means.used() >= 0.9;
  const margin = LEAST_MARGIN * MARGIN_RANGE ** random.fraction() * typicalCost(program, guide.sharp.x);
  let rest = restrict(program, decideByLp(program, guide, margin));
  let point: WarmStart = narrow(program, guide.sharp, rest);
  for (let round = 0, before = means.used(); rest.program.rowCount > 0 && !stop(); round++) {
    const relaxation = new Relaxation(rest.program, point);
    relaxation.advance(STEPS, stop);
    if (round % ROUNDS_PER_CUTS === 1) {
      const tight = new TightRows(relaxation, random);
      findZeroHalfCuts(tight, random, stop);
      relaxation.renewCuts(tight.found);
      relaxation.advance(STEPS, stop);
    }
    point = relaxation;
    const used = means.used();
    const roundsLeft = (DIVING_SHARE - used) / Math.max(1e-9, (used - before) / (round + 1));
    const share = roundsLeft > 0 ? Math.min(1, Math.max(LEAST_SHARE, 1 / roundsLeft)) : 1;
    const doubtful = rest.program.cost.reduce(
      (count, _, column) => count + (Math.abs(point.x[column] - 0.5) < 0.5 - FRACTIONAL ? 1 : 0),
      0,
    );
    if (doubtful <= means.exactColumns / 2 || roundsLeft <= 0) break;
    const state = decideByLp(rest.program, { plain: relaxation, sharp: relaxation }, margin);
    const bias = (column: number): number =>
      NOISE * random.fraction() + (toward ? PULL * toward[rest.origin[column]] : 0);
    chooseNext(rest.program, relaxation, state, Math.ceil(share * doubtful), bias);
    const next = restrict(rest.program, state);
    point = narrow(rest.program, relaxation, next);
    rest = compose(rest, next);
  }
  const { x } = point;
  const rounded = repair(
    rest.program,
    Uint8Array.from(x, (value) => (value > 0.5 ? 1 : 0)),
  );
  const state = rounded.map((chosen, column) => (Math.abs(x[column] - chosen) > 0.001 ? FREE : chosen));
  const ending = improve(rest.program, rounded, state, means);
  return { ...ending, chosen: repair(program, lift(rest, ending.chosen)) };
}

/** Decides up to `count` fractional columns `IN`, highest first, no two of them in one row with a dual. */
function chooseNext(
  program: Cover,
  { x, duals }: Relaxation,
  state: Uint8Array,
  count: number,
  bias: (column: number) => number,
): void {
  const candidates: number[] = [];
  const score = new Float64Array(x.length);
  for (let column = 0; column < x.length; column++) {
    if (x[column] <= FRACTIONAL || x[column] >= 1 - FRACTIONAL) continue;
    score[column] = x[column] + bias(column);
    candidates.push(column);
  }
  candidates.sort((a, b) => score[b] - score[a]);
  const touched = new Uint8Array(program.rowCount);
  for (const column of candidates) {
    if (count === 0 || score[column] < score[candidates[0]] - WINDOW) return;
    const rows = itemsOf(program.columns, column);
    if (score[column] < SURE && rows.some((row) => touched[row] && duals[row] > 0)) continue;
    for (const row of rows) touched[row] = 1;
    state[column] = IN;
    count--;
  }
}
