/** The other questions, as programs over the neighbourhoods. `models/` gives the mathematics. */
import { sharedFloats } from "../base/arrays.js";
import { ListsBuilder, padded } from "../base/lists.js";
import type { Problem } from "./problem.js";
import { excusesFrom, MOST_EXCUSES, type Cover, type Program } from "./program.js";

/** A chosen vertex needs nothing: its own column excuses its row. */
export function exemptProgram(neighbourhoods: Cover): Program {
  const { rowCount, columnCount, demand } = neighbourhoods;
  const excuses = new ListsBuilder(rowCount, rowCount);
  for (let vertex = 0; vertex < rowCount; vertex++) {
    if (demand[vertex] > 0) excuses.push(vertex);
    excuses.close();
  }
  return { ...neighbourhoods, excuses: excusesFrom(excuses.lists, columnCount) };
}

/**
 * Each vertex that needs anything gets a column "missed", in order, which excuses its row and costs 1. The vertices'
 * own costs become their weights in the budget.
 */
export function reachProgram(neighbourhoods: Cover, { exempt }: Problem, most: number): Program {
  const { rowCount, demand } = neighbourhoods;
  const excuses = new ListsBuilder(rowCount, MOST_EXCUSES * rowCount);
  let { columnCount } = neighbourhoods;
  for (let vertex = 0; vertex < rowCount; vertex++) {
    if (demand[vertex] > 0 && exempt) excuses.push(vertex);
    if (demand[vertex] > 0) excuses.push(columnCount++);
    excuses.close();
  }
  const weights = sharedFloats(columnCount);
  weights.set(neighbourhoods.cost);
  return {
    ...neighbourhoods,
    columnCount,
    columns: padded(neighbourhoods.columns, columnCount),
    cost: sharedFloats(columnCount).fill(1, neighbourhoods.columnCount),
    excuses: excusesFrom(excuses.lists, columnCount),
    budget: { weights, most },
  };
}
