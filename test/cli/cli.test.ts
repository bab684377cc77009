import { existsSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { KARATE, MAIN, mpids, scratch, start } from "../helpers/files.js";
import { dimacs, tangle } from "../helpers/graphs.js";

const file = scratch();

test("solve reads gzip from standard input, and prints only JSON", async () => {
  const { code, stdout, stderr } = await mpids(["solve", "-", "--json"], { input: gzipSync(readFileSync(KARATE)) });
  expect([code, stderr]).toEqual([0, ""]);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ status: "optimal", size: 15, seconds: expect.any(Number) });
  expect(JSON.parse((await mpids(["info", KARATE, "--json"])).stdout)).toEqual({
    ...result.graph,
    reading: expect.objectContaining({ shape: "edges", options: { format: "edges", columns: [1, 2], header: false } }),
  });
});

test("verify accepts what solve wrote, and names who is short otherwise", async () => {
  await mpids(["solve", KARATE, "--output", file("set.txt")]);
  expect(readdirSync(file())).toEqual(["set.txt"]);
  expect((await mpids(["verify", KARATE, file("set.txt")])).code).toBe(0);
  expect(await mpids(["verify", KARATE, file("few.txt", "1\n")])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('"2" has 1 of the 5 it needs: short by 4'),
  });
});

test.each([
  [["solve", KARATE, "--time-limt", "3"], 2, "Did you mean --time-limit?"],
  [["sovle"], 2, "Did you mean solve?"],
  [["solve", KARATE, "--gap", "5"], 2, "such as 0.01"],
  [["solve", KARATE, "--time-limit", "2 months"], 2, "such as 90s, 2m"],
  [["network.csv"], 2, "mpids solve network.csv"],
  [["export", KARATE, "--to", "mp"], 2, "Did you mean"],
  [["info", KARATE, "--format", "grapml"], 2, 'Did you mean "graphml"?'],
  [["compare", KARATE, "--methods", "iga,hybird"], 2, 'Did you mean "hybrid"?'],
  [["info", "no-such-file"], 2, "no such file"],
  [["info", "."], 2, "it is a folder"],
  [["solve", "no-such-file", "--output", "no-such-folder/set.txt"], 2, "cannot write"],
  [["solve", KARATE, "--exclude", "@one"], 1, "no valid set exists"],
])("%j fails with code %i and no stack trace", async (args, code, message) => {
  const outcome = await mpids(args.map((arg) => (arg === "@one" ? file("one.txt", "1\n") : arg)));
  expect(outcome).toEqual({ code, stdout: "", stderr: expect.stringContaining(message) });
  expect(outcome.stderr).not.toMatch(/\n\s+at /);
});

test.each(["", "solve", "explain", "verify", "compare", "bench", "export", "info"])(
  "mpids %s --help has an example",
  async (command) => {
    expect(await mpids([command, "--help"].filter(Boolean))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Examples?:\n {2}mpids /),
    });
  },
);

test.each([
  ["--csv", /^method,size,.*\niga,15,.*,optimum,15,15\n/],
  ["--markdown", /^\| method \| size .*proved optimum, 15/s],
  ["--json", /^\{"formatVersion":1,/],
])("compare %s", async (flag, pattern) => {
  expect((await mpids(["compare", KARATE, "--methods", "iga,hybrid", flag])).stdout).toMatch(pattern);
});

test.each(["SIGINT", "SIGTERM"])("%s returns and saves the best set so far", async (signal) => {
  const network = file("hard.col", dimacs(tangle(1500, 4)));
  const { child, output, done } = start(process.execPath, [
    MAIN,
    "solve",
    network,
    "--json",
    "--start",
    file("one.txt", "1"),
    "--output",
    file(signal),
  ]);
  // The warning that the start set was repaired says that the solve has begun.
  while (!output.stderr.includes("repaired")) await sleep(20);
  await sleep(300);
  child.kill(signal);
  const { code, stdout } = await done;
  expect([code, JSON.parse(stdout).stoppedBy, existsSync(file(signal))]).toEqual([0, "interrupt", true]);
  expect((await mpids(["verify", network, file(signal)])).code).toBe(0);
});

test("without WebAssembly, the other back end takes over with a warning", async () => {
  const preload = file("no-wasm.cjs", "delete globalThis.WebAssembly;");
  const network = file("pentagon.txt", "1 2\n2 3\n3 4\n4 5\n5 1\n1 3\n6 7\n7 8\n8 6\n9 10\n10 11\n11 9\n");
  const { stdout, stderr } = await start(process.execPath, [MAIN, "solve", network, "--method", "ilp", "--json"], {
    env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` },
  }).done;
  expect(stderr).toContain("using javascript-lp-solver");
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", size: 7 });
});

test("without WebAssembly, annealing still finds a far smaller set than greedy on a large network", async () => {
  const network = file("large-tangle.col", dimacs(tangle(3000, 4)));
  const words = ["solve", network, "--work-limit", "1", "--threads", "1", "--stats", "--json"];
  const { size, steps } = JSON.parse((await start(process.execPath, ["--no-expose-wasm", MAIN, ...words]).done).stdout);
  expect(steps.find(({ name }) => name === "anneal").setGain).toBeGreaterThan(0.03 * size);
});

test("without shared memory, workers prove the same optimum", async () => {
  const preload = file("no-sharing.cjs", `require("node:worker_threads"); delete globalThis.SharedArrayBuffer;`);
  const network = file("tangle.col", dimacs(tangle(100, 4)));
  const words = ["solve", network, "--threads", "2", "--json"];
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  const [apart, usual] = await Promise.all([mpids(words, { env }), mpids(words)]);
  const { size, warnings } = JSON.parse(usual.stdout);
  expect(JSON.parse(apart.stdout)).toMatchObject({ status: "optimal", size, warnings });
});
