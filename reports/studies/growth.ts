/** How time and memory grow with ten times the vertices, on shapes that make careless code quadratic. */
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { grouped } from "../../dist/base/words.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { generate, log, preamble, type Setting } from "./study.js";

const SIZES = [100_000, 1_000_000];
const PLAN_SIZES = [30_000, 300_000];
const PLAN_PARTS = ["stand-ins", "attendance", "page"];

/** The lower-numbered neighbours of a vertex, in a graph of `count` vertices. */
const SHAPES: Readonly<Record<string, (vertex: number, count: number) => number[]>> = {
  star: () => [0],
  path: (vertex) => [vertex - 1],
  grid(vertex, count) {
    const side = Math.round(Math.sqrt(count));
    return [vertex % side === 0 ? -1 : vertex - 1, vertex - side].filter((other) => other >= 0);
  },
  triangles: (vertex) => [vertex - 1, vertex - 2].slice(0, vertex % 3),
};

async function inputOf(setting: Setting, shape: string, count: number): Promise<string> {
  if (!(shape in SHAPES)) return generate(setting, `${shape} ${count} ${shape === "hubs" ? 20 : 9.3}`);
  const lines: string[] = [];
  for (let vertex = 1; vertex < count; vertex++)
    for (const other of SHAPES[shape](vertex, count)) lines.push(`${other} ${vertex}\n`);
  const path = join(setting.scratch, `${shape}.txt`);
  await writeFile(path, lines.join(""));
  return path;
}

/** What a script beside this one prints, in a process of its own. */
async function figuresOf(script: string, ...args: string[]): Promise<Record<string, number>> {
  const words = [fileURLToPath(new URL(script, import.meta.url)), ...args];
  const output = await saved(words, true, () => execFileSync(process.execPath, words, { encoding: "utf8" }));
  return JSON.parse(output) as Record<string, number>;
}

function ratios([small, large]: readonly Record<string, number>[]): string[] {
  return Object.keys(large).map(
    (name) => `${(large[name] / small[name]).toFixed(1)}× (${large[name].toFixed(name === "MB" ? 0 : 2)})`,
  );
}

export async function growth(setting: Setting): Promise<void> {
  let head: string[] = [];
  const [rows, planRows]: string[][][] = [[], []];
  for (const shape of ["social", "hubs", ...Object.keys(SHAPES)]) {
    const runs: Record<string, number>[] = [];
    for (const count of SIZES) runs.push(await figuresOf("growth-child.js", await inputOf(setting, shape, count)));
    head = Object.keys(runs[0]);
    rows.push([shape, ...ratios(runs)]);
    log(rows[rows.length - 1].join("  "));
  }
  for (const shape of ["social", "star"])
    for (const part of PLAN_PARTS) {
      const runs: Record<string, number>[] = [];
      for (const count of PLAN_SIZES)
        runs.push(await figuresOf("growth-plan-child.js", await inputOf(setting, shape, count), part));
      planRows.push([shape, part, ...ratios(runs)]);
      log(planRows[planRows.length - 1].join("  "));
    }
  const sections = [
    preamble("Ten times the size", "growth"),
    `Each cell is the figure at ${grouped(SIZES[1])} vertices as a multiple of that at ${grouped(SIZES[0])}, with the larger figure in brackets: seconds, or the process's peak megabytes. One process measures all of a file's columns, once.\n`,
    markdownTable({ head: ["shape", ...head], rows }),
    "## A plan\n",
    `The same for \`reach\` with a roll, at ${grouped(PLAN_SIZES[1])} people against ${grouped(PLAN_SIZES[0])}, with no time to search. Each row is one run in a process of its own. Stand-ins are for the better-connected half and two balanced columns. Attendance is the whole call at 80% and a budget of 70%, and the page is that call's.\n`,
    markdownTable({ head: ["shape", "part", "seconds", "MB"], rows: planRows }),
  ];
  await writeFile(join(setting.reports, "growth.md"), sections.join("\n"));
}
