/** A whole branch and cut on one thread, for small programs: a search's sub-problems, and a certificate's components. */
import { never } from "../../base/clock.js";
import type { Proof } from "../../certificate/log/proof.js";
import { costOf, type Outcome } from "../../model/program.js";
import { addCuts } from "../cuts/separate.js";
import { solvePlainLp } from "../lp/solve-lp.js";
import { CutoffSearch, suitsTree } from "../tree/cutoff-search.js";
import { exploreSubtree } from "../tree/subtree.js";
import type { Backend, MipRequest } from "./backend.js";

/** More rounds solved no more of the sub-problems that dives and recombinations left on real networks. */
const CUT_ROUNDS = 5;

export const OWN_TREE: Backend = { canHold: suitsTree, solve: (request) => climb(request, Infinity) };

/** With a proof of the bound. It ends after `work`, in the units of `Batch.work`. */
export function solveWithProof(request: MipRequest, work: number): Outcome & { proof?: Proof } {
  return climb(request, work, []);
}

function climb(request: MipRequest, work: number, reasons?: []): Outcome & { proof?: Proof } {
  const { program, start, seed = 0, stop = never } = request;
  const cost = costOf(program, start);
  const control = { stop, enough: cost };
  const solved = solvePlainLp(program, control);
  const plain = { ...solved, cuts: { ...solved.cuts, reasons } };
  const point = plain.bound > cost - 1 ? plain : addCuts(program, plain, CUT_ROUNDS, seed, control);
  const search = new CutoffSearch(program, point, cost);
  let chosen = start;
  while (!search.isDone && search.work < work && !stop()) {
    const task = search.lend(work);
    const outcome = exploreSubtree(task, { stop });
    search.giveBack(task, outcome);
    chosen = outcome.found ?? chosen;
  }
  return { chosen, bound: search.bound, proof: search.proof };
}
