/**
 * For each chosen person, who best takes their place if they alone drop out. What a newcomer adds is worked out once,
 * and then corrected only near the one who leaves. Beside a hub that would be quadratic, so past a budget of work only
 * the best-placed of a hub's neighbours are tried. Every stand-in keeps every rule, and all that are tried are judged exactly.
 */
import { positionsOf } from "../base/arrays.js";
import { byLength, holds, itemsOf, lengthOf, type Lists } from "../base/lists.js";
import { digitsOf, exactBudget, scaleCosts, type Digits } from "../model/costs.js";
import type { Budget, Problem, Quota } from "../model/problem.js";
import { quotasByVertex } from "../model/quotas.js";
import { chances, standings } from "../model/verify.js";
import { audienceOf, type Graph } from "../network/graph.js";

/** Gains that are this close are equal, and the better connected person comes first. */
const NEGLIGIBLE = 1e-12;

/** Corrections to a gain that may be made in all, about half a second's worth, and more for each entry of a large network. */
const WORK = { fixed: 5e7, perEntry: 10 };
/** However little work is left, nobody with fewer neighbours is a hub, and so many are tried for each leaver. */
const FEWEST_AT_HUB = 256;
const FEWEST_TRIED = 32;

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

  const order = (a: number, b: number): number =>
    gains[b] - gains[a] || lengthOf(audience, b) - lengthOf(audience, a) || a - b;
  const rules = new Rules(graph, problem, chosen, order);
  const included = new Set(problem.include);
  const leavers = positionsOf(chosen).filter((vertex) => !included.has(vertex));
  const work = WORK.fixed + WORK.perEntry * neighbours.start[count];
  const hubSize = hubSizeFor(work, neighbours, has);
  const effort = Math.max(FEWEST_TRIED, work / (FEWEST_TRIED * leavers.length));
  const aroundHub = new Map<number, Int32Array>();
  const standIns = new Int32Array(count).fill(-1);
  const [changes, touchedBy] = [new Float64Array(count), new Int32Array(count).fill(-1)];
  for (const leaver of leavers) {
    const touched: number[] = [];
    const hubs: { hub: number; by: number }[] = [];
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
      if (Math.abs(by) <= NEGLIGIBLE) continue;
      if (lengthOf(neighbours, vertex) > hubSize) hubs.push({ hub: vertex, by });
      else for (const other of itemsOf(neighbours, vertex)) if (!chosen[other]) change(other, by);
    }
    shift(1);

    const { allows, ranked } = rules.without(leaver);
    let [best, bestGain] = [-1, -Infinity];
    const consider = (vertex: number): void => {
      let gain = gains[vertex] + (touchedBy[vertex] === leaver ? changes[vertex] : 0);
      for (const { hub, by } of hubs) if (holds(audience, vertex, hub)) gain += by;
      const lead =
        Math.abs(gain - bestGain) > NEGLIGIBLE
          ? gain - bestGain
          : lengthOf(audience, vertex) - lengthOf(audience, best);
      if (lead > 0 && allows(vertex)) [best, bestGain] = [vertex, gain];
    };
    /** Down a list in the order of `gains`, while someone on it could still win with this much from the hubs. */
    const descend = (list: Int32Array, most: number, bonus: number): void => {
      for (let at = 0; at < Math.min(list.length, most) && gains[list[at]] + bonus > bestGain + NEGLIGIBLE; at++)
        consider(list[at]);
    };
    descend(ranked, touched.length + effort, 0);
    touched.forEach(consider);
    const gaining = hubs.filter(({ by }) => by > 0);
    const bonus = gaining.reduce((sum, { by }) => sum + by, 0);
    for (const { hub } of gaining) {
      if (!aroundHub.has(hub))
        aroundHub.set(
          hub,
          itemsOf(neighbours, hub)
            .filter((other) => rules.open[other])
            .sort(order),
        );
      descend(aroundHub.get(hub) as Int32Array, effort / gaining.length, bonus);
    }
    standIns[leaver] = best;
  }
  return standIns;
}

/** The most neighbours that a vertex may have for all of them to be corrected, once for each that is chosen. */
function hubSizeFor(work: number, neighbours: Lists, has: Int32Array): number {
  for (const vertex of byLength(neighbours)) {
    const size = lengthOf(neighbours, vertex);
    if ((work -= size * has[vertex]) < 0) return Math.max(FEWEST_AT_HUB, size - 1);
  }
  return Infinity;
}

/** Some candidates, the best first, and the least cost among the first so many. */
interface Ranking {
  readonly ranked: Int32Array;
  readonly cheapest: Float64Array;
}

/** Who may take a leaver's place: not chosen or excluded, within the budget, and in each group that would fall short. */
class Rules {
  readonly open: Uint8Array;
  private readonly costOf: Digits;
  private readonly left: bigint;
  private readonly quotas: readonly Quota[];
  private readonly quotasOf: Lists;
  private readonly tight: readonly boolean[];
  private readonly everyone: Int32Array;
  /** By some balanced columns, and then by a group in each of them: the candidates who are in all those groups. */
  private readonly rankings = new Map<string, Map<string, Ranking>>();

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
    this.quotas = quotas;
    this.quotasOf = quotasByVertex(quotas, vertexCount);
    this.tight = quotas.map(
      ({ members, atLeast }) => members.reduce((sum, vertex) => sum + chosen[vertex], 0) <= atLeast,
    );
    this.everyone = positionsOf(this.open).sort(order);
  }

  /** `ranked` starts with the best who is allowed, and goes on with all others, and perhaps some who cost too much. */
  without(leaver: number): { allows: (vertex: number) => boolean; ranked: Int32Array } {
    const short = itemsOf(this.quotasOf, leaver).filter((quota) => this.tight[quota]);
    const affordable = this.left + this.costOf(leaver);
    const columns = Array.from(short, (quota) => this.quotas[quota].column);
    const { ranked = short.subarray(0, 0), cheapest = [] } = this.rankingsBy(columns).get(short.join()) ?? {};
    let first = 0;
    for (let last = ranked.length; first < last;) {
      const middle = (first + last) >> 1;
      if (cheapest[middle] > Number(affordable)) first = middle + 1;
      else last = middle;
    }
    return {
      allows: (vertex) =>
        this.open[vertex] === 1 &&
        short.every((quota) => holds(this.quotasOf, vertex, quota)) &&
        this.costOf(vertex) <= affordable,
      ranked: ranked.subarray(first),
    };
  }

  /** One pass sorts the candidates into all the groups of these columns, however many there are. */
  private rankingsBy(columns: readonly string[]): Map<string, Ranking> {
    const name = JSON.stringify(columns);
    const known = this.rankings.get(name);
    if (known) return known;
    const lists = new Map<string, number[]>();
    for (const vertex of this.everyone) {
      const key = itemsOf(this.quotasOf, vertex)
        .filter((quota) => columns.includes(this.quotas[quota].column))
        .join();
      if (!lists.get(key)?.push(vertex)) lists.set(key, [vertex]);
    }
    const rankings = new Map<string, Ranking>();
    for (const [key, list] of lists) {
      let least = Infinity;
      const cheapest = Float64Array.from(list, (vertex) => (least = Math.min(least, Number(this.costOf(vertex)))));
      rankings.set(key, { ranked: Int32Array.from(list), cheapest });
    }
    this.rankings.set(name, rankings);
    return rankings;
  }
}
