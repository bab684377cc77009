/** The Lagrangian bound as a proof: the duals are rounded to fractions, and the bound is the one that those give. */
import { MOST_DUAL_SUM, type ByDuals } from "../../certificate/log/proof.js";
import { BYTES_PER_TERM } from "../../certificate/log/size.js";
import type { Program } from "../../model/program.js";
import { Inequalities, reachOf, type WeightedRows } from "./inequalities.js";
import { lagrangianBound, quickDuals, roundUp } from "./lagrangian.js";
import { ordinaryCost } from "./scales.js";

/** An ordinary cost is this many steps of a dual. On a million columns, rounding then loses a small part of one. */
const STEPS = 2 ** 24;
/** A dual and a bound's multiplier are fractions, and each counts as this many terms. */
const TERMS_PER_FRACTION = 2;

/** The largest power of two, from 1 to `wanted`, that keeps `magnitude` times as much exact. */
export function scaleFor(wanted: number, magnitude: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(Math.min(wanted, MOST_DUAL_SUM / magnitude))));
}

/** `given` is for the program's rows and then the cuts, which must have their reasons. Any numbers will do. */
export function proofByDuals(program: Program, given: Float64Array, cuts: WeightedRows = new Inequalities()): ByDuals {
  const { rowCount, columnCount, rows } = program;
  const usable = given.slice(0, rowCount + cuts.count).map((dual) => (dual > 0 && dual < Infinity ? dual : 0));
  const magnitude = usable.reduce(
    (sum, dual, row) =>
      sum + dual * (row < rowCount ? rows.start[row + 1] - rows.start[row] : reachOf(cuts, row - rowCount)),
    program.cost.reduce((sum, cost) => sum + cost, 0),
  );
  const scale = scaleFor(STEPS / ordinaryCost(program), magnitude);
  const duals = usable.map((dual) => (magnitude > MOST_DUAL_SUM ? 0 : Math.round(dual * scale)));
  const fractions = duals.map((dual) => dual / scale);
  return {
    least: roundUp(lagrangianBound(program, fractions, new Float64Array(columnCount), cuts)),
    scale,
    rowCount,
    cuts: cuts.reasons ?? [],
    bytes: BYTES_PER_TERM * TERMS_PER_FRACTION * (duals.length + columnCount),
    duals,
  };
}

export function quickProof(program: Program): ByDuals {
  return proofByDuals(program, quickDuals(program));
}
