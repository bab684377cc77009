/** What the steps that work on the root's LP share. */
import type { Program } from "../../model/program.js";
import type { Tightening } from "../lp/solve-lp.js";
import type { LpPoint } from "../lp/warm-start.js";
import { progressOf, type Tools } from "./subsolver.js";

/** A step that takes all the time leaves this many times its set-up's, to finish and work out its bound. */
const ENDING = 1.2;

export interface Bounding {
  readonly program: Program;
  readonly from?: LpPoint;
  /** The cost of the best set. */
  readonly enough: number;
  readonly boundOnly?: boolean;
}

export function tightening({ enough, boundOnly }: Bounding, tools: Tools): Tightening {
  const progress = progressOf(tools, boundOnly ? ENDING : 0);
  return { stop: () => progress() >= 1, enough, boundOnly, onBound: (bound) => tools.report({ bound }) };
}
