/** How a set falls among the groups of a roll, and whether one of them is left behind. */
import type { Grouping } from "../io/roll/groups.js";
import type { Problem } from "../model/problem.js";
import { chances, standings } from "../model/verify.js";
import type { Graph } from "../network/graph.js";
import type { Group } from "../solver/questions/result.js";

/** On a page without names, a smaller group could be told by its members. */
export const FEWEST_IN_GROUP = 5;
/** A group is left behind if it is reached at under this share of the others' rate, and by so many people. */
const FAR_LESS = 0.6;
const FEWEST_LACKING = 3;

export function groupsOf(graph: Graph, problem: Problem, groupings: readonly Grouping[], chosen: Uint8Array): Group[] {
  const [standing, chanceOf] = [standings(graph, problem, chosen), chances(problem)];
  const [reached, expected] = [new Uint8Array(graph.vertexCount), new Float64Array(graph.vertexCount)];
  for (let vertex = 0; groupings.length > 0 && vertex < graph.vertexCount; vertex++) {
    const { has, usual, reached: counts } = standing(vertex);
    reached[vertex] = Number(counts);
    expected[vertex] = chanceOf(usual, has, chosen[vertex]);
  }
  const quotas = new Map(problem.quotas?.map(({ column, value, atLeast }) => [`${column}\0${value}`, atLeast]));
  return groupings.flatMap(({ column, groups }) =>
    groups.map(({ value, members }) => {
      const sum = (values: ArrayLike<number>): number => members.reduce((total, vertex) => total + values[vertex], 0);
      return {
        column,
        value,
        people: members.length,
        chosen: sum(chosen),
        reached: sum(reached),
        ...(problem.attendance && { expectedReached: Number(sum(expected).toFixed(9)) }),
        atLeast: quotas.get(`${column}\0${value}`) ?? 0,
      };
    }),
  );
}

/** The group that lacks most people to be reached as the others of its column are, if any is far behind. */
export function leftBehind(groups: readonly Group[]): { group: Group; rate: number; others: number } | undefined {
  const totals = new Map<string, { people: number; reached: number }>();
  for (const { column, people, reached } of groups) {
    const total = totals.get(column) ?? { people: 0, reached: 0 };
    totals.set(column, { people: total.people + people, reached: total.reached + reached });
  }
  const behind = groups.flatMap((group) => {
    const { people = 0, reached = 0 } = totals.get(group.column) ?? {};
    const [rate, others] = [group.reached / group.people, (reached - group.reached) / (people - group.people)];
    const lacking = (others - rate) * group.people;
    return rate < FAR_LESS * others && lacking >= FEWEST_LACKING ? { group, rate, others, lacking } : [];
  });
  return behind.sort((a, b) => b.lacking - a.lacking)[0];
}
