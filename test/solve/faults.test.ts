import { describe, expect, test } from "vitest";
import { loadNetwork, Warnings } from "../../src/api/inputs.js";
import { PLAIN } from "../../src/program/problem.js";
import { solveGraph } from "../../src/solve/driver.js";
import { settingsOf } from "../../src/solve/options.js";
import { now } from "../../src/support/clock.js";
import { dimacs, programOf, satisfies, tangle } from "../helpers/graphs.js";

const network = tangle(400, 4);

async function solveWith(fault, method) {
  const warnings = new Warnings({});
  const graph = await loadNetwork(dimacs(network), {}, new Warnings({}));
  const helper = new URL("../helpers/faulty-worker.js", import.meta.url);
  const workerUrl = new URL(
    `data:text/javascript,${encodeURIComponent(`import { serveWith } from "${helper}"; serveWith("${fault}");`)}`,
  );
  const settings = settingsOf({ method, timeLimit: 3, threads: 2 });
  const { result, chosen } = await solveGraph({
    graph,
    problem: PLAIN,
    settings,
    begun: now(),
    warnings: warnings.list,
    warn: warnings.add,
    workerUrl,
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
