/**
 * Under a budget, a row whose lightest columns weigh too much for it can only be met by an excuse. So it may as well
 * need more columns than it has, which the LP sees at once. It holds for every solution.
 */
import { itemsOf } from "../../base/lists.js";
import { excuseCount } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import type { Workspace } from "./workspace.js";

export function markUnaffordableRows(workspace: Workspace): void {
  const { program, state, need, free } = workspace;
  const { budget } = program;
  if (!budget) return;
  const heaviest = budget.weights.reduce((most, weight) => Math.max(most, weight), 0);
  for (let row = 0; row < program.rowCount; row++) {
    if (need[row] > free[row] || need[row] * heaviest <= budget.most || excuseCount(program, row) === 0) continue;
    const columns = itemsOf(program.rows, row).filter((column) => state[column] === FREE);
    const lightest = Float64Array.from(columns, (column) => budget.weights[column]).sort();
    if (lightest.subarray(0, need[row]).reduce((sum, weight) => sum + weight, 0) <= budget.most) continue;
    need[row] = free[row] + 1;
    workspace.changes++;
  }
}
