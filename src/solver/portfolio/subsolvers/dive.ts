/** Diving along the LP, which competes with the other searches. It wins where the LP is nearly tight. */
import { clamp } from "../../../base/numbers.js";
import { isCover, type Cover } from "../../../model/program.js";
import { dive } from "../../heuristics/dive.js";
import type { Guide } from "../../heuristics/guide.js";
import type { Improvement, Means } from "../../heuristics/sub-mip.js";
import type { Found, Subsolver } from "../subsolver.js";

/** A smaller program is solved sooner than dived. */
const LEAST_COLUMNS = 200;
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
  role: "search",
  passes: 8,
  takes: isCover,
  run: ({ program, guide, toward, ...means }, { used }) => dive(program, guide, { ...means, used }, toward),
  plan(component) {
    const { program, incumbent, random } = component;
    let exactColumns = REMAINDER.first;
    return {
      isReady: () => component.ripeGuide !== undefined && program.columnCount > LEAST_COLUMNS,
      next() {
        if (!component.guide) return undefined;
        const toward = random.fraction() < GUIDED_CHANCE ? incumbent.chosen : undefined;
        const input = { program, guide: component.guide, toward, exactColumns, seed: component.random.seed() };
        const learn = (result: Improvement | undefined): Found | undefined => {
          if (!result) return undefined;
          const factor = !result.solved ? FACTORS.failed : result.largest > 0 ? FACTORS.solved : FACTORS.trivial;
          exactColumns = clamp(factor * exactColumns, REMAINDER.least, REMAINDER.most);
          return component.admit(result.chosen);
        };
        return { input, learn };
      },
    };
  },
};
