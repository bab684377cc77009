/**
 * The back end on a whole component, with our cuts and our best set. It gets those whose LP is close and yet mostly
 * fractional, as on web graphs. They are many small symmetric pieces, which its own presolve and cuts take apart.
 */
import { entryCount, isCover, type Cover, type Outcome } from "../../../model/program.js";
import { solveInBackend } from "../../backends/hand-over.js";
import { Inequalities } from "../../lp/inequalities.js";
import { fractionalCount, type LpPoint } from "../../lp/solve-lp.js";
import { isLarge } from "../../tree/node-lp.js";
import { backendControls, type Subsolver } from "../subsolver.js";

/** Tuned on web graphs, as is the rest. HiGHS takes a gigabyte for three times as many entries, and gains nothing. */
const MOST_ENTRIES = 200_000;
/** Only a gap of this many columns can be closed. */
const NEAR_COLUMNS = 60;
/** The least share of the columns that are fractional. On co-authorship networks it is a third or less. */
const FRACTIONAL_SHARE = 0.6;
const SHARE = 6;
/** What is left of the share after an attempt that gained nothing. */
const AFTER_NONE = 0.1;
/** The first attempt's seconds, which each later one doubles, and the least that are worth starting with. */
const FIRST_SECONDS = 30;
const LEAST_SECONDS = 3;

interface Handing {
  readonly program: Cover;
  readonly point: LpPoint;
  readonly start: Uint8Array;
  readonly seed: number;
}

export const backEnd: Subsolver<Handing, Outcome | undefined, Cover> = {
  name: "back-end",
  doing: "branching in the back end",
  takes: (program): program is Cover => isCover(program) && isLarge(program) && entryCount(program) <= MOST_ENTRIES,
  async run({ program, point: { cuts, duals }, start, seed }, tools) {
    const backend = await tools.backend();
    const kept = new Inequalities();
    for (let cut = 0; cut < cuts.count; cut++) if (duals[program.rowCount + cut] > 0) kept.append(cuts, cut);
    return backend && solveInBackend(backend, { ...backendControls(tools), program, cuts: kept, start, seed });
  },
  plan(component) {
    const { program, incumbent, unit } = component;
    const notes = component.notesOf("back-end", { share: SHARE });
    let counted: { point: LpPoint; fractional: number } | undefined;
    const isMostlyFractional = (point: LpPoint): boolean => {
      if (counted?.point !== point) counted = { point, fractional: fractionalCount(point) };
      return counted.fractional > FRACTIONAL_SHARE * program.columnCount;
    };
    return {
      share({ horizon }) {
        // Its bounds cannot be written down.
        if (component.proofStore || component.isRunning("back-end") || horizon < LEAST_SECONDS) return 0;
        const point = component.ripeGuide?.sharp;
        return point && incumbent.gap <= NEAR_COLUMNS * unit && isMostlyFractional(point) ? notes.share : 0;
      },
      next({ horizon }) {
        const point = component.guide?.sharp;
        const { gap } = incumbent;
        return (
          point && {
            input: { program, point, start: incumbent.chosen, seed: component.random.seed() },
            seconds: Math.min(horizon, FIRST_SECONDS * 2 ** component.spendingOf("back-end").count),
            learn(outcome) {
              if (outcome) component.hear({ chosen: outcome.chosen, claim: outcome.bound });
              notes.share = incumbent.gap < gap ? SHARE : AFTER_NONE * notes.share;
            },
          }
        );
      },
    };
  },
};
