import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, solve } from "../../src/index.js";
import { mpids, scratch } from "../helpers/files.js";
import { dimacs, tangle } from "../helpers/graphs.js";

const file = scratch();
const hard = dimacs(tangle(400, 4));
const course = ({ vertices, history, stoppedBy }) => ({
  vertices,
  stoppedBy,
  history: history.map(({ cost, lowerBound }) => [cost, lowerBound]),
});

test.each([
  [{ threads: 1, workLimit: 1.5 }, hard],
  [{ threads: 3, workLimit: 1.5 }, hard],
  [{ threads: 2, workLimit: 1.5 }, dimacs(tangle(3000, 2))],
  [{ method: "ilp", workLimit: 2 }, dimacs(tangle(120, 4))],
  [{ method: "ilp", backend: "lp-solver", workLimit: 0.7 }, dimacs(tangle(60, 3))],
])("with %j, a run alone and two that compete for the cores take the same course", async (options, network) => {
  const alone = await solve(network, options);
  expect(alone).toMatchObject({
    stoppedBy: "work-limit",
    options: { workLimit: options.workLimit, timeLimit: Infinity },
  });
  // A result's options say how to repeat it, also after a trip through JSON.
  const rivals = await Promise.all(
    [alone.options, JSON.parse(JSON.stringify(alone.options))].map((again) => solve(network, again)),
  );
  for (const rival of rivals) expect(course(rival)).toEqual(course(alone));
});

test("a proof by several threads repeats too", async () => {
  const network = dimacs(tangle(110, 4));
  const [one, other] = await Promise.all([0, 1].map(() => solve(network, { workLimit: 100, threads: 3 })));
  expect(one.status).toBe("optimal");
  expect(course(other)).toEqual(course(one));
});

test("a time limit and a signal still end it early, and the result says so", async () => {
  expect((await solve(hard, { workLimit: 1000, timeLimit: 0.7 })).stoppedBy).toBe("time-limit");
  expect((await solve(hard, { workLimit: 1000, signal: AbortSignal.timeout(700) })).stoppedBy).toBe("interrupt");
});

test("with no work to spend, the greedy set comes back and says so", async () => {
  const { stoppedBy, size, greedySize, warnings } = await solve(hard, { workLimit: 0 });
  expect([stoppedBy, size, warnings.at(-1)]).toEqual([
    "work-limit",
    greedySize,
    expect.stringContaining("used up the work limit"),
  ]);
});

test("compare and bench take it, and get what solve gets", async () => {
  const options = { workLimit: 1, threads: 2 };
  const { size, lowerBound } = await solve(hard, options);
  const expected = { size, lowerBound, stoppedBy: "work-limit" };
  expect((await compare(hard, { ...options, methods: ["hybrid"] })).methods).toMatchObject([expected]);
  file("hard.dimacs", hard);
  const args = ["bench", file(), "--methods", "hybrid", "--work-limit", "1", "--threads", "2", "--out", file("out")];
  for (const _ of ["first", "resumed"]) expect((await mpids(args)).code, _).toBe(0);
  expect(JSON.parse(readFileSync(file("out/results.json"), "utf8")).runs).toMatchObject([expected]);
  expect(readFileSync(file("out/report.md"), "utf8")).toContain("a limit of 1 unit of work,");
});
