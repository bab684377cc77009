/** The back ends, as an independent truth for programs beyond brute force; and an LP point to start from. */
import { addCuts, solvePlainLp } from "../../src/bound/tighten.js";
import { loadBackend } from "../../src/mip/load.js";
import { never } from "../../src/support/clock.js";
import { everything } from "./graphs.js";

const load = (name) =>
  loadBackend({ name, from: import.meta.url }, (warning) => {
    throw new Error(warning);
  });

export const highs = await load("highs");
export const lpSolver = await load("lp-solver");

export const solveByHighs = (program) => highs.solve({ program, start: everything(program) });

export function pointOf(program, rounds = 2) {
  const control = { stop: never, enough: Infinity };
  return addCuts(program, solvePlainLp(program, control), rounds, 1, control);
}
