/** What a worker does for `optima.ts`. */
import type { Program } from "../../model/program.js";
import { FREE, IN, OUT } from "../../model/restrict.js";
import { addCuts } from "../cuts/separate.js";
import { solvePlainLp } from "../lp/solve-lp.js";
import { stopAt, type Subsolver } from "../portfolio/subsolver.js";
import { probe, type Probe } from "./probe.js";
import { walk, type Walk } from "./walk.js";

const CUT_ROUNDS = 10;
/** A reduced cost is a sum of floats, and settles a column only with this share of the cutoff to spare. */
const MARGIN = 1e-7;

export interface Pricing {
  readonly program: Program;
  readonly cutoff: number;
  readonly seed: number;
}

export interface Prices {
  /** The value that a column has in every solution within the cutoff, or `FREE`. */
  readonly state: Uint8Array;
  readonly reduced: Float64Array;
}

/** Reduced-cost fixing. The LP's cuts hold for every solution, so no optimum is lost. */
function price({ program, cutoff, seed }: Pricing, stop: () => boolean): Prices {
  const control = { stop, enough: Infinity };
  const { bound, reduced } = addCuts(program, solvePlainLp(program, control), CUT_ROUNDS, seed, control);
  const room = cutoff - bound + MARGIN * (1 + cutoff);
  return { reduced, state: Uint8Array.from(reduced, (cost) => (cost > room ? OUT : -cost > room ? IN : FREE)) };
}

export const OPTIMA_TASKS: readonly Pick<Subsolver, "name" | "run">[] = [
  { name: "walk", run: (input: Walk, tools) => walk(input, stopAt(tools), (chosen) => tools.report({ chosen })) },
  { name: "price", run: (input: Pricing, tools) => price(input, stopAt(tools)) },
  { name: "probe", run: (input: Probe, tools) => probe(input, stopAt(tools)) },
];
