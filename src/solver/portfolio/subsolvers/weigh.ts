/** Row weighting, on programs small enough for it. It finds the last vertex that a proof would otherwise search for. */
import { isCover, type Cover } from "../../../model/program.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { weighRows } from "../../heuristics/row-weighting.js";
import { typicalCost } from "../../lp/scales.js";
import type { LpPoint } from "../../lp/solve-lp.js";
import { stopAt, type Subsolver } from "../subsolver.js";

/** Each move looks at every chosen column. On school networks with more than this, annealing was always ahead. */
const MOST_COLUMNS = 2000;
/** On a small program a tree takes nearly all the time, and finds the optimum last. So this search starts beside it. */
const EARLY = { seconds: 0.4, share: 15, columns: 600 };
const PASSES = 2;
const GROWTH = 0.06;

interface Weighing {
  readonly program: Cover;
  readonly point: Pick<LpPoint, "x" | "duals">;
  readonly floor: number;
  readonly seed: number;
}

export const weighing: Subsolver<Weighing, Uint8Array, Cover> = {
  name: "weigh",
  doing: "weighting rows",
  takes: isCover,
  run({ program, point: { x, duals }, floor, seed }, tools) {
    const start = repair(program, Uint8Array.from(x, Math.round));
    return weighRows(program, duals, start, { scale: typicalCost(program, x), floor, seed, stop: stopAt(tools) });
  },
  plan: (component) => ({
    share() {
      if (!component.guide || component.program.columnCount > MOST_COLUMNS) return 0;
      const early =
        component.tree &&
        component.program.columnCount <= EARLY.columns &&
        component.spendingOf("weigh").spent < EARLY.seconds;
      return early ? EARLY.share : component.favourOf("weigh");
    },
    next: ({ length }) =>
      component.guide && {
        input: {
          program: component.program,
          point: component.guide.plain,
          floor: component.incumbent.bound,
          seed: component.random.seed(),
        },
        seconds: length(PASSES, GROWTH),
        learn: (chosen) => chosen && component.admit("weigh", chosen),
      },
  }),
};
