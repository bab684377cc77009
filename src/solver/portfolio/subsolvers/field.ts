/** The mean field, on programs whose rows are all long. It needs no LP, and aims a learnt step below the best set. */
import { byLength, lengthOf } from "../../../base/lists.js";
import { costOf, entryCount, isCover, type Cover } from "../../../model/program.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { settleField } from "../../heuristics/mean-field.js";
import { progressOf, type Subsolver } from "../subsolver.js";

/** It needs rows of this length, in all but this share of them. Short rows are too far from their mean. */
const LONG_ROW = 20;
const MOST_SHORT = 0.02;
/** A run aims this many times, as one aim covers only part of the way. */
const AIMS = 2;
/** The first step down, as a share of the best cost, and its factor after a gain and after none. */
const FIRST_STEP = 0.025;
const AFTER_GAIN = 0.6;
const AFTER_NONE = 0.5;

interface Settling {
  readonly program: Cover;
  /** The best set's cost and the bound, how far below that cost to aim, and an ordinary column's cost. */
  readonly cost: number;
  readonly bound: number;
  readonly step: number;
  readonly scale: number;
  readonly seed: number;
}

function hasLongRows({ rows, rowCount }: Cover): boolean {
  return lengthOf(rows, byLength(rows)[Math.floor(MOST_SHORT * rowCount)]) >= LONG_ROW;
}

export const settling: Subsolver<Settling, { chosen?: Uint8Array; step: number }, Cover> = {
  name: "field",
  doing: "passing messages",
  role: "search",
  passes: 1.2 * AIMS,
  takes: isCover,
  run({ program, cost, bound, step, scale, seed }, tools) {
    let best: Uint8Array | undefined;
    for (let aim = 0; aim < AIMS; aim++) {
      const target = cost - Math.max(scale, Math.min(step, (cost - bound) / 2));
      const progress = progressOf({ ...tools, used: () => AIMS * tools.used() - aim }, 0);
      const settled = settleField(program, { target, scale, seed: seed + aim, progress });
      const chosen = settled && repair(program, settled);
      const found = chosen ? costOf(program, chosen) : Infinity;
      if (!best || found < costOf(program, best)) best = chosen;
      step = (cost - target) * (found < cost ? AFTER_GAIN : AFTER_NONE);
      cost = Math.min(cost, found);
    }
    return { chosen: best, step };
  },
  plan(component) {
    const { program, incumbent, unit, random } = component;
    const suits = entryCount(program) >= LONG_ROW * program.rowCount && hasLongRows(program);
    let step = FIRST_STEP * incumbent.cost;
    return {
      isReady: () => suits,
      next: () => ({
        input: { program, cost: incumbent.cost, bound: incumbent.bound, step, scale: unit, seed: random.seed() },
        learn(output) {
          step = output?.step ?? step;
          return component.admit(output?.chosen);
        },
      }),
    };
  },
};
