import { describe, expect, test } from "vitest";
import { loadNetwork, Warnings } from "../../src/api/inputs.js";
import { now } from "../../src/base/clock.js";
import { solve } from "../../src/index.js";
import { PLAIN } from "../../src/model/problem.js";
import { solveGraph } from "../../src/solver/questions/cover.js";
import { settingsOf } from "../../src/solver/run/settings.js";
import { scratch } from "../helpers/files.js";
import { dimacs, programOf, satisfies, tangle } from "../helpers/graphs.js";

const file = scratch();
const network = tangle(400, 4);
const { size: bestKnown } = await solve(dimacs(network), { workLimit: 1, threads: 1 });

const helper = new URL("../helpers/faulty-worker.js", import.meta.url);
const workerWith = (fault) =>
  `import("${helper}").then(({ serveWith }) => serveWith("${fault}", ${JSON.stringify(file("grave"))}));`;

async function solveWith(fault, method) {
  const warnings = new Warnings({});
  const graph = await loadNetwork(dimacs(network), {}, new Warnings({}));
  const settings = {
    ...settingsOf({ method, timeLimit: 2, threads: 2 }),
    workerScript: workerWith(fault),
  };
  const { result, chosen } = await solveGraph({
    graph,
    problem: PLAIN,
    settings,
    begun: now(),
    warnings: warnings.list,
    warn: warnings.add,
  });
  expect(satisfies(programOf(network), chosen)).toBe(true);
  expect(result.size).toBeLessThanOrEqual(result.greedySize);
  expect(result.status).toBe("feasible");
  expect(result.lowerBound).toBeGreaterThan(0);
  return result;
}

describe.each(["ilp", "hybrid"])("%s keeps its answer", (method) => {
  test("when a step hangs", async () => {
    expect((await solveWith("hang", method)).stoppedBy).toBe("time-limit");
  });

  test.each(["exit", "memory", "startup"])("when a worker dies: %s", async (fault) => {
    expect((await solveWith(fault, method)).warnings.join()).toContain("a worker thread failed");
  });
});

test.each([
  ["ilp", "invalid", "not valid"],
  ["hybrid", "invalid", "not valid"],
  ["ilp", "boast", "claimed a bound"],
])("%s warns of a step's %s answer, and keeps a true bound", async (method, fault, warning) => {
  const { warnings, lowerBound } = await solveWith(fault, method);
  expect(warnings.join()).toContain(warning);
  expect(lowerBound).toBeLessThanOrEqual(bestKnown);
});

test("an ablation refuses a name that is no technique", async () => {
  const graph = await loadNetwork(dimacs(network), {}, new Warnings({}));
  const job = { graph, problem: PLAIN, settings: { ...settingsOf({}), without: ["cut"] }, begun: now() };
  await expect(solveGraph(job)).rejects.toThrow(/unknown technique "cut".*Did you mean "cuts"/);
});

test("a worker that dies in the tree loses no open node", async () => {
  const graph = await loadNetwork(dimacs(tangle(120, 4)), {}, new Warnings({}));
  const solveOn = async (workerScript) => {
    const { list, add } = new Warnings({});
    const settings = { ...settingsOf({ timeLimit: 30, threads: 2 }), workerScript };
    return (await solveGraph({ graph, problem: PLAIN, settings, begun: now(), warnings: list, warn: add })).result;
  };
  const { size } = await solveOn(undefined);
  const warnings = [expect.stringContaining("a worker thread failed")];
  expect(await solveOn(workerWith("tree"))).toMatchObject({ status: "optimal", size, warnings });
});
