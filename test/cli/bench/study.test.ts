/** From a researcher's own program to the tables of a paper, and a trial from a manifest. */
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reach } from "../../../src/index.js";
import { benchInto } from "../../helpers/bench.js";
import { KARATE, MAIN, ROOT, scratch } from "../../helpers/files.js";

const file = scratch();
const bench = (out, ...args) => benchInto(file(out), args);
const STAR = file("star.txt", "1 2\n1 3\n1 4\n");
const STAR_SET = "printf '1\\n2\\n'";

test("a seeded command runs once for each seed, and its mean counts in the summary, the ranks and the tests", async () => {
  mkdirSync(file("stars"));
  for (const leaves of [3, 4, 5, 6, 7, 8])
    file(`stars/s${leaves}.txt`, Array.from({ length: leaves }, (_, leaf) => `0 ${leaf + 1}\n`).join(""));
  const mine = "mine=echo size $((20 + {seed} * {time})) #";
  const { table, read } = await bench(
    "seeded",
    file("stars"),
    ...["--methods", "iga", "--seeds", "1,2,6"],
    ...["--time-limit", "10", "--external", mine],
  );
  expect(table("summary.csv").slice(0, 2)).toMatchObject([
    { network: "s3", method: "iga", runs: 1, best: 3, mean: 3, sd: 0 },
    { network: "s3", method: "mine", runs: 3, best: 30, mean: 50, sd: expect.closeTo(Math.sqrt(700)) },
  ]);
  // One method wins on all six: two of the 64 assignments of signs are as extreme.
  expect(table("tests.csv")).toMatchObject([{ first: "iga", second: "mine", p: 1 / 32, holm: 1 / 32, better: 6 }]);
  expect(read("report.md")).toContain("Mean ranks of iga and mine (unverified) on 6 networks");
  const { runs } = await bench("one-seed", STAR, "--methods", "hybrid", "--seed", "4");
  expect(runs).toMatchObject([{ file: "star.txt", seed: 4 }]);
});

test("a command is ended after the limit with all that it started, and what it wrote and said is kept", async () => {
  const commands = [
    `slow=${STAR_SET}'3\\n' > {out}; echo thinking >&2; trap '' TERM; sleep 600 # {}`,
    "bad=echo no licence >&2; exit 7 #",
  ];
  const flags = commands.flatMap((command) => ["--external", command]);
  const { runs, failures, read, table } = await bench("late", STAR, "--methods", "iga", "--time-limit", "1", ...flags);
  expect(runs[1]).toMatchObject({ method: "slow", size: 3, verified: true, wasEnded: true });
  expect(failures).toMatchObject([{ method: "bad", message: "the run ended with exit code 7; it said: no licence" }]);
  expect(table("results.csv")[1].remarks).toMatch(/^ended at the limit; [\d.]+ s over the limit$/);
  expect(read("report.md")).toMatch(/\| 3† \|.*\| star \| slow \| 0 \| 3 \|.*ended at the limit/s);
  const logs = readdirSync(file("late/runs")).filter((name) => name.endsWith(".log"));
  expect(logs.map((name) => read(`runs/${name}`)).sort()).toEqual(["no licence\n", "thinking\n"]);
});

test("with a roll, what a failed command said stays out of the results", async () => {
  const [ties, roll] = [file("pair.csv", "source,target\nAnn,Bo\n"), file("pair-roll.csv", "name\nAnn\nBo\n")];
  const command = "bad=echo no row for Ann >&2; exit 7 #";
  const { failures } = await bench("discreet", ties, "--people", roll, "--methods", "iga", "--external", command);
  expect(failures).toMatchObject([{ method: "bad", message: "the run ended with exit code 7" }]);
});

test("benchmarks that share a folder keep each other's runs, and a changed network or a lost file is run again", async () => {
  const network = file("changing.txt", "1 2\n3 4\n5 6\n");
  const inner = `"${process.execPath}" "${MAIN}" bench {} --methods pan --threads 1 --out ${file("shared")}`;
  const sizes = ({ runs }) => runs.map(({ method, size }) => `${method} ${size}`);
  const first = await bench("shared", network, "--methods", "iga", "--external", `outer=${inner}; echo size 6`);
  expect(sizes(first)).toEqual(["iga 6", "pan 6", "outer 6"]);
  file("changing.txt", "1 2\n1 4\n1 6\n");
  expect(sizes(await bench("shared", network, "--methods", "iga"))).toEqual(["iga 3"]);
  for (const name of readdirSync(file("shared/runs"))) rmSync(file(`shared/runs/${name}`));
  expect(sizes(await bench("shared", network, "--methods", "pan"))).toEqual(["pan 3"]);
});

test("the LaTeX compiles, and a name stays text in it", async (context) => {
  context.skip(!process.env.CI && spawnSync("pdflatex", ["--version"]).status !== 0, "needs pdflatex");
  mkdirSync(file("awkward"));
  for (const name of ["[a]_b&c%#$~^{d}\\input x--y", '*é ß 学校 <|>"`'])
    copyFileSync(STAR, file(`awkward/${name}.txt`));
  const { read } = await bench("tex", file("awkward"), "--methods", "wang,raei,fei,pan,hybrid", "--seeds", "2");
  expect(read("report.tex")).toMatch(/^[ -~\n]*$/);
  expect(read("report.tex")).not.toContain("\\input");
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "report.tex"], {
    cwd: file("tex"),
    encoding: "utf8",
  });
  expect([status, /Missing character/.test(read("report.log"))], stdout).toEqual([0, false]);
});

test("a manifest gives each network its own roll and options, and budgets are pooled", async () => {
  for (const name of ["survey.csv", "roll.csv"]) copyFileSync(join(ROOT, "instances/school", name), file(name));
  copyFileSync(KARATE, file("club.txt"));
  const rows = [
    "Our trial",
    "",
    "Network;People;Eligible;Exempt chosen",
    "survey.csv;roll.csv;Consent;",
    "club.txt;;;yes",
    ";;;",
  ];
  const manifest = file("trial.csv", rows.join("\r\n"));
  const { table, read } = await bench("trial", "--manifest", manifest, "--budget", "5%,3", "--methods", "hybrid");
  const school = { people: file("roll.csv"), eligible: "Consent" };
  const expected = [];
  for (const budget of [3, "5%"]) {
    const both = [
      await reach(file("survey.csv"), { ...school, budget }),
      await reach(KARATE, { exemptChosen: true, budget }),
    ];
    expected.push({ budget, networks: 2, people: 124, reached: both[0].reached + both[1].reached });
  }
  expect(table("pooled.csv")).toMatchObject(expected);
  expect(table("summary.csv")).toHaveLength(4);
  expect(read("report.md")).toMatch(/\| club \| --exempt-chosen \|/);
  expect(read("results.json")).not.toContain("my cousin");
});

test.each([
  ["network,peple\nstar.txt,roll.csv\n", /line 1: the column "peple" is no option.*people/],
  ["network\nstar.txt\nno such.txt\n", /line 3: there is no file .*no such\.txt/],
  ["network,costs\nstar.txt,gone.csv\n", /line 2: there is no file .*gone\.csv/],
  ["network,threshold\nstar.txt,\nstar.txt,lots\n", /line 3: .*"lots"/],
  ["file,people\nstar.txt,\n", /needs a column "network"/],
  ["network,budget\nstar.txt,1\nstar.txt,\n", /some have none/],
  [
    `network,people\n${join(ROOT, "instances/school/survey.csv")},${join(ROOT, "instances/school/roll.csv")}\n`,
    /line 2: .*Consent/,
  ],
])("a bad manifest is refused before any run: %#", async (text, cause) => {
  const { code, stderr } = await bench("refused", "--manifest", file("bad.csv", text));
  expect([code, stderr, existsSync(file("refused"))]).toEqual([2, expect.stringMatching(cause), false]);
});

test("the manual's page runs as it is written", async () => {
  const [, program, command] = /```js\n(.*?)```.*?```sh\n(.*?)```/s.exec(
    readFileSync(join(ROOT, "docs/studies.md"), "utf8"),
  );
  mkdirSync(file("manual/networks"), { recursive: true });
  copyFileSync(STAR, file("manual/networks/star.txt"));
  file("manual/mine.mjs", program);
  const line = command
    .replace("mpids", `"${process.execPath}" "${MAIN}"`)
    .replace(/--seeds \d+/, "--seeds 2")
    .replace(/--time-limit \d+/, "--time-limit 0.5");
  expect(spawnSync(line, { shell: true, cwd: file("manual") }).status).toBe(0);
  expect(readFileSync(file("manual/study/summary.csv"), "utf8")).toContain("star,mine,2,3,3,0,");
});
