/** The paper's experiment at 60 s, and `hybrid` at a short limit. */
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { METHODS } from "../../dist/solve/options.js";
import { runBenchmark, type Plan } from "../../dist/bench/bench.js";
import { entryNamed } from "../../dist/bench/catalogue.js";
import { log, networkPath, THREADS, type Setting } from "./study.js";

async function planFor(setting: Setting, name: string, timeLimit: number): Promise<Plan> {
  const { shared, reports, resume } = setting;
  // Fails here, before the report is removed, if the networks are not there.
  networkPath(setting, "karate");
  const out = join(reports, name);
  if (!resume) await rm(out, { recursive: true, force: true });
  return {
    folder: join(shared, "networks"),
    out,
    methods: ["hybrid"],
    seeds: [0],
    timeLimit,
    threads: THREADS,
    accepts: (file) => file.endsWith(".gz"),
    onEnd: (run) =>
      log(`${run.file} ${run.method} ${run.seed}: ${run.size}, bound ${run.lowerBound}, ${run.seconds} s`),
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
