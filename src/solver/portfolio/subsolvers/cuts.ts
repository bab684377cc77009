/** Rounds of cuts on the LP. They sharpen what every other step starts from. */
import { Random } from "../../../base/random.js";
import { findLocalCuts } from "../../cuts/local.js";
import { addCuts } from "../../cuts/separate.js";
import { withCuts } from "../../lp/solve-lp.js";
import type { LpPoint } from "../../lp/warm-start.js";
import { tightening, type Bounding } from "../bounding.js";
import { anyProgram, stopAt, type Subsolver } from "../subsolver.js";

/** Each step may make this many more rounds than the last. */
const ROUNDS = 10;
/** A step may take this many times its length, so that its last round can finish. */
const OVERRUN = 4;
/** On this many columns, once a step lifts the bound by less than this many, the next looks for local cuts first. */
const LOCAL = { columns: 1000, rise: 1.5 };

interface Cutting extends Bounding {
  readonly from: LpPoint;
  readonly rounds: number;
  readonly seed: number;
  /** The best set, if local cuts are wanted. */
  readonly best?: Uint8Array;
  readonly withoutMixing: boolean;
}

export const cutting: Subsolver<Cutting, { point: LpPoint; localCuts: number }> = {
  name: "cuts",
  doing: "adding cuts",
  role: "cuts",
  passes: 4,
  takes: anyProgram,
  run(input, tools) {
    const { program, from, rounds, seed, best, withoutMixing } = input;
    const control = { ...tightening(input, tools), withoutMixing };
    const local = best && findLocalCuts(program, from, best, new Random(seed), stopAt(tools, 1 / 2));
    const start = local?.count ? withCuts(program, from, local, control) : from;
    const windUp = stopAt(tools, (best ? tools.used() : 0) + 1 / OVERRUN);
    return { point: addCuts(program, start, rounds, seed, { ...control, windUp }), localCuts: local?.count ?? 0 };
  },
  plan(component) {
    const { program, incumbent, random, unit } = component;
    /** The point from which cuts go on. The guide keeps the best one. */
    let latest: LpPoint | undefined;
    let rise = Infinity;
    /** After each search for local cuts that finds none, one more step goes without. */
    const local = { barren: 0, wait: 0 };
    const hasLocalCuts = program.columnCount >= LOCAL.columns && component.uses("local-cuts");
    return {
      isReady: () => component.stage === "solved" || component.stage === "cut",
      next({ regime }) {
        if (!component.guide) return undefined;
        const { plain, sharp } = component.guide;
        const stalled = hasLocalCuts && regime !== "hurried" && local.wait-- <= 0 && rise < LOCAL.rise;
        const rounds = ROUNDS * (1 + component.ledgerOf(cutting).statistics.steps);
        return {
          input: {
            ...{ program, from: latest ?? sharp, enough: incumbent.cost, rounds, seed: random.seed() },
            best: stalled ? incumbent.chosen : undefined,
            withoutMixing: !component.uses("mixing-cuts"),
          },
          overrun: OVERRUN,
          learn(output) {
            const point = output && component.file(output.point);
            if (stalled) local.wait = local.barren = output?.localCuts ? 0 : local.barren + 1;
            rise = Math.max(0, (point ?? sharp).bound - sharp.bound) / unit;
            latest = point ?? latest;
            component.stage = "cut";
            if (point && rise > 0) component.guide = { plain, sharp: point };
            return { rise, gap: (incumbent.cost - 1 - sharp.bound) / unit };
          },
        };
      },
    };
  },
};
