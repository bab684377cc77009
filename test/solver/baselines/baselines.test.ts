import { expect, test } from "vitest";
import { resetWork, workDone } from "../../../src/base/work.js";
import { compare, solve } from "../../../src/index.js";
import { sizeOf } from "../../../src/model/program.js";
import { runBaseline } from "../../../src/solver/baselines/task.js";
import { BASELINES } from "../../../src/solver/run/settings.js";
import { KARATE } from "../../helpers/files.js";
import { bruteForce, dimacs, programOf, randomGraph, range, satisfies, tangle } from "../../helpers/graphs.js";
import { Random } from "../../../src/base/random.js";

function setsOf(method, program, units) {
  const sets = [];
  resetWork();
  runBaseline(
    { method, program, seed: 1 },
    { used: () => workDone() / units, report: ({ chosen }) => sets.push(chosen) },
  );
  return sets;
}

test.each(BASELINES)("%s makes only valid sets, and finds the optimum of tiny networks", (method) => {
  const random = new Random(5);
  for (const count of range(14)) {
    const program = programOf(randomGraph(random, count + 1));
    const sets = setsOf(method, program, 0.03);
    expect(sets.every((set) => satisfies(program, set))).toBe(true);
    expect(sizeOf(sets.at(-1))).toBe(bruteForce(program).cost);
  }
});

test.each(BASELINES)("%s keeps to its work beside a hub", (method) => {
  const program = programOf({ count: 50_001, edges: range(50_000).map((leaf) => [0, leaf + 1]) });
  expect(sizeOf(setsOf(method, program, 0.1).at(-1))).toBe(25_001);
  expect(workDone()).toBeLessThan(0.5);
});

test.each(BASELINES)("%s repeats under a work limit, beats the greedy set, and has the first bound", async (method) => {
  const network = dimacs(tangle(500, 4));
  const options = { method, workLimit: 0.8, seed: 3 };
  const [one, other, greedy] = await Promise.all(
    [options, options, { method: "iga" }].map((each) => solve(network, each)),
  );
  expect(other.vertices).toEqual(one.vertices);
  expect(one).toMatchObject({ lowerBound: greedy.lowerBound, stoppedBy: "work-limit", warnings: [] });
  expect(one.size).toBeLessThan(greedy.size);
});

test("they run only when named, and only on the plain problem", async () => {
  expect((await compare(KARATE)).methods.map(({ method }) => method)).not.toContain("cmsa");
  expect((await compare(KARATE, { methods: ["hsia"], workLimit: 0.5 })).methods).toMatchObject([{ size: 15 }]);
  await expect(solve(KARATE, { method: "ilpma", threshold: 0.3 })).rejects.toThrow("only for the plain problem");
});
