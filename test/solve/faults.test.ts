import { describe, expect, test } from "vitest";
import { loadNetwork, Warnings } from "../../src/api/inputs.js";
import { PLAIN } from "../../src/program/problem.js";
import { solveGraph } from "../../src/solve/driver.js";
import { settingsOf } from "../../src/solve/options.js";
import { now } from "../../src/support/clock.js";
import { scratch } from "../helpers/files.js";
import { dimacs, programOf, satisfies, tangle } from "../helpers/graphs.js";

const file = scratch();
const network = tangle(400, 4);

const helper = new URL("../helpers/faulty-worker.js", import.meta.url);
const workerWith = (fault) =>
  `import("${helper}").then(({ serveWith }) => serveWith("${fault}", ${JSON.stringify(file("grave"))}));`;

async function solveWith(fault, method) {
  const warnings = new Warnings({});
  const graph = await loadNetwork(dimacs(network), {}, new Warnings({}));
  // Without our own tree, the hybrid soon turns to the back end.
  const settings = {
    ...settingsOf({ method, timeLimit: 3, threads: 2 }),
    without: ["tree", "finishing"],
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
  test("when the back end hangs", async () => {
    expect((await solveWith("hang", method)).stoppedBy).toBe("time-limit");
  });

  test.each(["exit", "memory", "startup"])("when a worker dies: %s", async (fault) => {
    expect((await solveWith(fault, method)).warnings.join()).toContain("a worker thread failed");
  });
});

test("an invalid set from the back end is ignored, with a warning", async () => {
  expect((await solveWith("invalid", "ilp")).warnings.join()).toContain("not valid");
  await solveWith("invalid", "hybrid");
});

test("a bound above a known set is ignored, with a warning", async () => {
  expect((await solveWith("boast", "ilp")).warnings.join()).toContain("claimed a bound");
  await solveWith("boast", "hybrid");
});

test("a worker that dies in the tree loses no open node", async () => {
  const graph = await loadNetwork(dimacs(tangle(120, 4)), {}, new Warnings({}));
  const solveOn = async (workerScript) => {
    const { list, add } = new Warnings({});
    const settings = { ...settingsOf({ timeLimit: 30, threads: 2 }), without: ["back-end"], workerScript };
    return (await solveGraph({ graph, problem: PLAIN, settings, begun: now(), warnings: list, warn: add })).result;
  };
  const { size } = await solveOn(undefined);
  const warnings = [expect.stringContaining("a worker thread failed")];
  expect(await solveOn(workerWith("tree"))).toMatchObject({ status: "optimal", size, warnings });
});
