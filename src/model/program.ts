import { packed } from "../base/arrays.js";
import { itemsOf, lengthOf, transpose, type Lists } from "../base/lists.js";
import { spend } from "../base/work.js";

/** Work, for counting what rows hold. */
const TICKS_PER_ENTRY = 4;
const TICKS_PER_ROW = 20;
/** Beyond this, a set is read at random several times as fast from bits, which fit in the cache. */
const MOST_BYTES = 2_000_000;

/**
 * A covering program: choose columns at least cost so that each row holds at least its demand of them, or has one of
 * its excuses. Every question is one. It is only data, and is never changed. A solution is a `Uint8Array` with a 1 for
 * each chosen column.
 */
export interface Program {
  readonly rowCount: number;
  readonly columnCount: number;
  /** The columns of each row. */
  readonly rows: Lists;
  /** The rows of each column. */
  readonly columns: Lists;
  readonly demand: Int32Array;
  /** Whole numbers with an exact sum, so that any lower bound may be rounded up. */
  readonly cost: Float64Array;
  readonly excuses?: Excuses;
  readonly budget?: Knapsack;
}

/**
 * Columns that meet a row alone: with demand d, the row is Σ x + d·Σ e ≥ d. A row has at most `MOST_EXCUSES`, none of
 * them among its own columns. A row that has one may have too few columns to be met without it.
 */
export interface Excuses {
  /** The excuses of each row, and the rows that each column excuses. */
  readonly rows: Lists;
  readonly columns: Lists;
}

export const MOST_EXCUSES = 2;

/**
 * The side row Σ weight × x ≤ most, in whole numbers with an exact sum. Under it, a column that costs anything is a
 * penalty: it weighs nothing, and serves one row. `penalties.ts` relies on that.
 */
export interface Knapsack {
  readonly weights: Float64Array;
  readonly most: number;
}

/**
 * A routine that would go wrong under a budget takes this type, and one that would also go wrong with excuses the next.
 */
export interface Unbudgeted extends Program {
  readonly budget?: undefined;
}

export interface Cover extends Unbudgeted {
  readonly excuses?: undefined;
}

export function isUnbudgeted(program: Program): program is Unbudgeted {
  return !program.budget;
}

export function isCover(program: Program): program is Cover {
  return !program.budget && !program.excuses;
}

/** A program that has a budget, with another. */
export function withBudget(program: Program, most: number): Program {
  return { ...program, budget: { ...(program.budget as Knapsack), most } };
}

export function excuseCount({ excuses }: Pick<Program, "excuses">, row: number): number {
  return excuses ? lengthOf(excuses.rows, row) : 0;
}

const NONE = new Int32Array(0);

export function excusesOf({ excuses }: Pick<Program, "excuses">, row: number): Int32Array {
  return excuses ? itemsOf(excuses.rows, row) : NONE;
}

export function excusedBy({ excuses }: Pick<Program, "excuses">, column: number): Int32Array {
  return excuses ? itemsOf(excuses.columns, column) : NONE;
}

/** From each row's excuses. `undefined` if no row has any. */
export function excusesFrom(rows: Lists, columnCount: number): Excuses | undefined {
  return rows.start[rows.start.length - 1] > 0 ? { rows, columns: transpose(rows, columnCount) } : undefined;
}

/** What a solver makes of a program. */
export interface Outcome {
  readonly chosen: Uint8Array;
  /** A proved lower bound; the cost of `chosen` if that is optimal. */
  readonly bound: number;
  /** The solver has nothing more to try, even if its tolerances keep the bound just short of the cost. */
  readonly finished?: boolean;
}

export function programOfRows(rows: Lists, demand: Int32Array, cost: Float64Array): Cover {
  const columns = transpose(rows, cost.length);
  return { rowCount: demand.length, columnCount: cost.length, rows, columns, demand, cost };
}

export function entryCount(program: Pick<Program, "rows" | "rowCount">): number {
  return program.rows.start[program.rowCount];
}

export function costOf({ cost }: Pick<Program, "cost">, chosen: Uint8Array): number {
  let total = 0;
  for (let column = 0; column < cost.length; column++) total += chosen[column] * cost[column];
  return total;
}

/** What a set takes of the budget. */
export function weightOf({ budget }: Program, chosen: Uint8Array): number {
  return budget ? costOf({ cost: budget.weights }, chosen) : 0;
}

export function sizeOf(chosen: Uint8Array): number {
  let size = 0;
  for (let column = 0; column < chosen.length; column++) size += chosen[column];
  return size;
}

export function hasEqualCosts({ cost }: Pick<Program, "cost">): boolean {
  for (let column = 1; column < cost.length; column++) if (cost[column] !== cost[0]) return false;
  return true;
}

/** Each row's demand less what the chosen columns and excuses give it: negative where it has more than it needs. */
export function needsOf(program: Program, chosen: Uint8Array): Int32Array {
  const { start, items } = program.rows;
  const need = new Int32Array(program.rowCount);
  spend(TICKS_PER_ENTRY * entryCount(program) + TICKS_PER_ROW * program.rowCount);
  const bits = chosen.length > MOST_BYTES ? packed(chosen) : undefined;
  for (let row = 0; row < program.rowCount; row++) {
    let missing = program.demand[row];
    const end = start[row + 1];
    if (bits) for (let at = start[row]; at < end; at++) missing -= (bits[items[at] >> 5] >> items[at]) & 1;
    else for (let at = start[row]; at < end; at++) missing -= chosen[items[at]];
    need[row] = missing;
  }
  const excuses = program.excuses?.rows;
  for (let row = 0; excuses && row < program.rowCount; row++) {
    for (let at = excuses.start[row]; at < excuses.start[row + 1]; at++)
      need[row] -= program.demand[row] * chosen[excuses.items[at]];
  }
  return need;
}

export function isSolution(program: Program, chosen: Uint8Array): boolean {
  if (chosen.length !== program.columnCount) return false;
  for (let column = 0; column < chosen.length; column++) if (chosen[column] > 1) return false;
  if (program.budget && weightOf(program, chosen) > program.budget.most) return false;
  const need = needsOf(program, chosen);
  for (let row = 0; row < need.length; row++) if (need[row] > 0) return false;
  return true;
}
