/**
 * For each chosen person, who best takes their place if they alone drop out. What a newcomer adds is worked out once,
 * and then corrected only near the one who leaves.
 */
import { positionsOf } from "../base/arrays.js";
import { holds, itemsOf, lengthOf, type Lists } from "../base/lists.js";
import { digitsOf, exactBudget, scaleCosts, type Digits } from "../model/costs.js";
import type { Budget, Problem } from "../model/problem.js";
import { quotasByVertex } from "../model/quotas.js";
import { chances, standings } from "../model/verify.js";
import { audienceOf, type Graph } from "../network/graph.js";

/** Gains that are this close are equal, and the better connected person comes first. */
const NEGLIGIBLE = 1e-12;

/** By vertex: the stand-in, or −1. One who must be included has none. The problem has a budget. */
export function standInsOf(graph: Graph, problem: Problem, chosen: Uint8Array): Int32Array {
  const { vertexCount: count, neighbours } = graph;
  const audience = audienceOf(graph);
  const [standing, chanceOf] = [standings(graph, problem, chosen), chances(problem)];
  const [has, usual] = [new Int32Array(count), new Int32Array(count)];
  for (let vertex = 0; vertex < count; vertex++) ({ has: has[vertex], usual: usual[vertex] } = standing(vertex));
  const [flags, itself] = [chosen.slice(), problem.kind === "mds" ? 1 : 0];
  /** What a vertex gains from one more chosen neighbour, and from being chosen. */
  const fromNeighbour = (at: number): number =>
    chanceOf(usual[at], has[at] + 1, flags[at]) - chanceOf(usual[at], has[at], flags[at]);
  const fromItself = (at: number): number => chanceOf(usual[at], has[at] + itself, 1) - chanceOf(usual[at], has[at], 0);
  const [offered, own] = [fromNeighbour, fromItself].map((gain) =>
    new Float64Array(count).map((_, vertex) => gain(vertex)),
  );
  const gains = own.map((gain, vertex) => itemsOf(audience, vertex).reduce((sum, other) => sum + offered[other], gain));

  const rules = new Rules(
    graph,
    problem,
    chosen,
    (a, b) => gains[b] - gains[a] || lengthOf(audience, b) - lengthOf(audience, a) || a - b,
  );
  const standIns = new Int32Array(count).fill(-1);
  const [changes, touchedBy] = [new Float64Array(count), new Int32Array(count).fill(-1)];
  const included = new Set(problem.include);
  for (const leaver of positionsOf(chosen).filter((vertex) => !included.has(vertex))) {
    const touched: number[] = [];
    const change = (vertex: number, by: number): void => {
      if (touchedBy[vertex] !== leaver) touched.push(vertex);
      changes[vertex] = touchedBy[vertex] === leaver ? changes[vertex] + by : by;
      touchedBy[vertex] = leaver;
    };
    const shift = (step: number): void => {
      flags[leaver] += step;
      has[leaver] += itself * step;
      for (const vertex of itemsOf(audience, leaver)) has[vertex] += step;
    };
    shift(-1);
    for (const vertex of [leaver, ...itemsOf(audience, leaver)]) {
      if (!chosen[vertex]) change(vertex, fromItself(vertex) - own[vertex]);
      const by = fromNeighbour(vertex) - offered[vertex];
      if (Math.abs(by) > NEGLIGIBLE) for (const other of itemsOf(neighbours, vertex)) change(other, by);
    }
    shift(1);
    const { allows, ranked } = rules.without(leaver);
    const far = ranked.find((vertex) => touchedBy[vertex] !== leaver && allows(vertex));
    const gainOf = (vertex: number): number => gains[vertex] + (touchedBy[vertex] === leaver ? changes[vertex] : 0);
    let best = far ?? -1;
    for (const vertex of touched) {
      const lead = best < 0 ? 1 : gainOf(vertex) - gainOf(best);
      if (
        (Math.abs(lead) > NEGLIGIBLE ? lead : lengthOf(audience, vertex) - lengthOf(audience, best)) > 0 &&
        allows(vertex)
      )
        best = vertex;
    }
    standIns[leaver] = best;
  }
  return standIns;
}

/** Who may take a leaver's place: not chosen or excluded, within the budget, and in each group that would fall short. */
class Rules {
  private readonly open: Uint8Array;
  private readonly costOf: Digits;
  private readonly left: bigint;
  private readonly quotasOf: Lists;
  private readonly tight: readonly boolean[];
  private readonly everyone: Int32Array;
  /** For each set of groups: its candidates, the best first, and the least cost among the first so many. */
  private readonly known = new Map<string, { ranked: Int32Array; cheapest: Float64Array }>();

  constructor(
    { vertexCount }: Graph,
    { exclude, costs, budget, quotas = [] }: Problem,
    chosen: Uint8Array,
    order: (a: number, b: number) => number,
  ) {
    this.open = chosen.map((flag) => 1 - flag);
    for (const vertex of exclude) this.open[vertex] = 0;
    this.costOf = digitsOf(costs);
    this.left =
      exactBudget(vertexCount, budget as Budget, costs).digits -
      scaleCosts(vertexCount, costs).appraise(chosen).exactCost;
    this.quotasOf = quotasByVertex(quotas, vertexCount);
    this.tight = quotas.map(
      ({ members, atLeast }) => members.reduce((sum, vertex) => sum + chosen[vertex], 0) <= atLeast,
    );
    this.everyone = positionsOf(this.open).sort(order);
  }

  /** `ranked` has all who are allowed, and perhaps some who cost too much. */
  without(leaver: number): { allows: (vertex: number) => boolean; ranked: Int32Array } {
    const short = itemsOf(this.quotasOf, leaver).filter((quota) => this.tight[quota]);
    const room = this.left + this.costOf(leaver);
    const belongs = (vertex: number): boolean => short.every((quota) => holds(this.quotasOf, vertex, quota));
    let list = this.known.get(short.join());
    if (!list) {
      const ranked = this.everyone.filter(belongs);
      let least = Infinity;
      list = {
        ranked,
        cheapest: new Float64Array(ranked.length).map(
          (_, at) => (least = Math.min(least, Number(this.costOf(ranked[at])))),
        ),
      };
      this.known.set(short.join(), list);
    }
    let first = 0;
    for (let last = list.ranked.length; first < last;) {
      const middle = (first + last) >> 1;
      if (list.cheapest[middle] > Number(room)) first = middle + 1;
      else last = middle;
    }
    return {
      allows: (vertex) => this.open[vertex] === 1 && belongs(vertex) && this.costOf(vertex) <= room,
      ranked: list.ranked.subarray(first),
    };
  }
}
