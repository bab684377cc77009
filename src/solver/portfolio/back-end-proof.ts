/**
 * The back end's attempt to prove that no solution costs `cutoff` or less, or else to find one.
 *
 * Moving a column against its reduced cost adds that much to the LP's bound, so every solution within the cutoff has
 * the columns with large reduced costs where the LP has them. The solver sees only the rest. Whatever it proves there
 * holds for the whole program up to cutoff + 1.
 */
import { costOf, isSolution, needsOf, type Outcome, type Program } from "../../model/program.js";
import { compose, FREE, IN, lift, OUT, project, restrict, restrictTo, type Restriction } from "../../model/restrict.js";
import type { Backend, MipRequest } from "../backends/backend.js";
import { repair } from "../heuristics/greedy/iga.js";
import type { LpPoint } from "../lp/solve-lp.js";
import { narrow } from "../lp/warm-start.js";
import { withoutForced } from "../presolve/forced.js";

export interface ProofRequest extends Pick<
  MipRequest,
  "program" | "start" | "stop" | "seed" | "focus" | "onSolution" | "onBound"
> {
  readonly point: LpPoint;
  readonly cutoff: number;
}

/**
 * Rows that both the LP and the best set exceed by this much are left out, until a set falls short on one. Fewer rows
 * can only lower the optimum.
 */
const AMPLE = 2;

export function prove(request: ProofRequest, backend: Backend): Outcome {
  const { program, start, point, cutoff } = request;
  const allowance = (cutoff - point.bound) * (1 + 1e-9) + 1e-6;
  const state = Uint8Array.from(point.reduced, (reduced) =>
    reduced > allowance ? OUT : reduced < -allowance ? IN : FREE,
  );
  if (
    allowance < 0 ||
    !isSolution(
      program,
      state.map((value) => (value === OUT ? 0 : 1)),
    )
  ) {
    return { chosen: start, bound: cutoff + 1 };
  }
  const fixed = restrict(program, state);
  // Some optimum agrees with the forced columns, and the cuts hold for every solution, so they hold for that one.
  const core = compose(fixed, withoutForced(fixed.program));
  const first = repair(core.program, project(core, start));

  let best = start;
  const consider = (chosen: Uint8Array): void => {
    const whole = repair(program, lift(core, chosen));
    if (costOf(program, whole) >= costOf(program, best)) return;
    best = whole;
    request.onSolution?.(whole);
  };
  const whole = (bound: number): number => {
    // Capping the bound at the cutoff would hide the contradiction.
    if (bound > costOf(core.program, first)) throw new Error("a solver claimed a bound above the cost of a valid set");
    return Math.min(cutoff + 1, core.fixedCost + bound);
  };
  let outcome: Outcome = { chosen: first, bound: 0 };
  if (backend.canHold(core.program)) {
    const { cuts } = narrow(program, point, core, (row) => point.duals[row] > 0);
    const onBound = (bound: number): void => request.onBound?.(whole(bound));
    const attempt = (rows: Program): Outcome =>
      backend.solve({
        ...request,
        program: rows,
        start: first,
        cuts,
        cutoff: cutoff - core.fixedCost,
        onSolution: consider,
        onBound,
      });
    const need = needsUnlessAmple(core, point, first);
    const free = new Uint8Array(first.length).fill(FREE);
    for (;;) {
      outcome = attempt(restrictTo(core.program, free, need).program);
      const short = needsOf(core.program, outcome.chosen);
      if (!short.some((missing, row) => missing > 0 && need[row] === 0) || request.stop?.()) break;
      consider(outcome.chosen);
      onBound(outcome.bound);
      short.forEach((missing, row) => missing >= 0 && (need[row] = core.program.demand[row]));
    }
  }
  consider(outcome.chosen);
  return {
    chosen: best,
    bound: whole(outcome.bound),
    finished: outcome.finished && isSolution(core.program, outcome.chosen),
  };
}

function needsUnlessAmple({ program, origin }: Restriction, point: LpPoint, chosen: Uint8Array): Int32Array {
  const { start, items } = program.rows;
  return program.demand.map((demand, row) => {
    let fractional = 0;
    let integral = 0;
    for (let at = start[row]; at < start[row + 1]; at++) {
      fractional += point.x[origin[items[at]]];
      integral += chosen[items[at]];
    }
    return Math.min(fractional, integral) - demand >= AMPLE ? 0 : demand;
  });
}
