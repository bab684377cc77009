/** Files that the first release (format version 1, commit cc720ca) wrote. They must stay as they are. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare, solve, verify } from "../src/index.js";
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

test("a benchmark resumes, and keeps every run", async () => {
  cpSync(KARATE, file("networks/karate.txt"));
  cpSync(fixture("bench-results.json"), file("out/results.json"));
  const args = ["bench", file("networks"), "--methods", "pan,hybrid", "--threads", "2", "--out", file("out")];
  expect((await mpids([...args, "--work-limit", "5"])).stderr).toContain("Resume it with --time-limit 5 --threads 2");
  expect((await mpids([...args, "--time-limit", "5"])).code).toBe(0);
  const { runs } = JSON.parse(readFileSync(file("out/results.json"), "utf8"));
  expect(runs).toEqual([...stored("bench-results.json").runs, expect.objectContaining({ method: "pan" })]);
});
