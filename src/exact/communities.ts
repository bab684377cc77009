/**
 * Groups a weighted graph's vertices by Louvain's method (Blondel et al. 2008): move each vertex to the group that adds
 * most to the modularity, merge each group into one vertex, and repeat. Here no group may pass a given mass, and the
 * groups are refined on the way back, so the result is a few groups of like size with little between them.
 */
import { sequence } from "../support/arrays.js";
import type { Random } from "../support/random.js";
import { spend } from "../support/work.js";

/** Each link is listed at both its ends. */
export interface Links {
  readonly start: ArrayLike<number>;
  readonly items: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
  readonly mass: Float64Array;
}

const MOST_SWEEPS = 8;
/** Work, for a sweep and its share of the merging. */
const PRICE_PER_LINK = 28;

/** Each vertex's group, numbered from 0 without gaps. */
export function communities(links: Links, mostMass: number, random: Random): Int32Array {
  const group = sequence(links.mass.length);
  const count = settle(links, group, mostMass, 1, random);
  if (count === group.length) {
    settle(links, group, mostMass, 0, random);
    return group;
  }
  const coarse = communities(merged(links, group, count), mostMass, random);
  const refined = group.map((first) => coarse[first]);
  settle(links, refined, mostMass, 0.5, random);
  return refined;
}

/** The share of the links' weight that runs between groups. */
export function crossingOf({ start, items, weights }: Links, group: Int32Array): number {
  let crossing = 0;
  let total = 0;
  for (let vertex = 0; vertex < group.length; vertex++) {
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      total += weights[at];
      if (group[items[at]] !== group[vertex]) crossing += weights[at];
    }
  }
  return crossing / total;
}

/** Moves vertices between groups while that pays, renumbers the groups, and counts them. */
function settle(links: Links, group: Int32Array, mostMass: number, resolution: number, random: Random): number {
  const { start, items, weights, mass } = links;
  const held = new Float64Array(mass.length);
  const pull = new Float64Array(mass.length);
  mass.forEach((value, vertex) => (held[group[vertex]] += value));
  const total = mass.reduce((sum, value) => sum + value, 0);
  const order = random.shuffle(sequence(mass.length));
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    spend(PRICE_PER_LINK * items.length);
    for (const vertex of order) {
      const own = group[vertex];
      held[own] -= mass[vertex];
      for (let at = start[vertex]; at < start[vertex + 1]; at++) pull[group[items[at]]] += weights[at];
      const chance = (resolution * mass[vertex]) / total;
      let bestGain = pull[own] - chance * held[own];
      for (let at = start[vertex]; at < start[vertex + 1]; at++) {
        const other = group[items[at]];
        const gain = pull[other] - chance * held[other];
        if (gain > bestGain && held[other] + mass[vertex] <= mostMass) [group[vertex], bestGain] = [other, gain];
      }
      for (let at = start[vertex]; at < start[vertex + 1]; at++) pull[group[items[at]]] = 0;
      held[group[vertex]] += mass[vertex];
      moved ||= group[vertex] !== own;
    }
  }
  const names = new Int32Array(mass.length).fill(-1);
  let count = 0;
  group.forEach((old, vertex) => (group[vertex] = names[old] < 0 ? (names[old] = count++) : names[old]));
  return count;
}

function merged({ start, items, weights, mass }: Links, group: Int32Array, count: number): Links {
  const between = Array.from({ length: count }, () => new Map<number, number>());
  const coarse = { start: [0], items: [] as number[], weights: [] as number[], mass: new Float64Array(count) };
  group.forEach((own, vertex) => {
    coarse.mass[own] += mass[vertex];
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      const other = group[items[at]];
      if (other !== own) between[own].set(other, (between[own].get(other) ?? 0) + weights[at]);
    }
  });
  for (const neighbours of between) {
    for (const [other, weight] of neighbours) {
      coarse.items.push(other);
      coarse.weights.push(weight);
    }
    coarse.start.push(coarse.items.length);
  }
  return coarse;
}
