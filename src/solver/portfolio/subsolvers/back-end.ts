/**
 * The back end on a whole component, with our cuts and our best set. It gets those whose LP is close and yet mostly
 * fractional, as on web graphs. They are many small symmetric pieces, which its own presolve and cuts take apart.
 */
import { entryCount, isCover, type Cover, type Outcome } from "../../../model/program.js";
import { solveInBackend } from "../../backends/hand-over.js";
import { Inequalities } from "../../lp/inequalities.js";
import { fractionalCount } from "../../lp/solve-lp.js";
import type { LpPoint } from "../../lp/warm-start.js";
import { isLarge } from "../../tree/node-lp.js";
import { backendControls, type Subsolver } from "../subsolver.js";

/** With three times as many entries, HiGHS takes a gigabyte. All limits here are tuned on web graphs. */
const MOST_ENTRIES = 200_000;
/** Only a gap of this many columns can be closed. */
const NEAR_COLUMNS = 60;
/** The least share of the columns that are fractional. On co-authorship networks it is a third or less. */
const FRACTIONAL_SHARE = 0.6;

interface Handing {
  readonly program: Cover;
  readonly point: LpPoint;
  readonly start: Uint8Array;
  readonly seed: number;
}

export const backEnd: Subsolver<Handing, Outcome | undefined, Cover> = {
  name: "back-end",
  doing: "branching in the back end",
  role: "handover",
  passes: 50,
  takes: (program): program is Cover => isCover(program) && isLarge(program) && entryCount(program) <= MOST_ENTRIES,
  async run({ program, point: { cuts, duals }, start, seed }, tools) {
    const backend = await tools.backend();
    const kept = new Inequalities();
    for (let cut = 0; cut < cuts.count; cut++) if (duals[program.rowCount + cut] > 0) kept.append(cuts, cut);
    return backend && solveInBackend(backend, { ...backendControls(tools), program, cuts: kept, start, seed });
  },
  plan(component) {
    const { program, incumbent, unit } = component;
    let counted: { point: LpPoint; fractional: number } | undefined;
    const isMostlyFractional = (point: LpPoint): boolean => {
      if (counted?.point !== point) counted = { point, fractional: fractionalCount(point) };
      return counted.fractional > FRACTIONAL_SHARE * program.columnCount;
    };
    return {
      isReady() {
        // Its bounds cannot be written down in a certificate.
        const point = component.proofStore ? undefined : component.ripeGuide?.sharp;
        return point !== undefined && incumbent.gap <= NEAR_COLUMNS * unit && isMostlyFractional(point);
      },
      next: () =>
        component.guide && {
          input: { program, point: component.guide.sharp, start: incumbent.chosen, seed: component.random.seed() },
          learn: (outcome) => void (outcome && component.hear({ chosen: outcome.chosen, claim: outcome.bound })),
        },
    };
  },
};
