/** A baseline's run on a worker. It reports each set that is the best so far. */
import { Random } from "../../base/random.js";
import { sizeOf, type Cover } from "../../model/program.js";
import type { Context } from "../workers/protocol.js";
import { cmsa } from "./cmsa.js";
import { hsia } from "./hsia.js";
import { ilpma } from "./ilpma.js";
import { Individual } from "./individual.js";

const RUNS = { ilpma, hsia, cmsa };

export interface BaselineTask {
  readonly method: keyof typeof RUNS;
  readonly program: Cover;
  readonly seed: number;
}

export function runBaseline({ method, program, seed }: BaselineTask, context: Context<{ chosen: Uint8Array }>): null {
  const random = new Random(seed);
  let least = Infinity;
  const offer = (chosen: Uint8Array): void => {
    if (sizeOf(chosen) >= least) return;
    least = sizeOf(chosen);
    context.report({ chosen });
  };
  RUNS[method]({ individual: new Individual(program, random), random, used: context.used, offer });
  return null;
}
