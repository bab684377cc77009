/** The mean field, on programs whose rows are all long. It needs no LP, and aims a learnt step below the best set. */
import { byLength, lengthOf } from "../../../base/lists.js";
import { entryCount, isCover, type Cover } from "../../../model/program.js";
import { repair } from "../../heuristics/greedy/iga.js";
import { settleField, type Field } from "../../heuristics/mean-field.js";
import { progressOf, type Subsolver } from "../subsolver.js";

/** Tuned on generated networks, as is the rest. On campus networks, which have short rows too, it never led. */
const LONG_ROW = 20;
const MOST_SHORT = 0.02;
const SHARE = 2;
const PASSES = 1.2;
const GROWTH = 0.08;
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
  takes: isCover,
  run({ program, ...field }, tools) {
    const chosen = settleField(program, { ...field, progress: progressOf(tools, 0) });
    return chosen && repair(program, chosen);
  },
  plan(component) {
    const { program, incumbent, unit } = component;
    const suits = entryCount(program) >= LONG_ROW * program.rowCount && hasLongRows(program);
    let failures = 0;
    let step = FIRST_STEP * incumbent.cost;
    return {
      share: () => (suits ? (SHARE * component.favourOf("field")) / (1 + failures) : 0),
      next({ length }) {
        const { cost, bound } = incumbent;
        const target = cost - Math.max(unit, Math.min(step, (cost - bound) / 2));
        const learn = (chosen: Uint8Array | undefined): void => {
          if (chosen) component.admit("field", chosen);
          failures = chosen ? 0 : failures + 1;
          step = (cost - target) * (incumbent.cost < cost ? AFTER_GAIN : AFTER_NONE);
        };
        return {
          input: { program, target, scale: unit, seed: component.random.seed() },
          seconds: length(PASSES, GROWTH),
          learn,
        };
      },
    };
  },
};
