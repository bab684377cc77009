import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runBenchmark } from "../../../src/cli/bench/bench.js";
import { CATALOGUE, recognise } from "../../../src/cli/bench/catalogue.js";
import { distances } from "../../../src/cli/bench/distances.js";
import { byNetwork } from "../../../src/cli/bench/networks.js";
import { KARATE, LES_MISERABLES, mpids, readTsv, scratch, shared } from "../../helpers/files.js";

const file = scratch();

test("a benchmark saves, reports, passes over what it cannot read, and resumes", async () => {
  mkdirSync(file("networks"));
  copyFileSync(KARATE, file("networks/karate.txt"));
  copyFileSync(LES_MISERABLES, file("networks/dolphins.csv"));
  file("networks/broken.txt", "%PDF-1.4");
  file("networks/README.md", "About");
  const bench = (...args) => mpids(["bench", file("networks"), "--out", file("out"), "--time-limit", "20", ...args]);
  const results = () => JSON.parse(readFileSync(file("out/results.json"), "utf8"));

  expect(await bench("--methods", "pan,iga")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/broken.txt is a PDF.*left\] karate.txt iga: 15/s),
  });
  const first = results();
  expect(first).toMatchObject({
    formatVersion: 1,
    hardware: { node: process.version },
    failures: [{ file: "broken.txt" }],
  });
  expect(first.runs.map((run) => [run.size, run.verified, run.peakBytes > 1e7])).toEqual(
    [15, 15, 31, 31].map((size) => [size, true, true]),
  );

  await bench("--methods", "pan,iga,hybrid", "--seeds", "2", "--external", "lines=wc -l < {}");
  expect(results().runs.slice(0, 4)).toEqual(first.runs);
  expect(
    results()
      .runs.slice(4, 7)
      .map(({ method, seed, size }) => [method, seed, size]),
  ).toEqual([
    ["hybrid", 0, 15],
    ["hybrid", 1, 15],
    ["lines", 0, 79],
  ]);
  expect(readdirSync(file("out")).sort()).toEqual([
    "gaps.svg",
    "progress.svg",
    "ranks-quality.svg",
    "ranks-time.svg",
    "report.md",
    "report.tex",
    "results.csv",
    "results.json",
    "runs",
    "summary.csv",
    "tests.csv",
  ]);
  const report = readFileSync(file("out/report.md"), "utf8");
  expect(report).toMatch(
    /### Table 5.*\| karate \| 15 \| 15 \|.*other counts.*dolphins.csv.*Spread over seeds.*Against outside commands.*Not measured/s,
  );
  expect(report).toContain("| hybrid | 0 | 1 | 1 | 0 | 0% | 1 | 0% |\n| hybrid | 1 | 1 | 1 | 0 | 0% | 1 | 0% |");
  expect(report.slice(0, report.indexOf("Not run"))).not.toContain("dolphins");

  expect(await bench("--threads", "7")).toMatchObject({ code: 2, stderr: expect.stringContaining("other options") });
  file("out/results.json", '{"formatVersion":2}');
  expect((await bench()).code).toBe(2);
  expect(results()).toEqual({ formatVersion: 2 });
});

test("distances are from the optimum where it is proved, and else from the best set", () => {
  const runsOn = (file, iga, hybrid, lowerBound) =>
    [
      { method: "iga", size: iga, verified: true },
      { method: "hybrid", size: hybrid, lowerBound, verified: true },
      { method: "outside", size: 1, verified: false },
      { method: "claimed", size: iga, verified: false },
    ].map((run) => ({ file, fileBytes: 1, cost: run.size, ...run }));
  const runs = [...runsOn("a", 11, 10, 10), ...runsOn("b", 20, 20, 20), ...runsOn("c", 50, 40, 30)];
  const text = distances(byNetwork({ runs, options: {} }), ["iga", "hybrid", "outside", "claimed"]).join("\n");
  expect(text).toMatch(/optimum, on 2 .*\| iga \| 1 of 2 \| 5.00% \| 10.00% .*on 1 .*\| iga \| 0 of 1 \| 25.00% /s);
  expect(text).not.toContain("outside");
  expect(text).toContain("| claimed (unverified) | 1 of 2 |");
});

test("runs are kept when nothing listens for them, as in the studies", async () => {
  mkdirSync(file("unheard"));
  copyFileSync(KARATE, file("unheard/karate.txt"));
  const { runs } = await runBenchmark({
    networks: [{ file: "karate.txt", path: file("unheard/karate.txt") }],
    ...{ out: file("unheard-out"), methods: ["iga"], seeds: [0], timeLimit: 5, threads: 1 },
    run: async () => ({ size: 15, cost: 15, verified: true, seconds: 1, solveSeconds: 1, processSeconds: 1 }),
  });
  expect(runs).toMatchObject([{ file: "karate.txt", method: "iga", size: 15 }]);
});

test("a network is recognised by its usual names, and only with the right counts", () => {
  const graph = { vertices: 5242, isolated: 1, edges: 14_484 };
  expect(
    ["ca-GrQc.txt.gz", "graph_CA-GrQc.mtx", "out.ca-GrQc", "other.txt"].map((name) => recognise(name, graph)?.name),
  ).toEqual(["CA-GrQc", "CA-GrQc", "CA-GrQc", undefined]);
  expect(recognise("ca-GrQc.txt", { ...graph, edges: 14_485 })).toBeUndefined();
  expect(recognise("ca-GrQc.txt", { ...graph, isolated: 0 })).toBeUndefined();
  const withoutIsolated = { vertices: 265_009, isolated: 0, edges: 364_481 };
  expect(recognise("email-EuAll.txt", withoutIsolated)?.vertices).toBe(265_214);
});

test("the catalogue holds the published table", (context) => {
  const rows = readTsv(shared(context, "networks/published.tsv"));
  expect(
    CATALOGUE.map(({ name, vertices, edges, published }) => [name, vertices, edges, published.iga, published.cplex]),
  ).toEqual(rows.map((row) => [row.network, ...[row.vertices, row.edges, row.iga, row.cplex_2h].map(Number)]));
});
