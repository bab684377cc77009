/** The sizes that matter among a program's costs, which may span many orders of magnitude. */
import { spend } from "../../base/work.js";
import { hasEqualCosts, type Program } from "../../model/program.js";
import type { WeightedRows } from "./inequalities.js";

/** Work, for sorting the rows. */
const TICKS_PER_ENTRY = 60;

/**
 * The size to expect of each row's dual, which first-order steps must match: the cost of the dearest column that the
 * row needs, if it takes its cheapest. A dear column that no row needs then plays no part, and a needed one only
 * nearby.
 */
export function rowScales({ count, start, items, weights, least }: WeightedRows, cost: Float64Array): Float64Array {
  const scales = new Float64Array(count);
  if (hasEqualCosts({ cost })) return scales.fill(cost[0] || 1);
  const cheapest = cost.reduce((low, value) => (value > 0 && value < low ? value : low), Infinity);
  const order: number[] = [];
  spend(TICKS_PER_ENTRY * start[count]);
  for (let row = 0; row < count; row++) {
    order.length = 0;
    for (let at = start[row]; at < start[row + 1]; at++) order.push(at);
    order.sort((one, other) => cost[items[one]] - cost[items[other]]);
    scales[row] = cheapest;
    for (let i = 0, held = 0; i < order.length && held < least[row]; held += weights[order[i++]])
      scales[row] = Math.max(cheapest, cost[items[order[i]]]);
  }
  return scales;
}

/** In a mean of costs, none counts for more than this many times their geometric mean. Costs of 1 to 100 never do. */
const MOST_MULTIPLE = 10;
/** A decided column's weight in the typical cost, which matters only where none is undecided. */
const LEAST_DOUBT = 1e-7;

/** The ordinary cost for every row, unless some costs are so far above it that each row needs its own scale. */
export function stepScales(rows: WeightedRows, cost: Float64Array): Float32Array {
  const ordinary = ordinaryCost({ cost });
  return hasWideCosts(cost) ? new Float32Array(rowScales(rows, cost)) : new Float32Array(rows.count).fill(ordinary);
}

export function hasWideCosts(cost: Float64Array): boolean {
  const most = MOST_MULTIPLE * ordinaryCost({ cost });
  return cost.some((value) => value > most);
}

/** A budget's dual is about this many ordinary costs for an ordinary weight. Tuned on school networks. */
const BUDGET_DUAL = 2;

export function budgetScale(program: Program): number {
  return (BUDGET_DUAL * ordinaryCost(program)) / robustMean(program.budget?.weights ?? program.cost, () => 1);
}

/** The mean cost of a column, but for a few very dear ones. Under a budget, the dearest penalty. */
export function ordinaryCost({ cost, budget }: Pick<Program, "cost" | "budget">): number {
  return budget ? cost.reduce((most, value) => Math.max(most, value), 1) : robustMean(cost, () => 1);
}

/** The same for the columns that the LP leaves undecided: the scale of the choices that matter. */
export function typicalCost(program: Program, x: Float64Array): number {
  if (program.budget) return ordinaryCost(program);
  return robustMean(program.cost, (column) => Math.max(LEAST_DOUBT, Math.min(x[column], 1 - x[column])));
}

function robustMean(cost: Float64Array, weightOf: (column: number) => number): number {
  if (hasEqualCosts({ cost })) return cost[0] || 1;
  const mean = (of: (value: number) => number): number => {
    let sum = 0;
    let mass = 0;
    for (let column = 0; column < cost.length; column++) {
      if (cost[column] === 0) continue;
      sum += weightOf(column) * of(cost[column]);
      mass += weightOf(column);
    }
    return sum / mass;
  };
  const most = MOST_MULTIPLE * Math.exp(mean(Math.log));
  return mean((value) => Math.min(value, most)) || 1;
}
