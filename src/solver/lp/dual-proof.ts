/** The Lagrangian bound as a proof: the prices are rounded to fractions, and the bound is the one that those give. */
import { MOST_PRICED, type ByPrices } from "../../certificate/log/proof.js";
import { BYTES_PER_TERM } from "../../certificate/log/size.js";
import type { Program } from "../../model/program.js";
import { Inequalities, reachOf, type WeightedRows } from "./inequalities.js";
import { lagrangianBound, quickPrices, roundUp } from "./lagrangian.js";
import { ordinaryCost } from "./scales.js";

/** An ordinary cost is this many steps of a price. On a million columns, rounding then loses a small part of one. */
const STEPS = 2 ** 24;
/** A price and a bound's multiplier are fractions, and each counts as this many terms. */
const TERMS_PER_FRACTION = 2;

/** The largest power of two, from 1 to `wanted`, that keeps `magnitude` times as much exact. */
export function scaleFor(wanted: number, magnitude: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(Math.min(wanted, MOST_PRICED / magnitude))));
}

/** `given` is for the program's rows and then the cuts, which must have their reasons. Any numbers will do. */
export function proofByPrices(
  program: Program,
  given: Float64Array,
  cuts: WeightedRows = new Inequalities(),
): ByPrices {
  const { rowCount, columnCount, rows } = program;
  const usable = given.slice(0, rowCount + cuts.count).map((price) => (price > 0 && price < Infinity ? price : 0));
  const magnitude = usable.reduce(
    (sum, price, row) =>
      sum + price * (row < rowCount ? rows.start[row + 1] - rows.start[row] : reachOf(cuts, row - rowCount)),
    program.cost.reduce((sum, cost) => sum + cost, 0),
  );
  const scale = scaleFor(STEPS / ordinaryCost(program), magnitude);
  const prices = usable.map((price) => (magnitude > MOST_PRICED ? 0 : Math.round(price * scale)));
  const fractions = prices.map((price) => price / scale);
  return {
    least: roundUp(lagrangianBound(program, fractions, new Float64Array(columnCount), cuts)),
    scale,
    rowCount,
    cuts: cuts.reasons ?? [],
    bytes: BYTES_PER_TERM * TERMS_PER_FRACTION * (prices.length + columnCount),
    prices,
  };
}

export function quickProof(program: Program): ByPrices {
  return proofByPrices(program, quickPrices(program));
}
