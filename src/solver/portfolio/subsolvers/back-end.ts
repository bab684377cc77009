/** The back end on what reduced costs leave of a whole component. It gets the proofs that our own tree cannot reach. */
import type { Outcome } from "../../../model/program.js";
import { costUnit, TOO_WIDE } from "../../backends/backend.js";
import { roundUp } from "../../lp/lagrangian.js";
import { prove, type ProofRequest } from "../back-end-proof.js";
import type { ComponentState } from "../component.js";
import { backendControls, type Outlook, type Subsolver } from "../subsolver.js";
import { isTreeAhead } from "./tree.js";

/** Tuned on the paper's networks, as is the rest. A proof is near when the gap is at most this many columns. */
const NEAR_COLUMNS = 12;
const NEAR_SHARE = 0.5;
/** Far from a proof, it can only lift the bound a little, and only if its root LP has time to finish. */
const FAR_SHARE = 0.1;
const ROOT = { seconds: 10, perRow: 1e-5, power: 1.5 };
/** What is left of the share after an attempt that gained nothing. */
const AFTER_NONE = 0.8;
/** Below this size, our search soon has the optimum, and the first attempt spends nothing on the back end's own. */
const SMALL_COLUMNS = 3000;
/** The first attempt's seconds, which each later one doubles. On a small program it wins at once or hardly ever. */
const FIRST_SECONDS = 30;
const FIRST_SECONDS_IF_SMALL = 1;
const SHARE_IF_SMALL = 0.2;
/** A tree that seems in reach may not be, so after these seconds of it the back end gets this share beside it. */
const TREE_SECONDS = 12;
const SHARE_BESIDE_TREE = 2;
const LEAST_SECONDS = 0.5;
/** Unless the component has this share of several threads, an attempt leaves time for other steps. */
const SHARE_OF_OWN_THREAD = 0.4;
const SHARE_OF_HORIZON = 0.4;
/** It waits for cuts while a step of them adds this many columns to the bound: they make its task easier. */
const STRONG_RISE = 0.4;
/** But the component spends no more than this share of its horizon first. */
const LONGEST_WAIT = 0.6;
/** Every other attempt aims only at the next whole bound, if the LP is this close to it: most columns then get fixed. */
const NEXT_BOUND_ROOM = 0.6;
/** Within this many columns of the bound, a better set fixes so many more that it is worth starting again. */
const RESTART_COLUMNS = 2;

type Proving = Pick<ProofRequest, "program" | "start" | "point" | "cutoff" | "seed" | "focus">;

function isNear({ incumbent, unit }: ComponentState): boolean {
  return incumbent.gap <= NEAR_COLUMNS * unit;
}

function rootSecondsOf({ program }: ComponentState): number {
  return ROOT.seconds + ROOT.perRow * program.rowCount ** ROOT.power;
}

function shareOf(component: ComponentState, { horizon }: Outlook): number {
  const { program, unit } = component;
  // Its bounds cannot be written down.
  if (component.proofStore || !component.ripeGuide || component.isRunning("back-end")) return 0;
  if (isTreeAhead(component, horizon))
    return isNear(component) && component.spendingOf("tree").spent > TREE_SECONDS ? SHARE_BESIDE_TREE : 0;
  if (!isNear(component)) {
    const rootSeconds = rootSecondsOf(component);
    return component.totalSpent > rootSeconds && horizon > rootSeconds / 2 ? FAR_SHARE : 0;
  }
  if (component.lastCuts.rise > STRONG_RISE * unit && component.totalSpent < LONGEST_WAIT * horizon) return 0;
  return program.columnCount < SMALL_COLUMNS ? SHARE_IF_SMALL : NEAR_SHARE;
}

export const backEnd: Subsolver<Proving, Outcome | undefined> = {
  name: "back-end",
  doing: "branching in the back end",
  async run(input, tools) {
    const backend = await tools.backend();
    return backend && prove({ ...input, ...backendControls(tools) }, backend);
  },
  plan(component) {
    const { program, incumbent, host } = component;
    const small = program.columnCount < SMALL_COLUMNS;
    let favour = 1;
    /** The best cost that the running attempt knows of. */
    let knownCost = 0;
    return {
      review() {
        if (incumbent.cost < knownCost && incumbent.gap <= RESTART_COLUMNS * component.unit)
          component.abandon("back-end");
      },
      share: (outlook) => favour * shareOf(component, outlook),
      next({ horizon, share }) {
        const point = component.guide?.sharp;
        if (!point) return undefined;
        const { count } = component.spendingOf("back-end");
        const next = Math.max(incumbent.bound, roundUp(point.bound));
        const modest = count % 2 === 1 && next - point.bound < NEXT_BOUND_ROOM && component.unit === 1;
        const cutoff = modest ? next : incumbent.cost - 1;
        const focus = count === 0 && small ? "bound" : undefined;
        const wanted =
          (!isNear(component) ? 2 * rootSecondsOf(component) : small ? FIRST_SECONDS_IF_SMALL : FIRST_SECONDS) *
          2 ** count;
        const most = host.workers.size > 1 && share > SHARE_OF_OWN_THREAD ? horizon : SHARE_OF_HORIZON * horizon;
        const { gap } = incumbent;
        knownCost = incumbent.cost;
        return {
          input: { program, start: incumbent.chosen, seed: component.nextSeed(), point, cutoff, focus },
          seconds: Math.max(LEAST_SECONDS, Math.min(wanted, most)),
          onNews: () => (knownCost = incumbent.cost),
          learn(outcome) {
            if (outcome) component.hear({ chosen: outcome.chosen, claim: outcome.bound });
            favour = incumbent.gap < gap ? 1 : AFTER_NONE * favour;
            if (!outcome?.finished || outcome.bound > cutoff || cutoff < incumbent.cost - 1) return;
            component.exhausted = true;
            if (costUnit(program) > 1) host.warn(TOO_WIDE);
          },
        };
      },
    };
  },
};
