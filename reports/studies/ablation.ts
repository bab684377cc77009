/** What `hybrid` loses without each of its techniques. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { markdownTable } from "../../src/report/tables.js";
import type { Technique } from "../../src/solve/options.js";
import { grouped } from "../../src/support/words.js";
import type { Measurement } from "../../src/bench/results.js";
import { generate, measure, networkPath, preamble, THREADS, type Setting } from "./study.js";

const SECONDS = 8;
const NETWORKS = ["CA-CondMat", "cit-HepTh", "web-NotreDame", "pace25-ds-heuristic_087"];
const GENERATED = "social 30000 9.3";

const TECHNIQUES: Readonly<Record<Technique, string>> = {
  dominance: "reductions beyond forced columns",
  cuts: "cut rounds in the LP",
  fixing: "fixing by reduced cost before annealing",
  adaptation: "adaptive penalties",
  reheating: "annealing from the best set",
  dive: "diving",
  recombine: "recombination",
  prove: "the back end on whole components",
  tree: "our own branch and cut",
  split: "bounding parts apart",
};

export async function ablation(setting: Setting): Promise<void> {
  const paths = [...NETWORKS.map((name) => networkPath(setting, name)), generate(setting, GENERATED)];
  const runAll = async (without: Technique[]): Promise<Measurement[]> => {
    const runs = [];
    for (const path of paths) runs.push(await measure({ path, options: { timeLimit: SECONDS }, without }));
    return runs;
  };
  const full = await runAll([]);
  const signed = (value: number): string => (value > 0 ? `+${value}` : String(value));
  const rows = [["nothing", ...full.map(({ size, lowerBound = 0 }) => `${grouped(size)} / ${grouped(lowerBound)}`)]];
  for (const [technique, description] of Object.entries(TECHNIQUES)) {
    const runs = await runAll([technique as Technique]);
    rows.push([
      description,
      ...runs.map(
        ({ size, lowerBound = 0 }, at) =>
          `${signed(size - full[at].size)} / ${signed(lowerBound - (full[at].lowerBound ?? 0))}`,
      ),
    ]);
  }
  const method = `One run of \`hybrid\` for each cell: ${SECONDS} s, ${THREADS} threads, seed 0. The first row is size / bound. The others are the change in each, so a technique pays where the first figure is positive or the second negative. Runs are timed and single, so a change that a whole column shares, or one of a few vertices, is noise.\n`;
  const table = markdownTable({ head: ["left out", ...NETWORKS, GENERATED], rows });
  await writeFile(join(setting.reports, "ablation.md"), [preamble("Ablation", "ablation"), method, table].join("\n"));
}
