/**
 * The LP, cuts at the root, and a tree, on one thread. It is for a search's sub-problems, a certificate's
 * components and probes.
 */
import { never, type Stop } from "../../base/clock.js";
import type { Proof } from "../../certificate/log/proof.js";
import { costOf, type Outcome, type Program } from "../../model/program.js";
import { withReasons } from "../lp/program-rows.js";
import { solvePlainLp } from "../lp/solve-lp.js";
import { CutoffSearch } from "../tree/cutoff-search.js";
import { exploreSubtree } from "../tree/subtree.js";
import { addCuts } from "./separate.js";

/** These programs are small, so further rounds cost more than the branching that they save. */
const CUT_ROUNDS = 5;

export interface SmallProblem {
  readonly program: Program;
  /** A solution, unless there is a cutoff. It is returned if none is found. */
  readonly start: Uint8Array;
  /** With this, it ends at the first solution that costs no more. Its bound then only says whether there is none. */
  readonly cutoff?: number;
  readonly stop?: Stop;
  readonly seed?: number;
  /** It ends after this, in the units of `Batch.work`. */
  readonly work?: number;
  /** Whether the bound is written down. */
  readonly proves?: boolean;
}

export function cutAndBranch(problem: SmallProblem): Outcome & { proof?: Proof } {
  const { program, start, cutoff, seed = 0, stop = never, work = Infinity, proves } = problem;
  const cost = cutoff === undefined ? costOf(program, start) : cutoff + 1;
  const control = { stop, enough: cost };
  const solved = solvePlainLp(program, control);
  const plain = proves ? { ...solved, cuts: withReasons(solved.cuts) } : solved;
  const point = plain.bound > cost - 1 ? plain : addCuts(program, plain, CUT_ROUNDS, seed, control);
  const search = new CutoffSearch(program, point, cost);
  if (cutoff !== undefined) search.hear(cutoff, cost);
  let chosen = start;
  while (!search.isDone && search.work < work && !stop()) {
    const task = search.lend(work);
    const outcome = exploreSubtree(task, { stop });
    search.giveBack(task, outcome);
    chosen = outcome?.found ?? chosen;
  }
  return { chosen, bound: search.bound, proof: search.proof };
}
