/** No output replaces what is not ours, and a rerun just works. */
import { unzipSync, zipSync } from "fflate";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solveUnsaved } from "../../src/api/solve.js";
import { reach, solve } from "../../src/index.js";
import { KARATE, LES_MISERABLES, mpids, ROOT, scratch } from "../helpers/files.js";
import { flagsIn, questionOf } from "../helpers/questions.js";

const file = scratch();
const TIES = file("n.csv", "Source,Target\nAnn,Bob\nAnn,Cyd\nAnn,Dee\nAnn,Eve\nBob,Cyd\nDee,Eve\nBob,Dee\n");
const ROLL = 'Pupil,Year,Note\nAnn,7,"=a, b"\nBob,7,\nCyd,8,x y\nDee,8,z\nEve,8,z\n';
const OUTPUTS = [
  ...["txt", "csv", "xlsx", "graphml", "gexf", "json"].map((ending) => ["output", `set.${ending}`]),
  ["report", "page.html"],
  ["certificate", "proof.vipr"],
  ["certificate", "proof.vipr.gz"],
];

test.each(OUTPUTS)("a rerun replaces its own %s %s, with other options too", async (key, name) => {
  const options = { [key]: file(`again-${name}`), people: file("roll.csv", ROLL), threads: 1 };
  await reach(TIES, { ...options, budget: 1, show: ["Year", "Note"] });
  const first = readFileSync(options[key]);
  await reach(TIES, { ...options, budget: 3, threshold: 0.7 });
  await solve(TIES, options);
  expect(readFileSync(options[key]).equals(first)).toBe(false);
});

test.each(OUTPUTS)("%s %s replaces a roll only by force, and an empty file at once", async (key, name) => {
  const path = file(`roll-${name}`, ROLL);
  expect(flagsIn(await questionOf(solve(TIES, { [key]: path })))).toEqual(["--force"]);
  await expect(solve(TIES, { [key]: path, people: path, force: true })).rejects.toThrow("one of the input files");
  expect(readFileSync(path, "utf8")).toBe(ROLL);
  await solve(TIES, { [key]: path, force: true });
  await solve(TIES, { [key]: file(`empty-${name}`, "") });
  expect(readFileSync(path, "utf8")).not.toBe(ROLL);
});

test.each([
  ["set.txt", (text) => `${text}# ask Mrs Hall\n`],
  ["set.txt", () => "Ann\nBob\nCyd\nDee\nEve\n"],
  ["set.txt", () => "Eve\nCyd\n"],
  ["set.csv", (text) => text.replace("Chosen", "Chosen,Teacher note")],
  ["set.csv", (text) => `${text.trim()},keen\n`],
  ["set.json", (text) => text.replace(/}\n$/, ',"note":"keen"}\n')],
  ["set.graphml", (text) => text.replace("</node>", '<data key="note">keen</data></node>')],
  ["set.gexf", (text) => text.replace("</node>", '<viz:size value="3"/></node>')],
])("%s is kept once something is added", async (name, edit) => {
  const output = file(`edited-${name}`, "");
  await solve(TIES, { output });
  file(`edited-${name}`, edit(readFileSync(output, "utf8")));
  await questionOf(solve(TIES, { output }));
});

test("a workbook that a spreadsheet has saved is kept, and so is an output of another kind", async () => {
  const output = file("saved.xlsx");
  await solve(TIES, { output });
  await questionOf(solve(TIES, { report: output }));
  file("saved.xlsx", zipSync({ ...unzipSync(readFileSync(output)), "xl/sharedStrings.xml": new Uint8Array(1) }));
  await questionOf(solve(TIES, { output }));
});

test.each([
  [LES_MISERABLES, "release-1", ["set.txt", "set.csv", "result.json"]],
  [join(ROOT, "test/fixtures/release-2/network.csv"), "release-2", ["reach.json"]],
])("what a release wrote is ours too", async (network, release, names) => {
  for (const name of names) {
    cpSync(join(ROOT, "test/fixtures", release, name), file(name));
    expect((await solve(network, { output: file(name) })).status).toBe("optimal");
  }
});

test("a file that appears during the solve is kept", async () => {
  const { save } = await solveUnsaved(TIES, { output: file("late.csv") });
  file("late.csv", ROLL);
  await expect(save()).rejects.toThrow("it exists");
  expect(readFileSync(file("late.csv"), "utf8")).toBe(ROLL);
});

test("two names for one file are refused, through a linked folder or a link to nothing yet", async () => {
  mkdirSync(file("out"));
  symlinkSync(file("out"), file("link"));
  symlinkSync(file("out/result"), file("alias"));
  for (const report of [file("link/result"), file("alias")])
    await expect(solve(TIES, { output: file("out/result"), report })).rejects.toThrow("are one file");
});

test("a start set is replaced only if it is nothing more, and by a method that does no worse", async () => {
  const best = file("best.txt");
  await solve(KARATE, { output: best });
  await expect(solve(KARATE, { method: "iga", start: best, output: best })).rejects.toThrow("may be worse");
  expect((await solve(KARATE, { start: best, output: best })).size).toBe(15);
  const notes = file("notes.csv", "Pupil,Chosen,Teacher note\nAnn,1,keen\nBob,0,shy\nDee,1,ok\n");
  await expect(solve(TIES, { start: notes, output: notes, force: true })).rejects.toThrow("it is the start set");
});

test.each([
  [
    "lp",
    ["export", KARATE, "--to", "lp", "--budget", "5"],
    (text) => text.replace("Binary", " mine: x1 + x2 >= 1\nBinary"),
  ],
  ["mps", ["export", KARATE, "--to", "mps"], (text) => `${text}* mine\n`],
  ["html", ["app"], (text) => `${text}<p>mine`],
])("the command keeps a .%s that was edited, and replaces its own", async (ending, args, edit) => {
  const run = async (...more) => (await mpids([...args, "--output", file(`own.${ending}`), ...more])).code;
  expect([await run(), await run()]).toEqual([0, 0]);
  file(`own.${ending}`, edit(readFileSync(file(`own.${ending}`), "utf8")));
  expect([await run(), await run("--force")]).toEqual([2, 0]);
});

test("bench keeps a report that it did not write", async () => {
  for (const name of ["networks", "results"]) mkdirSync(file(name));
  cpSync(KARATE, file("networks/karate.txt"));
  file("results/report.md", "mine");
  const { code } = await mpids(["bench", file("networks"), "--methods", "iga", "--out", file("results")]);
  expect([code, readFileSync(file("results/report.md"), "utf8")]).toEqual([2, "mine"]);
});
