/** Millions of vertices: the whole `iga` command against the C++ baseline. */
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { grouped } from "../../dist/base/words.js";
import { runExternal } from "../../dist/cli/bench/external.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { generate, measure, megabytes, preamble, TOOLS, type Setting } from "./study.js";

export const LARGEST = "social 3774768 9.3";
export const METHOD =
  "The inputs are seeded synthetic networks: `social N D` grows by preferential attachment with triangles and has shuffled ids; in `hubs N H` every vertex joins two or three of H hubs. Times are for the whole process, reading included, from one run each. MB is peak resident memory.\n";

export async function greedy(setting: Setting): Promise<void> {
  const baseline = join(setting.scratch, "baseline-iga");
  execFileSync("g++", ["-O2", "-o", baseline, join(TOOLS, "baseline-iga.cpp")]);
  const rows: string[][] = [];
  for (const recipe of [LARGEST, "hubs 200000 20"]) {
    const path = generate(setting, recipe);
    const theirs = await saved([baseline, path], false, () =>
      runExternal(
        { command: `"${baseline}" {}`, path, seed: 0, options: { timeLimit: Infinity, threads: 1 } },
        `${baseline}.log`,
      ),
    );
    if ("error" in theirs) throw new Error(theirs.error);
    const ours = await measure({ path, options: { method: "iga" } });
    const times = [theirs.processSeconds, ours.processSeconds];
    const counts = [ours.graph?.edges ?? 0, theirs.size, ours.size].map(grouped);
    rows.push([
      recipe,
      ...counts,
      ...times.map((time) => time.toFixed(2)),
      (times[1] / times[0]).toPrecision(2),
      megabytes(ours.peakBytes),
    ]);
  }
  const table = markdownTable({
    head: ["network", "edges", "C++ size", "our size", "C++ s", "our s", "time ratio", "MB"],
    rows,
  });
  await writeFile(
    join(setting.reports, "greedy.md"),
    [preamble("IGA-PIDS against a plain C++ transcription", "greedy"), METHOD, table].join("\n"),
  );
}
