/** The back ends, as an independent truth for programs beyond brute force; and an LP point to start from. */
import { never } from "../../src/base/clock.js";
import { solveInBackend } from "../../src/solver/backends/hand-over.js";
import { loadBackend } from "../../src/solver/backends/load.js";
import { addCuts } from "../../src/solver/cuts/separate.js";
import { solvePlainLp } from "../../src/solver/lp/solve-lp.js";
import { poorSolution } from "./graphs.js";

const load = (name) =>
  loadBackend({ name, from: import.meta.url }, (warning) => {
    throw new Error(warning);
  });

export const highs = await load("highs");
export const lpSolver = await load("lp-solver");

export const solveByHighs = (program) => solveInBackend(highs, { program, start: poorSolution(program) });

export function pointOf(program, rounds = 2) {
  const control = { stop: never, enough: Infinity };
  return addCuts(program, solvePlainLp(program, control), rounds, 1, control);
}
