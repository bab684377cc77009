import type { Knapsack } from "../../model/program.js";
import { DEAREST } from "./units.js";

/** So many columns stand for all. */
const SAMPLED = 20_000;

/**
 * In a sweep, a budget is one price for each unit of weight. This is how far that price must rise for the columns that
 * are believed in to weigh just the budget.
 */
export function priceRise({ weights, most }: Knapsack, beliefs: Int32Array): number {
  const stride = Math.ceil(weights.length / SAMPLED) | 1;
  const sample: [number, number][] = [];
  for (let column = 0; column < weights.length; column += stride)
    if (weights[column] > 0) sample.push([-beliefs[column] / weights[column], weights[column]]);
  let spent = 0;
  return sample.sort(([one], [other]) => other - one).find(([, weight]) => (spent += stride * weight) > most)?.[0] ?? 0;
}

/** Changes the price that a range of the beliefs include. Each is rounded on its own, so they never drift. */
export function repriced(
  { weights }: Knapsack,
  beliefs: Int32Array,
  [from, to]: readonly number[],
  before: number,
  price: number,
): void {
  for (let column = from; column < to; column++)
    beliefs[column] +=
      (Math.min(DEAREST, price * weights[column]) | 0) - (Math.min(DEAREST, before * weights[column]) | 0);
}
