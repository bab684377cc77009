/** A program's rows as inequalities. Its budget is the first of the cuts: every LP has it there, and none drops it. */
import type { Reason } from "../../certificate/log/proof.js";
import { excusesOf, type Program } from "../../model/program.js";
import { Inequalities, type WeightedRows } from "./inequalities.js";

/** An excuse weighs the row's demand, and comes after the row's own columns. */
export function weightedRowsOf(program: Program): Inequalities {
  const rows = new Inequalities();
  const { start, items } = program.rows;
  for (let row = 0; row < program.rowCount; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) rows.push(items[at], 1);
    for (const excuse of excusesOf(program, row)) rows.push(excuse, program.demand[row]);
    rows.close(program.demand[row]);
  }
  return rows;
}

/** How many of the cuts are side rows. */
export function sideRowCount({ budget }: Program): number {
  return budget ? 1 : 0;
}

/**
 * The cuts that an LP begins with: −Σ weight × x ≥ −most. Weights are cut down to single precision, which loses no
 * solution.
 */
export function sideRowsOf({ budget }: Program): Inequalities {
  const cuts = new Inequalities();
  if (!budget) return cuts;
  budget.weights.forEach((weight, column) => {
    let unit = 1;
    while (weight / unit >= 2 ** 24) unit *= 2;
    if (weight > 0) cuts.push(column, -unit * Math.floor(weight / unit));
  });
  cuts.close(-budget.most);
  return cuts;
}

/** Cuts that have their reasons, or else are only side rows, as cuts with reasons. */
export function withReasons(cuts: WeightedRows): WeightedRows {
  const { count, start, items, weights, least, reasons = Array<Reason>(count).fill("budget") } = cuts;
  return { count, start, items, weights, least, reasons };
}
