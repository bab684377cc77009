import { packed } from "../base/arrays.js";
import { transpose, type Lists } from "../base/lists.js";
import { spend } from "../base/work.js";

/** Work, for counting what rows hold. */
const TICKS_PER_ENTRY = 4;
const TICKS_PER_ROW = 20;
/** Beyond this, a set is read at random several times as fast from bits, which fit in the cache. */
const MOST_BYTES = 2_000_000;

/**
 * A covering program: choose columns at least cost so that each row holds at least its demand of them.
 * It is only data, and is never changed. A solution is a `Uint8Array` with a 1 for each chosen column.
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
}

/** What a solver makes of a program. */
export interface Outcome {
  readonly chosen: Uint8Array;
  /** A proved lower bound; the cost of `chosen` if that is optimal. */
  readonly bound: number;
  /** The solver has nothing more to try, even if its tolerances keep the bound just short of the cost. */
  readonly finished?: boolean;
}

export function programOfRows(rows: Lists, demand: Int32Array, cost: Float64Array): Program {
  const columns = transpose(rows, cost.length);
  return { rowCount: demand.length, columnCount: cost.length, rows, columns, demand, cost };
}

export function entryCount(program: Program): number {
  return program.rows.start[program.rowCount];
}

export function costOf(program: Program, chosen: Uint8Array): number {
  let total = 0;
  for (let column = 0; column < program.columnCount; column++) total += chosen[column] * program.cost[column];
  return total;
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

/** Each row's demand less its chosen columns: negative where it has more than it needs. */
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
  return need;
}

export function isSolution(program: Program, chosen: Uint8Array): boolean {
  if (chosen.length !== program.columnCount) return false;
  for (let column = 0; column < chosen.length; column++) if (chosen[column] > 1) return false;
  const need = needsOf(program, chosen);
  for (let row = 0; row < need.length; row++) if (need[row] > 0) return false;
  return true;
}
