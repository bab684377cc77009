/** A researcher's own method, in `bench` and in `compare`. */
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, solve } from "../../../src/index.js";
import { KARATE, LES_MISERABLES, MAIN, mpids, scratch } from "../../helpers/files.js";

const file = scratch();
mkdirSync(file("networks"));
copyFileSync(KARATE, file("networks/a.txt"));
copyFileSync(LES_MISERABLES, file("networks/b.csv"));

async function bench(out, ...args) {
  const ending = await mpids(["bench", file("networks"), "--out", file(out), "--threads", "1", ...args]);
  if (ending.code !== 0) return ending;
  const read = (name) => readFileSync(file(`${out}/${name}`), "utf8");
  return { ...ending, ...JSON.parse(read("results.json")), report: read("report.md"), gaps: read("gaps.svg") };
}

test("a written set is verified and ranked, a bare size is marked, and one below the bound is impossible", async () => {
  const commands = {
    mine: `"${process.execPath}" "${MAIN}" solve {} --method wang --output {out}`,
    wrong: "printf '' > {out} # {}",
    bare: "echo size 40 #",
    liar: "echo size 3 #",
  };
  const flags = Object.entries(commands).flatMap((entry) => ["--external", entry.join("=")]);
  const { runs, failures, report, gaps } = await bench("mixed", "--methods", "iga,hybrid", ...flags);
  expect(runs.find(({ method, file }) => method === "mine" && file === "b.csv")).toMatchObject({
    size: 32,
    verified: true,
  });
  expect(failures[0]).toMatchObject({ method: "wrong", message: "its set is not valid: it leaves 34 vertices short" });
  expect(report).toContain("verified, except for bare and liar");
  expect(report).toMatch(
    /## Distances.*\| mine \| .*\| bare \(unverified\) \| 0 of 2 .*## Sizes.*\| 3 \(impossible\) \|/s,
  );
  expect(report).toContain("Mean ranks of iga, hybrid, mine and bare (unverified) on 2 networks");
  expect([gaps.includes("bare"), gaps.includes("liar")]).toEqual([true, false]);
});

test("saved runs are replaced when the command changes, or a script that it names", async () => {
  const script = file("mine.sh", "echo 40");
  const sizes = async (command) =>
    (await bench("changed", "--methods", "iga", "--external", `mine=${command}`)).runs.filter((run) => !run.verified);
  const first = await sizes(`sh ${script}`);
  expect(await sizes(`sh ${script}`)).toEqual(first);
  file("mine.sh", "echo 41");
  expect((await sizes(`sh ${script}`)).map(({ size }) => size)).toEqual([41, 41]);
  expect((await sizes("echo 42 #")).map(({ size }) => size)).toEqual([42, 42]);
});

test("a benchmark takes the problem's options, and resumes only with the same", async () => {
  const { runs, report, stderr } = await bench("exempt", "--methods", "pan,hybrid", "--exempt-chosen");
  expect(runs[0]).toMatchObject({ file: "a.txt", method: "hybrid", size: 9 });
  expect(stderr).toContain("pan: defined only for the plain problem");
  expect(report).toContain("The problem has the options --exempt-chosen");
  expect((await bench("exempt", "--methods", "hybrid")).stderr).toMatch(/Resume it with .* --exempt-chosen/);
});

test("compare measures a set file beside the methods, unless it is not valid", async () => {
  const [good, bad] = [file("good.txt"), file("bad.txt", "Valjean\n")];
  await solve(LES_MISERABLES, { method: "wang", output: good });
  const { methods, skipped } = await compare(LES_MISERABLES, { methods: [good, bad, "hybrid"] });
  expect(methods).toMatchObject([{ size: 31 }, { method: good, fromFile: true, size: 32, aboveBest: 1 / 31 }]);
  expect(skipped).toEqual([
    { method: bad, reason: expect.stringMatching(/^not valid, as it leaves \d+ vertices short/) },
  ]);
  expect((await mpids(["compare", LES_MISERABLES, "--methods", good])).stdout).toMatch(/good.txt +32 +– +\+1 /);
});
