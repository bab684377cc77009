/** Seeded graphs and programs, and brute force over them. Nothing here uses the solver's own code. */
import { Random } from "../../src/base/random.js";
import { excusesFrom, programOfRows } from "../../src/model/program.js";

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
  return programOfRows(listsOf(rows), Int32Array.from(rows, demand), Float64Array.from(rows, cost));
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

function listsOf(arrays) {
  const start = new Int32Array(arrays.length + 1);
  arrays.forEach((array, index) => (start[index + 1] = start[index] + array.length));
  return { start, items: Int32Array.from(arrays.flat()) };
}

export const listAt = (lists, index) =>
  lists ? [...lists.items.subarray(lists.start[index], lists.start[index + 1])] : [];

/** `rows` have `columns`, `demand` and `excuses`. */
export function programFrom(rows, cost, budget) {
  const cover = programOfRows(
    listsOf(rows.map(({ columns }) => columns)),
    Int32Array.from(rows, ({ demand }) => demand),
    Float64Array.from(cost),
  );
  return { ...cover, excuses: excusesFrom(listsOf(rows.map(({ excuses }) => excuses)), cost.length), budget };
}

/** The program in which each vertex's column excuses its row, or with a budget and a penalty for each row, or both. */
export function excusedProgramOf(graph, { exempt, most }) {
  const around = neighboursOf(graph);
  const rows = around.map((columns, vertex) => ({
    columns,
    demand: Math.ceil(columns.length / 2),
    excuses: [...(exempt ? [vertex] : []), ...(most === undefined ? [] : [graph.count + vertex])],
  }));
  const [ones, zeros] = [1, 0].map((value) => around.map(() => value));
  if (most === undefined) return programFrom(rows, ones);
  return programFrom(rows, [...zeros, ...ones], { weights: Float64Array.from([...ones, ...zeros]), most });
}

/**
 * Programs with excuses, a budget or both, each with a solution. They have columns that cost or weigh nothing, rows that
 * lack columns, several rows to one excuse, penalties of any size among a row's columns, and rows that must be met.
 */
export function* excusedPrograms(count, { least = 3, most = 7, seed = 1 } = {}) {
  const random = new Random(seed);
  for (let index = 0; index < count; index++) {
    const budgeted = index % 2 === 1;
    const exempt = !budgeted || random.below(2) === 0;
    const size = least + random.below(most - least + 1) + (budgeted ? 0 : 4);
    const amount = [() => 1, () => 1, () => random.below(3), () => 1 + random.below(50)][random.below(4)];
    const penalty = random.below(2) ? () => 1 : () => 1 + random.below(9);
    const amounts = range(size).map(amount);
    const cost = budgeted ? amounts.map(() => 0) : amounts;
    const share = [0.5, 0.5, 0.7, undefined][random.below(4)];
    const witness = range(size).filter(() => random.below(4) === 0);
    const rows = neighboursOf(randomGraph(random, size)).flatMap((around, vertex) => {
      const demand = share ? Math.ceil(share * around.length) : random.below(around.length + 2);
      const excuse = random.below(8) > 0 ? vertex : random.below(size);
      const excuses = exempt && !around.includes(excuse) && random.below(8) > 0 ? [excuse] : [];
      if (demand === 0) return [];
      if (!budgeted) return excuses.length > 0 || demand <= around.length ? { columns: around, demand, excuses } : [];
      const slack = cost.length < 2 * size - 1 && random.below(6) === 0 ? [cost.push(penalty()) - 1] : [];
      return { columns: [...around, ...slack], demand, excuses: [...excuses, cost.push(penalty()) - 1] };
    });
    if (budgeted && witness.length > 0 && random.below(2) === 0) {
      const columns = range(size).filter((vertex) => vertex === witness[0] || random.below(2) === 0);
      rows.push({ columns, demand: columns.filter((vertex) => witness.includes(vertex)).length, excuses: [] });
    }
    const weights = Float64Array.from(cost, (_, column) => amounts[column] ?? 0);
    const spent = witness.reduce((sum, vertex) => sum + weights[vertex], 0);
    yield programFrom(rows, cost, budgeted ? { weights, most: spent + random.below(2) * amount() } : undefined);
  }
}

/** Plain programs, and half as many others. */
export const anyPrograms = (count, options) => [
  ...samplePrograms(count, options),
  ...excusedPrograms(count / 2, { seed: options?.seed }),
];

export function satisfies({ rows, demand, excuses, budget }, chosen) {
  const held = (lists, row) => listAt(lists, row).reduce((sum, column) => sum + chosen[column], 0);
  if (budget && totalCost({ cost: budget.weights }, chosen) > budget.most) return false;
  return demand.every((wanted, row) => held(rows, row) >= wanted || held(excuses?.rows, row) > 0);
}

export const totalCost = ({ cost }, chosen) => cost.reduce((sum, value, column) => sum + value * chosen[column], 0);

export const everything = (program) => new Uint8Array(program.columnCount).fill(1);

export function bitCount(mask) {
  let count = 0;
  for (; mask; mask &= mask - 1) count++;
  return count;
}

/** Every solution, as a bit mask. */
export function allSolutions({ rows, demand, columnCount, excuses, budget }) {
  const masksOf = (lists) =>
    Array.from(demand, (_, row) => listAt(lists, row).reduce((mask, column) => mask | (1 << column), 0));
  const [masks, excusing] = [masksOf(rows), masksOf(excuses?.rows)];
  return range(1 << columnCount).filter(
    (set) =>
      masks.every((mask, row) => excusing[row] & set || bitCount(mask & set) >= demand[row]) &&
      (!budget ||
        budget.weights.reduce((sum, weight, column) => sum + weight * ((set >> column) & 1), 0) <= budget.most),
  );
}

/** A poor solution: everything, or under a budget one of the dearest. */
export function poorSolution(program) {
  if (!program.budget) return everything(program);
  const penalties = Uint8Array.from(program.cost, (cost) => Number(cost > 0));
  if (satisfies(program, penalties)) return penalties;
  const [set] = allSolutions(program);
  return penalties.map((penalty, column) => penalty | ((set >> column) & 1));
}

export function bruteForce(program) {
  const costOfMask = (set) => program.cost.reduce((sum, cost, column) => sum + cost * ((set >> column) & 1), 0);
  const best = allSolutions(program).reduce((leader, set) => (costOfMask(set) < costOfMask(leader) ? set : leader));
  return { cost: costOfMask(best), chosen: Uint8Array.from(program.cost, (_, column) => (best >> column) & 1) };
}

/** As DIMACS, which keeps isolated vertices. Vertex v has the label v + 1. */
export const dimacs = ({ count, edges }) =>
  Buffer.from(`p edge ${count} ${edges.length}\n${edges.map(([u, v]) => `e ${u + 1} ${v + 1}\n`).join("")}`);
