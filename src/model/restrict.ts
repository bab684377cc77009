/** Smaller programs cut out of a larger one, and the way back. */
import { sequence, sharedFloats, sharedInts } from "../base/arrays.js";
import { lengthOf, ListsBuilder, type Lists } from "../base/lists.js";
import { spend } from "../base/work.js";
import {
  entryCount,
  excusedBy,
  excusesFrom,
  needsOf,
  programOfRows,
  weightOf,
  type Knapsack,
  type Program,
} from "./program.js";

/** What is decided about a column. `OUT` and `IN` are also its values in a solution. */
export const OUT = 0;
export const IN = 1;
export const FREE = 2;

/** Work, for a restriction of a parent of this size. */
const TICKS = 100_000;
const TICKS_PER_ENTRY = 15;
const TICKS_PER_COLUMN = 150;

/** A program over some of a parent's columns. */
export interface Part<P extends Program = Program> {
  readonly program: P;
  /** The parent's column for each of this program's. */
  readonly origin: Int32Array;
}

/** What is left of a parent once some columns are decided. */
export interface Restriction<P extends Program = Program> extends Part<P> {
  /** The parent's columns that were decided `IN`, as a partial solution of the parent. */
  readonly fixed: Uint8Array;
  readonly fixedCost: number;
}

/** Keeps the free columns and the rows that the `IN` columns leave short. */
export function restrict<P extends Program>(parent: P, state: Uint8Array): Restriction<P> {
  const { start, items } = parent.columns;
  const need = parent.demand.slice();
  for (let column = 0; column < parent.columnCount; column++) {
    if (state[column] !== IN) continue;
    for (let at = start[column], end = start[column + 1]; at < end; at++) need[items[at]]--;
    if (parent.excuses) for (const row of excusedBy(parent, column)) need[row] = 0;
  }
  return restrictTo(parent, state, need);
}

/** The parent's row for each row of a restriction that dropped only what its fixed columns meet. */
export function keptRows(parent: Program, { fixed }: Pick<Restriction, "fixed">): Int32Array {
  const need = needsOf(parent, fixed);
  return sequence(parent.rowCount).filter((row) => need[row] > 0);
}

/** As `restrict`, with the rows' remaining needs given. A row that needs nothing is dropped. */
export function restrictTo<P extends Program>(parent: P, state: Uint8Array, need: Int32Array): Restriction<P> {
  spend(TICKS + TICKS_PER_ENTRY * entryCount(parent) + TICKS_PER_COLUMN * parent.columnCount);
  const fixed = new Uint8Array(parent.columnCount);
  const renamed = new Int32Array(parent.columnCount).fill(-1);
  let columnCount = 0;
  let fixedCost = 0;
  for (let column = 0; column < parent.columnCount; column++) {
    if (state[column] === FREE) renamed[column] = columnCount++;
    if (state[column] !== IN) continue;
    fixed[column] = 1;
    fixedCost += parent.cost[column];
  }
  const origin = sharedInts(columnCount);
  const cost = sharedFloats(columnCount);
  for (let column = 0; column < parent.columnCount; column++) {
    if (renamed[column] < 0) continue;
    origin[renamed[column]] = column;
    cost[renamed[column]] = parent.cost[column];
  }

  const rowName = new Int32Array(parent.rowCount).fill(-1);
  let rowCount = 0;
  for (let row = 0; row < parent.rowCount; row++) if (need[row] > 0) rowName[row] = rowCount++;
  const demand = sharedInts(rowCount);
  for (let row = 0; row < parent.rowCount; row++) if (need[row] > 0) demand[rowName[row]] = need[row];
  // Both views are filtered, which reads memory in order; transposing one of them would scatter.
  const scratch = new Int32Array(entryCount(parent) + 1);
  const rows = filtered(parent.rows, rowName, rowCount, renamed, scratch);
  const columns = filtered(parent.columns, renamed, columnCount, rowName, scratch);
  let program: Program = { rowCount, columnCount, rows, columns, demand, cost };
  if (parent.excuses) {
    const { rows: excuses } = parent.excuses;
    const room = new Int32Array(excuses.items.length + 1);
    program = withExcuses(program, filtered(excuses, rowName, rowCount, renamed, room));
  }
  if (parent.budget) program = { ...program, budget: budgetOf(parent.budget, origin, weightOf(parent, fixed)) };
  return { program: program as P, origin, fixed, fixedCost };
}

/** The budget for some of its columns, once so much is `spent` on the others. */
export function budgetOf({ weights, most }: Knapsack, origin: Int32Array, spent: number): Knapsack {
  const kept = sharedFloats(origin.length);
  for (let column = 0; column < kept.length; column++) kept[column] = weights[origin[column]];
  return { weights: kept, most: most - spent };
}

/** Where a row needs one column, an excuse is a column like any other, and every rule for those then applies to it. */
function withExcuses(program: Program, excuses: Lists): Program {
  const { rowCount, columnCount, demand } = program;
  if (!demand.some((wanted, row) => wanted === 1 && lengthOf(excuses, row) > 0))
    return { ...program, excuses: excusesFrom(excuses, columnCount) };
  const rows = new ListsBuilder(rowCount, entryCount(program) + excuses.items.length);
  const kept = new ListsBuilder(rowCount, excuses.items.length);
  for (let row = 0; row < rowCount; row++) {
    rows.copy(program.rows, row);
    (demand[row] === 1 ? rows : kept).copy(excuses, row);
    rows.close();
    kept.close();
  }
  return { ...programOfRows(rows.lists, demand, program.cost), excuses: excusesFrom(kept.lists, columnCount) };
}

/** The lists that have a new name, each with those of its items that have one. The names keep the order. */
function filtered(lists: Lists, listName: Int32Array, count: number, itemName: Int32Array, scratch: Int32Array): Lists {
  const start = sharedInts(count + 1);
  let written = 0;
  for (let list = 0; list < listName.length; list++) {
    if (listName[list] < 0) continue;
    for (let at = lists.start[list], end = lists.start[list + 1]; at < end; at++) {
      // An item without a name is overwritten by the next, which spares a branch.
      const name = (scratch[written] = itemName[lists.items[at]]);
      written += 1 + (name >> 31);
    }
    start[listName[list] + 1] = written;
  }
  const items = sharedInts(written);
  items.set(scratch.subarray(0, written));
  return { start, items };
}

/** Writes a part's solution into a solution of its parent. */
export function place(part: Pick<Part, "origin">, chosen: Uint8Array, parentSolution: Uint8Array): Uint8Array {
  for (let column = 0; column < part.origin.length; column++) parentSolution[part.origin[column]] = chosen[column];
  return parentSolution;
}

/** The parent's solution that a solution of the restriction stands for. */
export function lift(restriction: Omit<Restriction, "program">, chosen: Uint8Array): Uint8Array {
  return place(restriction, chosen, restriction.fixed.slice());
}

/** A parent's solution on the part's columns. It may leave rows short, or end before the parent's penalties. */
export function project(part: Pick<Part, "origin">, parentSolution: Uint8Array): Uint8Array {
  const chosen = new Uint8Array(part.origin.length);
  for (let column = 0; column < chosen.length; column++) chosen[column] = parentSolution[part.origin[column]];
  return chosen;
}

/** `inner`, a restriction of `outer`'s program, as a restriction of `outer`'s parent. */
export function compose<P extends Program>(outer: Restriction, inner: Restriction<P>): Restriction<P> {
  const origin = sharedInts(inner.origin.length);
  for (let column = 0; column < origin.length; column++) origin[column] = outer.origin[inner.origin[column]];
  const fixedCost = outer.fixedCost + inner.fixedCost;
  return { program: inner.program, origin, fixed: lift(outer, inner.fixed), fixedCost };
}
