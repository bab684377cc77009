/** The mean field, on programs whose rows are all long. It needs no LP, and aims a learnt step below the best set. */
import { byLength, lengthOf } from "../../../base/lists.js";
import { entryCount, isCover, type Cover } from "../../../model/program.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { settleField, type Field } from "../../heuristics/mean-field.js";
import { progressOf, type Found, type Subsolver } from "../subsolver.js";

/** It needs rows of this length, in all but this share of them. Short rows are too far from their mean. */
const LONG_ROW = 20;
const MOST_SHORT = 0.02;
/** The first step down, as a share of the best cost, and its factor after a gain and after none. */
const FIRST_STEP = 0.025;
const AFTER_GAIN = 0.6;
const AFTER_NONE = 0.5;

interface Settling extends Omit<Field, "progress"> {
  readonly program: Cover;
}

function hasLongRows({ rows, rowCount }: Cover): boolean {
  return lengthOf(rows, byLength(rows)[Math.floor(MOST_SHORT * rowCount)]) >= LONG_ROW;
}

export const settling: Subsolver<Settling, Uint8Array | undefined, Cover> = {
  name: "field",
  doing: "passing messages",
  role: "search",
  passes: 1.2,
  takes: isCover,
  run({ program, ...field }, tools) {
    const chosen = settleField(program, { ...field, progress: progressOf(tools, 0) });
    return chosen && repair(program, chosen);
  },
  plan(component) {
    const { program, incumbent, unit } = component;
    const suits = entryCount(program) >= LONG_ROW * program.rowCount && hasLongRows(program);
    let step = FIRST_STEP * incumbent.cost;
    return {
      isReady: () => suits,
      next() {
        const { cost, bound } = incumbent;
        const target = cost - Math.max(unit, Math.min(step, (cost - bound) / 2));
        const learn = (chosen: Uint8Array | undefined): Found => {
          const found = component.admit(chosen);
          step = (cost - target) * (incumbent.cost < cost ? AFTER_GAIN : AFTER_NONE);
          return found;
        };
        return { input: { program, target, scale: unit, seed: component.random.seed() }, learn };
      },
    };
  },
};
