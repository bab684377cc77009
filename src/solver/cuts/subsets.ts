/**
 * For each row with excuses, the subset inequality (`certificate/log/subsets.ts`) that a point comes nearest to
 * breaking: it leaves out the columns that exceed how far the row is enforced. The LP implies it, and cuts are rounded
 * from it.
 */
import { itemsOf } from "../../base/lists.js";
import type { Random } from "../../base/random.js";
import { spend } from "../../base/work.js";
import { subsetReason } from "../../certificate/log/subsets.js";
import { entryCount, excusesOf } from "../../model/program.js";
import { enforcement } from "../lp/discounts.js";
import { Inequalities } from "../lp/inequalities.js";
import type { Relaxation } from "../lp/relaxation.js";

/** An LP point is only so exact, and a column that merely equals the enforcement may be on either side. */
const TIE = 0.02;

/** One inequality for each row; that of a row without excuses is empty. Ties fall at random, so that rounds differ. */
export function tightestSubsets({ program, cuts, x }: Relaxation, random: Random): Inequalities {
  const subsets = new Inequalities(cuts);
  for (let row = 0; row < program.rowCount; row++) {
    const [columns, excuses, demand] = [itemsOf(program.rows, row), excusesOf(program, row), program.demand[row]];
    const leftOut: number[] = [];
    if (excuses.length > 0) {
      const enforced = enforcement(program, row, x);
      const limit = enforced + (random.fraction() < 0.5 ? TIE : -TIE);
      const above = [...columns.filter((column) => x[column] > limit)].sort((one, other) => x[other] - x[one]);
      // Some column must stay, or the rounding would be divided down.
      leftOut.push(...above.slice(0, Math.min(demand, columns.length) - 1));
      const isOut = new Set(leftOut);
      for (const column of columns) if (!isOut.has(column)) subsets.push(column, 1);
      for (const excuse of excuses) subsets.push(excuse, demand - leftOut.length);
    }
    subsets.close(demand - leftOut.length, subsets.reasons && subsetReason(row, demand, columns.length, leftOut));
  }
  spend(TICKS_PER_ENTRY * entryCount(program));
  return subsets;
}

const TICKS_PER_ENTRY = 60;
