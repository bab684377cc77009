/**
 * Annealing where there are excuses or a budget. Which people a set gathers around is settled early, so runs start in
 * many ways.
 */
import { Random } from "../../../base/random.js";
import { isCover, type Program } from "../../../model/program.js";
import { annealExcused, USUAL_COOLING, type Cooling } from "../../heuristics/anneal-excused.js";
import { progressOf, type Subsolver } from "../subsolver.js";

/** Tuned on school networks and the paper's, as is the rest. */
const SHARE = 3;
const PASSES = 3;
/** On a large program, many places settle independently, so one long run beats the best of many short ones. */
const GROWTH = { small: 0.12, large: 0.7 };
const LONG_RUN_COLUMNS = 20_000;
/** With room for only one good run, a first takes this share of the time, and both begin cooler. */
const HURRIED = { first: 0.1, cooling: { heat: 0.55, credit: 0.3 } };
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
  takes: (program): program is Program => !isCover(program),
  run({ program, from, ...cooling }, tools) {
    const random = new Random(cooling.seed);
    const start = new Uint8Array(from.length).map((_, column) => Number(random.fraction() < from[column]));
    return annealExcused(program, start, { ...cooling, progress: progressOf(tools, ENDING) });
  },
  plan: (component) => ({
    share: () => SHARE,
    next({ length, hurried, horizon }) {
      const { program, guide, incumbent, random, pool } = component;
      const draw = ({ least, most }: typeof HEAT): number => least + (most - least) * random.fraction();
      // A run that is one of a few takes no chances.
      const large = program.columnCount > LONG_RUN_COLUMNS;
      const cooling = hurried ? HURRIED.cooling : large ? USUAL_COOLING : { heat: draw(HEAT), credit: draw(CREDIT) };
      const seconds = length(PASSES, large ? GROWTH.large : GROWTH.small);
      const from = guide && random.fraction() < LP_CHANCE && !hurried ? guide.sharp.x : incumbent.chosen;
      return {
        input: { program, from, ...cooling, seed: component.random.seed() },
        seconds: hurried && pool.size > 0 ? horizon : Math.min(seconds, hurried ? HURRIED.first * horizon : Infinity),
        learn: (chosen) => chosen && component.admit("anneal-excused", chosen),
      };
    },
  }),
};
