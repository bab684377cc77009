/** The plain LP, which gives the first real bound and guides everything else. It goes on until it has converged. */
import { isCover, type Program } from "../../../model/program.js";
import { solvePlainLp, type LpPoint, type Tightening } from "../../lp/solve-lp.js";
import type { ComponentState } from "../component.js";
import { anyProgram, progressOf, type Subsolver, type Tools } from "../subsolver.js";

/** Tuned on the paper's networks and on generated ones, as is the rest. */
const SHARE = 4;
/** The first step may take this share of the horizon, and at least these seconds. */
const FIRST_SHARE = 0.4;
const FIRST_SECONDS = 0.05;
const PASSES = 2;
const GROWTH = 0.3;
const HURRIED_SHARE = 0.25;
/** A step that takes all the time leaves this many times its set-up's, to finish and work out its bound. */
const ENDING = 1.2;
/** In a hurry, the bound gets a second step only if there is time for this many passes. */
const HURRIED_PASSES = 3;
/** Annealing without an LP has these seconds and passes to hand in its set. */
const BLIND_GRACE = { seconds: 1, passes: 2 };

export interface Bounding {
  readonly program: Program;
  readonly from?: LpPoint;
  /** The cost of the best set. */
  readonly enough: number;
  readonly boundOnly?: boolean;
}

export function tightening({ enough, boundOnly }: Bounding, tools: Tools): Tightening {
  const progress = progressOf(tools, boundOnly ? ENDING : 0);
  return { stop: () => progress() >= 1, enough, boundOnly, onBound: (bound) => tools.report({ bound }) };
}

function annealerOf({ program }: ComponentState): string {
  return isCover(program) ? "anneal" : "anneal-excused";
}

/** Under a budget two sets cannot be crossed, so a second hurried search is worth far less than the LP going on. */
function isBoundOnly({ program, host }: ComponentState, hurried: boolean): boolean {
  return hurried && program.budget !== undefined && host.workers.size > 1;
}

/** In a hurry, one thread lifts the bound once while another searches. */
export function isBoundsTurn(component: ComponentState, horizon: number): boolean {
  const steps = component.spendingOf("lp").count + component.spendingOf("cuts").count;
  return steps <= 1 && component.isRunning(annealerOf(component)) && horizon > HURRIED_PASSES * component.pass;
}

export const plainLp: Subsolver<Bounding, ReturnType<typeof solvePlainLp>> = {
  name: "lp",
  doing: "solving the LP",
  takes: anyProgram,
  run: (input, tools) => solvePlainLp(input.program, tightening(input, tools), input.from),
  plan: (component) => ({
    share({ hurried, horizon }) {
      if (component.solved || component.isRunning("lp")) return 0;
      // If the LP keeps failing, it takes turns with annealing.
      if (!component.guide)
        return component.spendingOf("lp").count > component.spendingOf(annealerOf(component)).count + 1 ? 0 : Infinity;
      return !hurried ? SHARE : isBoundsTurn(component, horizon) ? Infinity : 0;
    },
    next({ hurried, horizon, length }) {
      const { program, guide, incumbent, pass } = component;
      const later = hurried ? HURRIED_SHARE * horizon : length(PASSES, GROWTH);
      const boundOnly = isBoundOnly(component, hurried);
      return {
        input: { program, from: guide?.plain, enough: incumbent.cost, boundOnly },
        seconds: boundOnly ? horizon : guide ? later : Math.max(FIRST_SHARE * horizon, FIRST_SECONDS),
        learn(output) {
          if (!output) return;
          const point = component.file(output);
          component.guide = { plain: point, sharp: point };
          component.solved = point.converged;
          if (!guide) component.hasten("anneal", BLIND_GRACE.seconds + BLIND_GRACE.passes * pass);
        },
      };
    },
  }),
};
