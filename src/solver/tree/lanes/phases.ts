/** How long a node is solved for, and in which arithmetic. All is tuned on school and campus networks. */
import { clamp } from "../../../base/numbers.js";
import { isCover, type Program } from "../../../model/program.js";
import { hasWideCosts } from "../../lp/scales.js";

/** A run of steps. `balance` is the primal step against the dual one. */
export interface Phase {
  readonly steps: number;
  readonly balance: number;
}

/** The first of two phases has this share of the steps, and moves the duals far. The second settles them. */
const FIRST_SHARE = 2 / 3;
const BALANCES = { cover: [7, 45], excused: [3, 12] };
/** A branch takes more steps to be felt across a larger program: so many for the root of its columns, within limits. */
const COVER_STEPS = { perRoot: 5, least: 80, most: { fixed: 200, floats: 150 } };
const STEPS = { excuses: 75, budget: 54 };

/** In fixed point, a column's 1 is this many units, which leaves a row's sum room to move by 8. */
export const COLUMN_UNITS = 4096;

export function phasesOf(program: Program, inFixedPoint: boolean): Phase[] {
  const { perRoot, least, most } = COVER_STEPS;
  const steps = isCover(program)
    ? clamp(Math.round(perRoot * Math.sqrt(program.columnCount)), least, inFixedPoint ? most.fixed : most.floats)
    : STEPS[program.budget ? "budget" : "excuses"];
  const first = Math.round(FIRST_SHARE * steps);
  const balances = BALANCES[isCover(program) ? "cover" : "excused"];
  return [first, steps - first].map((length, at) => ({ steps: length, balance: balances[at] }));
}

/** Fixed point gives all duals one unit, and has no prices. */
export function suitsFixedPoint(program: Program): boolean {
  return isCover(program) && !hasWideCosts(program.cost);
}
