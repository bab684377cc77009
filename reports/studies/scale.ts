/** Millions of vertices: the whole command against the C++ baseline, and time-boxed solves. */
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { grouped, percent } from "../../dist/base/words.js";
import { runExternal } from "../../dist/cli/bench/external.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { generate, measure, megabytes, preamble, THREADS, TOOLS, type Setting } from "./study.js";

const LARGEST = "social 3774768 9.3";
const METHOD =
  "The inputs are seeded synthetic networks: `social N D` grows by preferential attachment with triangles and has shuffled ids; in `hubs N H` every vertex joins two or three of H hubs. Times are for the whole process, reading included, from one run each. MB is peak resident memory.\n";

export async function greedy(setting: Setting): Promise<void> {
  const baseline = join(setting.scratch, "baseline-iga");
  execFileSync("g++", ["-O2", "-o", baseline, join(TOOLS, "baseline-iga.cpp")]);
  const rows: string[][] = [];
  for (const recipe of [LARGEST, "hubs 200000 20"]) {
    const path = generate(setting, recipe);
    const theirs = await saved([baseline, path], false, () => runExternal(`"${baseline}" {}`, path));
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

export async function scale(setting: Setting): Promise<void> {
  const rows: string[][] = [];
  for (const [recipe, timeLimit, exemptChosen] of [
    ["social 1000000 9.3", 60],
    [LARGEST, 16],
    [LARGEST, 32],
    [LARGEST, 32, true],
    ["social 15000000 9.3 5", 240],
  ] as const) {
    const {
      size,
      greedySize = size,
      lowerBound = 0,
      gap = 0,
      processSeconds,
      peakBytes,
    } = await measure({ path: generate(setting, recipe), options: { timeLimit, exemptChosen } });
    rows.push([
      exemptChosen ? `${recipe}, exempt` : recipe,
      String(timeLimit),
      grouped(greedySize),
      grouped(size),
      percent(1 - size / greedySize),
      grouped(lowerBound),
      percent(gap),
      processSeconds.toFixed(2),
      megabytes(peakBytes),
    ]);
  }
  const table = markdownTable({
    head: ["network", "limit", "greedy", "size", "below greedy", "bound", "gap", "s", "MB"],
    rows,
  });
  await writeFile(
    join(setting.reports, "scale.md"),
    [preamble(`Large networks: hybrid on ${THREADS} threads`, "scale"), METHOD, table].join("\n"),
  );
}
