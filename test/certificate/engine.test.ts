/** Each source of bounds, held to the checker. */
import { expect, test } from "vitest";
import { never } from "../../src/base/clock.js";
import { Random } from "../../src/base/random.js";
import { findLocalCuts } from "../../src/solver/cuts/local.js";
import { proofByPrices } from "../../src/solver/lp/dual-proof.js";
import { withCuts } from "../../src/solver/lp/solve-lp.js";
import { Ladder } from "../../src/solver/tree/cutoff-search.js";
import { plainKernel } from "../../src/solver/tree/lanes/load.js";
import { explore } from "../../src/solver/tree/subtree.js";
import { bruteForce, everything, range, tangle, totalCost } from "../helpers/graphs.js";
import { reasonedPointOf, sampleTrials, trial } from "../helpers/judge.js";
import { solveByHighs } from "../helpers/solvers.js";

const ladderOf = (program, point) => new Ladder(program, point, totalCost(program, everything(program)));

function climb(ladder, controls = {}) {
  while (!ladder.isDone) {
    const stretch = ladder.lend(1e7);
    ladder.giveBack(stretch, explore(stretch, controls));
  }
  return ladder;
}

test("any prices on any cuts give a bound that checks", async () => {
  const random = new Random(1);
  const divisors = new Set();
  for await (const { program, judge } of sampleTrials(random, 150, 8, 40)) {
    const { prices, cuts } = reasonedPointOf(program, 4);
    for (const { divisor } of cuts.reasons) divisors.add(divisor);
    await judge(proofByPrices(program, prices, cuts));
    const wild = prices.map((price) => price + 0.01 * random.fraction());
    await judge(proofByPrices(program, wild, cuts));
  }
  expect(divisors.size).toBeGreaterThan(2);
});

test("the tree's proof checks, and is of the optimum that brute force finds", async () => {
  const random = new Random(2);
  for await (const { program, judge } of sampleTrials(random, 200, 4, 13)) {
    const { proof } = climb(ladderOf(program, reasonedPointOf(program, random.below(2))));
    expect(proof.least).toBe(bruteForce(program).cost);
    await judge(proof);
  }
});

test.each(range(6))("deep tree %i checks, however its stretches are shared, stopped and lost", async (seed) => {
  const random = new Random(seed);
  const costs = range(56).map((vertex) => [vertex + 1, 10 + random.below(5)]);
  const { program, judge } = await trial(
    tangle(seed % 3 === 2 ? 90 : 56, 3, seed),
    [{}, { costs }, { problem: "mds" }][seed % 3],
  );
  const ladder = ladderOf(program, reasonedPointOf(program, seed < 3 ? 0 : 2));
  const lent = [];
  while (!ladder.isDone) {
    while (lent.length < 3 && ladder.waiting > 0) lent.push(ladder.lend(1e6, 3));
    const [stretch] = lent.splice(random.below(lent.length), 1);
    const controls = { stop: () => random.below(4) === 0, kernel: seed === 0 ? plainKernel() : undefined };
    const lost = random.below(5) === 0;
    ladder.giveBack(stretch, lost ? undefined : structuredClone(explore(structuredClone(stretch), controls)));
  }
  expect(ladder.proof.least).toBe(solveByHighs(program).bound);
  await judge(ladder.proof);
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
    await judge(proofByPrices(program, lifted.prices, lifted.cuts));
    await judge(climb(ladderOf(program, lifted)).proof);
  }
  expect(count).toBeGreaterThan(20);
});

test("a proof that claims one too many is not written", async () => {
  const { program, judge } = await trial(tangle(40, 3));
  const point = reasonedPointOf(program, 0);
  for (const proof of [proofByPrices(program, point.prices), climb(ladderOf(program, point)).proof])
    await expect(judge({ ...proof, least: proof.least + 1 })).rejects.toThrow("does not hold in exact arithmetic");
});
