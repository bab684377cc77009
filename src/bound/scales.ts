/** The sizes that matter among a program's costs, which may span many orders of magnitude. */
import { meanCost, type Program } from "../program/program.js";
import type { WeightedRows } from "./inequalities.js";

/**
 * The size to expect of each row's price, which first-order steps must match: the cost of the dearest column that the
 * row needs, if it takes its cheapest. A dear column that no row needs then plays no part, and a needed one only nearby.
 */
export function rowScales({ count, start, items, weights, least }: WeightedRows, cost: Float64Array): Float64Array {
  const scales = new Float64Array(count);
  if (cost.every((value) => value === cost[0])) return scales.fill(cost[0] || 1);
  const cheapest = cost.reduce((low, value) => (value > 0 && value < low ? value : low), Infinity);
  const order: number[] = [];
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

/** The mean cost of the columns that the LP leaves undecided: the scale of the choices that matter. */
export function typicalCost(program: Program, x: Float64Array): number {
  let cost = 1e-3 * meanCost(program);
  let mass = 1e-3;
  for (let column = 0; column < x.length; column++) {
    const doubt = Math.min(x[column], 1 - x[column]);
    cost += doubt * program.cost[column];
    mass += doubt;
  }
  return cost / mass || 1;
}
