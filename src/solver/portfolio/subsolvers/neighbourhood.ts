/** Large neighbourhood search, once the other searches have brought the set near the bound. */
import { Random } from "../../../base/random.js";
import { isCover, type Cover } from "../../../model/program.js";
import type { Guide } from "../../heuristics/guide.js";
import { searchNeighbourhood } from "../../heuristics/neighbourhood.js";
import { isLarge } from "../../tree/node-lp.js";
import type { Subsolver } from "../subsolver.js";

/** It is due within this gap, in columns; beyond, other searches gained as much. All is tuned on the paper's networks. */
const NEAR_COLUMNS = 20;
/** Its share as a multiple of diving's, by which it searches, and what is left of that after a step that gains nothing. */
const SHARE = { first: 2, least: 0.3 };
const AFTER_NONE = 0.8;
/** A step's own work does not grow with the program, so it has these seconds beside its passes. */
const SECONDS = 1.5;
const PASSES = 4;
const GROWTH = 0.08;

interface Searching {
  readonly program: Cover;
  readonly guide: Guide;
  readonly best: Uint8Array;
  readonly seed: number;
}

export const searchingNeighbourhoods: Subsolver<Searching, Uint8Array, Cover> = {
  name: "neighbourhood",
  doing: "searching near the best set",
  takes: (program): program is Cover => isCover(program) && isLarge(program),
  run: ({ program, guide, best, seed }, { used }) =>
    searchNeighbourhood(program, guide, best, { used, random: new Random(seed) }),
  plan(component) {
    const { program, incumbent, unit } = component;
    const notes = component.notesOf("neighbourhood", { share: SHARE.first });
    return {
      share: () =>
        component.ripeGuide && incumbent.gap <= NEAR_COLUMNS * unit && !component.isRunning("neighbourhood")
          ? notes.share * component.favourOf("dive")
          : 0,
      next: ({ length }) =>
        component.guide && {
          input: { program, guide: component.guide, best: incumbent.chosen, seed: component.random.seed() },
          seconds: length(PASSES + SECONDS / component.pass, GROWTH),
          learn(chosen) {
            const before = incumbent.cost;
            component.hear({ chosen });
            notes.share = incumbent.cost < before ? SHARE.first : Math.max(SHARE.least, AFTER_NONE * notes.share);
          },
        },
    };
  },
};
