/** Recombination: solves the part of the program on which the pool's sets disagree with the best. */
import { clamp } from "../../../base/numbers.js";
import type { Program } from "../../../model/program.js";
import { recombine, type Improvement, type Means } from "../../heuristics/sub-mip.js";
import { anyProgram, type Subsolver } from "../subsolver.js";

/** A step may take these seconds, however small the program, as it ends once its sub-problem is solved. */
const LEAST_SECONDS = 0.3;
/** Parents are added while sub-problems take under half their time, and dropped when one is too hard. */
const PARENTS = { first: 3, most: 12, dropped: 0.5 };
/** The chance of taking the most parents, whatever has been learnt. */
const WIDE_CHANCE = 0.3;
/** Parts up to a size are solved exactly. It becomes a multiple of the largest that was solved, or was not. */
const EXACT = { first: 500, solved: 1.5, failed: 0.9 };

interface Recombining extends Omit<Means, "used"> {
  readonly program: Program;
  readonly best: Uint8Array;
  readonly others: readonly Uint8Array[];
}

export const recombining: Subsolver<Recombining, Improvement> = {
  name: "recombine",
  doing: "recombining sets",
  role: "combine",
  passes: 1,
  takes: anyProgram,
  run: ({ program, best, others, ...means }, { used }) => recombine(program, best, others, { ...means, used }),
  plan(component) {
    const { program, incumbent, random, pool } = component;
    let exactColumns = EXACT.first;
    let parents = PARENTS.first;
    return {
      isReady: () => pool.hasNews,
      next({ seconds }) {
        const wide = random.fraction() < WIDE_CHANCE;
        const others = pool.parents(wide ? PARENTS.most : Math.round(parents), random);
        const onlyExact = !component.uses("annealed-parts");
        const input = { program, best: incumbent.chosen, others, exactColumns, onlyExact, seed: random.seed() };
        const learn = (result: Improvement | undefined, taken: number): void => {
          const { chosen, solved = false, largest = 0 } = result ?? {};
          component.hear({ chosen });
          const more =
            solved && taken < Math.max(seconds, LEAST_SECONDS) / 2 ? 1 : solved && largest > 0 ? 0 : -PARENTS.dropped;
          if (!wide) parents = clamp(parents + more, 1, PARENTS.most);
          if (solved) exactColumns = Math.max(exactColumns, EXACT.solved * largest);
          else if (largest > 0) exactColumns = EXACT.failed * largest;
        };
        return { input, overrun: Math.max(1, LEAST_SECONDS / seconds), learn };
      },
    };
  },
};
