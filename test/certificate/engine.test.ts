/** Each source of bounds, held to the checker. */
import { expect, test } from "vitest";
import { never } from "../../src/base/clock.js";
import { Random } from "../../src/base/random.js";
import { findLocalCuts } from "../../src/solver/cuts/local.js";
import { proofByDuals } from "../../src/solver/lp/dual-proof.js";
import { withCuts } from "../../src/solver/lp/solve-lp.js";
import { CutoffSearch } from "../../src/solver/tree/cutoff-search.js";
import { exploreSubtree } from "../../src/solver/tree/subtree.js";
import { bruteForce, poorSolution, range, tangle, totalCost } from "../helpers/graphs.js";
import { reasonedPointOf, sampleTrials, trial } from "../helpers/judge.js";
import { solveByHighs } from "../helpers/solvers.js";

const searchOf = (program, point) => new CutoffSearch(program, point, totalCost(program, poorSolution(program)));

function climb(search, controls = {}) {
  while (!search.isDone) {
    const task = search.lend(1e7);
    search.giveBack(task, exploreSubtree(task, controls));
  }
  return search;
}

test("any duals on any cuts give a bound that checks", async () => {
  const random = new Random(1);
  const divisors = new Set();
  for await (const { program, judge } of sampleTrials(random, 150, 8, 40)) {
    const point = reasonedPointOf(program, 4);
    for (const { divisor } of point.cuts.reasons) divisors.add(divisor);
    await judge(proofByDuals(program, point));
    const duals = point.duals.map((dual) => dual + 0.01 * random.fraction());
    const discounts = point.discounts?.map((discount) => discount + 0.02 * random.fraction() - 0.01);
    await judge(proofByDuals(program, { ...point, duals, discounts }));
  }
  expect(divisors.size).toBeGreaterThan(2);
});

test("the tree's proof checks, and is of the optimum that brute force finds", async () => {
  const random = new Random(2);
  for await (const { program, judge } of sampleTrials(random, 200, 4, 13)) {
    const { proof } = climb(searchOf(program, reasonedPointOf(program, random.below(2))));
    expect(proof.least).toBe(bruteForce(program).cost);
    await judge(proof);
  }
});

test.each(range(10))("deep tree %i checks, however its tasks are shared, stopped and lost", async (seed) => {
  const random = new Random(seed);
  const costs = range(56).map((vertex) => [vertex + 1, 10 + random.below(5)]);
  const fewer = costs.slice(0, 32);
  const excused = [
    { exemptChosen: true },
    { budget: 8 },
    { budget: "25%", costs: fewer },
    { budget: 6, exemptChosen: true },
  ][seed - 6];
  const { program, judge } = await trial(
    tangle(excused ? 32 : seed % 3 === 2 ? 90 : 56, 3, seed),
    excused ?? [{}, { costs }, { problem: "mds" }][seed % 3],
  );
  const search = searchOf(program, reasonedPointOf(program, seed < 3 ? 0 : 2));
  const lent = [];
  while (!search.isDone) {
    while (lent.length < 3 && search.waiting > 0) lent.push(search.lend(1e6, 3));
    const [task] = lent.splice(random.below(lent.length), 1);
    const controls = { stop: () => random.below(4) === 0 };
    const lost = random.below(5) === 0;
    search.giveBack(task, lost ? undefined : structuredClone(exploreSubtree(structuredClone(task), controls)));
  }
  expect(search.proof.least).toBe(solveByHighs(program).bound);
  await judge(search.proof);
});

test("local cuts check, and so do cuts and trees that are built on them", async () => {
  const random = new Random(4);
  let count = 0;
  for await (const { program, judge } of sampleTrials(random, 150, 10, 40)) {
    const point = reasonedPointOf(program, random.below(2));
    const cuts = findLocalCuts(program, point, poorSolution(program), random, never);
    if (cuts.count === 0) continue;
    count += cuts.count;
    const lifted = withCuts(program, point, cuts, { stop: never, enough: Infinity });
    await judge(proofByDuals(program, lifted));
    await judge(climb(searchOf(program, lifted)).proof);
  }
  expect(count).toBeGreaterThan(20);
});

test("a proof that claims one too many is not written", async () => {
  const { program, judge } = await trial(tangle(40, 3));
  const point = reasonedPointOf(program, 0);
  for (const proof of [proofByDuals(program, point), climb(searchOf(program, point)).proof])
    await expect(judge({ ...proof, least: proof.least + 1 })).rejects.toThrow("does not hold in exact arithmetic");
});

test("mixing cuts prove that half of an exempt clique is needed, where the LP fills a third", async () => {
  const edges = range(13).flatMap((v) => range(v).map((u) => [u, v]));
  const { program, judge } = await trial({ count: 13, edges }, { exemptChosen: true });
  expect(reasonedPointOf(program, 0).bound).toBeLessThan(4.5);
  const proof = proofByDuals(program, reasonedPointOf(program, 1));
  expect(proof.least).toBe(6);
  await judge(proof);
});
