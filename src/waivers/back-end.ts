/**
 * A waivable program for a back end. A row's columns, and d times its excuses, add up to its demand d. Under a budget a
 * further column for each row says that it is missed, and only those cost anything.
 */
import type { Backend, Constraints, MipRequest, Outcome } from "../mip/backend.js";
import { programOfRows } from "../program/program.js";
import { missedBy, type Waivable } from "../program/waivable.js";
import { itemsOf } from "../support/lists.js";

export interface WaivableRequest extends Omit<MipRequest, "program" | "cuts" | "constraints" | "target"> {
  readonly program: Waivable;
}

/** The budget's row is divided by a power of two until it is at most this, so that tolerances mean something. */
const LARGEST_BUDGET = 2 ** 20;

/** `undefined` if the program is too large for the back end. */
export function solveWaivable(backend: Backend, { program, ...request }: WaivableRequest): Outcome | undefined {
  const { cover, budget } = program;
  const count = cover.columnCount;
  const cost = budget === undefined ? cover.cost : new Float64Array(count + cover.rowCount).fill(1, count);
  const start = new Uint8Array(cost.length);
  start.set(request.start);
  if (budget !== undefined) start.set(missedBy(program, request.start), count);
  const bare = programOfRows({ start: new Int32Array(1), items: new Int32Array(0) }, new Int32Array(0), cost);
  const constraints = constraintsOf(program);
  if (!backend.canHold(bare, constraints)) return undefined;
  const onSolution = (chosen: Uint8Array): void => request.onSolution?.(chosen.slice(0, count));
  const outcome = backend.solve({ ...request, program: bare, constraints, start, onSolution });
  return { ...outcome, chosen: outcome.chosen.slice(0, count) };
}

function constraintsOf({ cover, waiver, budget }: Waivable): Constraints {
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
    for (const column of itemsOf(cover.rows, row)) add(column, 1);
    if (waiver[row] >= 0) add(waiver[row], cover.demand[row]);
    if (budget !== undefined) add(cover.columnCount + row, cover.demand[row]);
    close(cover.demand[row]);
  }
  if (budget !== undefined) {
    const unit = 2 ** Math.max(0, Math.ceil(Math.log2(budget / LARGEST_BUDGET)));
    cover.cost.forEach((cost, column) => add(column, -cost / unit));
    close(-budget / unit);
  }
  const arrays = { start: Int32Array.from(start), items: Int32Array.from(items) };
  return { count: least.length, ...arrays, weights: Float64Array.from(weights), least: Float64Array.from(least) };
}
