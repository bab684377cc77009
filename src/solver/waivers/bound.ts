/**
 * The one formula behind our bounds where rows can be waived. Let each row pay a price for each of its columns. A row
 * that is met is owed at least the sum of its d lowest; let it also pay that sum to its waiver, and under a budget
 * claim at most 1, the cost of missing it. Then every solution's value is at least what the rows are owed, less the
 * most that columns can earn above their cost, or within the budget. That holds for any prices, and at the best ones it
 * is the LP in which a column counts for no more than its row is enforced (Raghavan and Zhang 2022).
 */
import { lengthOf } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { entryCount } from "../../model/program.js";
import type { Waivable } from "../../model/waivable.js";

/** Halvings of the price of the budget. */
const BISECTIONS = 24;
const TICKS_PER_ENTRY = 40;
const TICKS_PER_COLUMN = 100;

/**
 * `prices` has one for each entry of the rows. The most that floating-point rounding can have added is taken off.
 * `margins` gets what the bound would rise by if a column were chosen or, where that is negative, were not.
 */
export function waivableBound(program: Waivable, prices: Float32Array, margins?: Float64Array): number {
  const { cover, waiver, budget } = program;
  const { start, items } = cover.rows;
  const earned = new Float64Array(cover.columnCount);
  let sorted = new Float32Array(0);
  let owed = 0;
  for (let row = 0; row < cover.rowCount; row++) {
    const [from, length, demand] = [start[row], start[row + 1] - start[row], cover.demand[row]];
    if (sorted.length < length) sorted = new Float32Array(2 * length);
    // What is not a number, or negative, is no price.
    let positive = 0;
    for (let at = from; at < from + length; at++) if (prices[at] > 0) sorted[positive++] = prices[at];
    const paying = demand - (length - positive);
    if (length > 0 && paying <= 0) continue;
    sortFloats(sorted, positive);
    let sum = length > 0 ? 0 : budget === undefined ? cover.cost[waiver[row]] : 1;
    for (let i = 0; i < paying && length > 0; i++) sum += sorted[i];
    // More than that is paid for nothing.
    const share = budget !== undefined && sum > 1 ? 1 / sum : 1;
    for (let at = from; at < from + length; at++)
      if (prices[at] > 0) earned[items[at]] += share * Math.min(prices[at], sorted[paying - 1]);
    owed += share * sum;
    if (waiver[row] >= 0) earned[waiver[row]] += share * sum;
  }
  spend(TICKS_PER_ENTRY * entryCount(cover) + TICKS_PER_COLUMN * cover.columnCount);
  const rate = budget === undefined ? 1 : rateFor(cover.cost, earned, budget);
  let [profit, magnitude] = [rate * (budget ?? 0), owed];
  for (let column = 0; column < earned.length; column++) {
    profit += Math.max(0, earned[column] - rate * cover.cost[column]);
    magnitude += earned[column];
    if (margins) margins[column] = rate * cover.cost[column] - earned[column];
  }
  return owed - profit - 4 * (cover.rowCount + cover.columnCount + 2) * Number.EPSILON * (magnitude + profit);
}

const INSERTION_SORT_UP_TO = 24;

function sortFloats(values: Float32Array, count: number): void {
  if (count > INSERTION_SORT_UP_TO) return void values.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** What a unit of the budget is worth: the earnings for its cost at which the budget runs out. Any rate gives a bound. */
function rateFor(cost: Float64Array, earned: Float64Array, budget: number): number {
  let [low, high] = [0, 0];
  for (let column = 0; column < cost.length; column++)
    if (cost[column] > 0) high = Math.max(high, earned[column] / cost[column]);
  for (let step = 0; step < BISECTIONS; step++) {
    const rate = (low + high) / 2;
    let spent = 0;
    for (let column = 0; column < cost.length; column++)
      if (earned[column] > rate * cost[column]) spent += cost[column];
    if (spent > budget) low = rate;
    else high = rate;
  }
  return high;
}

/** Prices for a bound in one pass: under a budget each row pays all it can, and else what its cheapest column can take. */
export function firstPrices({ cover, waived, waiver, budget }: Waivable): Float32Array {
  const { rows, columns, demand, cost } = cover;
  const room = cost.map(
    (value, column) => value / (lengthOf(columns, column) + (waived[column] < 0 ? 0 : demand[waived[column]])),
  );
  const prices = new Float32Array(entryCount(cover));
  for (let row = 0; row < cover.rowCount; row++) {
    let price = waiver[row] < 0 ? Infinity : room[waiver[row]];
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) price = Math.min(price, room[rows.items[at]]);
    prices.fill(budget === undefined ? price : 1 / demand[row], rows.start[row], rows.start[row + 1]);
  }
  return prices;
}
