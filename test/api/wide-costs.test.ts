/** Costs of very different sizes. */
import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { compare, solve, verify } from "../../src/index.js";
import { decideDearColumns } from "../../src/model/dear-columns.js";
import { FREE } from "../../src/model/restrict.js";
import { trustedBound } from "../../src/solver/backends/backend.js";
import { solveInBackend } from "../../src/solver/backends/hand-over.js";
import { shared } from "../helpers/files.js";
import {
  allSolutions,
  dimacs,
  programOf,
  randomGraph,
  range,
  samplePrograms,
  tangle,
  totalCost,
} from "../helpers/graphs.js";
import { highs, pointOf } from "../helpers/solvers.js";

const byLabel = (costs) => costs.map((cost, vertex) => [vertex + 1, String(cost)]);
const wideCosts = (random, count) =>
  range(count).map(() => BigInt(1 + random.below(99)) * 10n ** BigInt(random.below(3) ? random.below(21) : 0));
const costOfMask = (costs, set) => costs.reduce((sum, cost, column) => sum + ((set >> column) & 1 ? cost : 0n), 0n);
const cheapest = (costs, sets) =>
  sets.map((set) => costOfMask(costs, set)).reduce((low, cost) => (cost < low ? cost : low));

test("deciding dear columns keeps an optimum", () => {
  const random = new Random(1);
  let decided = 0;
  for (const program of samplePrograms(300, { most: 10 })) {
    const costs = wideCosts(random, program.columnCount);
    const state = new Uint8Array(costs.length).fill(FREE);
    decideDearColumns(program, (column) => costs[column], state);
    decided += state.filter((value) => value !== FREE).length;
    const sets = allSolutions(program);
    const kept = sets.filter((set) =>
      state.every((value, column) => value === FREE || value === ((set >> column) & 1)),
    );
    expect(cheapest(costs, kept)).toBe(cheapest(costs, sets));
  }
  expect(decided).toBeGreaterThan(500);
});

test.each([
  { method: "iga" },
  { method: "iga-unreduced" },
  { method: "hybrid" },
  { method: "hybrid", backend: "lp-solver" },
  { method: "ilp" },
  { method: "ilp", backend: "lp-solver" },
])("over twenty orders of magnitude, %j claims nothing false", async (options) => {
  const random = new Random(2);
  for (const index of range(30)) {
    const graph = index % 2 ? randomGraph(random, 6 + random.below(7)) : tangle(12, 2, index);
    const costs = wideCosts(random, graph.count);
    const optimum = cheapest(costs, allSolutions(programOf(graph)));
    const result = await solve(dimacs(graph), { ...options, costs: byLabel(costs), workLimit: 5, threads: 1 });
    const cost = result.vertices.reduce((sum, label) => sum + costs[label - 1], 0n);
    expect(result.cost).toBe(Number(cost));
    expect(result.cost).toBeLessThanOrEqual(result.greedyCost);
    expect(result.lowerBound).toBeLessThanOrEqual(Number(optimum));
    if (result.status === "optimal") expect(cost).toBe(optimum);
    else if (!options.method.startsWith("iga")) expect(result.warnings.join()).toContain("the costs ");
  }
});

test.each(["hybrid", "ilp"])(
  "with one unneeded cost from 1e6 to 1e30, %s proves what it proves without that vertex",
  async (method) => {
    const network = dimacs(tangle(50, 3));
    const costs = range(50).map((vertex) => 1 + ((vertex * 7) % 10) + (vertex % 4) / 4);
    const without = await solve(network, { method, costs: byLabel(costs), exclude: [8] });
    expect(without.status).toBe("optimal");
    for (const dear of ["1e6", "1e9", "1e13", "1e16", "1e22", "1e30"]) {
      const result = await solve(network, { method, costs: byLabel(costs.with(7, dear)) });
      expect(result).toMatchObject({ status: "optimal", cost: without.cost, warnings: without.warnings });
    }
  },
);

test("a dear vertex that every set needs hides no other cost", async () => {
  const graph = tangle(40, 3);
  const network = dimacs({ count: 41, edges: [...graph.edges, [7, 40]] });
  const costs = range(41).map((vertex) => 1 + (vertex % 10));
  const result = await solve(network, { costs: byLabel(costs.with(7, "1e30")) });
  const { cost } = await verify(network, result.vertices, { costs: byLabel(costs) });
  expect([result.status, cost]).toEqual(["optimal", (await solve(network, { costs: byLabel(costs) })).cost]);
});

test("costs that one float cannot tell apart are not called optimal in a comparison", async () => {
  const triangle = [
    [1, 2],
    [2, 3],
    [3, 1],
  ];
  const costs = { 1: "100000000000000000003", 2: "100000000000000000002", 3: "100000000000000000001" };
  const { reference, warnings } = await compare(triangle, { costs, methods: ["iga", "hybrid"] });
  expect([reference, warnings]).toEqual(["best-found", [expect.stringContaining("rounded down")]]);
});

test("HiGHS's bound stays true where one cost puts thousands below its tolerance", () => {
  const costs = range(3000).map((vertex) => (vertex === 0 ? 1e13 : 1));
  const ring = programOf(
    { count: 3000, edges: range(3000).map((vertex) => [vertex, (vertex + 1) % 3000]) },
    { cost: (_, at) => costs[at] },
  );
  const start = Uint8Array.from(costs, (cost) => cost === 1);
  expect(solveInBackend(highs, { program: ring, start }).bound).toBeLessThanOrEqual(1500);
  expect(trustedBound(2999 / 2 ** 24, ring, 2 ** 24)).toBe(0);
});

test("a few needed dear vertices do not stall the LP", () => {
  const edges = [
    ...tangle(2000, 3).edges,
    [2000, 2001],
    [2001, 2002],
    [2002, 2000],
    [0, 2003],
    [2000, 2003],
    [2001, 2003],
  ];
  const program = programOf(
    { count: 2004, edges },
    { cost: (_, vertex) => (vertex >= 2000 && vertex < 2003 ? 1e6 : 1) },
  );
  const small = programOf({ count: 2000, edges: tangle(2000, 3).edges });
  const { bound } = pointOf(program, 3);
  expect(bound % 5e5).toBeGreaterThan(0.97 * pointOf(small, 0).bound);
  expect(bound).toBeGreaterThan(1e6);
  expect(bound).toBeLessThan(totalCost(program, new Uint8Array(2004).fill(1)));
});

test("the shared example of one dear vertex is solved right", async (context) => {
  const costs = shared(context, "inputs/one-dear-vertex-costs.csv");
  for (const method of ["ilp", "hybrid"]) {
    const result = await solve(shared(context, "inputs/one-dear-vertex.txt.gz"), {
      costs,
      defaultCost: 1,
      method,
      workLimit: 3,
    });
    expect(result.lowerBound).toBeLessThanOrEqual(8389);
    expect(result.status === "feasible" || result.cost <= 8389).toBe(true);
  }
});
