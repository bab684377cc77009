/** Seeded graphs and programs, and brute force over them. Nothing here uses the solver's own code. */
import { Random } from "../../src/base/random.js";
import { programOfRows } from "../../src/model/program.js";

export const range = (count) => Array.from({ length: count }, (_, index) => index);

function graphWhere(count, joined) {
  return {
    count,
    edges: range(count).flatMap((v) =>
      range(v)
        .filter((u) => joined(u, v))
        .map((u) => [u, v]),
    ),
  };
}

export const SHAPES = [
  graphWhere(3, () => false),
  graphWhere(2, () => true),
  ...[3, 4, 7].map((count) => graphWhere(count, (u, v) => v === u + 1)),
  ...[5, 6].map((count) => graphWhere(count, (u, v) => v === u + 1 || v - u === count - 1)),
  ...[5, 8].map((count) => graphWhere(count, (u) => u === 0)),
  ...[3, 4, 5, 8].map((count) => graphWhere(count, () => true)),
  graphWhere(7, (u, v) => u < 2 && v >= 2),
  graphWhere(10, (u, v) => Math.floor(u / 3) === Math.floor(v / 3)),
];

/** Sparse or dense, or made of overlapping cliques, which are full of twins. */
export function randomGraph(random, count) {
  if (random.below(2) === 0) {
    const density = (1 + 5 * random.fraction()) / count;
    return graphWhere(count, () => random.fraction() < density);
  }
  const cliques = range(1 + random.below(count * 0.7)).map(
    () => new Set(range(2 + random.below(5)).map(() => random.below(count))),
  );
  return graphWhere(count, (u, v) => cliques.some((clique) => clique.has(u) && clique.has(v)));
}

/** Every vertex picks `links` others: connected, and with little to reduce. */
export function tangle(count, links, seed = 1) {
  const random = new Random(seed);
  return {
    count,
    edges: range(count).flatMap((v) => range(links).map(() => [v, (v + 1 + random.below(count - 1)) % count])),
  };
}

/** Tangles in a chain, each joined to the next by one edge. */
export function chain(count, size, links = 3) {
  const edges = range(count).flatMap((block) => [
    ...tangle(size, links, block).edges.map((edge) => edge.map((vertex) => vertex + size * block)),
    ...(block > 0 ? [[size * block - 1, size * block]] : []),
  ]);
  return { count: count * size, edges };
}

export function neighboursOf({ count, edges }) {
  const lists = range(count).map(() => new Set());
  for (const [u, v] of edges) {
    lists[u].add(v);
    lists[v].add(u);
  }
  return lists.map((list) => [...list].sort((a, b) => a - b));
}

export function programOf(graph, { demand = (row) => Math.ceil(row.length / 2), cost = () => 1, closed = false } = {}) {
  const rows = neighboursOf(graph).map((row, vertex) => (closed ? [...row, vertex].sort((a, b) => a - b) : row));
  const start = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => (start[index + 1] = start[index] + row.length));
  return programOfRows(
    { start, items: Int32Array.from(rows.flat()) },
    Int32Array.from(rows, demand),
    Float64Array.from(rows, cost),
  );
}

/** The shapes, then random graphs with all kinds of demands and costs. */
export function* samplePrograms(count, { least = 2, most = 12, seed = 1 } = {}) {
  const random = new Random(seed);
  if (least <= 2) yield* SHAPES.map((graph) => programOf(graph));
  for (let index = 0; index < count; index++) {
    const share = [0.5, 0.5, 0.3, 0.7][random.below(4)];
    const demands = [
      (row) => Math.ceil(row.length * share),
      (row) => Math.min(1, row.length),
      (row) => random.below(row.length + 1),
    ];
    const costs = [() => 1, () => 1, () => random.below(3), () => 1 + random.below(100)];
    const options = {
      demand: demands[Math.max(0, random.below(6) - 3)],
      cost: costs[random.below(4)],
      closed: random.below(5) === 0,
    };
    yield programOf(randomGraph(random, least + random.below(most - least + 1)), options);
  }
}

export function satisfies({ rows, demand }, chosen) {
  return demand.every(
    (wanted, row) =>
      rows.items.subarray(rows.start[row], rows.start[row + 1]).reduce((sum, column) => sum + chosen[column], 0) >=
      wanted,
  );
}

export const totalCost = ({ cost }, chosen) => cost.reduce((sum, value, column) => sum + value * chosen[column], 0);

export const everything = (program) => new Uint8Array(program.columnCount).fill(1);

export function bitCount(mask) {
  let count = 0;
  for (; mask; mask &= mask - 1) count++;
  return count;
}

/** Every solution, as a bit mask. */
export function allSolutions({ rows, demand, columnCount }) {
  const masks = Array.from(demand, (_, row) =>
    rows.items.subarray(rows.start[row], rows.start[row + 1]).reduce((mask, column) => mask | (1 << column), 0),
  );
  return range(1 << columnCount).filter((set) => masks.every((mask, row) => bitCount(mask & set) >= demand[row]));
}

export function bruteForce(program) {
  const costOfMask = (set) => program.cost.reduce((sum, cost, column) => sum + cost * ((set >> column) & 1), 0);
  const best = allSolutions(program).reduce((leader, set) => (costOfMask(set) < costOfMask(leader) ? set : leader));
  return { cost: costOfMask(best), chosen: Uint8Array.from(program.cost, (_, column) => (best >> column) & 1) };
}

/** As DIMACS, which keeps isolated vertices. Vertex v has the label v + 1. */
export const dimacs = ({ count, edges }) =>
  Buffer.from(`p edge ${count} ${edges.length}\n${edges.map(([u, v]) => `e ${u + 1} ${v + 1}\n`).join("")}`);
