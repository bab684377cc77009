/** What `hybrid` loses without each of its techniques. Counted work repeats under any load, so runs share the cores. */
import { writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { markdownTable } from "../../dist/report/tables.js";
import { measure, networkPath, preamble, spread, type Setting } from "./study.js";

const UNITS = 5;
const SEEDS = [0, 1, 2, 3, 4];
const NETWORKS = ["school-47", "socfb-Mich67", "CA-HepTh", "cit-HepTh", "p2p-Gnutella25", "pace25-ds-exact_095"];

const TECHNIQUES: Readonly<Record<string, string>> = {
  dominance: "reductions beyond forced columns",
  cuts: "all cuts",
  "local-cuts": "local cuts",
  fixing: "fixing by reduced cost before annealing",
  adaptation: "adaptive penalties",
  reheating: "annealing from the best set",
  weigh: "row weighting",
  messages: "message passing",
  dive: "diving",
  recombine: "recombination",
  finishing: "our tree on sub-problems",
  tree: "our tree on whole components",
  split: "bounding parts apart",
  "back-end": "HiGHS on whole components",
};

type Figures = Record<"size" | "bound", number>;

export async function ablation(setting: Setting): Promise<void> {
  const variants = ["", ...Object.keys(TECHNIQUES)];
  const figures = variants.map(() => NETWORKS.map((): Figures[] => []));
  const jobs = SEEDS.flatMap((seed) =>
    NETWORKS.flatMap((name, network) => variants.map((_, variant) => ({ seed, name, network, variant }))),
  ).values();
  const work = async (): Promise<void> => {
    for (const { seed, name, network, variant } of jobs) {
      const options = {
        workLimit: UNITS,
        threads: 1,
        seed,
        problem: name.startsWith("pace") ? "mds" : "mpids",
      } as const;
      const run = await measure({ path: networkPath(setting, name), options, without: [variants[variant]] });
      figures[variant][network][seed] = { size: run.size, bound: run.lowerBound ?? 0 };
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  const tableOf = (figure: keyof Figures): string => {
    const rows = variants.map((variant, at) => [
      TECHNIQUES[variant] ?? "nothing",
      ...figures[at].map((runs, network) => {
        const changes = runs.map((run, seed) => run[figure] - (at > 0 ? figures[0][network][seed][figure] : 0));
        return changes.every((change) => change === 0) ? "0" : spread(changes, at > 0);
      }),
    ]);
    return markdownTable({ head: ["left out", ...NETWORKS], rows });
  };
  const sections = [
    preamble("Ablation", "ablation"),
    `\`hybrid\` with a work limit of ${UNITS} units, one thread and ${SEEDS.length} seeds, on a school, a campus, co-authors, citations, a peer-to-peer network and the dominating sets of a PACE graph. The first row is the mean and the standard deviation over the seeds. The others are the same for the change against the same seed; 0 means no change with any.\n`,
    "## Size\n\nA technique pays where the change is positive.\n",
    tableOf("size"),
    "## Bound\n\nA technique pays where the change is negative.\n",
    tableOf("bound"),
  ];
  await writeFile(join(setting.reports, "ablation.md"), sections.join("\n"));
}
