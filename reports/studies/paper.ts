/** The paper's experiment at 60 s, and `hybrid` at a short limit. */
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { runBenchmark, type BenchPlan } from "../../dist/cli/bench/bench.js";
import { entryNamed } from "../../dist/cli/bench/catalogue.js";
import { METHODS } from "../../dist/solver/run/settings.js";
import { log, measure, networkPath, THREADS, type Setting } from "./study.js";

async function planFor(setting: Setting, name: string, timeLimit: number): Promise<BenchPlan> {
  const { shared, reports } = setting;
  // Fails here, before the report is removed, if the networks are not there.
  networkPath(setting, "karate");
  const out = join(reports, name);
  await rm(out, { recursive: true, force: true });
  return {
    folder: join(shared, "networks"),
    out,
    methods: ["hybrid"],
    seeds: [0],
    timeLimit,
    threads: THREADS,
    accepts: (file) => file.endsWith(".gz"),
    run: measure,
    onFailure: log,
  };
}

export async function paper(setting: Setting): Promise<void> {
  const plan = await planFor(setting, "paper", 60);
  await runBenchmark({ ...plan, methods: METHODS });
  await runBenchmark({
    ...plan,
    seeds: [0, 1, 2],
    accepts: (file) => entryNamed(file) !== undefined,
  });
}

export async function short(setting: Setting): Promise<void> {
  await runBenchmark(await planFor(setting, "short", 5));
}
