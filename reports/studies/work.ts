/** Counted work: whether it repeats, what it loses against the clock, and how long a unit takes. */
import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { grouped } from "../../dist/base/words.js";
import { networkName } from "../../dist/cli/bench/catalogue.js";
import type { Result } from "../../dist/index.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { mean, measure, networkPath, networksIn, preamble, THREADS, type Setting } from "./study.js";

const NETWORKS = ["school-47", "CA-CondMat", "p2p-Gnutella25"];
const REPEATED_UNITS = 4;
const RACED_UNITS = 8;
const RACED_SEEDS = [0, 1];
const TIMED_UNITS = 3;
const PINNED = ["taskset", "--cpu-list", "0"];

/** The answer in short, from the command. A pinned run shares its one core with a busy loop. */
async function answerOf(path: string, pinned: boolean): Promise<string> {
  const flags = ["--work-limit", String(REPEATED_UNITS), "--threads", String(THREADS), "--json"];
  const [command, ...rest] = [...(pinned ? PINNED : []), process.execPath, "dist/cli/main.js", "solve", path, ...flags];
  const rival = pinned ? spawn(PINNED[0], [...PINNED.slice(1), process.execPath, "-e", "for (;;);"]) : undefined;
  try {
    const { stdout } = await promisify(execFile)(command, rest, { maxBuffer: 1e8 });
    const { size, lowerBound, vertices, seconds } = JSON.parse(stdout) as Result;
    const digest = createHash("sha256").update(vertices.join()).digest("hex").slice(0, 8);
    return `${grouped(size)} / ${grouped(lowerBound)} / ${digest} (${seconds.toFixed(1)} s)`;
  } finally {
    rival?.kill();
  }
}

export async function work(setting: Setting): Promise<void> {
  const repeats: string[][] = [];
  const races: string[][] = [];
  for (const name of NETWORKS) {
    const path = networkPath(setting, name);
    const answers: string[] = [];
    for (const [repeat, pinned] of [false, false, true].entries())
      answers.push(await saved([path, REPEATED_UNITS, repeat], true, () => answerOf(path, pinned)));
    repeats.push([name, ...answers]);
    const pairs = [];
    for (const seed of RACED_SEEDS) {
      const counted = await measure({ path, options: { workLimit: RACED_UNITS, seed } });
      pairs.push([counted, await measure({ path, options: { timeLimit: counted.seconds, seed } })]);
    }
    const figures = [];
    for (const field of ["size", "lowerBound"] as const) {
      const [counted, timed] = [
        mean(pairs.map(([run]) => run[field] ?? 0)),
        mean(pairs.map(([, run]) => run[field] ?? 0)),
      ];
      figures.push(grouped(counted), grouped(timed), `${(100 * (counted / timed - 1)).toFixed(3)}%`);
    }
    races.push([name, mean(pairs.map(([run]) => run.seconds)).toFixed(1), ...figures]);
  }
  const units: { name: string; seconds: number }[] = [];
  for (const path of ["small", "networks"].flatMap((folder) => networksIn(setting, folder))) {
    const { stoppedBy, seconds } = await measure({ path, options: { workLimit: TIMED_UNITS } });
    if (stoppedBy === "work-limit") units.push({ name: networkName(path), seconds: seconds / TIMED_UNITS });
  }
  units.sort((one, other) => one.seconds - other.seconds);
  const sections = [
    preamble("Counted work", "work"),
    `All runs have ${THREADS} threads.\n`,
    "## It repeats\n",
    `Size / bound / a digest of the set, after ${REPEATED_UNITS} units.\n`,
    markdownTable({ head: ["network", "first run", "second run", "on one busy core"], rows: repeats }),
    "## Against the clock\n",
    `${RACED_UNITS} units, and then a time limit of what they took. Means of ${RACED_SEEDS.length} seeds.\n`,
    markdownTable({
      head: ["network", "s", "size, counted", "timed", "difference", "bound, counted", "timed", "difference"],
      rows: races,
    }),
    "## A unit\n",
    `Every network that uses up ${TIMED_UNITS} units, reading included. One run each.\n`,
    markdownTable({
      head: ["network", "s a unit"],
      rows: units.map(({ name, seconds }) => [name, seconds.toFixed(2)]),
    }),
  ];
  await writeFile(join(setting.reports, "work.md"), sections.join("\n"));
}
