/** The back ends, as an independent truth for programs beyond brute force; and an LP point to start from. */
import simplex from "javascript-lp-solver";
import { never } from "../../src/base/clock.js";
import { solveInBackend } from "../../src/solver/backends/hand-over.js";
import { loadBackend } from "../../src/solver/backends/load.js";
import { addCuts } from "../../src/solver/cuts/separate.js";
import { solvePlainLp } from "../../src/solver/lp/solve-lp.js";
import { listAt, poorSolution, range } from "./graphs.js";

const load = (name) =>
  loadBackend({ name, from: import.meta.url }, (warning) => {
    throw new Error(warning);
  });

export const highs = await load("highs");
export const lpSolver = await load("lp-solver");

export const solveByHighs = (program) => solveInBackend(highs, { program, start: poorSolution(program) });

/** The LP's value with one column taken, by the simplex method. */
export function lpValue({ columns, columnCount, cost, demand }, taken) {
  const constraints = Object.fromEntries(Array.from(demand, (min, row) => [`r${row}`, { min }]));
  const variables = {};
  for (const column of range(columnCount)) {
    const rows = listAt(columns, column).map((row) => [`r${row}`, 1]);
    variables[`x${column}`] = { cost: cost[column], [`c${column}`]: 1, ...Object.fromEntries(rows) };
    constraints[`c${column}`] = { min: Number(column === taken), max: 1 };
  }
  return simplex.Solve({ optimize: "cost", opType: "min", constraints, variables }).result;
}

export function pointOf(program, rounds = 2) {
  const control = { stop: never, enough: Infinity };
  return addCuts(program, solvePlainLp(program, control), rounds, 1, control);
}
