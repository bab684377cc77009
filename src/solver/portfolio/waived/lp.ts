/** The LP of a waivable program. It goes on until its bound stands still. */
import type { Waivable } from "../../../model/waivable.js";
import { roundUp } from "../../lp/lagrangian.js";
import { waivableBound } from "../../waivers/bound.js";
import { firstPoint, WaivableLp, type WaivablePoint } from "../../waivers/lp.js";
import { stopAt, type Subsolver } from "../subsolver.js";
import type { WaivableState } from "./block.js";

/** Tuned on school networks and the paper's, as is the rest. It has this share until it is within a tenth of a percent. */
const SHARE = 2;
const SHARE_WHEN_NEAR = 0.3;
const PASSES = 8;
const GROWTH = 0.3;
const FIRST_STEPS = 30;
const STEPS = 200;
/** It is near, and solved, when a round moves the bound by less than these shares of it. */
const NEAR = 3e-4;
const STILL = 1e-5;
/** A step and the bound take about this share of a pass. */
const ENDING_PASSES = 0.6;

interface Relaxing {
  readonly program: Waivable;
  readonly from?: WaivablePoint;
  /** The share of the allowance that is kept for the last bound. */
  readonly ending: number;
}

export const relaxing: Subsolver<Relaxing, { point: WaivablePoint; change: number }, WaivableState> = {
  name: "waived-lp",
  doing: "solving the LP",
  run({ program, from, ending }, tools) {
    const lp = new WaivableLp(program, firstPoint(program, from));
    const stop = stopAt(tools, 1 - ending);
    let [bound, change] = [-Infinity, Infinity];
    for (let steps = from ? STEPS : FIRST_STEPS, still = 0; still < 2; steps = Math.min(STEPS, 2 * steps)) {
      lp.advance(steps, stop);
      const next = waivableBound(program, lp.prices);
      tools.report({ bound: roundUp(next) });
      if (stop()) break;
      [bound, change] = [next, Math.abs(next - bound) / Math.max(1, next)];
      still = change < STILL ? still + 1 : 0;
    }
    return { point: lp.point, change };
  },
  plan(component) {
    let change = Infinity;
    return {
      share: () => (component.solved || component.isRunning("waived-lp") ? 0 : change < NEAR ? SHARE_WHEN_NEAR : SHARE),
      next({ length, horizon }) {
        // One thread must leave time for the search.
        const seconds = Math.min(
          length(PASSES, GROWTH),
          component.host.workers.size > 1 || component.searches > 0 ? horizon : horizon / 2,
        );
        return {
          input: {
            program: component.program,
            from: component.point,
            ending: Math.min(0.5, (ENDING_PASSES * component.pass) / seconds),
          },
          seconds,
          learn(output) {
            component.point = output?.point ?? component.point;
            change = output?.change ?? change;
            component.solved = change < STILL || Number.isNaN(change);
          },
        };
      },
    };
  },
};
