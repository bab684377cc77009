/** Row weighting, on programs small enough for it. It finds the last vertex that a proof would otherwise search for. */
import { isCover, type Cover } from "../../../model/program.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { weighRows } from "../../heuristics/row-weighting.js";
import { typicalCost } from "../../lp/scales.js";
import type { LpPoint } from "../../lp/warm-start.js";
import { stopAt, type Subsolver } from "../subsolver.js";

/** Each move looks at every chosen column. With more than this, annealing is quicker. */
const MOST_COLUMNS = 2000;

interface Weighing {
  readonly program: Cover;
  readonly point: Pick<LpPoint, "x" | "duals">;
  readonly floor: number;
  readonly seed: number;
}

export const weighing: Subsolver<Weighing, Uint8Array, Cover> = {
  name: "weigh",
  doing: "weighting rows",
  role: "search",
  passes: 2,
  takes: isCover,
  run({ program, point: { x, duals }, floor, seed }, tools) {
    const start = repair(program, Uint8Array.from(x, Math.round));
    return weighRows(program, duals, start, { scale: typicalCost(program, x), floor, seed, stop: stopAt(tools) });
  },
  plan: (component) => ({
    isReady: () => component.guide !== undefined && component.program.columnCount <= MOST_COLUMNS,
    next: () =>
      component.guide && {
        input: {
          program: component.program,
          point: component.guide.plain,
          floor: component.incumbent.bound,
          seed: component.random.seed(),
        },
        learn: (chosen) => component.admit(chosen),
      },
  }),
};
