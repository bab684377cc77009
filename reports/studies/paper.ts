/** The paper's experiment at 60 s, and `hybrid` at a short limit. */
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { runBenchmark } from "../../dist/cli/bench/bench.js";
import { networksAt } from "../../dist/cli/bench/instances.js";
import type { Results } from "../../dist/cli/bench/results.js";
import { USUAL_METHODS, type Method } from "../../dist/solver/run/settings.js";
import { log, measure, THREADS, type Setting } from "./study.js";

/** The methods that it is not given keep their earlier runs, and the report says what made those. */
async function rerun(setting: Setting, name: string, timeLimit: number, methods: readonly Method[]): Promise<void> {
  const out = join(setting.reports, name);
  const networks = await networksAt(join(setting.shared, "networks"), out, (file) => file.endsWith(".gz"));
  const stored = JSON.parse(await readFile(join(out, "results.json"), "utf8")) as Results;
  const runs = stored.runs.filter(({ method }) => !methods.includes(method as Method));
  await writeFile(join(out, "results.json"), JSON.stringify({ ...stored, runs }));
  const forget = (): Promise<void> => rm(join(out, "runs"), { recursive: true, force: true });
  await forget();
  await runBenchmark({ networks, out, methods, seeds: [0], timeLimit, threads: THREADS, run: measure, onFailure: log });
  await forget();
}

export function paper(setting: Setting): Promise<void> {
  return rerun(setting, "paper", 60, setting.only ? [setting.only] : USUAL_METHODS);
}

export function short(setting: Setting): Promise<void> {
  return rerun(setting, "short", 5, ["hybrid"]);
}
