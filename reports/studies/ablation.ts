/** What `hybrid` loses without each of its techniques. Counted work repeats under any load, so runs share the cores. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { networkName } from "../../dist/cli/bench/catalogue.js";
import { markdownTable } from "../../dist/report/tables.js";
import { inParallel, runCounted, type Figures } from "./counted.js";
import { generate, networkPath, preamble, spread, type Setting } from "./study.js";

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
  "back-end": "HiGHS on whole components",
};

/** These run only on programs of one shape, which none of the networks above has. */
const SPECIALISTS = [
  { technique: "field", name: "the mean field", recipe: "dense 2000 600" },
  { technique: "ascent", name: "coordinate ascent", recipe: "social 300000 9.3" },
];

type Figure = "value" | "bound";
/** By seed. */
type Runs = Figures[];

/** For each network, the runs with everything, and then without each technique. */
async function runsWithout(paths: readonly string[], techniques: readonly string[]): Promise<Runs[][]> {
  const variants = ["", ...techniques];
  const runs = paths.map(() => variants.map((): Runs => []));
  const jobs = SEEDS.flatMap((seed) =>
    paths.flatMap((path, network) => variants.map((_, variant) => ({ seed, path, network, variant }))),
  );
  await inParallel(jobs, async ({ seed, path, network, variant }) => {
    const problem = networkName(path).startsWith("pace") ? "mds" : "mpids";
    const options = { workLimit: UNITS, threads: 1, seed, problem } as const;
    runs[network][variant][seed] = await runCounted({ path, options, without: variant > 0 ? [variants[variant]] : [] });
  });
  return runs;
}

/** The figure itself for the first variant, and the change from that for any other. */
function cellOf(variants: readonly Runs[], at: number, figure: Figure): string {
  const valueOf = (variant: number, seed: number): number => variants[variant][seed][figure] ?? 0;
  const changes = SEEDS.map((seed) => valueOf(at, seed) - (at > 0 ? valueOf(0, seed) : 0));
  return changes.every((change) => change === 0) ? "0" : spread(changes, at > 0);
}

export async function ablation(setting: Setting): Promise<void> {
  const paths = NETWORKS.map((name) => networkPath(setting, name));
  const runs = await runsWithout(paths, Object.keys(TECHNIQUES));
  const tableOf = (figure: Figure): string => {
    const names = ["nothing", ...Object.values(TECHNIQUES)];
    const rows = names.map((name, at) => [name, ...runs.map((variants) => cellOf(variants, at, figure))]);
    return markdownTable({ head: ["left out", ...NETWORKS], rows });
  };
  const rows: string[][] = [];
  for (const { technique, name, recipe } of SPECIALISTS) {
    const [variants] = await runsWithout([generate(setting, recipe)], [technique]);
    const figures: Figure[] = ["value", "bound"];
    rows.push([name, recipe, ...figures.flatMap((figure) => [0, 1].map((at) => cellOf(variants, at, figure)))]);
  }
  const sections = [
    preamble("Ablation", "ablation"),
    `\`hybrid\` with a work limit of ${UNITS} units, one thread and ${SEEDS.length} seeds, on a school, a campus, co-authors, citations, a peer-to-peer network and the dominating sets of a PACE graph. The first row is the mean and the standard deviation over the seeds. The others are the same for the change against the same seed; 0 means no change with any.\n`,
    "## Size\n\nA technique pays where the change is positive.\n",
    tableOf("value"),
    "## Bound\n\nA technique pays where the change is negative.\n",
    tableOf("bound"),
    "## Dense and large networks\n",
    markdownTable({ head: ["left out", "network", "size", "change", "bound", "change"], rows }),
  ];
  await writeFile(join(setting.reports, "ablation.md"), sections.join("\n"));
}
