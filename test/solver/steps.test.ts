import { expect, test } from "vitest";
import { reach, solve } from "../../src/index.js";
import { LES_MISERABLES, mpids } from "../helpers/files.js";
import { range, tangle } from "../helpers/graphs.js";

const { edges } = tangle(110, 4);
const total = (steps, field) => steps.reduce((sum, step) => sum + step[field], 0);

test("the steps' gains add up to the whole solve's, as costs", async () => {
  const costs = range(110).map((vertex) => [vertex, 1 + (vertex % 3) / 2]);
  const { steps, history, cost, lowerBound } = await solve(edges, { costs, workLimit: 1.5, threads: 2, stats: true });
  expect(cost).toBeLessThan(history[0].cost);
  expect(total(steps, "setGain")).toBe(history[0].cost - cost);
  expect(total(steps, "boundGain")).toBe(lowerBound - history[0].lowerBound);
  expect(steps.filter(({ nodes }) => nodes > 0).map(({ name }) => name)).toEqual(["tree"]);
  expect(steps.filter(({ calls, seconds }) => calls < 1 || seconds < 0)).toEqual([]);
});

test("under a budget, gains count people", async () => {
  const { steps, history, reached, upperBound } = await reach(edges, { budget: 20, workLimit: 1, stats: true });
  expect(total(steps, "setGain")).toBe(reached - history[0].reached);
  expect(total(steps, "boundGain")).toBe(history[0].upperBound - upperBound);
});

test("the command shows the table on standard error, and only when asked", async () => {
  const [asked, plain] = await Promise.all(
    [["--stats"], []].map((flag) => mpids(["solve", LES_MISERABLES, "--json", ...flag])),
  );
  expect(asked.stderr).toMatch(/^step +calls +seconds +nodes +set gain +bound gain\ngreedy +1 /);
  expect(JSON.parse(asked.stdout).steps[0].name).toBe("greedy");
  expect([plain.stderr, JSON.parse(plain.stdout).steps]).toEqual(["", undefined]);
});
