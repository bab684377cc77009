/** Each source of bounds, held to the checker. */
import { expect, test } from "vitest";
import { never } from "../../src/base/clock.js";
import { Random } from "../../src/base/random.js";
import { findLocalCuts } from "../../src/solver/cuts/local.js";
import { proofByDuals } from "../../src/solver/lp/dual-proof.js";
import { withCuts } from "../../src/solver/lp/solve-lp.js";
import { CutoffSearch } from "../../src/solver/tree/cutoff-search.js";
import { plainLanes } from "../../src/solver/tree/lanes/load.js";
import { exploreSubtree } from "../../src/solver/tree/subtree.js";
import { bruteForce, everything, range, tangle, totalCost } from "../helpers/graphs.js";
import { reasonedPointOf, sampleTrials, trial } from "../helpers/judge.js";
import { solveByHighs } from "../helpers/solvers.js";

const searchOf = (program, point) => new CutoffSearch(program, point, totalCost(program, everything(program)));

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
    const { duals, cuts } = reasonedPointOf(program, 4);
    for (const { divisor } of cuts.reasons) divisors.add(divisor);
    await judge(proofByDuals(program, duals, cuts));
    const wild = duals.map((dual) => dual + 0.01 * random.fraction());
    await judge(proofByDuals(program, wild, cuts));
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

test.each(range(6))("deep tree %i checks, however its tasks are shared, stopped and lost", async (seed) => {
  const random = new Random(seed);
  const costs = range(56).map((vertex) => [vertex + 1, 10 + random.below(5)]);
  const { program, judge } = await trial(
    tangle(seed % 3 === 2 ? 90 : 56, 3, seed),
    [{}, { costs }, { problem: "mds" }][seed % 3],
  );
  const search = searchOf(program, reasonedPointOf(program, seed < 3 ? 0 : 2));
  const lent = [];
  while (!search.isDone) {
    while (lent.length < 3 && search.waiting > 0) lent.push(search.lend(1e6, 3));
    const [task] = lent.splice(random.below(lent.length), 1);
    const controls = { stop: () => random.below(4) === 0, lanes: seed === 0 ? plainLanes() : undefined };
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
    const cuts = findLocalCuts(program, point, everything(program), random, never);
    if (cuts.count === 0) continue;
    count += cuts.count;
    const lifted = withCuts(program, point, cuts, { stop: never, enough: Infinity });
    await judge(proofByDuals(program, lifted.duals, lifted.cuts));
    await judge(climb(searchOf(program, lifted)).proof);
  }
  expect(count).toBeGreaterThan(20);
});

test("a proof that claims one too many is not written", async () => {
  const { program, judge } = await trial(tangle(40, 3));
  const point = reasonedPointOf(program, 0);
  for (const proof of [proofByDuals(program, point.duals), climb(searchOf(program, point)).proof])
    await expect(judge({ ...proof, least: proof.least + 1 })).rejects.toThrow("does not hold in exact arithmetic");
});
