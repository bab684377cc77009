/** Diving along the LP, which competes with the other searches. It wins where the LP is nearly tight. */
import { clamp } from "../../../base/numbers.js";
import type { Program } from "../../../model/program.js";
import { dive } from "../../heuristics/dive.js";
import type { Guide } from "../../heuristics/guide.js";
import type { Improvement } from "../../heuristics/sub-mip.js";
import { Finisher, meansOf, type Finishing } from "../finisher.js";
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

interface Diving extends Finishing {
  readonly program: Program;
  readonly guide: Guide;
  readonly toward?: Uint8Array;
}

export const diving: Subsolver<Diving, Improvement> = {
  name: "dive",
  doing: "diving",
  run: async (input, tools) => dive(input.program, input.guide, await meansOf(input, tools), input.toward),
  plan(component) {
    const { program, incumbent, random } = component;
    const finisher = new Finisher(component, REMAINDER.first);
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
        const input = { program, guide: component.guide, toward, ...finisher.next() };
        const learn = (result: Improvement | undefined): void => {
          finisher.learn(input, result);
          if (!result) return;
          component.admit("dive", result.chosen);
          const factor = !result.solved ? FACTORS.failed : result.largest > 0 ? FACTORS.solved : FACTORS.trivial;
          finisher.exactColumns = clamp(factor * finisher.exactColumns, REMAINDER.least, REMAINDER.most);
        };
        return { input, seconds: length(PASSES, GROWTH), learn };
      },
    };
  },
};
