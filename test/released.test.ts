/** Files that the releases wrote: `release-1` is from commit cc720ca, and `release-2` from a64f921. They must stay as they are. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare, reach, solve, verify } from "../src/index.js";
import { KARATE, LES_MISERABLES, mpids, ROOT, scratch } from "./helpers/files.js";

const file = scratch();
const fixture = (name) => join(ROOT, "test/fixtures/release-1", name);
const stored = (name) => JSON.parse(readFileSync(fixture(name), "utf8"));

/** The same data, with each value replaced by its type, and each list by its first item. */
function shapeOf(value) {
  if (Array.isArray(value)) return value.slice(0, 1).map(shapeOf);
  if (typeof value !== "object" || value === null) return typeof value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, shapeOf(field)]));
}

test.each(["set.txt", "set.csv"])("%s is read whole", async (name) => {
  expect(await verify(LES_MISERABLES, fixture(name))).toMatchObject({ valid: true, size: 31 });
});

test("a result verifies, starts a solve, and has no field that today's lacks", async () => {
  const result = stored("result.json");
  const { size, cost } = result;
  expect(await verify(LES_MISERABLES, fixture("result.json"))).toMatchObject({ valid: true, size, cost });
  const again = await solve(LES_MISERABLES, { ...result.options, start: fixture("result.json") });
  expect(again).toMatchObject({ status: "optimal", cost, options: result.options });
  expect(shapeOf(again)).toMatchObject(shapeOf(result));
});

test("a comparison's options give the same comparison", async () => {
  const comparison = stored("comparison.json");
  const again = await compare(KARATE, { ...comparison.options, methods: ["pan", "iga", "hybrid"] });
  expect(shapeOf(again)).toMatchObject(shapeOf(comparison));
  expect(again.methods.map(({ size }) => size)).toEqual(comparison.methods.map(({ size }) => size));
});

const second = (name) => join(ROOT, "test/fixtures/release-2", name);

test.each(["set.xlsx", "set.graphml", "set.gexf"])("%s is read whole", async (name) => {
  expect(await verify(second("network.csv"), second(name))).toMatchObject({ valid: true, size: 5 });
});

test.each(["set.graphml", "set.gexf"])("%s is a network too", async (name) => {
  expect(await verify(second(name), second("set.xlsx"))).toMatchObject({ valid: true, size: 5 });
});

test("a certificate is accepted", async () => {
  const { certificate } = await verify(second("network.csv"), second("result.json"), {
    certificate: second("result.vipr"),
  });
  expect(certificate).toMatchObject({ accepted: true, lowerBound: 6.5, optimal: true });
});

test("a result of reach verifies, and has no field that today's lacks", async () => {
  const result = JSON.parse(readFileSync(second("reach.json"), "utf8"));
  expect(await verify(KARATE, second("reach.json"))).toMatchObject({ valid: true, reached: 23, claimed: 23 });
  expect(await verify(KARATE, second("reach.xlsx"), { budget: 5 })).toMatchObject({ valid: true, reached: 23 });
  expect(shapeOf(await reach(KARATE, result.options))).toMatchObject(shapeOf(result));
});

test("a benchmark keeps the runs of an outside command", async () => {
  cpSync(KARATE, file("networks/karate.txt"));
  cpSync(second("bench-results.json"), file("outside/results.json"));
  await mpids([
    "bench",
    file("networks"),
    "--methods",
    "iga",
    "--threads",
    "2",
    "--time-limit",
    "5",
    "--out",
    file("outside"),
  ]);
  expect(readFileSync(file("outside/report.md"), "utf8")).toContain("| mine (unverified) | 0 of 1 |");
});

test("a benchmark resumes, and keeps every run", async () => {
  cpSync(KARATE, file("networks/karate.txt"));
  cpSync(fixture("bench-results.json"), file("out/results.json"));
  const args = ["bench", file("networks"), "--methods", "pan,hybrid", "--threads", "2", "--out", file("out")];
  expect((await mpids([...args, "--work-limit", "5"])).stderr).toContain("Resume it with --time-limit 5 --threads 2");
  expect((await mpids([...args, "--time-limit", "5"])).code).toBe(0);
  const { runs } = JSON.parse(readFileSync(file("out/results.json"), "utf8"));
  expect(runs).toEqual([...stored("bench-results.json").runs, expect.objectContaining({ method: "pan" })]);
});
