import { isCover, type Cover, type Unbudgeted } from "../../model/program.js";
import { fei, raei, wang } from "../heuristics/greedy/global.js";
import { iga, igaUnreduced, pan } from "../heuristics/greedy/iga.js";
import { greedySet } from "../heuristics/greedy/mend.js";
import type { Heuristic } from "./settings.js";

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
  readonly heuristic: Heuristic;
  readonly plain: boolean;
}

/** With excuses, only `iga` is defined. */
export function greedyOf({ program, unexcused, heuristic, plain }: GreedyTask): Uint8Array {
  return isCover(program) && !unexcused ? HEURISTIC_RUNS[heuristic](program, plain) : greedySet(program, unexcused);
}
