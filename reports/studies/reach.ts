/** `reach`, and `solve` with the chosen exempt: against reference values, against `ilp`, and at a million vertices. */
import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { grouped } from "../../dist/base/words.js";
import type { ReachResult, Result } from "../../dist/index.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { log, networkPath, pathOf, preamble, THREADS, type Setting } from "./study.js";

const REACH = ["reach", "--budget", "15%"];
const EXEMPT = ["--exempt-chosen"];
const SCHOOLS = ["school-09", "school-19", "school-50"];
const PROVED = ["karate", "dolphins", "school-71", "school-02"];
const BESIDE_ILP = [
  "football",
  "jazz",
  "school-19",
  "school-50",
  "socfb-Mich67",
  "CA-GrQc",
  "p2p-Gnutella04",
  "cit-HepPh",
];
const MILLION = "social 1000000 9.3";
const SECONDS = { schools: 10, proofs: 60, ilp: 30, million: 60 };

interface RunOutcome {
  readonly value: string;
  readonly bound: string;
  /** The most connected, or the greedy set. */
  readonly first: string;
  readonly seconds: string;
}

function run(path: string, command: readonly string[], seconds: number): Promise<RunOutcome> {
  return saved([path, command, seconds], !command.includes("ilp"), () => runAfresh(path, command, seconds));
}

async function runAfresh(path: string, command: readonly string[], seconds: number): Promise<RunOutcome> {
  const args = [
    "dist/cli/main.js",
    ...command,
    path,
    "--time-limit",
    String(seconds),
    "--threads",
    String(THREADS),
    "--json",
    "--quiet",
  ];
  const begun = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity });
  const taken = ((performance.now() - begun) / 1000).toFixed(1);
  const result = JSON.parse(stdout) as Result | ReachResult;
  const figures =
    "reached" in result
      ? [result.reached, result.upperBound, result.mostConnected]
      : [result.size, result.lowerBound, result.greedySize];
  const [value, bound, first] = figures.map(grouped);
  log(`${path} ${command.join(" ")}: ${value}, bound ${bound}, ${taken} s`);
  return { value, bound: result.status === "optimal" ? "proved" : bound, first, seconds: taken };
}

export async function reach(setting: Setting): Promise<void> {
  const rowOf = async (name: string, command: readonly string[], seconds: number): Promise<string[]> => {
    const outcome = await run(pathOf(setting, name), command, seconds);
    return [
      name,
      command[0],
      command.includes(EXEMPT[0]) ? "yes" : "no",
      String(seconds),
      outcome.first,
      outcome.value,
      outcome.bound,
      outcome.seconds,
    ];
  };
  const alone: string[][] = [];
  for (const command of [REACH, [...REACH, ...EXEMPT]])
    for (const name of SCHOOLS) alone.push(await rowOf(name, command, SECONDS.schools));
  alone.push(await rowOf("school-71", [...REACH, ...EXEMPT], SECONDS.schools));
  for (const name of PROVED) alone.push(await rowOf(name, ["solve", ...EXEMPT], SECONDS.proofs));
  alone.push(await rowOf(MILLION, REACH, SECONDS.million));

  const commands = [REACH, ["solve", ...EXEMPT]];
  const beside: string[][][] = [[], []];
  for (const name of BESIDE_ILP) {
    const path = networkPath(setting, name);
    const plain = await Promise.all(commands.map((command) => run(path, [...command, "--method", "ilp"], SECONDS.ilp)));
    for (const [at, command] of commands.entries()) {
      const ours = await run(path, command, SECONDS.ilp);
      beside[at].push([name, ours.first, ours.value, ours.bound, plain[at].value, plain[at].bound]);
    }
  }
  const sections = [
    preamble("Budgets and exemption", "reach"),
    `One run each, with seed 0 and ${THREADS} threads. The budget of \`reach\` is 15% of the vertices, and its figures count those reached; those of \`solve\` count the chosen. "First" is the most connected, or the greedy set. Seconds are the whole process's. The solver was tuned on most of these networks.\n`,
    markdownTable({ head: ["network", "command", "exempt", "limit", "first", "found", "bound", "s"], rows: alone }),
    `## Beside \`ilp\`\n\nEach has ${SECONDS.ilp} s. \`ilp\` uses one core, so its two runs on a network were made at the same time.\n`,
    ...["`reach`, where more is better:", "`solve --exempt-chosen`, where fewer is better:"].flatMap((title, at) => [
      `${title}\n`,
      markdownTable({ head: ["network", "first", "hybrid", "bound", "ilp", "bound"], rows: beside[at] }),
    ]),
  ];
  await writeFile(join(setting.reports, "reach.md"), sections.join("\n"));
}
