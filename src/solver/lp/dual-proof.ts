/** The Lagrangian bound as a proof: the duals are rounded to fractions, and the bound is the one that those give. */
import { itemsOf, lengthOf } from "../../base/lists.js";
import { MOST_DUAL_SUM, type ByDuals } from "../../certificate/log/proof.js";
import { BYTES_PER_TERM } from "../../certificate/log/size.js";
import { subsetReason, subsetsOf } from "../../certificate/log/subsets.js";
import { excuseCount, type Program } from "../../model/program.js";
import { firstDuals } from "./first-duals.js";
import { Inequalities, reachOf } from "./inequalities.js";
import { discountAt, lagrangianBound, roundUp, type Duals } from "./lagrangian.js";
import { withReasons } from "./program-rows.js";
import { ordinaryCost } from "./scales.js";

/** An ordinary cost is this many steps of a dual. On a million columns, rounding then loses a small part of one. */
const STEPS = 2 ** 24;
/** A dual and a bound's multiplier are fractions, and each counts as this many terms. */
const TERMS_PER_FRACTION = 2;

/** The largest power of two, from 1 to `wanted`, that keeps `magnitude` times as much exact. */
export function scaleFor(wanted: number, magnitude: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(Math.min(wanted, MOST_DUAL_SUM / magnitude))));
}

/**
 * How many steps of a dual make a unit of cost, if `typical` is to have so many. A budget's dual is smaller by its
 * weights.
 */
export function stepsFor({ budget }: Program, steps: number, typical: number): number {
  return (steps * (budget?.weights.reduce((most, weight) => Math.max(most, weight), 1) ?? 1)) / typical;
}

/** The cuts must have their reasons. Any duals and discounts will do. */
export function proofByDuals(program: Program, given: Duals): ByDuals {
  const { rowCount, columnCount, rows, demand } = program;
  const cuts = withReasons(given.cuts ?? new Inequalities());
  const usable = given.duals.slice(0, rowCount + cuts.count).map((dual) => (dual > 0 && dual < Infinity ? dual : 0));
  const sizeOf = (row: number): number =>
    row < rowCount ? lengthOf(rows, row) + excuseCount(program, row) * demand[row] : reachOf(cuts, row - rowCount);
  const magnitude = usable.reduce(
    (sum, dual, row) => sum + dual * sizeOf(row),
    program.cost.reduce((sum, cost) => sum + cost, 0),
  );
  const scale = scaleFor(stepsFor(program, STEPS, ordinaryCost(program)), magnitude);
  const whole = (value: number): number => (magnitude > MOST_DUAL_SUM ? 0 : Math.round(value * scale));
  const duals = usable.map(whole);
  const discounts = given.discounts?.map((discount) => whole(discount) / scale);
  const fractions = { duals: duals.map((dual) => dual / scale), cuts, discounts };
  const least = roundUp(lagrangianBound(program, fractions, new Float64Array(columnCount)));
  const [reasons, multiples] = [[...(cuts.reasons ?? [])], [] as number[]];
  for (let row = 0; discounts && row < rowCount; row++) {
    if (duals[row] === 0 || excuseCount(program, row) === 0) continue;
    const columns = itemsOf(rows, row);
    const own = Array.from(columns, (_, at) => scale * discountAt(discounts, rows.start[row] + at, duals[row] / scale));
    for (const { leftOut, multiple } of subsetsOf(columns, demand[row], duals[row], own)) {
      reasons.push(subsetReason(row, demand[row], columns.length, leftOut));
      multiples.push(multiple);
    }
    duals[row] = 0;
  }
  const all = new Float64Array(duals.length + multiples.length);
  all.set(duals);
  all.set(multiples, duals.length);
  const bytes = BYTES_PER_TERM * TERMS_PER_FRACTION * (all.length + columnCount);
  return { least, scale, rowCount, cuts: reasons, bytes, duals: all };
}

export function firstProof(program: Program): ByDuals {
  return proofByDuals(program, firstDuals(program));
}
