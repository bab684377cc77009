/** Annealing, as the reserve: it takes a cover of any size, and needs no WebAssembly. Once there is an LP, it starts from that. */
import { isCover, type Cover } from "../../../model/program.js";
import { annealBlind, annealGuided, type Guide } from "../../heuristics/guide.js";
import { progressOf, type Subsolver } from "../subsolver.js";

/** The repair at the end takes about this share of the time that the set-up did. */
const ENDING = 0.5;

interface Annealing {
  readonly program: Cover;
  readonly guide?: Guide;
  readonly best: Uint8Array;
  readonly seed: number;
}

export const annealing: Subsolver<Annealing, Uint8Array, Cover> = {
  name: "anneal",
  doing: "annealing",
  role: "search",
  passes: 2.5,
  isReserve: true,
  takes: isCover,
  run({ program, guide, best, seed }, tools) {
    const run = { seed, progress: progressOf(tools, ENDING) };
    return guide ? annealGuided(program, guide, run) : annealBlind(program, best, run);
  },
  plan: (component) => ({
    isReady: () => true,
    next() {
      const { program, guide, incumbent, random } = component;
      return {
        input: { program, guide, best: incumbent.chosen, seed: random.seed() },
        learn: (chosen) => component.admit(chosen),
      };
    },
  }),
};
