/** Runs methods over a folder of networks, saving each run as it ends, so that a stopped benchmark resumes. */
import { mkdir, readdir, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { isCompanionFile } from "../formats/bytes/companions.js";
import { isHeuristic, type Method } from "../solve/options.js";
import { InputError, systemCause } from "../support/errors.js";
import { checkWritable, writeAtomically } from "../support/files.js";
import { VERSION } from "../support/version.generated.js";
import { runExternal, runIsolated } from "./isolate.js";
import { writeReport } from "./report.js";
import { hardware, loadResults, resultsCsv, type Results, type RunRecord } from "./results.js";

export interface Plan {
  readonly folder: string;
  readonly out: string;
  readonly methods: readonly Method[];
  /** Outside commands by name. */
  readonly external?: ReadonlyMap<string, string>;
  /** The deterministic heuristics, and outside commands, run with the first only. */
  readonly seeds: readonly number[];
  /** Leaves out further seeds where a method has already proved the optimum. */
  readonly skipProved?: boolean;
  readonly timeLimit: number;
  readonly workLimit?: number;
  readonly threads: number;
  /** Which of the folder's files are networks. Default: all but readmes and the like. */
  readonly accepts?: (file: string) => boolean;
  readonly signal?: AbortSignal;
  readonly onStart?: (step: { file: string; method: string; done: number; total: number; secondsLeft: number }) => void;
  readonly onEnd?: (run: RunRecord) => void;
  readonly onFailure?: (message: string) => void;
}

type Step = Pick<RunRecord, "file" | "fileBytes" | "method" | "seed">;

export async function runBenchmark(plan: Plan): Promise<Results> {
  const { folder, out, timeLimit, workLimit, threads, external, signal } = plan;
  const files = await networksIn(plan);
  const results = await openResults(plan);
  const methods = [...plan.methods, ...(external?.keys() ?? [])];
  results.options.methods = [...new Set([...results.options.methods, ...methods])];
  results.options.seeds = [...new Set([...results.options.seeds, ...plan.seeds])];
  results.runs = results.runs.filter((run) => (files.get(run.file) ?? run.fileBytes) === run.fileBytes);
  results.failures = results.failures.filter(({ file }) => !files.has(file));

  const isTimed = (method: string): boolean => !external?.has(method) && !isHeuristic(method as Method);
  const steps: Step[] = [...files].flatMap(([file, fileBytes]) =>
    methods.flatMap((method) =>
      plan.seeds.slice(0, isTimed(method) ? undefined : 1).map((seed) => ({ file, fileBytes, method, seed })),
    ),
  );
  const isDue = ({ file, method, seed }: Step): boolean =>
    !results.failures.some((failure) => failure.file === file && failure.method === undefined) &&
    !results.runs.some(
      (run) =>
        run.file === file &&
        run.method === method &&
        (run.seed === seed || !isTimed(method) || (plan.skipProved && run.status === "optimal")),
    );
  const save = async (): Promise<void> => {
    await writeAtomically(
      join(out, "results.json"),
      `${JSON.stringify(results).replaceAll('{"file":', '\n{"file":')}\n`,
    );
    await writeAtomically(join(out, "results.csv"), resultsCsv(results));
  };

  for (const [done, step] of steps.entries()) {
    if (!isDue(step)) continue;
    const { file, method, seed } = step;
    const secondsLeft = steps
      .slice(done)
      .reduce(
        (sum, later) =>
          sum + (isDue(later) ? (isTimed(later.method) ? Math.min(timeLimit, workLimit ?? Infinity) : 0.5) : 0),
        0,
      );
    plan.onStart?.({ file, method, done, total: steps.length, secondsLeft });
    const path = join(folder, file);
    const command = external?.get(method);
    const outcome = await (command
      ? runExternal(command, path, signal)
      : runIsolated({ path, options: { method: method as Method, seed, timeLimit, workLimit, threads } }, signal));
    if (signal?.aborted) break;
    if ("error" in outcome) {
      results.failures.push({
        file,
        method: outcome.unreadable ? undefined : method,
        message: outcome.error.replaceAll(path, file),
      });
      plan.onFailure?.(
        outcome.unreadable ? `skipped: ${outcome.error}` : `${method} failed on ${file}: ${outcome.error}`,
      );
    } else plan.onEnd?.(results.runs[results.runs.push({ ...step, ...outcome }) - 1]);
    await save();
  }
  await save();
  await writeReport(out, results);
  return results;
}

/** The files' sizes by name, smallest first. */
async function networksIn({ folder, out, accepts }: Plan): Promise<Map<string, number>> {
  if (resolve(folder) === resolve(out))
    throw new InputError("the results need a folder of their own. Choose another --out");
  const names = await readdir(folder).catch((error: unknown) => {
    throw new InputError(`cannot read the folder ${folder}: ${systemCause(error)}`);
  });
  const files: [string, number][] = [];
  for (const name of names.sort()) {
    const status = await stat(join(folder, name)).catch(() => undefined);
    if (!status?.isDirectory() && !isCompanionFile(name) && (accepts?.(name) ?? true))
      files.push([name, status?.size ?? 0]);
  }
  if (files.length === 0) throw new InputError(`there are no network files in ${folder}`);
  return new Map(files.sort((a, b) => a[1] - b[1]));
}

async function openResults({ out, timeLimit, workLimit, threads }: Plan): Promise<Results> {
  await mkdir(out, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot make the folder ${out}: ${systemCause(error)}`);
  });
  const path = join(out, "results.json");
  await checkWritable(path);
  const stored = await loadResults(path);
  if (!stored)
    return {
      formatVersion: 1,
      version: VERSION,
      hardware: hardware(),
      options: { timeLimit, workLimit, threads, methods: [], seeds: [] },
      runs: [],
      failures: [],
    };
  const same = flagsOf(stored.options);
  if (same !== flagsOf({ timeLimit, workLimit, threads })) {
    throw new InputError(`${path} holds runs with other options. Resume it with ${same}, or choose another --out`);
  }
  return stored;
}

function flagsOf({ timeLimit, workLimit, threads }: Pick<Plan, "timeLimit" | "workLimit" | "threads">): string {
  const time = Number.isFinite(timeLimit) ? `--time-limit ${timeLimit} ` : "";
  return `${time}${workLimit === undefined ? "" : `--work-limit ${workLimit} `}--threads ${threads}`;
}
