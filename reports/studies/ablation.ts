/** What `hybrid` loses without each of its techniques. Counted work repeats under any load, so runs share the cores. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { markdownTable } from "../../dist/report/tables.js";
import { inParallel, runCounted, type CountedRun, type Figures } from "./counted.js";
import { log, pathOf, preamble, spread, type Setting } from "./study.js";

const SEEDS = 10;

interface Witness {
  /** Its name in `solver/portfolio/techniques.ts`, and in words. */
  readonly technique: string;
  readonly name: string;
  /** Where it should matter: a shared network's name or a recipe, and the units of work. */
  readonly network: string;
  readonly units: number;
  /** The best known cost, if the run is to end there. Otherwise only a proof ends it early. */
  readonly goal?: number;
  /** Fewer where a run is long and the change is many times its spread, and more where it is a matter of chance. */
  readonly seeds?: number;
  readonly question?: Pick<CountedRun["options"], "exemptChosen" | "budget">;
  readonly noWasm?: boolean;
}

const WITNESSES: readonly Witness[] = [
  { technique: "dominance", name: "presolve beyond forced columns", network: "soc-Epinions1", units: 4 },
  { technique: "tiny", name: "the tree for tiny components", network: "soc-Epinions1", units: 4 },
  { technique: "lp", name: "the LP", network: "cit-HepTh", units: 4 },
  { technique: "ascent", name: "coordinate ascent by a team", network: "social 300000 9.3", units: 5 },
  { technique: "cuts", name: "all cuts", network: "CA-CondMat", units: 4 },
  { technique: "local-cuts", name: "local cuts", network: "CA-HepTh", units: 16 },
  { technique: "mixing-cuts", name: "mixing cuts", network: "CA-GrQc", units: 4, question: { exemptChosen: true } },
  { technique: "tree", name: "the tree", network: "school-80", units: 4 },
  { technique: "fixed-point", name: "the tree's fixed point", network: "school-72", units: 6 },
  { technique: "messages", name: "message passing", network: "p2p-Gnutella04", units: 4 },
  { technique: "field", name: "the mean field", network: "dense 2000 600", units: 6, seeds: 3 },
  { technique: "anneal", name: "annealing", network: "p2p-Gnutella04", units: 2, noWasm: true },
  {
    technique: "anneal-excused",
    name: "annealing with excuses",
    network: "school-09",
    units: 2,
    question: { budget: "15%" },
  },
  { technique: "weigh", name: "row weighting", network: "contacts-primary", units: 2, goal: 109 },
  { technique: "back-end", name: "HiGHS on a component", network: "web-NotreDame", units: 45, seeds: 3 },
  { technique: "dive", name: "diving", network: "CA-AstroPh", units: 30 },
  { technique: "recombine", name: "recombination", network: "CA-AstroPh", units: 30 },
  {
    technique: "neighbourhood",
    name: "neighbourhood search",
    network: "Email-Enron",
    units: 60,
    goal: 11682,
    seeds: 20,
  },
  { technique: "annealed-parts", name: "annealing within recombination", network: "spatial 5000 12", units: 10 },
];

/** The figure with everything, and the change against the same seed without the technique. */
function cellsOf([all, without]: readonly Figures[][], figure: "value" | "bound" | "work"): string[] {
  const changes = all.map((run, seed) => without[seed][figure] - run[figure]);
  return [spread(all.map((run) => run[figure])), changes.every((change) => change === 0) ? "0" : spread(changes, true)];
}

export async function ablation(setting: Setting): Promise<void> {
  const rows: string[][] = [];
  for (const { technique, name, network, units, goal, question, noWasm, seeds = SEEDS } of WITNESSES) {
    const path = pathOf(setting, network);
    const jobs = [[], [technique]].flatMap((without) =>
      Array.from({ length: seeds }, (_, seed) => ({ without, seed })),
    );
    const runs = await inParallel(jobs, ({ without, seed }) =>
      runCounted({ path, goal, options: { ...question, workLimit: units, threads: 1, seed }, without, noWasm }),
    );
    const variants = [runs.slice(0, seeds), runs.slice(seeds)];
    const asked = question?.budget ? ", reach" : question?.exemptChosen ? ", exempt" : "";
    rows.push([
      name,
      network + asked + (noWasm ? ", no WebAssembly" : "") + (goal ? `, to ${goal}` : ""),
      String(units),
      String(seeds),
      ...(["value", "bound", "work"] as const).flatMap((figure) => cellsOf(variants, figure)),
    ]);
    log(rows[rows.length - 1].join(" | "));
  }
  const sections = [
    preamble("Ablation", "ablation"),
    `\`hybrid\` on one thread, without each technique in turn, on a network of the kind that it is for. Cells are the mean and the standard deviation over the seeds, and a change is against the same seed. A technique pays where leaving it out moves the set and the bound apart, or needs more units to reach the proof or the best known set. The networks were picked to show that, so the table does not say how often it pays. The noise of a mean change is its deviation over the root of the seeds.\n`,
    markdownTable({
      head: ["left out", "network", "units", "seeds", "set", "change", "bound", "change", "units used", "change"],
      rows,
    }),
  ];
  await writeFile(join(setting.reports, "ablation.md"), sections.join("\n"));
}
