import type { Program } from "../model/program.js";
import { fei, raei, wang } from "./heuristics/greedy/global.js";
import { iga, igaUnreduced, pan } from "./heuristics/greedy/iga.js";
import type { Heuristic } from "./options.js";

/** `plain` says that the program is the textbook problem, the only one for which the published heuristics are defined. */
export const HEURISTIC_RUNS: Readonly<Record<Heuristic, (program: Program, plain: boolean) => Uint8Array>> = {
  wang,
  raei,
  fei,
  pan,
  "iga-unreduced": (program, plain) => igaUnreduced(program, plain).chosen,
  iga,
};
