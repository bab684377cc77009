/** Diving along the LP, which competes with the other searches. It wins where the LP is nearly tight. */
import { clamp } from "../../../base/numbers.js";
import { isCover, type Cover } from "../../../model/program.js";
import { dive } from "../../heuristics/dive.js";
import type { Guide } from "../../heuristics/guide.js";
import type { Improvement, Means } from "../../heuristics/sub-mip.js";
import type { Subsolver } from "../subsolver.js";

/** Tuned on the paper's networks, as is the rest. A smaller program is solved sooner than dived. */
const LEAST_COLUMNS = 200;
/** Most small programs are proved in these seconds, and a dive would only hold up a thread. */
const SMALL_COLUMNS = 1000;
const SMALL_WAIT = 4;
const LEAST_PASSES = 5;
const PASSES = 8;
const GROWTH = 0.08;
/** The chance that a dive leans towards the best set. */
const GUIDED_CHANCE = 0.5;
/** The size of the remainder that is solved exactly, and its factor after a failure, a success, and a trivial one. */
const REMAINDER = { first: 800, least: 200, most: 20_000 };
const FACTORS = { failed: 0.75, solved: 1.25, trivial: 1.05 };

interface Diving extends Omit<Means, "used"> {
  readonly program: Cover;
  readonly guide: Guide;
  readonly toward?: Uint8Array;
}

export const diving: Subsolver<Diving, Improvement, Cover> = {
  name: "dive",
  doing: "diving",
  takes: isCover,
  run: ({ program, guide, toward, ...means }, { used }) => dive(program, guide, { ...means, used }, toward),
  plan(component) {
    const { program, incumbent, random } = component;
    let exactColumns = REMAINDER.first;
    return {
      share({ horizon }) {
        if (!component.ripeGuide || program.columnCount <= LEAST_COLUMNS || horizon <= LEAST_PASSES * component.pass)
          return 0;
        return program.columnCount < SMALL_COLUMNS && component.totalSpent < SMALL_WAIT
          ? 0
          : component.favourOf("dive");
      },
      next({ length }) {
        if (!component.guide) return undefined;
        const toward = random.fraction() < GUIDED_CHANCE ? incumbent.chosen : undefined;
        const input = { program, guide: component.guide, toward, exactColumns, seed: component.random.seed() };
        const learn = (result: Improvement | undefined): void => {
          if (!result) return;
          component.admit("dive", result.chosen);
          const factor = !result.solved ? FACTORS.failed : result.largest > 0 ? FACTORS.solved : FACTORS.trivial;
          exactColumns = clamp(factor * exactColumns, REMAINDER.least, REMAINDER.most);
        };
        return { input, seconds: length(PASSES, GROWTH), learn };
      },
    };
  },
};
