/** javascript-lp-solver behind the back-end interface: a second opinion, and the fall-back without WebAssembly. */
import type { Stop } from "../../base/clock.js";
import { itemsOf } from "../../base/lists.js";
import { costOf, type Outcome, type Program } from "../../model/program.js";
import { costUnit, meets, rounded, trustedBound, type Backend, type Constraints, type MipRequest } from "./backend.js";
import { LIMIT_SECONDS, onOwnClock } from "./own-clock.js";

interface Library {
  Solve(model: object): Record<string, number | boolean | undefined>;
}

/** It keeps a dense tableau, with a row for each column's bound too. */
const MOST_CELLS = 4_000_000;

/** It reads the clock once a node, which takes a few pivots over all the cells. */
const TICKS_PER_CELL = 15;

function cellsOf({ rowCount, columnCount }: Program, more?: Constraints): number {
  return (rowCount + (more?.count ?? 0) + columnCount) * columnCount;
}

/** `library` is what the package `javascript-lp-solver` exports. */
export function lpSolverBackend(library: unknown): Backend {
  const solver = ((library as { default?: unknown }).default ?? library) as Library;
  return {
    canHold: (program, more) => cellsOf(program, more) <= MOST_CELLS,
    solve: (request) =>
      onOwnClock(TICKS_PER_CELL * cellsOf(request.program, request.constraints), request.stop, (isLate) =>
        solveWith(solver, request, isLate),
      ),
  };
}

function solveWith(library: Library, request: MipRequest, isLate: Stop): Outcome {
  const { program, start, constraints: more } = request;
  if (program.rowCount + (more?.count ?? 0) === 0) return { chosen: new Uint8Array(program.columnCount), bound: 0 };
  const unit = costUnit(program);
  const constraints: Record<string, { min: number }> = {};
  const variables: Record<string, Record<string, number>> = {};
  const binaries: Record<string, 1> = {};
  program.demand.forEach((demand, row) => (constraints[`r${row}`] = { min: demand }));
  program.cost.forEach((cost, column) => {
    const terms: Record<string, number> = (variables[`x${column}`] = { cost: cost / unit });
    for (const row of itemsOf(program.columns, column)) terms[`r${row}`] = 1;
    binaries[`x${column}`] = 1;
  });
  for (let row = 0; more && row < more.count; row++) {
    constraints[`c${row}`] = { min: more.least[row] };
    for (let at = more.start[row]; at < more.start[row + 1]; at++)
      variables[`x${more.items[at]}`][`c${row}`] = more.weights[at];
  }
  const timeout = 1000 * LIMIT_SECONDS;
  const answer = library.Solve({ optimize: "cost", opType: "min", constraints, variables, binaries, timeout });
  // After a time-out it still says "feasible", perhaps of a fractional point. Only the clock tells the two apart.
  const finished = !isLate();
  const values = program.cost.map((_, column) => Number(answer[`x${column}`] ?? 0));
  const chosen = rounded(values);
  const integral = values.every((value, column) => Math.abs(value - chosen[column]) < 1e-6);
  if (!answer.feasible || !integral || !meets(request, chosen)) return { chosen: start, bound: 0, finished };
  const cost = costOf(program, chosen);
  if (cost > costOf(program, start)) return { chosen: start, bound: 0, finished };
  return { chosen, bound: finished ? trustedBound(cost / unit, program, unit) : 0, finished };
}
