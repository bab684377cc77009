/** Annealing: the search that is always due. Once there is an LP, it works on the columns that the LP leaves in doubt. */
import type { Program } from "../../../model/program.js";
import { annealBlind, annealCore, type Guide } from "../../heuristics/guide.js";
import type { ComponentState } from "../component.js";
import { progressOf, type Outlook, type Subsolver } from "../subsolver.js";

/** Tuned on the paper's networks and checked on generated ones, as is the rest. */
const PASSES = 2.5;
const GROWTH = 0.06;
/** Before there is an LP: at most this many passes, and this share of the horizon. */
const BLIND_PASSES = 3;
const BLIND_SHARE = 0.4;
/** In a hurry, a run with time for this many passes leaves these to recombination. */
const LONG_PASSES = 6;
const SPARED_PASSES = 1.2;
/** A run of fewer passes cannot cool from scratch, and refines the best set instead, from this share of the heat. */
const SHORT_PASSES = 1.5;
const SHORT_HEAT = 0.5;
/** With this many sets in the pool, so does a run of any length now and then. */
const REHEAT_POOL = 4;
const REHEAT_CHANCE = 0.3;
const REHEAT = 0.7;
/** Columns are decided by their reduced costs, at a margin drawn from this range of shares of the typical cost. */
const LEAST_MARGIN = 0.05;
const MARGIN_RANGE = 4;
/** The repair at the end takes about this share of the time that the set-up did. */
const ENDING = 0.5;

interface Annealing {
  readonly program: Program;
  readonly guide?: Guide;
  readonly best: Uint8Array;
  readonly seed: number;
  /** Below 1, the run starts from the best set. */
  readonly heat: number;
  readonly adaptive: boolean;
  readonly margin: number;
}

function secondsOf({ guide, pass }: ComponentState, { horizon, hurried, length }: Outlook): number {
  if (!guide) return Math.min(BLIND_PASSES * pass, BLIND_SHARE * horizon);
  if (!hurried) return length(PASSES, GROWTH);
  return horizon > LONG_PASSES * pass ? horizon - SPARED_PASSES * pass : horizon;
}

function heatOf(component: ComponentState, seconds: number): number {
  if (!component.uses("reheating") || component.pool.size === 0) return 1;
  if (seconds < SHORT_PASSES * component.pass) return SHORT_HEAT;
  return component.pool.size >= REHEAT_POOL && component.random.fraction() < REHEAT_CHANCE ? REHEAT : 1;
}

export const annealing: Subsolver<Annealing, Uint8Array> = {
  name: "anneal",
  doing: "annealing",
  run({ program, guide, best, ...schedule }, tools) {
    const progress = progressOf(tools, ENDING);
    if (!guide) return annealBlind(program, best, { ...schedule, progress });
    return annealCore(program, guide, { ...schedule, progress, from: schedule.heat < 1 ? best : undefined });
  },
  plan: (component) => ({
    share: ({ hurried }) => (hurried ? Infinity : component.favourOf("anneal")),
    next(outlook) {
      const { program, guide, incumbent, random } = component;
      const seconds = secondsOf(component, outlook);
      const margin = component.uses("fixing") ? LEAST_MARGIN * MARGIN_RANGE ** random.fraction() : Infinity;
      const schedule = {
        seed: component.nextSeed(),
        heat: heatOf(component, seconds),
        adaptive: component.uses("adaptation"),
      };
      return {
        input: { program, guide, best: incumbent.chosen, margin, ...schedule },
        seconds,
        learn(chosen) {
          if (chosen && guide) component.admit("anneal", chosen);
          else if (chosen) component.hear({ chosen });
        },
      };
    },
  }),
};
