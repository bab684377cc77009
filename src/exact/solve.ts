/** A whole branch and cut on one thread, in the shape of a back end, for the sub-problems of a search. */
import { addCuts, solvePlainLp } from "../bound/tighten.js";
import type { Backend, MipRequest, Outcome } from "../mip/backend.js";
import { costOf } from "../program/program.js";
import { never } from "../support/clock.js";
import { Ladder, suitsTree } from "./ladder.js";
import { explore } from "./tree.js";

/** More rounds solved no more of the sub-problems that dives and recombinations left on real networks. */
const CUT_ROUNDS = 5;

export const OWN_TREE: Backend = { canHold: suitsTree, solve };

function solve({ program, start, seed = 0, stop = never }: MipRequest): Outcome {
  const cost = costOf(program, start);
  const control = { stop, enough: cost };
  const plain = solvePlainLp(program, control);
  const point = plain.bound > cost - 1 ? plain : addCuts(program, plain, CUT_ROUNDS, seed, control);
  const ladder = new Ladder(program, point, cost);
  let chosen = start;
  while (!ladder.isDone && !stop()) {
    const stretch = ladder.lend(Infinity);
    const outcome = explore(stretch, { stop });
    ladder.giveBack(stretch, outcome);
    chosen = outcome.found ?? chosen;
  }
  return { chosen, bound: ladder.bound };
}
