import { createReadStream, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import Graphology from "graphology";
import { expect, test } from "vitest";
import { compare, info, InputError, solve, verify } from "../../src/index.js";
import { KARATE, LES_MISERABLES, readTsv, scratch, shared } from "../helpers/files.js";
import { dimacs, range, tangle } from "../helpers/graphs.js";

const file = scratch();
const hard = dimacs(tangle(1500, 4));

test.each([{}, { method: "ilp" }, { method: "ilp", backend: "lp-solver" }, { threads: 1 }])(
  "karate is 15, proved, with %o",
  async (options) => {
    const result = await solve(KARATE, options);
    expect(result).toMatchObject({
      status: "optimal",
      stoppedBy: "proof",
      size: 15,
      cost: 15,
      lowerBound: 15,
      gap: 0,
      greedySize: 15,
    });
    expect(result.graph).toEqual({ vertices: 34, edges: 78, isolated: 0, selfLoops: 0, duplicateEdges: 0 });
    expect(await verify(KARATE, result.vertices)).toMatchObject({ valid: true, size: 15 });
  },
);

test("a network may be a URL, bytes, a stream, pairs or a graphology graph", async () => {
  const pairs = readFileSync(KARATE, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(" ").map(Number));
  const graph = new Graphology();
  for (const [u, v] of pairs) graph.mergeEdge(u, v);
  const { vertices } = await solve(KARATE);
  for (const network of [
    pathToFileURL(KARATE),
    readFileSync(KARATE),
    createReadStream(KARATE),
    pairs.values(),
    graph,
  ]) {
    expect((await solve(network)).vertices).toEqual(vertices);
  }
  graph.addNode("alone");
  expect(await info(graph)).toMatchObject({ vertices: 35, isolated: 1 });
});

test.each(["hybrid", "ilp", "iga", "wang"])("%s chooses nobody where there are no edges", async (method) => {
  for (const network of [[], [["a", "a"]]])
    expect(await solve(network, { method })).toMatchObject({ status: "optimal", size: 0, gap: 0, vertices: [] });
});

test("hybrid's workers prove what the plain program proves", async () => {
  for (const seed of range(4)) {
    const edges = range(3).flatMap((block) =>
      tangle(seed === 0 ? 260 : 70, 2, 3 * seed + block).edges.map((edge) =>
        edge.map((vertex) => `${block}:${vertex}`),
      ),
    );
    const options = { threshold: seed === 0 ? 0.7 : 0.5, threads: 1 + (seed % 3) };
    const [hybrid, ilp] = [await solve(edges, options), await solve(edges, { ...options, method: "ilp" })];
    expect([hybrid.status, ilp.status, hybrid.size]).toEqual(["optimal", "optimal", ilp.size]);
  }
});

test("an abort returns the best set so far, and the caller's timers keep running", async () => {
  const controller = new AbortController();
  const seen = [];
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  const onProgress = (progress) => seen.push(progress) > 1 && progress.size < seen[0].size && controller.abort();
  const result = await solve(hard, { signal: controller.signal, onProgress });
  clearInterval(timer);
  expect(result).toMatchObject({ status: "feasible", stoppedBy: "interrupt" });
  expect(result.size).toBeLessThan(result.greedySize);
  expect(ticks).toBeGreaterThan(5);
  expect(
    seen.every(
      (point, at) => at === 0 || (point.cost <= seen[at - 1].cost && point.lowerBound >= seen[at - 1].lowerBound),
    ),
  ).toBe(true);
  expect((await solve(hard, { signal: AbortSignal.abort() })).stoppedBy).toBe("interrupt");
});

test("a gap stops the solve once it is proved", async () => {
  const result = await solve(hard, { gap: 0.1 });
  expect(result.stoppedBy).toBe("gap");
  expect(result.gap).toBeLessThanOrEqual(0.1);
  expect(result.gap).toBe((result.cost - result.lowerBound) / result.cost);
});

test("with no time, the greedy set comes back and says so; a better start set is kept, and a short one repaired", async () => {
  const greedy = await solve(hard, { timeLimit: 0 });
  expect([greedy.stoppedBy, greedy.size]).toEqual(["time-limit", greedy.greedySize]);
  expect(greedy.warnings.join()).toContain("used up the time limit");
  const good = await solve(hard, { gap: 0.07 });
  for (const method of ["hybrid", "ilp"])
    expect((await solve(hard, { method, timeLimit: 0.3, start: good.vertices })).size).toBeLessThanOrEqual(good.size);
  expect((await solve(KARATE, { start: [1, 2] })).warnings.join()).toMatch(
    /start set leaves \d+ vertices short; it was repaired/,
  );
});

test.each([
  [{ timelimit: 5 }, 'Did you mean "timeLimit"?'],
  [{ method: "hybird" }, 'Did you mean "hybrid"?'],
  [{ timeLimit: -1 }, "time limit"],
  [{ threads: 1.5 }, "threads"],
  [{ gap: 2 }, "gap"],
  [{ threshold: "3/2" }, "threshold"],
  [{ threshold: 0.5, problem: "mds" }, "does not apply"],
  [{ start: ["nobody"] }, '"nobody" is not a vertex'],
  [{ method: "wang", threshold: 0.3 }, "only for the plain problem"],
  [{ output: KARATE }, "one of the input files"],
  [{ start: file("start.txt", "1"), report: file("start.txt") }, "one of the input files"],
  [{ start: file("start.txt", "1"), certificate: file("start.txt") }, "one of the input files"],
  [{ output: file("missing/set.txt") }, "cannot write"],
])("%o is refused", async (options, message) => {
  const error = await solve(KARATE, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test("pairs with a bad label are refused by their position", async () => {
  await expect(
    solve([
      [1, 2],
      [2, 2 ** 60],
    ]),
  ).rejects.toThrow(/edge number 2.*not exact/);
  await expect(solve(["ab"])).rejects.toThrow("edge number 1 is not a pair");
});

test("compare says whether it measures from the optimum, and which methods do not apply", async () => {
  const proved = await compare(LES_MISERABLES);
  expect([proved.reference, proved.bestCost, proved.methods.length]).toEqual(["optimum", 31, 8]);
  expect(proved.methods[0]).toMatchObject({ method: "wang", size: 32, aboveBest: 1 / 31 });
  const open = await compare(hard, { methods: ["pan", "iga"], threshold: 0.4 });
  expect([open.reference, open.skipped[0].method, open.methods[0].method]).toEqual(["best-found", "pan", "iga"]);
});

test("published optima are proved again", async (context) => {
  const quick = /^(dolphins|jazz|CA-GrQc|ncstrlwg2|ego-facebook|socfb-nips-ego|soc-gplus|soc-Epinions1|soc-Slashdot)/;
  for (const row of readTsv(shared(context, "networks/published.tsv")).filter(({ network }) => quick.test(network))) {
    const { status, size, graph } = await solve(shared(context, `networks/${row.file}`));
    expect([status, size, graph.vertices - graph.isolated, graph.edges], row.network).toEqual([
      "optimal",
      ...[row.cplex_2h, row.vertices, row.edges].map(Number),
    ]);
  }
});
