/**
 * Large neighbourhood search. Most of an LP's fractional columns are ties that gain nothing on the best set. Started
 * from that set, with a slight price on leaving it, the LP moves only where it gains. The columns around those places
 * are freed, presolved, and dived again and again. This finds the last vertex, where that takes hundreds of changes at
 * once.
 */
import { sequence } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import type { Lists } from "../../base/lists.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { costOf, type Cover } from "../../model/program.js";
import { compose, FREE, lift, project, restrict } from "../../model/restrict.js";
import { addCuts } from "../cuts/separate.js";
import { Relaxation } from "../lp/relaxation.js";
import { typicalCost } from "../lp/scales.js";
import { solvePlainLp, STEPS } from "../lp/solve-lp.js";
import { narrow, type WarmStart } from "../lp/warm-start.js";
import { presolve } from "../presolve/presolve.js";
import { crossover } from "./crossover.js";
import { dive } from "./dive.js";
import { decideByLp, type Guide } from "./guide.js";
import type { Means } from "./sub-mip.js";

/** Tuned on e-mail and co-authorship networks, as is the rest. Columns are decided at this share of a typical cost. */
const MARGIN = 0.1;
/** Leaving the best set costs up to this share of a column's cost, at random. */
const MOST_PULL = 0.01;
const ROUNDS = 2;
/** Nearness is by a random walk of so many steps, which starts again with this chance (personalised PageRank). */
const WALK_STEPS = 8;
const RESTART = 0.15;
/** The walk takes a row by its dual, plus this share of a typical cost. */
const IDLE_DUAL = 0.002;
/** It takes a column by this plus its distance from the LP, halved at a reduced cost of this share of a typical one. */
const AGREED_DOUBT = 0.3;
const HELD_SHARE = 0.03;
/** The columns that are freed are this many, times up to the range, at random. */
const LEAST_SIZE = 1500;
const SIZE_RANGE = 2.2;
/** Their LP gets so many rounds of cuts, within this share of the allowance. */
const CUT_ROUNDS = 8;
const CUTS_SHARE = 0.5;
/** Each dive has this share of the allowance, and solves a remainder of so many columns. */
const DIVE_SHARE = 0.12;
const EXACT_COLUMNS = 150;
const TICKS_PER_ENTRY = 12;

interface Allowance extends Pick<Means, "used"> {
  readonly random: Random;
}

/** Returns a solution that is no dearer than `best`. */
export function searchNeighbourhood(program: Cover, guide: Guide, best: Uint8Array, means: Allowance): Uint8Array {
  const typical = typicalCost(program, guide.sharp.x);
  const decided = decideByLp(program, guide, MARGIN * typical);
  const rest = restrict(
    program,
    decided.map((state, column) => (state === best[column] ? state : FREE)),
  );
  const chosen = project(rest, best);
  const point = narrow(program, guide.sharp, rest);
  const doubt = point.x.map(
    (value, column) =>
      (AGREED_DOUBT + Math.abs(value - chosen[column])) /
      (1 + (guide.sharp.reduced[rest.origin[column]] / (HELD_SHARE * typical)) ** 2),
  );
  const worth = point.duals.map((dual) => dual + IDLE_DUAL * typical);
  const nearness = walkFrom(movesOf(rest.program, point, chosen, means), rest.program, worth, doubt);
  const state = chosen.slice();
  const nearestFirst = sequence(state.length).sort((one, other) => nearness[other] - nearness[one]);
  const size = LEAST_SIZE * SIZE_RANGE ** means.random.fraction();
  for (const column of nearestFirst.subarray(0, size)) state[column] = FREE;
  const freed = compose(rest, restrict(rest.program, state));
  return lift(freed, diveBelow(freed.program, project(freed, best), means));
}

/** Crosses one dive after another with a solution, while the LP leaves room for a cheaper one. */
function diveBelow(program: Cover, start: Uint8Array, { used, random }: Allowance): Uint8Array {
  const stop: Stop = () => used() >= 1;
  const kernel = presolve(program, stop);
  if (kernel.program.rowCount === 0) return crossover(program, start, kernel.fixed);
  const restOf = (chosen: Uint8Array): number => costOf(program, chosen) - kernel.fixedCost;
  const control = { stop, windUp: () => used() >= CUTS_SHARE, enough: restOf(start) };
  const plain = solvePlainLp(kernel.program, control);
  const guide = { plain, sharp: addCuts(kernel.program, plain, CUT_ROUNDS, random.seed(), control) };
  let best = start;
  while (guide.sharp.bound <= restOf(best) - 1 && used() < 1 - DIVE_SHARE / 2) {
    const begun = used();
    const ofDive = (): number => (stop() ? 1 : (used() - begun) / DIVE_SHARE);
    const means = { used: ofDive, seed: random.seed(), exactColumns: EXACT_COLUMNS };
    best = crossover(program, best, lift(kernel, dive(kernel.program, guide, means).chosen));
  }
  return best;
}

/** How far the LP moves each column, when it starts from `chosen`. */
function movesOf(program: Cover, point: WarmStart, chosen: Uint8Array, { random, used }: Allowance): Float64Array {
  const cost = program.cost.map((own, column) => own * (1 + MOST_PULL * random.fraction() * (1 - 2 * chosen[column])));
  const relaxation = new Relaxation({ ...program, cost }, { ...point, x: Float64Array.from(chosen) });
  for (let round = 0; round < ROUNDS; round++) relaxation.advance(STEPS, () => used() >= 1);
  return relaxation.x.map((value, column) => Math.abs(value - chosen[column]));
}

/** How often a walk from `sources` is at each column. It takes rows by their `worth`, and columns by their `doubt`. */
function walkFrom(sources: Float64Array, program: Cover, worth: Float64Array, doubt: Float64Array): Float64Array {
  const { rows, columns } = program;
  const [columnWorth, rowDoubt] = [sumsOver(columns, worth), sumsOver(rows, doubt)];
  let visits = sources;
  for (let step = 0; step < WALK_STEPS; step++) {
    const leaving = visits.map((share, column) => share / (columnWorth[column] || 1));
    const passing = sumsOver(rows, leaving).map((sum, row) => (sum * worth[row]) / (rowDoubt[row] || 1));
    visits = sumsOver(columns, passing).map(
      (sum, column) => RESTART * sources[column] + (1 - RESTART) * sum * doubt[column],
    );
  }
  return visits;
}

function sumsOver({ start, items }: Lists, values: Float64Array): Float64Array {
  const sums = new Float64Array(start.length - 1);
  for (let list = 0; list < sums.length; list++)
    for (let at = start[list], end = start[list + 1]; at < end; at++) sums[list] += values[items[at]];
  spend(TICKS_PER_ENTRY * items.length);
  return sums;
}
