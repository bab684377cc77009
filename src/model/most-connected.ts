/** What programmes usually do with a budget: spend it on those who are neighbours of most. */
import { positionsOf } from "../base/arrays.js";
import { groupBy, itemsOf, lengthOf } from "../base/lists.js";
import { audienceOf, type Graph } from "../network/graph.js";
import { digitsOf } from "./costs.js";
import type { Problem } from "./problem.js";
import { quotasByVertex } from "./quotas.js";

/**
 * Returns the set for a budget in the costs' digits. The included come first, then the most connected of each group
 * that has a quota, and one who does not fit is passed over. Where that leaves a quota unmet, it starts again from
 * `cheapest`, a set that meets them all.
 */
export function mostConnected(graph: Graph, problem: Problem, cheapest?: Uint8Array): (budget: bigint) => Uint8Array {
  const audience = audienceOf(graph);
  const fewer = new Int32Array(graph.vertexCount).map((_, vertex) => graph.vertexCount - lengthOf(audience, vertex));
  for (const vertex of problem.include) fewer[vertex] = 0;
  for (const vertex of problem.exclude) fewer[vertex] = -1;
  return spentInOrder(graph, problem, groupBy(fewer, graph.vertexCount + 1).items, cheapest);
}

/** The same for any `order` of those who can be chosen. */
export function spentInOrder(
  graph: Graph,
  problem: Problem,
  order: Int32Array,
  cheapest?: Uint8Array,
): (budget: bigint) => Uint8Array {
  const { costs, quotas = [] } = problem;
  const [costOf, groupsOf] = [digitsOf(costs), quotasByVertex(quotas, graph.vertexCount)];
  function spend(budget: bigint, first: Iterable<number>): { chosen: Uint8Array; met: boolean } {
    const chosen = new Uint8Array(graph.vertexCount);
    const lacking = quotas.map(({ atLeast }) => atLeast);
    const take = (vertex: number): void => {
      if (chosen[vertex] || costOf(vertex) > budget) return;
      budget -= costOf(vertex);
      chosen[vertex] = 1;
      if (quotas.length > 0) for (const quota of itemsOf(groupsOf, vertex)) lacking[quota]--;
    };
    for (const vertex of first) take(vertex);
    // Those who serve every column's quota come before those who serve only some.
    for (const serves of quotas.length > 0 ? (["every", "some"] as const) : [])
      for (const vertex of order)
        if (lengthOf(groupsOf, vertex) > 0 && itemsOf(groupsOf, vertex)[serves]((quota) => lacking[quota] > 0))
          take(vertex);
    for (let at = 0; at < order.length && (budget > 0n || costs); at++) take(order[at]);
    return { chosen, met: lacking.every((count) => count <= 0) };
  }
  return (budget) => {
    const { chosen, met } = spend(budget, problem.include);
    return met || !cheapest ? chosen : spend(budget, positionsOf(cheapest)).chosen;
  };
}
