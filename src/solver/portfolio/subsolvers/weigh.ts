/** Row weighting, on programs small enough for it. It finds the last vertex that a proof would otherwise search for. */
import { isCover, type Cover } from "../../../model/program.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { weighRows } from "../../heuristics/row-weighting.js";
import { typicalCost } from "../../lp/scales.js";
import { stopAt, type Subsolver } from "../subsolver.js";

/** Each move looks at every chosen column. With more columns than this, it makes too few moves. */
const MOST_COLUMNS = 2000;

interface Weighing {
  readonly program: Cover;
  /** The LP's point, or until there is one the best set. */
  readonly x: Float64Array;
  readonly duals?: Float64Array;
  readonly floor: number;
  readonly seed: number;
}

export const weighing: Subsolver<Weighing, Uint8Array, Cover> = {
  name: "weigh",
  doing: "weighting rows",
  role: "search",
  passes: 2,
  takes: isCover,
  run({ program, x, duals = new Float64Array(program.rowCount), floor, seed }, tools) {
    const start = repair(program, Uint8Array.from(x, Math.round));
    return weighRows(program, duals, start, { scale: typicalCost(program, x), floor, seed, stop: stopAt(tools) });
  },
  plan: (component) => ({
    isReady: () => component.program.columnCount <= MOST_COLUMNS,
    next() {
      const { program, guide, incumbent, random } = component;
      const { x = Float64Array.from(incumbent.chosen), duals } = guide?.plain ?? {};
      return {
        input: { program, x, duals, floor: incumbent.bound, seed: random.seed() },
        learn: (chosen) => component.admit(chosen),
      };
    },
  }),
};
