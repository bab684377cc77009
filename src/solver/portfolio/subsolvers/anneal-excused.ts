/** Annealing on a waivable program. Which people a set gathers around is settled early, so runs start in many ways. */
import { Random } from "../../../base/random.js";
import type { Waivable } from "../../../model/waivable.js";
import { annealWaivable, type Cooling } from "../../heuristics/anneal-excused.js";
import { progressOf, type Subsolver } from "../subsolver.js";
import type { WaivableState } from "../waived/block.js";

/** Tuned on school networks and the paper's, as is the rest. */
const PASSES = 3;
const GROWTH = 0.12;
/** The chance of starting from the LP, and the ranges that the heat and the credit are drawn from. */
const LP_CHANCE = 0.4;
const HEAT = { least: 0.45, most: 1.3 };
const CREDIT = { least: 0.25, most: 0.8 };
/** Mending the set at the end takes about this many times the set-up's time. */
const ENDING = 6;

interface Annealing extends Omit<Cooling, "progress"> {
  readonly program: Waivable;
  /** The best set, or the LP's values, to be rounded at random. */
  readonly from: Uint8Array | Float32Array;
}

export const cooling: Subsolver<Annealing, Uint8Array, WaivableState> = {
  name: "waived-anneal",
  doing: "annealing",
  run({ program, from, ...schedule }, tools) {
    const random = new Random(schedule.seed);
    const start = new Uint8Array(from.length).map((_, column) => Number(random.fraction() < from[column]));
    return annealWaivable(program, start, { ...schedule, progress: progressOf(tools, ENDING) });
  },
  plan: (component) => ({
    share: () => 1,
    next({ length, hurried, horizon }) {
      const { program, point, incumbent, random } = component;
      // A run that is the only one takes no chances.
      const draw = ({ least, most }: typeof HEAT): number =>
        least + (most - least) * (hurried ? 0.3 : random.fraction());
      const from = point && random.fraction() < LP_CHANCE && !hurried ? point.x : incumbent.chosen;
      return {
        input: { program, from, heat: draw(HEAT), credit: draw(CREDIT), seed: component.nextSeed() },
        seconds:
          hurried && component.searches > 0
            ? horizon
            : Math.min(length(PASSES, GROWTH), hurried ? horizon / 5 : Infinity),
        learn: (chosen) => chosen && component.hear({ chosen }),
      };
    },
  }),
};
