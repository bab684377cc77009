/**
 * Improves a solution over some of its columns: the sub-problem is reduced, split, and each part solved as its size
 * allows.
 */
import type { Stop } from "../../base/clock.js";
import { costOf, isCover, type Program } from "../../model/program.js";
import { compose, FREE, lift, place, project, restrict } from "../../model/restrict.js";
import { cutAndBranch } from "../cuts/cut-and-branch.js";
import { solvePlainLp } from "../lp/solve-lp.js";
import { components } from "../presolve/components.js";
import { presolve } from "../presolve/presolve.js";
import { suitsTree } from "../tree/cutoff-search.js";
import { fitsTableau, solveExactly } from "../tree/tiny/branch-and-bound.js";
import { annealExcused, USUAL_COOLING } from "./anneal-excused.js";
import { crossover } from "./crossover.js";
import { mend } from "./greedy/mend.js";
import { annealGuided } from "./guide.js";

export interface Means {
  /** The share of the step's allowance that is used up, from 0 to 1. A step never reads the clock itself. */
  readonly used: () => number;
  readonly seed: number;
  /** Parts with more columns are annealed, not solved. */
  readonly exactColumns: number;
  /** Such parts stay as they are instead. */
  readonly onlyExact?: boolean;
}

export interface Improvement {
  /** Never worse than the solution given. */
  readonly chosen: Uint8Array;
  /** The columns of the largest part that the tree was given, and whether it proved them all. */
  readonly largest: number;
  readonly solved: boolean;
  /** Whether some part was too large for the tree, or of a kind that it does not take. */
  readonly hasOthers?: boolean;
}

/** The tree for tiny programs gets this much work on a part before the other takes over: a few milliseconds. */
const TABLEAU_WORK = 3e6;

/** Recombination: searches the columns on which some other good solutions disagree with the best. */
export function recombine(
  program: Program,
  best: Uint8Array,
  others: readonly Uint8Array[],
  means: Means,
): Improvement {
  const state = best.slice();
  for (const other of others) {
    for (let column = 0; column < state.length; column++) if (other[column] !== best[column]) state[column] = FREE;
  }
  return improve(program, best, state, means);
}

/** `state` marks the free columns, and agrees with `solution` on the others. */
export function improve(program: Program, solution: Uint8Array, state: Uint8Array, means: Means): Improvement {
  const stop: Stop = () => means.used() >= 1;
  const restricted = restrict(program, state);
  const kernel = compose(restricted, presolve(restricted.program, stop));
  const chosen = mend(kernel.program, project(kernel, solution));
  if (!chosen) return { chosen: solution, largest: 0, solved: true };
  const parts = [...components(kernel.program)].sort((a, b) => a.program.columnCount - b.program.columnCount);
  let largest = 0;
  let solved = true;
  let hasOthers = false;
  let columnsLeft = kernel.program.columnCount;
  for (const part of parts) {
    if (stop()) break;
    const size = part.program.columnCount;
    const share = size / columnsLeft;
    columnsLeft -= size;
    let outcome = { chosen: project(part, chosen), bound: 0 };
    if (fitsTableau(part.program)) outcome = solveExactly(part.program, outcome.chosen, { work: TABLEAU_WORK, stop });
    if (outcome.bound < costOf(part.program, outcome.chosen)) {
      if (size <= means.exactColumns && suitsTree(part.program)) {
        const until = 1 - (1 - means.used()) * (1 - Math.sqrt(share));
        const request = { program: part.program, start: outcome.chosen, seed: means.seed };
        outcome = cutAndBranch({ ...request, stop: () => means.used() >= until });
        largest = size;
        solved &&= outcome.bound >= costOf(part.program, outcome.chosen);
      } else {
        hasOthers = true;
        if (!means.onlyExact) outcome = { chosen: annealPart(part.program, outcome.chosen, share, means), bound: 0 };
      }
    }
    place(part, outcome.chosen, chosen);
  }
  return { chosen: crossover(program, solution, lift(kernel, chosen)), largest, solved, hasOthers };
}

function annealPart(program: Program, start: Uint8Array, share: number, means: Means): Uint8Array {
  const begun = means.used();
  const progress = (): number => {
    const used = means.used();
    return used >= 1 ? 1 : (used - begun) / (share * (1 - begun));
  };
  if (!isCover(program))
    return crossover(
      program,
      start,
      annealExcused(program, start, { ...USUAL_COOLING, seed: means.seed, progress }) ?? start,
    );
  const cost = costOf(program, start);
  const control = { stop: () => progress() > 0.3, enough: cost };
  const plain = solvePlainLp(program, control);
  const after = Math.min(0.9, progress());
  const run = { seed: means.seed, progress: () => (progress() - after) / (1 - after) };
  const annealed = annealGuided(program, { plain, sharp: plain }, run);
  return crossover(program, start, annealed);
}
