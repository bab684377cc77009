/** Every question, method and back end against brute force, where costs lie up to nine orders apart. */
import { expect, test } from "vitest";
import { verify } from "../../src/api/inspect.js";
import { Random } from "../../src/base/random.js";
import { reach, solve } from "../../src/index.js";
import { scratch } from "../helpers/files.js";
import { bitCount, dimacs, neighboursOf, range } from "../helpers/graphs.js";

const COUNT = 10;
/** Set this for a longer search. */
const CASES = Number(process.env.MPIDS_CASES ?? 12);

function sample(seed) {
  const random = new Random(seed);
  const edges = range(COUNT).flatMap((v) => range(v).flatMap((u) => (random.fraction() < 0.55 ? [[u, v]] : [])));
  const dear = 10 ** [7, 7, 5, 9][random.below(4)];
  const costs = range(COUNT).map(() => (random.below(5) < 3 ? dear * (1 + random.below(3)) : 1 + random.below(5)));
  // A few units above a multiple of the dear cost is where a solver's tolerances decide.
  return { graph: { count: COUNT, edges }, costs, budget: dear * (1 + random.below(4)) + random.below(9) };
}

function truthOf({ graph, costs, budget }, exempt) {
  const masks = neighboursOf(graph).map((list) => list.reduce((mask, other) => mask | (1 << other), 0));
  const needing = range(COUNT).filter((vertex) => masks[vertex] !== 0);
  const sets = range(1 << COUNT).map((set) => ({
    cost: costs.reduce((sum, cost, vertex) => sum + cost * ((set >> vertex) & 1), 0),
    reached: needing.filter((v) => (exempt && (set >> v) & 1) || 2 * bitCount(masks[v] & set) >= bitCount(masks[v]))
      .length,
  }));
  return {
    cheapest: Math.min(...sets.filter(({ reached }) => reached === needing.length).map(({ cost }) => cost)),
    most: Math.max(...sets.filter(({ cost }) => cost <= budget).map(({ reached }) => reached)),
  };
}

const edgesOf = (text) => text.split(" ").map((pair) => [...pair].map(Number));
/** On these, HiGHS and then javascript-lp-solver prove a wrong optimum if they are given the budget's row as it is. */
const KNOWN = [
  {
    graph: {
      count: COUNT,
      edges: edgesOf("01 04 05 07 13 15 16 19 23 24 25 26 28 35 36 37 38 39 45 46 47 49 56 57 59 67 68 69 79 89"),
    },
    costs: [1e7, 5, 3e7, 2e7, 3, 1e7, 2e7, 3e7, 1e7, 2],
    budget: 1e7 + 2,
  },
  {
    graph: { count: COUNT, edges: edgesOf("03 05 06 13 14 15 16 17 19 24 25 27 28 38 39 46 47 49 56 67 69 79 89 92") },
    costs: [1e7, 1e7, 1e7, 5, 4, 2, 3e7, 3e7, 3, 2e7],
    budget: 4e7 + 7,
  },
];

const certificate = scratch()("proof.vipr");
const SOLVERS = [{}, { certificate }, ...["highs", "lp-solver"].map((backend) => ({ method: "ilp", backend }))];

test.each(SOLVERS)("solver %# never gives a false bound", { timeout: 10_000 * CASES }, async (solver) => {
  const first = CASES * SOLVERS.indexOf(solver);
  for (const [index, problem] of [...KNOWN, ...range(CASES).map((seed) => sample(first + seed))].entries()) {
    const exemptChosen = index % 3 === 2;
    const { cheapest, most } = truthOf(problem, exemptChosen);
    const costs = problem.costs.map((cost, vertex) => [vertex + 1, cost]);
    const options = { ...solver, costs, exemptChosen, threads: 1, workLimit: 20 };
    const reaching = await reach(dimacs(problem.graph), { ...options, budget: problem.budget });
    // A certificate's budget is in coarser units, which may leave a gap.
    if (!solver.certificate) expect(reaching, `case ${index}`).toMatchObject({ reached: most, upperBound: most });
    else {
      const verdict = await verify(dimacs(problem.graph), reaching, { certificate });
      expect(verdict).toMatchObject({ valid: true, certificate: { upperBound: reaching.upperBound } });
      expect(reaching.upperBound).toBeGreaterThanOrEqual(most);
    }
    expect(reaching.cost).toBeLessThanOrEqual(problem.budget);
    const { lowerBound, cost } = await solve(dimacs(problem.graph), options);
    expect(lowerBound, `case ${index}`).toBeLessThanOrEqual(cheapest);
    expect(cost).toBeGreaterThanOrEqual(cheapest);
  }
});

test("nor does the greedy method", async () => {
  for (const seed of range(60)) {
    const [problem, exemptChosen] = [sample(seed), seed % 2 === 1];
    const costs = problem.costs.map((cost, vertex) => [vertex + 1, cost]);
    const { lowerBound } = await solve(dimacs(problem.graph), { method: "iga", costs, exemptChosen });
    expect(lowerBound).toBeLessThanOrEqual(truthOf(problem, exemptChosen).cheapest);
  }
});
