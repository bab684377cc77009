/** Options that once took time or memory out of all proportion. reports/growth.md has their times. */
import { expect, test } from "vitest";
import { loadNetwork, Warnings } from "../../src/api/inputs.js";
import { reach, verify } from "../../src/index.js";
import { formulate } from "../../src/model/formulate.js";
import { Penalties } from "../../src/model/penalties.js";
import { parseAttendance, parseBudget, PLAIN } from "../../src/model/problem.js";
import { costOf, entryCount } from "../../src/model/program.js";
import { verifySet } from "../../src/model/verify.js";
import { standInsOf } from "../../src/report/stand-ins.js";
import { range, tangle } from "../helpers/graphs.js";

const star = (count) => range(count - 1).map((at) => [0, at + 1]);
const graphOf = (pairs) => loadNetwork(pairs, {}, new Warnings({}));

test.each([
  ["a star", star(120_000), "80%"],
  ["a dense network", tangle(1500, 100).edges, "50%"],
])("with an attendance, the program for %s stays small, and overrates every set by little", async (_, pairs, share) => {
  const graph = await graphOf(pairs);
  const problem = { ...PLAIN, budget: parseBudget("100%"), attendance: parseAttendance(share) };
  const { whole, objective } = formulate(graph, problem);
  expect(entryCount(whole)).toBeLessThan(2.1e6);
  const penalties = new Penalties(whole);
  for (const taken of [0.3, 0.6, 0.6215, 0.623, 0.6245, 0.626, 0.8, 0.9, 0.97, 1]) {
    const chosen = new Uint8Array(whole.columnCount).fill(1, 0, taken * graph.vertexCount);
    const truth = verifySet(graph, problem, chosen.subarray(0, graph.vertexCount)).expectedReached;
    const excess = objective.reached(costOf(whole, penalties.complete(chosen))) - truth;
    expect(excess).toBeGreaterThan(-1e-7);
    expect(excess).toBeLessThan(0.02 * graph.vertexCount);
  }
});

test("beside a hub and under two quotas, stand-ins keep the rules, differ, and start with those who add most", async () => {
  // The hub has just what it needs. Of its unchosen leaves, only the last of each group has a follower to reach as well.
  const leaves = 40_000;
  const special = range(6).map((at) => leaves - 5 + at);
  const graph = await graphOf([...star(leaves + 1), ...special.map((leaf, at) => [leaf, leaves + 1 + at])]);
  const chosen = new Uint8Array(graph.vertexCount).fill(1, 1, leaves / 2 + 1);
  const quotas = [2, 3].flatMap((modulus) =>
    range(modulus).map((value) => {
      const members = Int32Array.from(range(leaves + 1).filter((vertex) => vertex % modulus === value));
      return { column: `mod ${modulus}`, value, members, atLeast: members.filter((vertex) => chosen[vertex]).length };
    }),
  );
  const standIns = standInsOf(graph, { ...PLAIN, exclude: [0], budget: parseBudget(leaves / 2), quotas }, chosen);
  expect(range(leaves / 2).filter((at) => standIns[at + 1] % 6 !== (at + 1) % 6)).toEqual([]);
  expect([...standIns.subarray(1, 7)].sort()).toEqual(special);
  // Two of the six groups have one more chosen than not.
  expect(new Set(standIns.subarray(1, leaves / 2 + 1)).size).toBe(leaves / 2 - 2);
});

test("a budget that a set misses by a few units in a hundred million is proved, at the best of all sets", async () => {
  const ties = "10 20 21 32 41 42 43 54 62 63 65 71 73 76 84 87 93 94 98".split(" ").map((tie) => [...tie]);
  const costs = Object.fromEntries([7, 9, 3, 2, 9, 7, 7, 6, 0, 6].map((extra, at) => [at, 1e8 + extra]));
  const problem = { costs, budget: 7e8, exemptChosen: true, attendance: 0.3 };
  let best = 0;
  for (const set of range(1024).map((mask) => range(10).filter((at) => (mask >> at) & 1)))
    if (set.length === 6) best = Math.max(best, (await verify(ties, set, problem)).expectedReached);
  const result = await reach(ties, { ...problem, threads: 1, workLimit: 5 });
  expect([result.status, result.expectedReached]).toEqual(["optimal", expect.closeTo(best, 2)]);
});

test("lp-solver ends under a work limit, though its simplex method cycles", async () => {
  const lists = "2 6 7 8 9 11,3 4 7 10 12,4 5 6 8 9 10 13,7 8 10 12 13,10 12 13,9 11 13,10 13,11 13,13,12,12".split(
    ",",
  );
  const ties = lists.flatMap((list, at) => list.split(" ").map((other) => [at + 1, other]));
  const costs = [3, 9, 5, 6, 3, 5, 3, 4, 6, 4, 9, 3, 4].map((cost, at) => [at + 1, cost]);
  const problem = { costs, budget: 20, exemptChosen: true, threads: 1, workLimit: 1 };
  const result = await reach(ties, { ...problem, method: "ilp", backend: "lp-solver" });
  expect(result.upperBound).toBeGreaterThanOrEqual((await reach(ties, problem)).reached);
});
