/** Large neighbourhood search, for the last few columns of a program that is too large for the tree to find them. */
import { Random } from "../../../base/random.js";
import { isCover, type Cover } from "../../../model/program.js";
import type { Guide } from "../../heuristics/guide.js";
import { searchNeighbourhood } from "../../heuristics/neighbourhood.js";
import type { Subsolver } from "../subsolver.js";

/** On fewer, a neighbourhood is most of the program, and the tree ends the proof sooner without it. */
const LEAST_COLUMNS = 5000;
/** It looks for one small gain, so it waits until the gap is down to this many ordinary columns. */
const NEAR_COLUMNS = 10;
/** A neighbourhood's size does not follow the program's, so a step needs these seconds however small that is. */
const LEAST_SECONDS = 2;

interface Searching {
  readonly program: Cover;
  readonly guide: Guide;
  readonly best: Uint8Array;
  readonly seed: number;
}

export const searchingNeighbourhoods: Subsolver<Searching, Uint8Array, Cover> = {
  name: "neighbourhood",
  doing: "searching near the best set",
  role: "combine",
  passes: 16,
  isSerial: true,
  takes: (program): program is Cover => isCover(program) && program.columnCount >= LEAST_COLUMNS,
  run: ({ program, guide, best, seed }, { used }) =>
    searchNeighbourhood(program, guide, best, { used, random: new Random(seed) }),
  plan(component) {
    const { program, incumbent, unit, random } = component;
    return {
      isReady: () => component.ripeGuide !== undefined && incumbent.gap <= NEAR_COLUMNS * unit,
      next: ({ seconds }) =>
        component.guide && {
          input: { program, guide: component.guide, best: incumbent.chosen, seed: random.seed() },
          overrun: Math.max(1, LEAST_SECONDS / seconds),
          learn: (chosen) => void component.hear({ chosen }),
        },
    };
  },
};
