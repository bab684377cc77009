/** What a roll adds to a result: its groups and, for `reach`, the stand-ins. */
import { positionsOf } from "../base/arrays.js";
import type { Problem } from "../model/problem.js";
import type { ReadGraph } from "../network/formats/account.js";
import { edgeCount, type Roll } from "../network/graph.js";
import { groupsOf } from "../report/groups.js";
import { standInsOf } from "../report/stand-ins.js";
import type { ReachResult, Result } from "../solver/result.js";
import { groupingsOf } from "./quotas.js";

/** The seconds that they take, for each vertex and column, and for each edge. Measured, with a margin. */
const PACE = { group: 4e-8, vertex: 1.2e-6, edge: 2e-7 };

export interface Planner {
  /** What the time limit keeps back for `complete`. */
  readonly seconds: number;
  complete<R extends Result | ReachResult>(result: R, chosen: Uint8Array): R;
}

/** The roll is read now, before the solve. */
export function plannerOf(graph: ReadGraph, roll: Roll, problem: Problem): Planner {
  const { labels, vertexCount } = graph;
  const groupings = groupingsOf(graph, roll, problem);
  function standIns(chosen: Uint8Array): ReachResult["standIns"] {
    const found = standInsOf(graph, problem, chosen);
    return Object.fromEntries(
      Array.from(positionsOf(chosen), (vertex) => [
        labels.at(vertex),
        found[vertex] < 0 ? null : labels.at(found[vertex]),
      ]),
    );
  }
  return {
    seconds:
      PACE.group * vertexCount * groupings.length +
      (problem.budget ? PACE.vertex * vertexCount + PACE.edge * edgeCount(graph) : 0),
    complete: (result, chosen) => ({
      ...result,
      groups: groupsOf(graph, problem, groupings, chosen),
      ...(problem.budget && { standIns: standIns(chosen) }),
    }),
  };
}
