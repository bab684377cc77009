/** Which networks are hard, and why. The real networks' runs are those of `paper` and `proofs`. */
import { writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { grouped } from "../../dist/base/words.js";
import { entryNamed, networkName } from "../../dist/cli/bench/catalogue.js";
import type { Measurement } from "../../dist/cli/bench/results.js";
import { markdownTable } from "../../dist/report/tables.js";
import { inParallel, runCounted } from "./counted.js";
import { FAMILIES, networkOf, USUAL_SHAPE } from "./hardness-families.js";
import { featuresOf, type Features } from "./hardness-features.js";
import { explained, rises, scatterPlots, sortedRightly, type Panel } from "./hardness-fit.js";
import { saved } from "./saved.js";
import { mean, measure, networksIn, preamble, THREADS, type Setting } from "./study.js";

const SECONDS = 60;
const FAMILY_UNITS = 5;
const SEEDS = [1, 2, 3];

/** Held out, a predictor must remove this share of the error to count as good, and as weak. */
const VERDICTS = [
  [0.5, "predicts"],
  [0.2, "weak"],
  [-Infinity, "does not predict"],
] as const;

/** A reading of the tables. Check it against them after a run. */
const ANSWER = `## The answer

- **The greedy set is far from the best where presolve decides little.** The share of vertices left in the kernel is the one good predictor of its excess. Leaves work through it: each forces its neighbour, which the greedy method gets right too.
- **A proof is slow where much is left open, in absolute numbers.** The kernel's columns and the LP's fractional columns each explain about half of the time. Neither tells whether a minute will do: no threshold sorts the networks usefully better than calling all of them proved.
- **These do not predict the time on real networks:** the number of vertices, the mean degree, clustering, the share of leaves and the parity of degrees. Mean degree, clustering and parity do not predict the excess either.
- **With all else equal,** more vertices and a higher degree make a proof harder, and leaves and clustering make it easier. Leaves shrink the kernel. Clustering does not, and hardly changes the fractional columns; a likely cause is that neighbours then share rows, which cuts can combine. Parity shows no steady trend, though the networks with only odd degrees were the hardest. In real networks these properties vary together with size, which hides them.
`;

interface Predictor {
  readonly name: string;
  readonly logarithmic: boolean;
  readonly of: (features: Features) => number;
}

const count = (name: string, of: Predictor["of"]): Predictor => ({
  name,
  logarithmic: true,
  of: (features) => Math.log10(Math.max(1, of(features))),
});
const share = (name: string, of: Predictor["of"]): Predictor => ({ name, logarithmic: false, of });

const PREDICTORS: readonly Predictor[] = [
  count("vertices", ({ vertices }) => vertices),
  count("mean degree", ({ meanDegree }) => meanDegree),
  count("kernel's columns", ({ kernel }) => kernel),
  count("fractional columns", ({ fractional }) => fractional),
  share("share in the kernel", ({ kernel, vertices }) => kernel / vertices),
  share("share fractional", ({ fractional, vertices }) => fractional / vertices),
  share("share of leaves", ({ leaves }) => leaves),
  share("clustering", ({ clustering }) => clustering),
  share("share of odd degrees", ({ odd }) => odd),
];

interface Studied {
  readonly name: string;
  readonly features: Features;
  readonly run: Measurement;
}

/** Such as "school" or "p2p". */
const kindOf = (name: string): string => (name.includes("-") ? name.split("-")[0].toLowerCase() : "other");
const excessOf = (greedy: number, best: number): number => (100 * (greedy - best)) / best;

async function realNetworks(setting: Setting): Promise<Studied[]> {
  const paths = [...networksIn(setting, "small"), ...networksIn(setting, "networks").filter(isInPaper)];
  const studied: Studied[] = [];
  for (const path of paths) {
    const run = await measure({ path, options: { timeLimit: SECONDS } });
    studied.push({
      name: networkName(path),
      run,
      features: await saved(["features", path], true, () => featuresOf(path)),
    });
  }
  return studied;
}

function isInPaper(path: string): boolean {
  return entryNamed(basename(path)) !== undefined;
}

async function predictors({ reports }: Setting, studied: readonly Studied[]): Promise<string[]> {
  const panelsOf = (y: (one: Studied) => number): Panel[] =>
    PREDICTORS.map(({ name, logarithmic, of }) => ({
      name,
      logarithmic,
      points: studied.map((one) => ({
        x: of(one.features),
        y: y(one),
        kind: kindOf(one.name),
        proved: one.run.status === "optimal",
      })),
    }));
  const excess = panelsOf(({ features, run }) => excessOf(features.greedy, run.size));
  const time = panelsOf(({ run }) => Math.log10(Math.min(SECONDS, run.processSeconds)));
  const plots = {
    excess: scatterPlots("The greedy set's excess", excess, (y) => `${y}%`),
    time: scatterPlots("Time to the proof", time, (y) => `${Number((10 ** y).toPrecision(1))} s`),
  };
  for (const [name, plot] of Object.entries(plots)) await writeFile(join(reports, `hardness-${name}.svg`), plot.source);
  const cellsOf = ({ points }: Panel): string[] => {
    const fit = explained(points);
    const [least, verdict] = VERDICTS.find(([limit]) => fit >= limit) ?? VERDICTS[2];
    return [fit.toFixed(2), least > 0 ? `${verdict}: ${rises(points) ? "rises" : "falls"}` : verdict];
  };
  const proved = studied.filter(({ run }) => run.status === "optimal").length;
  return [
    "## Real networks\n",
    `The ${studied.length} small networks and networks of the paper, each with ${SECONDS} s on ${THREADS} threads; ${proved} are proved. The excess is that of IGA-PIDS over the best set found, and an open network counts as taking ${SECONDS} s. Each predictor has a straight line of its own, counts and times as logarithms. It is fitted without one kind of network (schools, co-authors, p2p and so on) and judged on that kind, in turn. R² is the share of the mean's squared error that the line then removes. The last column does the same with one threshold; calling all proved gets ${proved}.\n`,
    markdownTable({
      head: ["predictor", "excess, R²", "verdict", "time, R²", "verdict", "sorted rightly"],
      rows: PREDICTORS.map(({ name }, at) => [
        name,
        ...cellsOf(excess[at]),
        ...cellsOf(time[at]),
        `${sortedRightly(time[at].points)} of ${studied.length}`,
      ]),
    }),
    "![The greedy set's excess against each predictor](hardness-excess.svg)\n",
    "![The time to the proof against each predictor](hardness-time.svg)\n",
  ];
}

async function families({ scratch }: Setting): Promise<string[]> {
  const settings = Object.entries(FAMILIES).flatMap(([name, values]) => values.map((value) => ({ name, value })));
  const rows = await inParallel(settings, async ({ name, value }) => {
    const samples = [];
    for (const seed of SEEDS) {
      const path = join(scratch, `${name}-${value}-${seed}.txt`);
      await writeFile(path, networkOf({ ...USUAL_SHAPE, [name]: value }, seed));
      const run = await runCounted({ path, options: { workLimit: FAMILY_UNITS, threads: 1 } });
      samples.push({ ...run, ...(await featuresOf(path)) });
    }
    const median = samples.map(({ work, value, bound }) => (value > bound ? Infinity : work)).sort((a, b) => a - b)[1];
    return [
      name,
      String(value),
      mean(samples.map(({ kernel }) => kernel)).toFixed(0),
      mean(samples.map(({ fractional }) => fractional)).toFixed(0),
      `${mean(samples.map(({ greedy, value }) => excessOf(greedy, value))).toFixed(1)}%`,
      grouped(Math.round(mean(samples.map(({ nodes }) => nodes)))),
      median < Infinity ? median.toFixed(2) : "open",
    ];
  });
  const usual = Object.entries(USUAL_SHAPE).map((entry) => entry.join(" "));
  return [
    "## One property at a time\n",
    `Random networks with given degrees. Each family changes one of: ${usual.join(", ")}. The degree and its parity are those of the vertices that are no leaves, and clustering 0 means no more than chance gives. Cells are means over ${SEEDS.length} networks, but the units to the proof are their median, with a limit of ${FAMILY_UNITS}; about 0.4 of them are the start.\n`,
    markdownTable({ head: ["property", "value", "kernel", "fractional", "excess", "nodes", "units"], rows }),
  ];
}

export async function hardness(setting: Setting): Promise<void> {
  const sections = [
    preamble("Which networks are hard", "hardness"),
    ANSWER,
    ...(await predictors(setting, await realNetworks(setting))),
    ...(await families(setting)),
  ];
  await writeFile(join(setting.reports, "hardness.md"), sections.join("\n"));
}
