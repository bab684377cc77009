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
const CHILD = fileURLToPath(new URL("growth-child.js", import.meta.url));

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

export async function growth(setting: Setting): Promise<void> {
  let head: string[] = [];
  const rows: string[][] = [];
  for (const shape of ["social", "hubs", ...Object.keys(SHAPES)]) {
    const runs: Record<string, number>[] = [];
    for (const count of SIZES) {
      const path = await inputOf(setting, shape, count);
      const output = await saved([CHILD, path], true, () =>
        execFileSync(process.execPath, [CHILD, path], { encoding: "utf8" }),
      );
      runs.push(JSON.parse(output) as Record<string, number>);
    }
    const [small, large] = runs;
    head = Object.keys(large);
    rows.push([
      shape,
      ...head.map(
        (name) => `${(large[name] / small[name]).toFixed(1)}× (${large[name].toFixed(name === "MB" ? 0 : 2)})`,
      ),
    ]);
    log(rows[rows.length - 1].join("  "));
  }
  const method = `Each cell is the figure at ${grouped(SIZES[1])} vertices as a multiple of that at ${grouped(SIZES[0])}, with the larger figure in brackets: seconds, or the process's peak megabytes. One process measures all of a file's columns, once.\n`;
  await writeFile(
    join(setting.reports, "growth.md"),
    [preamble("Ten times the size", "growth"), method, markdownTable({ head: ["shape", ...head], rows })].join("\n"),
  );
}
