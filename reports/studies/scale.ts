/** Time-boxed solves on millions of vertices, and the set and the bound against time beside a yardstick in C++. */
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Random } from "../../dist/base/random.js";
import { grouped, inPieces, percent } from "../../dist/base/words.js";
import type { Measurement } from "../../dist/cli/bench/results.js";
import { BLUE, FAINT, GREY, line, ORANGE, scale as axis, svg, text, ticks } from "../../dist/report/charts.js";
import { markup, type Markup } from "../../dist/report/markup.js";
import { markdownTable } from "../../dist/report/tables.js";
import { LARGEST, METHOD } from "./greedy.js";
import { saved } from "./saved.js";
import { generate, measure, megabytes, preamble, THREADS, TOOLS, type Setting } from "./study.js";

const LIMITS = [8, 16, 32];
const LONGEST = Math.max(...LIMITS);
const HUGE = { recipe: "social 15000000 9.3 5", seconds: 240 };
/** The yardstick's sweeps of ascent and of messages. */
const SWEEPS = [
  [8, 8],
  [16, 24],
  [32, 80],
];

interface Point {
  readonly seconds: number;
  readonly size: number;
  readonly lowerBound: number;
}

async function yardstick({ scratch }: Setting, path: string): Promise<Point[]> {
  const program = join(scratch, "baseline-lanes");
  execFileSync("g++", ["-O2", "-msse4.1", "-o", program, join(TOOLS, "baseline-lanes.cpp")]);
  const points: Point[] = [];
  for (const sweeps of SWEEPS) {
    const output = await saved([program, path, sweeps], false, () =>
      execFileSync(program, [path, ...sweeps.map(String)], { encoding: "utf8" }),
    );
    const [lowerBound, size, seconds] = (/bound (\d+) .*size (\d+) at ([\d.]+)/s.exec(output) ?? [])
      .slice(1)
      .map(Number);
    points.push({ seconds, size, lowerBound });
  }
  return points;
}

function plot(ours: readonly Point[], theirs: readonly Point[]): Markup {
  const [width, height, left, right, top, bottom] = [760, 380, 90, 740, 40, 330];
  const all = [...ours, ...theirs];
  const [low, high] = [Math.min(...all.map((point) => point.lowerBound)), Math.max(...all.map((point) => point.size))];
  const last = Math.max(...all.map((point) => point.seconds));
  const [x, y] = [axis(0, last, left, right), axis(low, high, bottom, top)];
  const curves = (["size", "lowerBound"] as const).map((key) => {
    const steps = ours.map(
      (point, at) => `${at === 0 ? `M${x(point.seconds)} ` : `H${x(point.seconds)}V`}${y(point[key])}`,
    );
    const dots = theirs.map(
      (point) => markup`<circle cx="${x(point.seconds)}" cy="${y(point[key])}" r="4" fill="${ORANGE}"/>`,
    );
    return markup`<path d="${steps.join("")}" fill="none" stroke="${BLUE}" stroke-width="2"/>${dots}`;
  });
  const grid = [
    ...ticks(low, high, 6).map((tick) => [
      line(left, y(tick), right, y(tick), FAINT),
      text(left - 8, y(tick) + 4, grouped(tick), "end", GREY),
    ]),
    ...ticks(0, last, 8).map((tick) => text(x(tick), bottom + 22, `${tick} s`, "middle", GREY)),
  ];
  const title = "Set (above) and bound (below): lines are one run of hybrid, and dots are runs of the yardstick";
  return svg(width, height, title, markup`${text(width / 2, 22, title, "middle")}${grid}${curves}`);
}

async function costsFor({ scratch }: Setting, count: number): Promise<string> {
  const [path, random] = [join(scratch, "costs.csv"), new Random(0)];
  const rows = Array.from({ length: count }, (_, vertex) => `${vertex},${1 + random.below(10)}`);
  await writeFile(path, inPieces(["id,cost"], rows));
  return path;
}

function cellsOf(run: Measurement): string[] {
  const { cost, reached = cost, lowerBound = 0, upperBound = lowerBound, gap = 0 } = run;
  const first = run.mostConnected ?? run.greedyCost ?? run.greedySize ?? cost;
  return [
    ...[first, reached].map(grouped),
    ...[percent(Math.abs(1 - reached / first)), grouped(upperBound), percent(gap)],
    ...[run.processSeconds.toFixed(2), megabytes(run.peakBytes)],
  ];
}

export async function scale(setting: Setting): Promise<void> {
  const path = generate(setting, LARGEST);
  const plain: Measurement[] = [];
  for (const timeLimit of LIMITS) plain.push(await measure({ path, options: { timeLimit } }));
  const theirs = await yardstick(setting, path);
  const rows = plain.map((run, at) => [LARGEST, "plain", String(LIMITS[at]), ...cellsOf(run)]);
  const questions = {
    "costs from 1 to 10": { costs: await costsFor(setting, plain[0].graph?.vertices ?? 0) },
    exempt: { exemptChosen: true },
    "reach with 15%": { budget: "15%" },
  };
  for (const [name, question] of Object.entries(questions))
    rows.push([
      LARGEST,
      name,
      String(LONGEST),
      ...cellsOf(await measure({ path, options: { timeLimit: LONGEST, ...question } })),
    ]);
  const huge = await measure({ path: generate(setting, HUGE.recipe), options: { timeLimit: HUGE.seconds } });
  rows.push([HUGE.recipe, "plain", String(HUGE.seconds), ...cellsOf(huge)]);
  const sections = [
    preamble(`Large networks: hybrid on ${THREADS} threads`, "scale"),
    `${METHOD.trim()} The first set is the greedy one, or for \`reach\` the most connected.\n`,
    markdownTable({
      head: ["network", "question", "limit", "first", "best", "better by", "bound", "gap", "s", "MB"],
      rows,
    }),
    "## Against time\n",
    `The run of ${LONGEST} s on \`${LARGEST}\`, beside [a yardstick in C++](studies/tools/baseline-lanes.cpp). That has the same layout of rows and vectors as wide, on one thread. It checks nothing as it reads, makes no greedy set, and has only the plain ascent.\n`,
    "![Set and bound against time](scale.svg)\n",
    markdownTable({
      head: ["yardstick's sweeps of ascent; messages", "size", "bound", "gap", "s"],
      rows: theirs.map(({ size, lowerBound, seconds }, at) => [
        SWEEPS[at].join("; "),
        grouped(size),
        grouped(lowerBound),
        percent(1 - lowerBound / size),
        seconds.toFixed(2),
      ]),
    }),
  ];
  await writeFile(join(setting.reports, "scale.svg"), plot(plain[plain.length - 1].history ?? [], theirs).source);
  await writeFile(join(setting.reports, "scale.md"), sections.join("\n"));
}
