/**
 * A waivable program for a back end. A row's columns, and d times its excuses, add up to its demand d. Under a budget a
 * further column for each row says that it is missed, and only those cost anything.
 */
import { itemsOf } from "../../base/lists.js";
import { programOfRows, type Outcome } from "../../model/program.js";
import { missedBy, type Waivable } from "../../model/waivable.js";
import type { Backend, Constraints, MipRequest } from "../backends/backend.js";
import { mend } from "../heuristics/greedy/mend.js";

export interface WaivableRequest extends Omit<MipRequest, "program" | "constraints"> {
  readonly program: Waivable;
  /** With our LP's values, rows are added that bring the back end's LP near to ours. */
  readonly x?: Float32Array;
}

/** A row gets no second one if it would have more than this share of what it owes. */
const NEARLY_SHORT = 1.1;

/** `undefined` if the program is too large for the back end. */
export function solveWaivable(backend: Backend, { program, x, ...request }: WaivableRequest): Outcome | undefined {
  const { cover, budget } = program;
  const count = cover.columnCount;
  const cost = budget === undefined ? cover.cost : new Float64Array(count + cover.rowCount).fill(1, count);
  const withMissed = (chosen: Uint8Array): Uint8Array => {
    const all = new Uint8Array(cost.length);
    all.set(chosen);
    if (budget !== undefined) all.set(missedBy(program, chosen), count);
    return all;
  };
  const start = withMissed(request.start);
  const repair = (chosen: Uint8Array): Uint8Array => withMissed(mend(program, chosen.slice(0, count)));
  const bare = programOfRows({ start: new Int32Array(1), items: new Int32Array(0) }, new Int32Array(0), cost);
  const constraints = constraintsOf(program, x);
  if (!backend.canHold(bare, constraints)) return undefined;
  const onSolution = (chosen: Uint8Array): void => request.onSolution?.(chosen.slice(0, count));
  const outcome = backend.solve({ ...request, program: bare, constraints, start, repair, onSolution });
  return { ...outcome, chosen: outcome.chosen.slice(0, count) };
}

function constraintsOf({ cover, waiver, budget }: Waivable, x?: Float32Array): Constraints {
  const [start, items, weights, least]: number[][] = [[0], [], [], []];
  const add = (column: number, weight: number): void => {
    if (weight === 0) return;
    items.push(column);
    weights.push(weight);
  };
  const close = (bound: number): void => {
    start.push(items.length);
    least.push(bound);
  };
  for (let row = 0; row < cover.rowCount; row++) {
    const [columns, demand] = [itemsOf(cover.rows, row), cover.demand[row]];
    const order = x ? columns.toSorted((a, b) => x[b] - x[a]) : columns;
    // Without any k of its columns, a row that is met still holds k fewer than its demand.
    for (const left of [0, ...(x ? tightest(order, demand, x) : [])]) {
      for (const column of order.subarray(left)) add(column, 1);
      if (waiver[row] >= 0) add(waiver[row], demand - left);
      if (budget !== undefined) add(cover.columnCount + row, demand - left);
      close(demand - left);
    }
  }
  if (budget !== undefined) {
    cover.cost.forEach((cost, column) => add(column, -cost));
    close(-budget);
  }
  const arrays = { start: Int32Array.from(start), items: Int32Array.from(items) };
  return { count: least.length, ...arrays, weights: Float64Array.from(weights), least: Float64Array.from(least) };
}

/**
 * How many of a row's highest columns to leave out, so that the rest meet the least share of what they then owe. More
 * than one such row slowed the back end on co-authorship networks.
 */
function tightest(order: Int32Array, demand: number, x: Float32Array): number[] {
  let held = order.reduce((sum, column) => sum + x[column], 0);
  const levels = Array.from(order.subarray(0, demand - 1), (column, at) => (held -= x[column]) / (demand - at - 1));
  const lowest = levels.reduce((low, level) => Math.min(low, level), Infinity);
  return lowest < NEARLY_SHORT ? [levels.indexOf(lowest) + 1] : [];
}
