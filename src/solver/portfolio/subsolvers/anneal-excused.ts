/**
 * Annealing where there are excuses or a budget. Which people a set gathers around is settled early, so runs start in
 * many ways.
 */
import { Random } from "../../../base/random.js";
import { isCover, type Program } from "../../../model/program.js";
import { annealExcused, USUAL_COOLING, type Cooling } from "../../heuristics/anneal-excused.js";
import { progressOf, type Subsolver } from "../subsolver.js";

/** A run on more columns is one of a few, and takes no chances. */
const LONG_RUN_COLUMNS = 20_000;
/** With time for only one good run, it begins cooler. */
const HURRIED_COOLING = { heat: 0.55, credit: 0.3 };
/** The chance of starting from the LP, and the ranges that the heat and the credit are drawn from. */
const LP_CHANCE = 0.4;
const HEAT = { least: 0.45, most: 1.3 };
const CREDIT = { least: 0.25, most: 0.8 };
/** Mending the set at the end takes about this many times the set-up's time. */
const ENDING = 4;

interface ExcusedAnnealing extends Omit<Cooling, "progress"> {
  readonly program: Program;
  /** The best set, or the LP's values, to be rounded at random. */
  readonly from: Uint8Array | Float64Array;
}

export const annealingExcused: Subsolver<ExcusedAnnealing, Uint8Array | undefined> = {
  name: "anneal-excused",
  doing: "annealing",
  role: "search",
  passes: 3,
  takes: (program): program is Program => !isCover(program),
  run({ program, from, ...cooling }, tools) {
    const random = new Random(cooling.seed);
    const start = new Uint8Array(from.length).map((_, column) => Number(random.fraction() < from[column]));
    return annealExcused(program, start, { ...cooling, progress: progressOf(tools, ENDING) });
  },
  plan: (component) => ({
    isReady: () => true,
    next({ regime }) {
      const { program, guide, incumbent, random } = component;
      const draw = ({ least, most }: typeof HEAT): number => least + (most - least) * random.fraction();
      const hurried = regime === "hurried";
      const large = program.columnCount > LONG_RUN_COLUMNS;
      const cooling = hurried ? HURRIED_COOLING : large ? USUAL_COOLING : { heat: draw(HEAT), credit: draw(CREDIT) };
      const from = guide && random.fraction() < LP_CHANCE && !hurried ? guide.sharp.x : incumbent.chosen;
      return { input: { program, from, ...cooling, seed: random.seed() }, learn: (chosen) => component.admit(chosen) };
    },
  }),
};
