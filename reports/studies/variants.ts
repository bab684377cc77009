/** `hybrid` against `ilp` on the other problems. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { loadNetwork, Warnings } from "../../dist/api/inputs.js";
import type { ProblemOptions } from "../../dist/api/types.js";
import { Random } from "../../dist/base/random.js";
import { grouped, percent } from "../../dist/base/words.js";
import { markdownTable, secondsText } from "../../dist/report/tables.js";
import { measure, networkPath, preamble, THREADS, type Setting } from "./study.js";

const SECONDS = 30;

export async function variants(setting: Setting): Promise<void> {
  const rows: string[][] = [];
  for (const name of ["CA-HepTh", "socfb-Mich67", "cit-HepPh"]) {
    const path = networkPath(setting, name);
    const { vertexCount, labels } = await loadNetwork(path, {}, new Warnings({}));
    const random = new Random(1);
    const costs = Array.from({ length: vertexCount }, (_, vertex): [string, number] => [
      labels.at(vertex),
      1 + random.below(100),
    ]);
    const problems: Record<string, ProblemOptions> = {
      "threshold 0.3": { threshold: 0.3 },
      "threshold 0.7": { threshold: 0.7 },
      "costs 1 to 100": { costs },
      mds: { problem: "mds" },
    };
    for (const [title, problem] of Object.entries(problems)) {
      const ilp = await measure({ path, options: { ...problem, method: "ilp", timeLimit: SECONDS } });
      const hybrid = await measure({ path, options: { ...problem, timeLimit: SECONDS } });
      const cells = [ilp, hybrid].flatMap(({ cost, gap = 0, seconds }) => [
        grouped(cost),
        percent(gap),
        secondsText(seconds),
      ]);
      rows.push([`${name}, ${title}`, ...cells, percent(hybrid.cost / ilp.cost - 1)]);
    }
  }
  const method = `One run each: ${SECONDS} s, ${THREADS} threads, seed 0. Costs are seeded random integers. The figures are total costs, and each gap is the method's own proved one.\n`;
  const table = markdownTable({
    head: ["problem", "ilp", "gap", "s", "hybrid", "gap", "s", "hybrid against ilp"],
    rows,
  });
  await writeFile(
    join(setting.reports, "variants.md"),
    [preamble("Other thresholds, costs and dominating sets", "variants"), method, table].join("\n"),
  );
}
