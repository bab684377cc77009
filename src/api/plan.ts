/** What a roll adds to a result: its groups and, for `reach`, the stand-ins. */
import { positionsOf } from "../base/arrays.js";
import type { ReadGraph } from "../io/account.js";
import { describingColumns } from "../io/roll/groups.js";
import { conditionsOf } from "../io/tables/condition.js";
import { normalised } from "../io/tables/headings.js";
import type { Problem } from "../model/problem.js";
import { edgeCount, type Graph } from "../network/graph.js";
import { groupsOf } from "../report/groups.js";
import { MOST_ASSIGNED, standInsOf } from "../report/stand-ins.js";
import { defineLazily } from "../solver/questions/record.js";
import type { Group, ReachResult, Result } from "../solver/questions/result.js";
import type { Answer, Disclosed } from "./disclosure.js";
import { groupingsOf } from "./quotas.js";

/** The seconds that they take, for each vertex and column, for each edge, and for the cube of the stand-ins. Measured, with a margin. */
const PACE = { group: 4e-8, vertex: 1.2e-6, edge: 2e-7, assigned: 5e-9 };
/** Of a column that was not asked for, only a group of this many may be mentioned, and only on the screen. */
const FEWEST_MENTIONED = 10;

/** What the time limit keeps back for `planned`. */
export function planningSeconds({ graph, groupings }: Disclosed, { budget }: Problem): number {
  const assigning = PACE.assigned * Math.min(MOST_ASSIGNED, graph.vertexCount / 4) ** 3;
  const standIns = budget ? PACE.vertex * graph.vertexCount + PACE.edge * edgeCount(graph) + assigning : 0;
  return PACE.group * graph.vertexCount * groupings.length + standIns;
}

/** The stand-ins are worked out when they are first read, so an output without them does not wait for them. */
export function planned<R extends Result | ReachResult>({
  graph,
  groupings,
  problem,
  result,
  chosen,
}: Answer & { result: R }): R {
  const whole = { ...result, groups: groupsOf(graph, problem, groupings, chosen) };
  if (problem.budget) defineLazily(whole, "standIns", () => standInsByLabel(graph, problem, chosen));
  return whole;
}

function standInsByLabel(graph: Graph, problem: Problem, chosen: Uint8Array): ReachResult["standIns"] {
  const [{ labels }, found] = [graph, standInsOf(graph, problem, chosen)];
  return Object.fromEntries(
    Array.from(positionsOf(chosen), (vertex) => [
      labels.at(vertex),
      found[vertex] < 0 ? null : labels.at(found[vertex]),
    ]),
  );
}

/** The groups that the summary on the screen may say are left behind. They go into no file. */
export function groupsForScreen(read: ReadGraph, { problem, result, chosen }: Answer): Group[] {
  const { groups = [] } = result;
  if (!read.roll) return [...groups];
  const { headings } = read.roll;
  const known = [
    ...conditionsOf(problem.eligible, headings).map(({ key }) => key),
    ...groups.map(({ column }) => column),
  ];
  const others = describingColumns(read, read.roll).filter(
    (column) =>
      !known.some((key) => normalised(String(key)) === normalised(headings[column]) || Number(key) === column + 1),
  );
  const large = groupsOf(read, problem, groupingsOf(read, read.roll, others), chosen);
  return [...groups, ...large.filter(({ people }) => people >= FEWEST_MENTIONED)];
}
