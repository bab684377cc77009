/**
 * For each chosen person, who takes their place if they alone drop out: a different one for each wherever possible, at
 * the least total loss. What a newcomer adds is worked out once, and then corrected only near the one who leaves. Beside
 * a hub that would be quadratic, so past a budget of work only the best-placed of a hub's neighbours are tried. Every
 * stand-in keeps every rule, and all that are tried are judged exactly.
 */
import { positionsOf } from "../base/arrays.js";
import { byLength, holds, itemsOf, lengthOf, type Lists } from "../base/lists.js";
import { digitsOf, exactBudget, scaleCosts, type Digits } from "../model/costs.js";
import type { Budget, Problem, Quota } from "../model/problem.js";
import { quotasByVertex } from "../model/quotas.js";
import { chances, standings } from "../model/verify.js";
import { audienceOf, type Graph } from "../network/graph.js";
import { assign, type Offer } from "./assignment.js";

/** Gains that are about this close are equal, and the better connected person comes first. */
const NEGLIGIBLE = 1e-11;

/** Corrections to a gain that may be made in all, about half a second's worth, and more for each entry of a large network. */
const WORK = { fixed: 5e7, perEntry: 10 };
/** However little work is left, nobody with fewer neighbours is a hub, and so many are tried for each leaver. */
const FEWEST_AT_HUB = 256;
const FEWEST_TRIED = 32;

/** Up to so many chosen, their stand-ins are assigned together. Beyond, each in turn takes the best who is left. */
export const MOST_ASSIGNED = 400;

/** By vertex: the stand-in, or −1. The problem has a budget. */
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
  const leavers = positionsOf(chosen);
  const work = WORK.fixed + WORK.perEntry * neighbours.start[count];
  const hubSize = hubSizeFor(work, neighbours, has);
  const effort = Math.max(FEWEST_TRIED, work / (FEWEST_TRIED * leavers.length));
  const aroundHub = new Map<number, Int32Array>();
  const standIns = new Int32Array(count).fill(-1);
  const [changes, touchedBy] = [new Float64Array(count), new Int32Array(count).fill(-1)];
  const [taken, skipped] = [new Uint8Array(count), new Map<Int32Array, number>()];
  /** Passes over those at the head of a list who are taken, each of them only once. */
  const firstUntaken = (list: Int32Array): number => {
    let first = skipped.get(list) ?? 0;
    while (first < list.length && taken[list[first]]) first++;
    skipped.set(list, first);
    return first;
  };
  let turn = 0;
  /** The best so many for one leaver, of those who are not taken unless they may be `shared`. */
  const offersFor = (leaver: number, wanted: number, shared = false): Offer[] => {
    turn++;
    const touched: number[] = [];
    const hubs: { hub: number; by: number }[] = [];
    const change = (vertex: number, by: number): void => {
      if (touchedBy[vertex] !== turn) touched.push(vertex);
      changes[vertex] = touchedBy[vertex] === turn ? changes[vertex] + by : by;
      touchedBy[vertex] = turn;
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

    const { allows, ranked, first } = rules.without(leaver);
    const offers = new Map<number, number>();
    /** Says whether someone is allowed, and gains no less than `gains` has it. */
    const consider = (vertex: number): boolean => {
      if ((taken[vertex] && !shared) || !allows(vertex)) return false;
      let gain = gains[vertex] + (touchedBy[vertex] === turn ? changes[vertex] : 0);
      for (const { hub, by } of hubs) if (holds(audience, vertex, hub)) gain += by;
      offers.set(vertex, gain + NEGLIGIBLE * Math.log2(1 + lengthOf(audience, vertex)));
      return gain >= gains[vertex] - NEGLIGIBLE;
    };
    /** Down a list in the order of `gains`, until it has given enough whom nobody further down can beat. */
    const descend = (given: Int32Array, most: number, enough: number, from = 0): void => {
      const list = given.subarray(Math.max(from, shared ? 0 : firstUntaken(given)));
      for (let at = 0; at < Math.min(list.length, wanted + most) && enough > 0; at++)
        enough -= Number(consider(list[at]));
    };
    descend(ranked, touched.length + effort, wanted, first);
    touched.forEach(consider);
    const gaining = hubs.filter(({ by }) => by > 0);
    for (const { hub } of gaining) {
      if (!aroundHub.has(hub))
        aroundHub.set(
          hub,
          itemsOf(neighbours, hub)
            .filter((other) => rules.open[other])
            .sort(order),
        );
      descend(aroundHub.get(hub) as Int32Array, effort / gaining.length, gaining.length > 1 ? Infinity : wanted);
    }
    const all = Array.from(offers, ([taker, gain]) => ({ taker, gain }));
    if (wanted > 1) return all.sort((one, other) => other.gain - one.gain).slice(0, wanted);
    return all.length > 0 ? [all.reduce((best, offer) => (offer.gain > best.gain ? offer : best))] : [];
  };
  /** One who is left without a stand-in of their own shares the best, so gains are counted from that one's. */
  const regrets = (offers: Offer[]): Offer[] =>
    offers.map(({ taker, gain }) => ({ taker, gain: gain - offers[0].gain }));
  const together =
    leavers.length <= MOST_ASSIGNED &&
    assign(Array.from(leavers, (leaver) => regrets(offersFor(leaver, leavers.length))));
  leavers.forEach((leaver, at) => {
    const own = together ? together[at] : (offersFor(leaver, 1)[0]?.taker ?? -1);
    standIns[leaver] = own >= 0 ? own : (offersFor(leaver, 1, true)[0]?.taker ?? -1);
    if (own >= 0) taken[own] = 1;
  });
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

  /** From `first` on, `ranked` has all who are allowed, the best first, and perhaps some who cost too much. */
  without(leaver: number): { allows: (vertex: number) => boolean; ranked: Int32Array; first: number } {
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
      ranked,
      first,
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
