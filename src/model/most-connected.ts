/** What programmes usually do with a budget: spend it on those who are neighbours of most. */
import { groupBy, lengthOf } from "../base/lists.js";
import { audienceOf, type Graph } from "../network/graph.js";
import type { Problem } from "./problem.js";

/**
 * Returns the set for a budget in the costs' digits. The included come first, and one who does not fit is passed over.
 */
export function mostConnected(graph: Graph, problem: Problem): (budget: bigint) => Uint8Array {
  const { costs } = problem;
  const audience = audienceOf(graph);
  const fewer = new Int32Array(graph.vertexCount).map((_, vertex) => graph.vertexCount - lengthOf(audience, vertex));
  for (const vertex of problem.include) fewer[vertex] = 0;
  for (const vertex of problem.exclude) fewer[vertex] = -1;
  const order = groupBy(fewer, graph.vertexCount + 1).items;
  return (budget) => {
    const chosen = new Uint8Array(graph.vertexCount);
    if (!costs) for (const vertex of order.subarray(0, Math.min(order.length, Number(budget)))) chosen[vertex] = 1;
    else
      for (const vertex of order) {
        const cost = costs.scaled(vertex);
        if (cost > budget) continue;
        budget -= cost;
        chosen[vertex] = 1;
      }
    return chosen;
  };
}
