/**
 * People write a huge cost to mean "avoid this one". Beside it, other costs fall below a solver's tolerances, or are
 * rounded away. So such columns are decided first where they can be, exactly.
 *
 * A row that needs all its free columns has them. And let m(r) be the cost of the dearest of the cheapest columns that
 * fill row r. A column that costs more than the sum of m over its rows is in no optimum: each row that cannot spare it
 * has one of those cheapest columns left to take its place.
 */
import { itemsOf } from "../support/lists.js";
import type { Program } from "./program.js";
import { FREE, IN, OUT } from "./restrict.js";

/** A column is dear if it costs more than this many times the cheapest. Other problems are left as they are. */
const DEAR_MULTIPLE = 1000n;
/** Each decision may allow others; a chain longer than this is left to the solver. */
const MOST_ROUNDS = 8;

/** Decides dear columns in `state`, which must leave a solution. */
export function decideDearColumns(program: Omit<Program, "cost">, costs: readonly bigint[], state: Uint8Array): void {
  const cheapest = costs.reduce((low, cost) => (cost > 0n && (low === 0n || cost < low) ? cost : low), 0n);
  const dear = [...costs.keys()].filter((column) => costs[column] > DEAR_MULTIPLE * cheapest);
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    const known = new Map<number, { last: bigint; tight: boolean }>();
    const describe = (row: number): { last: bigint; tight: boolean } => {
      const columns = [...itemsOf(program.rows, row)];
      const need = program.demand[row] - columns.filter((column) => state[column] === IN).length;
      const free = columns.flatMap((column) => (state[column] === FREE ? [costs[column]] : []));
      free.sort((one, other) => (one < other ? -1 : one > other ? 1 : 0));
      const fact = { last: need > 0 ? free[need - 1] : 0n, tight: need === free.length };
      known.set(row, fact);
      return fact;
    };
    const decisions = dear.map((column) => {
      if (state[column] !== FREE) return state[column];
      const rows = Array.from(itemsOf(program.columns, column), (row) => known.get(row) ?? describe(row));
      if (rows.some(({ tight }) => tight)) return IN;
      return costs[column] > rows.reduce((sum, { last }) => sum + last, 0n) ? OUT : FREE;
    });
    changed = dear.some((column, at) => state[column] !== decisions[at]);
    dear.forEach((column, at) => (state[column] = decisions[at]));
  }
}
