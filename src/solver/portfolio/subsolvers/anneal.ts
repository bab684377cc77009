/** Annealing: the search that is always due. Once there is an LP, it starts from that. */
import { isCover, type Cover } from "../../../model/program.js";
import { annealBlind, annealGuided, type Guide } from "../../heuristics/guide.js";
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
/** The repair at the end takes about this share of the time that the set-up did. */
const ENDING = 0.5;

interface Annealing {
  readonly program: Cover;
  readonly guide?: Guide;
  readonly best: Uint8Array;
  readonly seed: number;
}

function secondsOf({ guide, pass }: ComponentState<Cover>, { horizon, hurried, length }: Outlook): number {
  if (!guide) return Math.min(BLIND_PASSES * pass, BLIND_SHARE * horizon);
  if (!hurried) return length(PASSES, GROWTH);
  return horizon > LONG_PASSES * pass ? horizon - SPARED_PASSES * pass : horizon;
}

export const annealing: Subsolver<Annealing, Uint8Array, Cover> = {
  name: "anneal",
  doing: "annealing",
  takes: isCover,
  run({ program, guide, best, seed }, tools) {
    const run = { seed, progress: progressOf(tools, ENDING) };
    return guide ? annealGuided(program, guide, run) : annealBlind(program, best, run);
  },
  plan: (component) => ({
    share: ({ hurried }) => (hurried ? Infinity : component.favourOf("anneal")),
    next(outlook) {
      const { program, guide, incumbent } = component;
      return {
        input: { program, guide, best: incumbent.chosen, seed: component.random.seed() },
        seconds: secondsOf(component, outlook),
        learn(chosen) {
          if (chosen && guide) component.admit("anneal", chosen);
          else if (chosen) component.hear({ chosen });
        },
      };
    },
  }),
};
