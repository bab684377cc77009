/** Networks large enough for threads to share one LP and one search. */
import { expect, test } from "vitest";
import { loadNetwork, Warnings } from "../../../src/api/inputs.js";
import { now } from "../../../src/base/clock.js";
import { PLAIN } from "../../../src/model/problem.js";
import { solveGraph } from "../../../src/solver/questions/cover.js";
import { settingsOf } from "../../../src/solver/run/settings.js";
import { isPresolveIdle } from "../../../src/solver/presolve/idle.js";
import { scratch } from "../../helpers/files.js";
import { dimacs, excusedProgramOf, programOf, range, satisfies, tangle } from "../../helpers/graphs.js";

const file = scratch();
const network = tangle(160_000, 5);
const program = programOf(network);
const graph = await loadNetwork(dimacs(network), {}, new Warnings({}));

async function solveWith(options, workerScript = undefined) {
  const { list, add } = new Warnings({});
  const doings = new Set();
  const settings = { ...settingsOf(options), workerScript };
  const job = { graph, problem: PLAIN, settings, begun: now(), warnings: list, warn: add };
  const { result, chosen } = await solveGraph({ ...job, onDoing: (doing) => doings.add(doing) });
  expect(satisfies(program, chosen)).toBe(true);
  return { ...result, doings };
}

test("a team's run repeats under a work limit, and says what it is doing", async () => {
  const [one, other] = await Promise.all([0, 1].map(() => solveWith({ workLimit: 3, threads: 3 })));
  expect([other.vertices, other.lowerBound]).toEqual([one.vertices, one.lowerBound]);
  expect(one.size).toBeLessThan(one.greedySize);
  expect(one.gap).toBeLessThan(0.1);
  expect([...one.doings]).toEqual(expect.arrayContaining(["solving the LP", "passing messages"]));
});

test("on the clock, a team gives a valid set and a true bound", async () => {
  const options = { timeLimit: 60, gap: 0.08, threads: 3, stats: true };
  const { lowerBound, warnings, stoppedBy, steps } = await solveWith(options);
  expect([warnings, stoppedBy]).toEqual([[], "gap"]);
  const ascent = steps.find(({ name }) => name === "ascent");
  expect([ascent.calls % 3, ascent.boundGain > 0]).toEqual([0, true]);
  // No bound from duals can pass the cost of a fractional solution, such as each vertex at what its rows ask of it.
  const { rows, columns, demand } = program;
  const shareOf = (row) => demand[row] / (rows.start[row + 1] - rows.start[row]);
  const asked = (column) =>
    Math.max(...Array.from(columns.items.subarray(columns.start[column], columns.start[column + 1]), shareOf));
  expect(lowerBound).toBeLessThan(range(network.count).reduce((sum, column) => sum + asked(column), 0));
});

test.each(["ascent", "messages"])("a member that dies in %s leaves none waiting", async (step) => {
  const helper = new URL("../../helpers/faulty-worker.js", import.meta.url);
  const script = `import("${helper}").then(({ serveWith }) => serveWith("${step}", ${JSON.stringify(file(step))}));`;
  const { warnings, size, greedySize, stoppedBy } = await solveWith({ workLimit: 4, threads: 2 }, script);
  expect([warnings, stoppedBy]).toEqual([[expect.stringContaining("a worker thread failed")], "work-limit"]);
  expect(size).toBeLessThan(greedySize);
});

test("reducing is skipped only where it removes nothing and nothing falls apart", () => {
  const leaves = range(60_000).map((leaf) => [leaf, network.count + leaf]);
  const inPieces = network.edges.map(([u, v]) => [u, u - (u % 100) + (v % 100)]).filter(([u, v]) => u !== v);
  expect(isPresolveIdle(program)).toBe(true);
  expect(isPresolveIdle(excusedProgramOf(network, { most: 20_000 }))).toBe(true);
  expect(isPresolveIdle(programOf({ count: network.count + 60_000, edges: [...network.edges, ...leaves] }))).toBe(
    false,
  );
  expect(isPresolveIdle(programOf({ count: network.count, edges: inPieces }))).toBe(false);
});
