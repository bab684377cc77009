import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { InputError, reach, solve, verify } from "../../../src/index.js";
import { KARATE, MAIN, ROOT, scratch, start } from "../../helpers/files.js";
import { dimacs, range, tangle } from "../../helpers/graphs.js";

const file = scratch();
const hard = dimacs(tangle(400, 4));
const costs = Object.fromEntries(range(100).map((vertex) => [vertex + 1, 1 + (vertex % 4) / 4]));

/** A checkpoint with another first line, and a checksum that fits. */
function edited(path, name, edit) {
  const body = Buffer.from(edit(readFileSync(path).subarray(0, -64).toString("latin1")), "latin1");
  return file(name, Buffer.concat([body, Buffer.from(createHash("sha256").update(body).digest("hex"))]));
}

test.each([
  ["the plain problem", solve, tangle(120, 4), {}],
  ["costs and choices made", solve, tangle(100, 5), { costs, include: ["3"], exclude: ["8"] }],
  ["exemption", solve, tangle(70, 4), { exemptChosen: true }],
  ["a budget", reach, tangle(80, 4), { budget: "22%", include: ["3"] }],
])("with %s, slices that each prove nothing reach the optimum of one run", async (name, ask, graph, problem) => {
  const options = { ...problem, threads: 1 };
  const whole = await ask(dimacs(graph), { ...options, workLimit: 100 });
  const slice = () => ask(dimacs(graph), { ...options, workLimit: 0.65, checkpoint: file(name) });
  const slices = [await slice()];
  while (slices.at(-1).status !== "optimal" && slices.length < 60) slices.push(await slice());
  const [last, gaps] = [slices.at(-1), slices.map(({ gap }) => gap)];
  expect(slices.length).toBeGreaterThan(1);
  expect(gaps).toEqual(gaps.toSorted((one, other) => other - one));
  expect([last.status, last.reached ?? last.cost, last.warnings]).toEqual([
    "optimal",
    whole.reached ?? whole.cost,
    whole.warnings,
  ]);
  expect(await verify(dimacs(graph), last)).toMatchObject({ valid: true });
  expect((await slice()).history[0].gap).toBe(0);
});

test("a process that is killed leaves a checkpoint to go on from", async () => {
  const [network, checkpoint] = [file("hard.col", hard), file("killed")];
  const { child, done } = start(process.execPath, [MAIN, "solve", network, "--checkpoint", checkpoint]);
  const hasCache = () => existsSync(checkpoint) && readFileSync(checkpoint).includes('"solver"');
  while (!hasCache()) await sleep(50);
  child.kill("SIGKILL");
  await done;
  const { bound } = JSON.parse(readFileSync(checkpoint, "latin1").split("\n")[0]);
  expect((await solve(network, { checkpoint, timeLimit: 0 })).lowerBound).toBe(Number(bound));
});

test("an abort saves, and a run without time loses nothing of it", async () => {
  const [checkpoint, controller] = [file("aborted"), new AbortController()];
  const onProgress = ({ round }) => round && controller.abort();
  const first = await solve(hard, { checkpoint, signal: controller.signal, onProgress });
  const saved = readFileSync(checkpoint);
  const again = await solve(hard, { checkpoint, timeLimit: 0 });
  expect(first.stoppedBy).toBe("interrupt");
  expect([again.size, again.lowerBound]).toEqual([first.size, first.lowerBound]);
  expect(readFileSync(checkpoint).length).toBe(saved.length);
});

test("another version's open nodes are dropped with a warning, and its set and bound are kept", async () => {
  const first = await solve(hard, { checkpoint: file("own"), workLimit: 1, threads: 1 });
  const checkpoint = edited(file("own"), "other", (text) => text.replace(/"solver":"\w+"/, '"solver":"other"'));
  const again = await solve(hard, { checkpoint, timeLimit: 0 });
  expect([again.size, again.lowerBound]).toEqual([first.size, first.lowerBound]);
  expect(again.warnings.join()).toContain("another version");
});

test("a checkpoint of format 1 opens", async () => {
  const fixture = (name) => join(ROOT, "test/fixtures/checkpoint-1", name);
  const { size, cost, lowerBound, options } = JSON.parse(readFileSync(fixture("result.json"), "utf8"));
  copyFileSync(fixture("solve.checkpoint"), file("stored"));
  const again = { ...options, workLimit: undefined, timeLimit: 0, checkpoint: file("stored") };
  expect(await solve(fixture("network.txt"), again)).toMatchObject({ size, cost, lowerBound });
});

test("what cannot be gone on from is refused, and left as it is", async () => {
  const own = file("karate");
  await solve(KARATE, { checkpoint: own });
  const bytes = readFileSync(own);
  const cases = [
    [file("cut", bytes.subarray(0, -9)), {}, "damaged"],
    [file("changed", bytes.toString().replace('"bound":"15"', '"bound":"14"')), {}, "damaged"],
    [edited(own, "false", (text) => text.replace('"bound":"15"', '"bound":"16"')), {}, "above the cost"],
    [edited(own, "later", (text) => text.replace('"formatVersion":1', '"formatVersion":2')), {}, "later release"],
    [file("notes.txt", "Ann\nBo\n"), {}, "not a checkpoint"],
    ...[{ threshold: 0.4 }, { exclude: ["5"] }, { include: ["5"] }, { exemptChosen: true }, { costs: { 1: 2 } }].map(
      (options) => [own, options, "other options"],
    ),
    [own, { certificate: file("proof.vipr") }, "only one of the two"],
    [own, { method: "ilp" }, "needs the hybrid method"],
  ];
  for (const [checkpoint, options, cause] of cases) {
    const before = readFileSync(checkpoint);
    const error = await solve(KARATE, { ...options, checkpoint }).catch((thrown) => thrown);
    expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(cause)]);
    expect(readFileSync(checkpoint)).toEqual(before);
  }
  await expect(reach(KARATE, { budget: 5, checkpoint: own })).rejects.toThrow("other options");
  await expect(solve(hard, { checkpoint: own })).rejects.toThrow("another network");
});
