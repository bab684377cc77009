/**
 * People write a huge cost to mean "avoid this one". Beside it, other costs fall below a solver's tolerances, or are
 * rounded away. So such columns are decided first where they can be, exactly.
 *
 * A row that needs all its free columns has them. And let m(r) be the cost of the dearest of the cheapest columns that
 * fill row r. A column that costs more than the sum of m over its rows is in no optimum: each row that cannot spare it
 * has one of those cheapest columns left to take its place.
 */
import { sequence } from "../base/arrays.js";
import { itemsOf } from "../base/lists.js";
import type { Digits } from "./costs.js";
import type { Cover } from "./program.js";
import { FREE, IN, OUT } from "./restrict.js";

/** A column is dear if it costs more than this many times the cheapest. Other problems are left as they are. */
const DEAR_MULTIPLE = 1000n;
/** Each decision may allow others; a chain longer than this is left to the solver. */
const MOST_ROUNDS = 8;
const [UNKNOWN, TIGHT, MET] = [-1, -2, -3];

/** Decides dear columns in `state`, which must leave a solution. */
export function decideDearColumns(program: Omit<Cover, "cost">, costs: Digits, state: Uint8Array): void {
  const all = sequence(program.columnCount);
  const cheapest = all.reduce((low, column) => {
    const cost = costs(column);
    return cost > 0n && (low === 0n || cost < low) ? cost : low;
  }, 0n);
  const dear = all.filter((column) => costs(column) > DEAR_MULTIPLE * cheapest);
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    /** For each row: the dearest of the cheapest columns that fill it, or one of the marks above. */
    const lastOf = new Int32Array(program.rowCount).fill(UNKNOWN);
    const describe = (row: number): number => {
      const columns = [...itemsOf(program.rows, row)];
      const need = program.demand[row] - columns.filter((column) => state[column] === IN).length;
      const free = columns.flatMap((column) => (state[column] === FREE ? [{ column, cost: costs(column) }] : []));
      free.sort((one, other) => (one.cost < other.cost ? -1 : one.cost > other.cost ? 1 : 0));
      return (lastOf[row] = need === free.length ? TIGHT : need > 0 ? free[need - 1].column : MET);
    };
    const decisions = dear.map((column) => {
      if (state[column] !== FREE) return state[column];
      const lasts = itemsOf(program.columns, column).map((row) =>
        lastOf[row] === UNKNOWN ? describe(row) : lastOf[row],
      );
      if (lasts.includes(TIGHT)) return IN;
      return costs(column) > lasts.reduce((sum, last) => sum + (last === MET ? 0n : costs(last)), 0n) ? OUT : FREE;
    });
    changed = dear.some((column, at) => state[column] !== decisions[at]);
    dear.forEach((column, at) => (state[column] = decisions[at]));
  }
}
