import { Random } from "../../base/random.js";
import { isCover, type Cover, type Unbudgeted } from "../../model/program.js";
import { Individual } from "../baselines/individual.js";
import { fei, raei, wang } from "../heuristics/greedy/global.js";
import { iga, igaUnreduced, pan } from "../heuristics/greedy/iga.js";
import { greedySet } from "../heuristics/greedy/mend.js";
import { isBaseline, isGreedy, type Heuristic, type Method } from "./settings.js";

/**
 * `plain` says that the program is the textbook problem, the only one for which the published heuristics are defined.
 */
export const HEURISTIC_RUNS: Readonly<Record<Heuristic, (program: Cover, plain: boolean) => Uint8Array>> = {
  wang,
  raei,
  fei,
  pan,
  "iga-unreduced": (program, plain) => igaUnreduced(program, plain).chosen,
  iga,
};

export interface GreedyTask {
  readonly program: Unbudgeted;
  /** Given if the chosen are exempt. */
  readonly unexcused?: Cover;
  readonly method: Method;
  readonly seed: number;
  readonly plain: boolean;
}

/** A method's first set. With excuses, only `iga` is defined. */
export function greedyOf({ program, unexcused, method, seed, plain }: GreedyTask): Uint8Array {
  if (!isCover(program) || unexcused) return greedySet(program, unexcused);
  if (isBaseline(method)) return new Individual(program, new Random(seed)).construct();
  return HEURISTIC_RUNS[isGreedy(method) ? method : "iga"](program, plain);
}
