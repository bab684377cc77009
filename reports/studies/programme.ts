/** Quotas and attendance on real schools with their rolls, and the time that a long roll adds to reading. */
import { spawnSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { now } from "../../dist/base/clock.js";
import { headcount, percent } from "../../dist/base/words.js";
import { markdownTable } from "../../dist/report/tables.js";
import type { ReachResult } from "../../dist/solver/questions/result.js";
import { saved } from "./saved.js";
import { generate, megabytes, preamble, THREADS, type Setting } from "./study.js";

const SECONDS = 10;
const BALANCE = ["--balance", "grade"];
const ATTENDANCE = ["--attendance", "80%"];
const CASES: readonly (readonly [school: string, flags: readonly string[], seeds: number])[] = [
  ["19", [], 1],
  ["19", ATTENDANCE, 1],
  ["19", BALANCE, 3],
  ["19", [...BALANCE, ...ATTENDANCE], 3],
  ["09", BALANCE, 1],
  ["09", [...BALANCE, ...ATTENDANCE], 1],
  ["50", BALANCE, 1],
  ["50", [...BALANCE, ...ATTENDANCE], 1],
];
const MILLION = "social 1000000 9.3";
const READINGS = 5;
/** Far less than a million rows would take as strings. */
const HEAP_MEGABYTES = 48;
const SAY_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The command's output, and its whole process's seconds and peak. */
function command(
  words: readonly string[],
  nodeFlags: readonly string[] = [],
): { output: string; seconds: number; bytes: number } {
  const begun = now();
  const all = [...nodeFlags, "--import", SAY_PEAK, "dist/cli/main.js", ...words, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, all, { encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0) throw new Error(stderr);
  return { output: stdout, seconds: now() - begun, bytes: 1024 * Number(stderr.trim().split("\n").at(-1)) };
}

async function plans({ shared }: Setting): Promise<string[]> {
  const rows: string[][] = [];
  for (const [school, flags, seeds] of CASES) {
    const [ties, people] = ["ties", "people"].map((part) => join(shared, "schools", `school-${school}-${part}.csv`));
    for (let seed = 0; seed < seeds; seed++) {
      const words = [
        "reach",
        ties,
        "--people",
        people,
        "--budget",
        "15%",
        "--show",
        "grade",
        ...flags,
        "--time-limit",
        SECONDS,
        "--threads",
        THREADS,
        "--seed",
        seed,
        "--quiet",
      ].map(String);
      const { output, seconds, bytes } = await saved(words, true, () => command(words));
      const {
        reached,
        expectedReached,
        mostConnected,
        upperBound,
        gap,
        groups = [],
      } = JSON.parse(output) as ReachResult;
      const shares = groups
        .filter(({ column }) => column === "grade")
        .map((group) => Math.round((100 * group.reached) / group.people));
      const figures = [
        String(reached),
        expectedReached?.toFixed(2) ?? "",
        headcount(upperBound, Math.ceil),
        percent(gap),
        headcount(mostConnected),
      ];
      rows.push([
        `school-${school}`,
        flags.join(" "),
        String(seed),
        ...figures,
        `${Math.min(...shares)}% to ${Math.max(...shares)}%`,
        seconds.toFixed(1),
        megabytes(bytes),
      ]);
    }
  }
  return [
    "## Quotas and attendance\n",
    `\`reach\` with a budget of 15%, ${SECONDS} s and ${THREADS} threads, on Add Health's schools with every tie taken both ways. With an attendance, the bound, the gap and the most connected are expectations. Seconds and the peak are the whole process's.\n`,
    markdownTable({
      head: [
        "school",
        "options",
        "seed",
        "reached",
        "expected",
        "bound",
        "gap",
        "most connected",
        "reach by grade",
        "s",
        "MB",
      ],
      rows,
    }),
  ];
}

async function longRoll(setting: Setting): Promise<string[]> {
  const [network, roll] = [generate(setting, MILLION), join(setting.scratch, "roll.csv")];
  const people = Array.from(
    { length: 1_000_000 },
    (_, id) => `${id},${"FM"[id % 2]},${7 + (id % 6)},${id % 5 ? "yes" : "no"}\n`,
  );
  await writeFile(roll, `id,sex,grade,consent\n${people.join("")}`);
  const pairs = Array.from({ length: READINGS }, () =>
    [[], ["--people", roll]].map(
      (flags) => command(["info", network, ...flags], [`--max-old-space-size=${HEAP_MEGABYTES}`]).seconds,
    ),
  );
  const [without, withRoll] = [0, 1].map(
    (side) => pairs.map((pair) => pair[side]).sort((a, b) => a - b)[READINGS >> 1],
  );
  return [
    "## A roll of a million\n",
    `\`info\` reads \`${MILLION}\` in ${without.toFixed(2)} s, and with a roll of four columns in ${withRoll.toFixed(2)} s: ${(withRoll / without).toFixed(2)} times as long. Each is the median of ${READINGS} runs, taken in turns, with the JavaScript heap limited to ${HEAP_MEGABYTES} MB.\n`,
  ];
}

export async function programme(setting: Setting): Promise<void> {
  const sections = [
    preamble("Planning a programme", "programme"),
    ...(await plans(setting)),
    ...(await longRoll(setting)),
  ];
  await writeFile(join(setting.reports, "programme.md"), sections.join("\n"));
}
