/** javascript-lp-solver behind the back-end interface: a second opinion, and the fall-back without WebAssembly. */
import type { Stop } from "../../base/clock.js";
import { costOf, type Outcome } from "../../model/program.js";
import { costUnit, meets, rounded, trustedBound, type Backend, type Mip } from "./backend.js";
import { LIMIT_SECONDS, onOwnClock } from "./own-clock.js";

interface Tableau {
  readonly model: { readonly messages: readonly string[] };
  readonly matrix: Float64Array;
  readonly rhsColumn: number;
}

interface Library {
  Solve(model: object): Record<string, number | boolean | undefined>;
  readonly Tableau: { readonly prototype: { pivot: (this: Tableau, row: number, column: number) => void } };
}

/** It keeps a dense tableau, with a row for each column's bound too. */
const MOST_CELLS = 4_000_000;

/** A pivot goes over all the cells. */
const TICKS_PER_CELL = 8;
/** Once it is late, it has this many pivots to end its node and hand back what it has found. */
const LATE_PIVOTS = 200;
/** After some more pivots than this without a gain, it takes a node's LP for solved. */
const STALLED_PIVOTS = 400;

class Overdue extends Error {}

function cellsOf(rows: number, columns: number): number {
  return (rows + columns) * columns;
}

/** `library` is what the package `javascript-lp-solver` exports. */
export function lpSolverBackend(library: unknown): Backend {
  const solver = ((library as { default?: unknown }).default ?? library) as Library;
  return {
    canHold: ({ rows, columns }) => cellsOf(rows, columns) <= MOST_CELLS,
    solve: (mip) =>
      onOwnClock(
        TICKS_PER_CELL * cellsOf(mip.rows.count, mip.cost.length),
        mip.stop,
        (isLate) =>
          readingAtPivots(solver, isLate, () => solveWith(solver, mip, isLate)) ?? { chosen: mip.start, bound: 0 },
      ),
  };
}

/**
 * It reads the clock only between nodes, and its simplex method can cycle for ever. `undefined` if it had to be ended.
 * Where it notices a cycle or stalls, it closes that node without a proof, so its bound then does not count.
 */
function readingAtPivots({ Tableau: { prototype } }: Library, isLate: Stop, solve: () => Outcome): Outcome | undefined {
  const { pivot } = prototype;
  const seen = { late: 0, objective: NaN, idle: 0, stalled: false, messages: [] as readonly string[] };
  prototype.pivot = function (row, column): void {
    Date.now();
    if (isLate() && ++seen.late > LATE_PIVOTS) throw new Overdue();
    pivot.call(this, row, column);
    const objective = this.matrix[this.rhsColumn];
    seen.idle = Math.abs(objective - seen.objective) < 1e-9 * Math.max(1, Math.abs(objective)) ? seen.idle + 1 : 0;
    seen.stalled ||= seen.idle >= STALLED_PIVOTS;
    Object.assign(seen, { objective, messages: this.model.messages });
  };
  try {
    const outcome = solve();
    return seen.stalled || seen.messages.some((message) => message.startsWith("Cycle"))
      ? { ...outcome, bound: 0 }
      : outcome;
  } catch (error) {
    if (error instanceof Overdue) return undefined;
    throw error;
  } finally {
    prototype.pivot = pivot;
  }
}

function solveWith(library: Library, mip: Mip, isLate: Stop): Outcome {
  const { rows, start } = mip;
  if (rows.items.length === 0) return { chosen: new Uint8Array(start.length), bound: 0 };
  const unit = costUnit(mip);
  const constraints: Record<string, { min: number }> = {};
  const variables: Record<string, Record<string, number>> = {};
  const binaries: Record<string, 1> = {};
  mip.cost.forEach((cost, column) => {
    variables[`x${column}`] = { cost: cost / unit };
    binaries[`x${column}`] = 1;
  });
  for (let row = 0; row < rows.count; row++) {
    constraints[`r${row}`] = { min: rows.least[row] };
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
      variables[`x${rows.items[at]}`][`r${row}`] = rows.weights[at];
  }
  const timeout = 1000 * LIMIT_SECONDS;
  const answer = library.Solve({ optimize: "cost", opType: "min", constraints, variables, binaries, timeout });
  // After a time-out it still says "feasible", perhaps of a fractional point. Only the clock tells the two apart.
  const finished = !isLate();
  const values = mip.cost.map((_, column) => Number(answer[`x${column}`] ?? 0));
  const chosen = rounded(values);
  const integral = values.every((value, column) => Math.abs(value - chosen[column]) < 1e-6);
  if (!answer.feasible || !integral || !meets(rows, chosen)) return { chosen: start, bound: 0, finished };
  const cost = costOf(mip, chosen);
  if (cost > costOf(mip, start)) return { chosen: start, bound: 0, finished };
  return { chosen, bound: finished ? trustedBound(cost / unit, mip, unit) : 0, finished };
}
