/** Whole solves with a certificate. `api/problems.test.ts` holds the small ones to brute force. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { solveUnsaved } from "../../src/api/solve.js";
import { Random } from "../../src/base/random.js";
import { InputError, reach, solve, verify } from "../../src/index.js";
import { KARATE, MAIN, mpids, scratch, shared, start } from "../helpers/files.js";
import { chain, dimacs, neighboursOf, randomGraph, range, tangle } from "../helpers/graphs.js";

const file = scratch();
const certificate = file("proof.vipr");

/** Solves, and holds the result to what its certificate proves. */
async function certified(network, options = {}) {
  const result = await solve(network, { certificate, ...options });
  const checked = { ...result.options, certificate: options.certificate ?? certificate };
  expect(await verify(network, result.vertices, checked)).toMatchObject({
    valid: true,
    certificate: { lowerBound: result.lowerBound, upperBound: result.cost, optimal: result.status === "optimal" },
  });
  return result;
}

test("direction, needs and twins: the certified optimum is the usual one", async () => {
  const random = new Random(1);
  for (const trial of range(60)) {
    const graph = randomGraph(random, 10 + random.below(30));
    const pairs = graph.edges.flatMap(([u, v]) =>
      [
        [u, v],
        [v, u],
      ].filter(() => random.below(4) > 0),
    );
    const needs = neighboursOf(graph).map((around, vertex) => [vertex + 1, random.below(around.length + 1)]);
    const [network, options] =
      trial % 2
        ? [pairs, { direction: ["in", "out", "mutual"][trial % 3] }]
        : [dimacs(graph), trial % 4 ? { needs } : {}];
    if (pairs.length > 0)
      expect((await certified(network, options)).lowerBound).toBe((await solve(network, options)).cost);
  }
});

test("costs of very different sizes, and with too many digits, are certified", async () => {
  const random = new Random(2);
  let proved = 0;
  for (const trial of range(60)) {
    const graph = randomGraph(random, 4 + random.below(12));
    const costOf = [
      () => `${1 + random.below(99)}e${random.below(3) ? 0 : 15}`,
      () => `${1 + random.below(99)}e${random.below(21)}`,
      () => String(1 + random.fraction()),
    ][trial % 3];
    const options = { costs: range(graph.count).map((vertex) => [vertex + 1, costOf()]), workLimit: 1, threads: 1 };
    const { lowerBound, status } = await certified(dimacs(graph), options);
    expect(lowerBound).toBeLessThanOrEqual((await solve(dimacs(graph), options)).cost);
    if (status === "optimal") proved++;
  }
  expect(proved).toBeGreaterThanOrEqual(20);
});

test.each([
  [{ budget: 6 }, "another budget"],
  [{ budget: 5, costs: { 1: 2 } }, "another budget, or other costs"],
  [{ budget: 5, exemptChosen: true }, "unless chosen, and its row there differs"],
  [{ budget: 5, exclude: [1] }, "is excluded"],
  [{ budget: 5, threshold: 0.3 }, "its row there differs"],
  [{}, "it has 68 variables"],
])("a certificate of reach is for its own question, and not for %j", async (other, cause) => {
  await reach(KARATE, { budget: 5, certificate, threads: 1 });
  expect((await verify(KARATE, [], { ...other, certificate })).certificate.cause).toContain(cause);
});

test("the commands write and check a certificate of reach", async () => {
  const files = [file("reach.json"), "--certificate", file("reach.vipr")];
  const { stdout } = await mpids(["reach", KARATE, "--budget", "5", "--output", ...files]);
  const { reached } = JSON.parse(readFileSync(files[0], "utf8"));
  expect(stdout).toContain("The certificate of this is in");
  expect((await mpids(["verify", KARATE, ...files])).stdout).toContain(
    `reaches more than ${reached}, so this set is optimal`,
  );
});

test("a network with no edges has a certificate too", async () => {
  expect((await certified(dimacs({ count: 3, edges: [] }))).cost).toBe(0);
});

test("labels stay in comments, whatever they hold", async () => {
  const labels = ["a\nVER 1.0", "% b", "é\r", "x".repeat(6000), "\u2028"];
  expect((await certified(labels.map((label, at) => [label, labels[(at + 1) % 5]]))).size).toBe(3);
});

test("a proof by several threads is certified, and repeats byte for byte under a work limit", async () => {
  const texts = [];
  for (const name of ["one.vipr", "two.vipr.gz"]) {
    const options = { workLimit: 100, threads: 3, certificate: file(name) };
    expect((await certified(dimacs(tangle(90, 4)), options)).status).toBe("optimal");
    texts.push(readFileSync(file(name)));
  }
  expect(texts[0].equals(gunzipSync(texts[1]))).toBe(true);
});

test.each([
  ["no work", { workLimit: 0 }, tangle(400, 4)],
  ["its time limit", { timeLimit: 1 }, tangle(400, 4)],
  ["its work limit, in parts", { workLimit: 3, threads: 2 }, chain(12, 60)],
  ["its work limit, in a team", { workLimit: 3, threads: 2 }, tangle(64_000, 8)],
])("a run that ends by %s certifies the bound that it has", async (_, options, graph) => {
  const { status, lowerBound, cost } = await certified(dimacs(graph), options);
  expect(status).toBe("feasible");
  expect(lowerBound).toBeGreaterThan(cost / 4);
});

test("football's optimum is certified", async (context) => {
  expect((await certified(shared(context, "networks/football.txt.gz"))).lowerBound).toBe(63);
});

test("Ctrl-C certifies the bound so far", async () => {
  const network = file("hard.col", dimacs(tangle(1500, 4)));
  const files = ["--output", file("hard.json"), "--certificate", file("hard.vipr")];
  const { child, output, done } = start(process.execPath, [
    MAIN,
    "solve",
    network,
    "--json",
    "--start",
    file("one.txt", "1"),
    ...files,
  ]);
  // The warning that the start set was repaired says that the solve has begun.
  while (!output.stderr.includes("repaired")) await sleep(20);
  await sleep(700);
  child.kill("SIGINT");
  const { code, stdout } = await done;
  const { stoppedBy, lowerBound } = JSON.parse(stdout);
  expect([code, stoppedBy]).toEqual([0, "interrupt"]);
  const checked = await mpids(["verify", network, files[1], ...files.slice(2)]);
  expect(checked.stdout).toContain(`every valid set has at least ${lowerBound}, so this set is at most`);
});

test("a certificate that is given up leaves the old file, and nothing else", async () => {
  const path = file("kept.vipr", "the old one");
  const { certify } = await solveUnsaved(KARATE, { certificate: path, force: true });
  expect(await certify(AbortSignal.abort())).toMatchObject({
    size: 15,
    certificateError: expect.stringContaining("interrupted"),
  });
  expect(readFileSync(path, "utf8")).toBe("the old one");
  expect(readdirSync(file()).filter((name) => name.includes("kept"))).toEqual(["kept.vipr"]);
});

test("a full disk costs the certificate, and never the set", async (context) => {
  context.skip(!existsSync("/dev/full"), "needs /dev/full");
  const output = file("set.txt");
  const { code, stdout, stderr } = await mpids(["solve", KARATE, "--certificate", "/dev/full", "--output", output]);
  expect([code, (await verify(KARATE, output)).valid]).toEqual([2, true]);
  expect(stdout).toMatch(/^Chose 15/);
  expect(stdout).not.toContain("certificate");
  expect(stderr).toMatch(/cannot write \/dev\/full: .*There is no certificate/);
});

test.each([
  [() => solve("unread.txt", { certificate, method: "ilp" }), "needs the hybrid method"],
  [() => reach("unread.txt", { certificate, budget: 3, method: "ilp" }), "needs the hybrid method"],
  [() => solve("unread.txt", { certificate: file("no/such/folder.vipr") }), "cannot write"],
  [() => solve("unread.txt", { certificate, output: certificate }), "different file names"],
  [() => solve(KARATE, { certificate: KARATE }), "cannot write"],
  [() => verify(KARATE, [1], { certificate: file("absent.vipr") }), "cannot read"],
])("what cannot be done is refused first: %#", async (call, cause) => {
  const error = await call().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(cause);
});
