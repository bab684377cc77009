import { itemsOf } from "../base/lists.js";
import type { Problem } from "../model/problem.js";
import type { Standing } from "../model/verify.js";
import { audienceOf, type Graph } from "../network/graph.js";

/** For a chosen vertex: how many who are reached would no longer be, if that one alone were left out. */
export function dependantsOf(
  graph: Graph,
  { kind }: Problem,
  standing: (vertex: number) => Standing,
): (vertex: number) => number {
  const audience = audienceOf(graph);
  /** 1 for a vertex that is reached with nothing to spare, once that is known. */
  const tight = new Int8Array(graph.vertexCount).fill(-1);
  const isTight = (vertex: number): number => {
    if (tight[vertex] < 0) {
      const { reached, has, needs } = standing(vertex);
      tight[vertex] = Number(reached && needs > 0 && has === needs);
    }
    return tight[vertex];
  };
  return (vertex) => {
    const { reached, has, usual } = standing(vertex);
    const itself = reached && has - Number(kind === "mds") < usual;
    return itemsOf(audience, vertex).reduce((count, other) => count + isTight(other), Number(itself));
  };
}
