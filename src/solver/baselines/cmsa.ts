/**
 * Construct, merge, solve and adapt, in the self-adaptive form (after Blum and others). It pools the best set with some
 * randomised greedy sets that are biased towards it, and solves the integer program on that pool for a short time.
 */
import { clamp } from "../../base/numbers.js";
import { sizeOf } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import { crossover } from "../heuristics/crossover.js";
import { improve } from "../heuristics/sub-mip.js";
import type { Baseline } from "./baseline.js";

/** The share of the limit that one pool gets. One that is solved in less than `QUICK` of that was too easy. */
const SLICE = 1 / 60;
const QUICK = 0.25;
/** The share of the best set that a construction does not keep, and its factors after an easy pool and an unsolved one. */
const DEPARTURE = { first: 0.05, least: 0.002, easier: 0.6, harder: 1.2 };

export const cmsa: Baseline = ({ individual, random, used, offer }) => {
  let best = individual.construct();
  let [departure, sets] = [DEPARTURE.first, 1];
  for (let begun = used(); begun < 1; begun = used()) {
    const share = (): number => (used() - begun) / Math.min(SLICE, 1 - begun);
    const size = sizeOf(best);
    const pool = best.map((flag) => flag * FREE);
    let set = best;
    for (let made = 0; made < sets && (made === 0 || share() < QUICK); made++) {
      set = individual.repairFrom((column) => (random.fraction() < departure ? 0 : best[column]));
      for (let column = 0; column < set.length; column++) if (set[column]) pool[column] = FREE;
    }
    const means = { used: share, seed: random.seed(), exactColumns: Infinity, onlyExact: true };
    // Started from the best set, the solver would keep that on a tie, and the search would not move on.
    const { chosen, solved, hasOthers } = improve(individual.program, set, pool, means);
    offer((best = crossover(individual.program, best, chosen)));
    const isHard = !solved || hasOthers || share() >= 1;
    const factor = isHard ? DEPARTURE.easier : share() < QUICK ? DEPARTURE.harder : 1;
    departure = clamp(factor * departure, DEPARTURE.least, 1);
    sets = isHard || sizeOf(best) < size ? 1 : sets + 1;
  }
};
