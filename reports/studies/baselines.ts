/** Our versions of the metaheuristics that the paper names, beside its CPLEX runs and `hybrid`. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { grouped, listed, percent } from "../../dist/base/words.js";
import { CATALOGUE } from "../../dist/cli/bench/catalogue.js";
import { markdownTable } from "../../dist/report/tables.js";
import { BASELINES } from "../../dist/solver/run/settings.js";
import { inParallel } from "./counted.js";
import { mean, measure, networkPath, preamble, THREADS, type Setting } from "./study.js";

const SECONDS = { small: 10, larger: 60 };
/** The paper's four classic networks have fewer vertices than this. */
const SMALL = 1000;
const SMALL_SEEDS = [0, 1, 2];

export async function baselines(setting: Setting): Promise<void> {
  const social = CATALOGUE.filter(({ table }) => table === 5);
  const sizes = async (names: readonly string[], timeLimit: number, seed: number): Promise<number[][]> => {
    const jobs = names.flatMap((name) => BASELINES.map((method) => ({ path: networkPath(setting, name), method })));
    const runs = await inParallel(jobs, ({ path, method }) =>
      measure({ path, options: { method, timeLimit, seed, threads: 1 } }),
    );
    return names.map((_, at) => runs.slice(BASELINES.length * at, BASELINES.length * (at + 1)).map(({ size }) => size));
  };
  const small = social.filter(({ vertices }) => vertices < SMALL);
  const bySeed: number[][][] = [];
  for (const seed of SMALL_SEEDS)
    bySeed.push(
      await sizes(
        small.map(({ name }) => name),
        SECONDS.small,
        seed,
      ),
    );
  const larger = social.filter(({ vertices }) => vertices >= SMALL);
  const found = await sizes(
    larger.map(({ name }) => name),
    SECONDS.larger,
    0,
  );
  for (const [at, { name }] of larger.entries()) {
    const [path, timeLimit] = [networkPath(setting, name), SECONDS.larger];
    found[at].unshift((await measure({ path, options: { timeLimit, method: "iga" } })).size);
    found[at].push((await measure({ path, options: { timeLimit } })).size);
  }

  const methods = ["iga", ...BASELINES, "hybrid"];
  const standing = methods.map((method, column) => {
    const excesses = larger.map(({ published }, at) => found[at][column] / (published.cplex as number) - 1);
    return { method, excesses, behind: excesses.filter((excess) => excess > 0).length };
  });
  const trailing = standing.slice(1, -1).map(({ method, behind }) => `\`${method}\` on ${behind}`);
  const holds = standing.slice(1, 3).every(({ behind }) => 2 * behind > social.length);
  const sections = [
    preamble("The metaheuristics that the paper names", "baselines"),
    "`ilpma`, `hsia` and `cmsa` are [our own programs, after published outlines](../docs/studies.md#the-baselines). No source or table of the originals could be had, so these are not their authors' results. CPLEX's values are from Bouamama and Blum (2021), where it had two hours.\n",
    `## The paper's ${larger.length} larger social networks\n`,
    `One run each of ${SECONDS.larger} s, with seed 0. A baseline has one thread, and as many ran at once as there are cores. \`hybrid\` ran alone on ${THREADS} threads. The excess is over CPLEX's set.\n`,
    markdownTable({
      head: ["method", "mean excess", "worst excess", "at or below CPLEX"],
      rows: standing.map(({ method, excesses, behind }) => [
        ...[method, percent(mean(excesses)), percent(Math.max(...excesses))],
        `${larger.length - behind} of ${larger.length}`,
      ]),
    }),
    `The paper remarks that ILPMA and HSIA cannot compete with CPLEX on most of its ${social.length} social networks. Of these ${larger.length}, CPLEX has the smaller set against ${listed(trailing)}, where most of the ${social.length} would be ${(social.length >> 1) + 1}. So for our versions, with a minute against its two hours, the remark ${holds ? "holds" : "does not hold"}.\n`,
    markdownTable({
      head: ["network", "CPLEX", ...methods],
      rows: larger.map(({ name, published }, at) => [name, ...[published.cplex as number, ...found[at]].map(grouped)]),
    }),
    `## The ${small.length} small ones\n`,
    `Sizes after ${SECONDS.small} s, with seeds ${SMALL_SEEDS.join(", ")}.\n`,
    markdownTable({
      head: ["network", "optimum", ...BASELINES],
      rows: small.map(({ name, published }, at) => [
        ...[name, String(published.cplex)],
        ...BASELINES.map((_, column) => bySeed.map((table) => table[at][column]).join(", ")),
      ]),
    }),
  ];
  await writeFile(join(setting.reports, "baselines.md"), sections.join("\n"));
}
