/** How far off the estimate of a round's end is, and what a proof loses by being stopped and resumed. */
import { spawnSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { solve } from "../../dist/api/solve.js";
import { now } from "../../dist/base/clock.js";
import { markdownTable } from "../../dist/report/tables.js";
import type { Progress } from "../../dist/solver/run/progress.js";
import type { Result } from "../../dist/solver/questions/result.js";
import { saved } from "./saved.js";
import { networkPath, preamble, sum, THREADS, type Setting } from "./study.js";

const NETWORKS = ["school-11", "school-18", "school-27", "socfb-Caltech36", "school-61"];
const SEEDS = [0, 1];
const SECONDS = 30;
/** Estimates are pooled by the share of the round that they call done. */
const STAGES = [0, 0.1, 0.5, 1];

const SLICED = "school-18";
/** More than for the estimates, as one proof's seconds vary by as much as slicing costs. */
const SLICED_SEEDS = [0, 1, 2, 3, 4, 5, 6];
const SLICE_SECONDS = 5;
/** The first slice is killed after this long. A later one may end the proof before it can be. */
const KILL_SECONDS = 3;

interface Estimate {
  readonly share: number;
  /** The seconds that it said were left, over those that were. */
  readonly ratio: number;
}

/** Those of the rounds that ended. */
async function estimatesOn(path: string, seed: number): Promise<Estimate[]> {
  const reports: Progress[] = [];
  const onProgress = (progress: Progress): void => void reports.push(progress);
  await solve(path, { timeLimit: SECONDS, threads: THREADS, seed, onProgress });
  return reports.flatMap(({ round, seconds, lowerBound }, at) => {
    const end = reports.slice(at).find((later) => later.lowerBound > lowerBound || later.gap === 0);
    return round && end ? { share: round.share, ratio: round.secondsLeft / (end.seconds - seconds) } : [];
  });
}

async function estimates(setting: Setting): Promise<string[]> {
  const all: Estimate[] = [];
  for (const path of NETWORKS.map((name) => networkPath(setting, name)))
    for (const seed of SEEDS)
      all.push(...(await saved(["estimates", path, seed], true, () => estimatesOn(path, seed))));
  const rows = STAGES.slice(1).map((high, at) => {
    const ratios = all.filter(({ share }) => share >= STAGES[at] && share < high).map(({ ratio }) => ratio);
    const factors = ratios.map((ratio) => Math.max(ratio, 1 / ratio));
    const quantile = (values: number[], level: number): string =>
      values.sort((one, other) => one - other)[Math.floor(level * values.length)]?.toFixed(2) ?? "";
    const stage = `${100 * STAGES[at]}% to ${100 * high}%`;
    return [stage, String(ratios.length), quantile(ratios, 0.5), quantile(factors, 0.5), quantile(factors, 0.9)];
  });
  return [
    "## The estimate\n",
    `Every estimate of the seconds until the bound next rises, against the seconds that it took, on ${NETWORKS.join(", ")}, with ${SEEDS.length} seeds and ${SECONDS} s. Rounds that did not end are left out, which hides some estimates that were too short. The estimate was tuned on the first four.\n`,
    markdownTable({
      head: ["round called done", "estimates", "median, said over true", "median factor off", "nine in ten within"],
      rows,
    }),
  ];
}

/** The seconds of each process, up to the proof. */
function slices(path: string, limit: number, seed: number, checkpoint?: string): number[] {
  const seconds: number[] = [];
  const words = ["dist/cli/main.js", "solve", path, "--json", "--quiet", "--threads", THREADS, "--seed", seed];
  for (let proved = false; !proved;) {
    const begun = now();
    const { stdout, status, stderr } = spawnSync(
      process.execPath,
      [...words, "--time-limit", limit, ...(checkpoint ? ["--checkpoint", checkpoint] : [])].map(String),
      {
        encoding: "utf8",
        killSignal: "SIGKILL",
        timeout: checkpoint && seconds.length === 0 ? 1000 * KILL_SECONDS : undefined,
      },
    );
    seconds.push(now() - begun);
    if (status) throw new Error(stderr);
    proved = status === 0 && (JSON.parse(stdout) as Result).status === "optimal";
  }
  return seconds;
}

async function resumed(setting: Setting): Promise<string[]> {
  const path = networkPath(setting, SLICED);
  const rows: string[][] = [];
  const total = { whole: 0, sliced: 0, slices: 0 };
  const addRow = (name: string, { whole, sliced, slices }: typeof total): number =>
    rows.push([name, whole.toFixed(1), String(slices), sliced.toFixed(1), (sliced / whole).toFixed(2)]);
  for (const seed of SLICED_SEEDS) {
    const [[whole], parts] = await saved(["slices", path, seed, KILL_SECONDS], true, () => [
      slices(path, 3600, seed),
      slices(path, SLICE_SECONDS, seed, join(setting.scratch, `${seed}.checkpoint`)),
    ]);
    addRow(String(seed), { whole, sliced: sum(parts), slices: parts.length });
    total.whole += whole;
    total.sliced += sum(parts);
    total.slices += parts.length;
  }
  addRow("all", total);
  return [
    "## Through a checkpoint\n",
    `${SLICED} is proved in one run, and in runs of ${SLICE_SECONDS} s with \`--checkpoint\`, of which the first is killed with SIGKILL after ${KILL_SECONDS} s. Seconds are the whole processes'.\n`,
    markdownTable({ head: ["seed", "one run, s", "slices", "slices, s", "ratio"], rows }),
  ];
}

export async function longProofs(setting: Setting): Promise<void> {
  const sections = [preamble("Long proofs", "long-proofs"), ...(await estimates(setting)), ...(await resumed(setting))];
  await writeFile(join(setting.reports, "long-proofs.md"), sections.join("\n"));
}
