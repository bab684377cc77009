/**
 * Whether any solution within a cutoff has some columns at given values. Only its existence is asked, so presolve may
 * use dominance here, once those columns are fixed.
 */
import type { Stop } from "../../base/clock.js";
import { costOf, isCover, isSolution, type Program } from "../../model/program.js";
import { compose, lift, place, project, restrict } from "../../model/restrict.js";
import { cutAndBranch } from "../cuts/cut-and-branch.js";
import { annealExcused, USUAL_COOLING } from "../heuristics/anneal-excused.js";
import { mend } from "../heuristics/greedy/mend.js";
import { weighRows } from "../heuristics/row-weighting.js";
import { ordinaryCost } from "../lp/scales.js";
import { components } from "../presolve/components.js";
import { presolve } from "../presolve/presolve.js";
import { suitsTree } from "../tree/cutoff-search.js";
import { fitsTableau, solveExactly } from "../tree/tiny/branch-and-bound.js";

/** The search that goes before the tree: steps of row weighting, or sweeps of annealing. */
const SEARCH = { steps: 5000, sweeps: 300 };
/** The tree for tiny programs gets this much work before the other takes over. */
const TABLEAU_WORK = 3e6;

export interface Probe {
  readonly program: Program;
  /** Each column's `IN`, `OUT` or `FREE`. */
  readonly state: Uint8Array;
  readonly cutoff: number;
  /** A solution that does not keep to `state`, from which the search starts. */
  readonly near: Uint8Array;
  readonly seed: number;
}

/** A solution, or a proof that there is `"none"`. Otherwise it was `"stopped"`, or has nothing more to try. */
export type ProbeResult = Uint8Array | "none" | "stopped" | "stuck";

export function probe({ program, state, cutoff, near, seed }: Probe, stop: Stop): ProbeResult {
  const restricted = restrict(program, state);
  if (!maySolve(restricted.program)) return "none";
  const kernel = compose(restricted, presolve(restricted.program, stop));
  if (!maySolve(kernel.program)) return "none";
  const chosen = project(kernel, near);
  const parts = [...components(kernel.program)].sort(
    (one, other) => one.program.columnCount - other.program.columnCount,
  );
  let room = cutoff - kernel.fixedCost;
  for (const part of parts) {
    // The smaller parts are solved to their optimum, and the largest need only fit in the room that those leave.
    const found = solvePart(part.program, project(part, chosen), part === parts.at(-1) ? room : undefined, seed, stop);
    if (typeof found === "string") return found;
    place(part, found, chosen);
    room -= costOf(part.program, found);
  }
  return room < 0 ? "none" : lift(kernel, chosen);
}

/** False where even all columns leave a row short, or the fixed ones are over the budget. */
function maySolve(program: Program): boolean {
  const everything = new Uint8Array(program.columnCount).fill(1);
  return (program.budget?.most ?? 0) >= 0 && isSolution({ ...program, budget: undefined }, everything);
}

/** A solution within the `cutoff`, or without one an optimal solution. */
function solvePart(
  program: Program,
  near: Uint8Array,
  cutoff: number | undefined,
  seed: number,
  stop: Stop,
): ProbeResult {
  if (cutoff !== undefined && cutoff < 0) return "none";
  let [best, bound] = [mend(program, near), 0];
  const verdict = (): ProbeResult | undefined =>
    best && costOf(program, best) <= (cutoff ?? bound) ? best : bound > (cutoff ?? Infinity) ? "none" : undefined;
  if (!verdict() && best && fitsTableau(program))
    ({ chosen: best, bound } = solveExactly(program, best, { work: TABLEAU_WORK, stop }));
  if (!verdict()) best = searched(program, best, near, cutoff ?? bound, seed, stop);
  if (!verdict() && suitsTree(program)) {
    const outcome = cutAndBranch({ program, start: best ?? near, cutoff, seed, stop });
    [best, bound] = [isSolution(program, outcome.chosen) ? outcome.chosen : best, outcome.bound];
  }
  return verdict() ?? (stop() ? "stopped" : "stuck");
}

function searched(
  program: Program,
  best: Uint8Array | undefined,
  near: Uint8Array,
  floor: number,
  seed: number,
  stop: Stop,
): Uint8Array | undefined {
  if (isCover(program) && best) {
    const scale = ordinaryCost(program);
    return weighRows(program, new Float64Array(program.rowCount), best, {
      scale,
      seed,
      floor,
      stop: (steps) => steps >= SEARCH.steps || stop(),
    });
  }
  const progress = (sweeps: number): number => (stop() ? 1 : sweeps / SEARCH.sweeps);
  const found = annealExcused(program, best ?? near, { ...USUAL_COOLING, seed, progress });
  return found && (!best || costOf(program, found) < costOf(program, best)) ? found : best;
}
