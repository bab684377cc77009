/** What is proved in a minute: the small networks beside native HiGHS and `ilp`, the paper's easier ones, and the tree itself. */
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { grouped } from "../../dist/base/words.js";
import { networkName } from "../../dist/cli/bench/catalogue.js";
import type { Measurement } from "../../dist/cli/bench/results.js";
import { markdownTable } from "../../dist/report/tables.js";
import { saved } from "./saved.js";
import { geometricMean, measure, networkPath, preamble, sum, THREADS, type Setting } from "./study.js";
import { treeSpeed } from "./tree-speed.js";

const SECONDS = 60;
/** `ilp` runs only on these. It proves them too, and needs many seconds. */
const RACED = ["school-05", "school-09", "school-51", "school-53", "school-56", "contacts-gallery"];
/** A proof that takes longer is run again on one thread, with this many times the limit. */
const LONG_SECONDS = 5;
const ONE_THREAD_ALLOWANCE = 3;
const QUICK = `karate dolphins jazz CA-GrQc ncstrlwg2 ego-facebook socfb-nips-ego soc-gplus wiki-Vote soc-Epinions1
  soc-Slashdot0811 soc-Slashdot0902`.split(/\s+/);

const isProved = ({ status }: Measurement): boolean => status === "optimal";
const gapOf = ({ size, lowerBound = 0 }: Measurement): number => size - lowerBound;

function cells({ size, lowerBound = 0, processSeconds }: Measurement): string[] {
  return [grouped(size), size === lowerBound ? "proved" : grouped(lowerBound), processSeconds.toFixed(2)];
}

async function small(setting: Setting): Promise<string[]> {
  const [head, ...lines] = (await readFile(join(setting.shared, "small", "reference.tsv"), "utf8")).trim().split("\n");
  const runs: (Record<"hybrid" | "native", Measurement> & { name: string; ilp?: Measurement; single?: Measurement })[] =
    [];
  for (const line of lines) {
    const field = (name: string): string => line.split("\t")[head.split("\t").indexOf(name)];
    const name = networkName(field("file"));
    const path = networkPath(setting, name);
    const [size, lowerBound, processSeconds] = ["size", "bound", "s"].map((end) =>
      Number(field(`native_highs_${end}`)),
    );
    const hybrid = await measure({ path, options: { timeLimit: SECONDS } });
    const ilp = RACED.includes(name)
      ? await measure({ path, options: { timeLimit: SECONDS, method: "ilp" } })
      : undefined;
    const single =
      isProved(hybrid) && hybrid.processSeconds > LONG_SECONDS
        ? await measure({ path, options: { timeLimit: ONE_THREAD_ALLOWANCE * SECONDS, threads: 1 } })
        : undefined;
    runs.push({ name, hybrid, ilp, single, native: { size, lowerBound, processSeconds } as Measurement });
  }
  const methods = ["hybrid", "native"] as const;
  const totals = methods.map((method) => runs.map((run) => gapOf(run[method])));
  const rows = runs.map((run) => [
    run.name,
    grouped(run.hybrid.graph?.vertices ?? 0),
    ...methods.flatMap((method) => cells(run[method])),
    run.ilp?.processSeconds.toFixed(2) ?? "",
  ]);
  const lead = geometricMean(
    runs.flatMap(({ hybrid, ilp }) => (ilp ? ilp.processSeconds / hybrid.processSeconds : [])),
  );
  const long = runs.flatMap(({ name, hybrid, single }) => (single ? [{ name, hybrid, single }] : []));
  const gains = long.map(({ hybrid, single }) => single.processSeconds / hybrid.processSeconds);
  return [
    "## Small networks\n",
    "Native HiGHS 1.15.1 had one thread and no start, on a slower machine, so its seconds do not compare with the others.\n",
    markdownTable({
      head: ["method", "proved", "size less bound, summed"],
      rows: ["hybrid", "native HiGHS"].map((name, at) => [
        name,
        `${totals[at].filter((gap) => gap === 0).length} of ${runs.length}`,
        String(sum(totals[at])),
      ]),
    }),
    `On ${RACED.join(", ")}, \`hybrid\` proves the optimum ${lead.toFixed(1)} times as fast as \`ilp\` (geometric mean).\n`,
    markdownTable({
      head: ["network", "vertices", "hybrid", "bound", "s", "native HiGHS", "bound", "s", "ilp, s"],
      rows,
    }),
    "## Two threads against one\n",
    `The proofs that take over ${LONG_SECONDS} s. The geometric mean of the ratios is ${geometricMean(gains).toFixed(2)}. A tree's size varies from run to run.\n`,
    markdownTable({
      head: ["network", "one thread", "bound", "s", "two threads, s", "ratio"],
      rows: long.map(({ name, hybrid, single }, at) => [
        name,
        ...cells(single),
        hybrid.processSeconds.toFixed(2),
        gains[at].toFixed(2),
      ]),
    }),
  ];
}

async function quick(setting: Setting): Promise<string[]> {
  const runs: Measurement[] = [];
  for (const name of QUICK)
    runs.push(await measure({ path: networkPath(setting, name), options: { timeLimit: SECONDS } }));
  return [
    "## The paper's easier networks\n",
    `\`hybrid\` proves ${runs.filter(isProved).length} of these ${QUICK.length} in ${sum(runs.map((run) => run.processSeconds)).toFixed(1)} s in all: ${QUICK.join(", ")}. [The paper's experiment](paper/report.md) has each network.\n`,
  ];
}

export async function proofs(setting: Setting): Promise<void> {
  const sections = [
    preamble("Proofs", "proofs"),
    `One run each, one after another: ${SECONDS} s, ${THREADS} threads, seed 0. Seconds are the whole process's. The solver was tuned on these networks.\n`,
    ...(await saved("tree speed", true, () => treeSpeed(setting))),
    ...(await small(setting)),
    ...(await quick(setting)),
  ];
  await writeFile(join(setting.reports, "proofs.md"), sections.join("\n"));
}
