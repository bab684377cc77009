import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, InputError, reach, solve, verify } from "../../src/index.js";
import { KARATE, LES_MISERABLES, mpids, scratch } from "../helpers/files.js";
import { dimacs, tangle } from "../helpers/graphs.js";

const file = scratch();
const STAR = ["a", "b", "c", "d"].map((leaf) => ["hub", leaf]);

test("with the chosen exempt, karate has its published optimum", async () => {
  expect(await solve(KARATE, { exemptChosen: true })).toMatchObject({ status: "optimal", size: 9 });
  const { methods, skipped } = await compare(KARATE, { exemptChosen: true });
  expect([methods.map(({ method }) => method), skipped.length]).toEqual([["iga", "ilp", "hybrid"], 5]);
});

test("with the chosen exempt, iga only drops vertices from the set that it would have had", async () => {
  for (const [seed, exclude] of [[1], [2], [3, ["50"]]]) {
    const network = dimacs(tangle(120, 2, seed));
    const options = { method: "iga", threshold: 0.45, exclude };
    const [usual, exempt] = [await solve(network, options), await solve(network, { ...options, exemptChosen: true })];
    expect(usual.vertices).toEqual(expect.arrayContaining(exempt.vertices));
    expect(exempt.size).toBeLessThan(usual.size);
  }
});

test.each([
  [{ budget: "39%" }, { budget: 1, vertices: ["hub"], reached: 4, mostConnected: 4 }],
  [{ budget: 0 }, { size: 0, reached: 0, upperBound: 0, gap: 0, status: "optimal" }],
  [{ budget: 1e30 }, { size: 3, reached: 5 }],
  [
    { budget: "50%", costs: { hub: 2.55 } },
    { budget: 3.27, cost: 2.55, reached: 4 },
  ],
  [
    { budget: 2, costs: { hub: 1e20 } },
    { reached: 1, mostConnected: 1 },
  ],
  [{ budget: 1, problem: "mds" }, { reached: 5 }],
  [
    { budget: 1, needs: { a: 0, b: 2 } },
    { reached: 2, warnings: [expect.stringContaining('such as "b"')] },
  ],
])("a star with %j", async (options, expected) => {
  expect(await reach(STAR, options)).toMatchObject(expected);
});

test("costs with too many digits never break the budget", async () => {
  const costs = { hub: "1.00000000000000000001", a: "0.5", b: "0.50000000000000000001", c: 1, d: 1 };
  const result = await reach(STAR, { budget: 2, costs });
  expect([result.reached, result.upperBound >= 4]).toEqual([4, true]);
  expect((await verify(STAR, result.vertices, { budget: 2, costs })).valid).toBe(true);
});

test.each([
  [{}, "needs a budget"],
  [{ budget: "lots" }, 'not "lots"'],
  [{ budget: "1,500" }, 'not "1,500"'],
  [{ budget: -1 }, "0 or more"],
  [{ budget: "120%" }, "up to 100"],
  [{ budget: 1, method: "iga" }, "hybrid"],
  [{ budget: 1, include: ["a", "b"] }, "cost 2, and the budget is 1"],
  [{ budget: 1, direction: "up" }, "mutual"],
  [{ budget: 1, problem: "mds", exemptChosen: true }, "does not apply to mds"],
])("%j is refused", async (options, message) => {
  await expect(reach(STAR, options)).rejects.toThrow(message);
});

test("solve takes no budget", async () => {
  await expect(solve(STAR, { budget: 1 })).rejects.toThrow(InputError);
});

test("it repeats under a work limit, reports progress, and keeps its set when interrupted", async () => {
  const network = dimacs(tangle(500, 4));
  const heard = [];
  const options = { budget: "15%", workLimit: 1.2, threads: 2 };
  const [one, other] = await Promise.all([
    reach(network, options),
    reach(network, { ...options, onProgress: (news) => heard.push(news) }),
  ]);
  expect([other.vertices, other.upperBound, other.stoppedBy]).toEqual([one.vertices, one.upperBound, "work-limit"]);
  expect([heard[0].reached, heard.at(-1).reached]).toEqual([one.mostConnected, one.reached]);
  expect(one.reached).toBeGreaterThan(one.mostConnected);
  const stopped = await reach(network, { budget: "15%", start: one.vertices, signal: AbortSignal.abort() });
  expect([stopped.stoppedBy, stopped.reached >= one.reached]).toEqual(["interrupt", true]);
});

test("verify checks a result of reach as that, with its direction, from standard input", async () => {
  const { stdout } = await mpids([
    "reach",
    LES_MISERABLES,
    "--budget",
    "4",
    "--direction",
    "in",
    "--output",
    file("r.json"),
  ]);
  const result = JSON.parse(readFileSync(file("r.json"), "utf8"));
  expect(stdout).toContain(`Reached ${result.reached} of 77`);
  const check = (changes) =>
    mpids(["verify", "-", file("edited.json", JSON.stringify({ ...result, ...changes }))], {
      input: readFileSync(LES_MISERABLES),
    });
  expect(await check({})).toMatchObject({ code: 0, stdout: expect.stringContaining(`reaches ${result.reached}`) });
  expect(await check({ reached: 77 })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("its result says 77"),
  });
  expect(await check({ options: { ...result.options, budget: 3 } })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("over the budget of 3"),
  });
});

test.each(["xlsx", "graphml", "gexf", "csv"])("its set is read back from %s", async (ending) => {
  const options = { budget: 3, direction: "out" };
  const { reached } = await reach(LES_MISERABLES, { ...options, output: file(`set.${ending}`) });
  const network = /^g/.test(ending) ? file(`set.${ending}`) : LES_MISERABLES;
  expect(await verify(network, file(`set.${ending}`), options)).toMatchObject({ valid: true, reached });
});

const needsOf = async (content) => (await solve(STAR, { needs: file("needs.csv", content) })).options.needs;

test.each([
  ["name,needs\nhub,3\na,0\nb,", { hub: 3, a: 0 }],
  ["Threshold;Name;Age\n0,25;hub;12\n1;a;13", { hub: "1/4", a: "1/1" }],
  ["id,threshold (%)\nhub,75", { hub: "3/4" }],
  ["label,threshold,needs\nhub,NA,4.0\na,100%,", { hub: 4, a: "1/1" }],
  ["hub 3\na 1", { hub: 3, a: 1 }],
  ["hub,2/3\na,0", { hub: "2/3", a: "0/1" }],
])("needs file %j", async (content, needs) => {
  expect(await needsOf(content)).toEqual(needs);
});

test.each([
  ["name,needs\nhub,5", '"hub" needs 5 chosen neighbours, and has only 4'],
  ["name,needs\nhub,0.5", /line 2: .*whole number/],
  ["name,threshold\nhub,30", /line 2: .*share from 0 to 1/],
  ["name,threshold\nhub,0,5", /line 2: .*cell too many/],
  ["name,needs\nhub,1\nhub,2", /line 3: .*two different needs/],
  ["name,needs\nhub,1\nzed,2", /line 3: "zed" is not a vertex/],
  ["name,age,grade\nhub,1,2", "could be in"],
  ["hub,1\na,0", "one neighbour, or all"],
])("needs file %j is refused", async (content, message) => {
  await expect(needsOf(content)).rejects.toThrow(message);
});
