/** Runs methods over a folder of networks, saving each run as it ends, so that a stopped benchmark resumes. */
import { mkdir, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { files as disk } from "#platform";
import { verify } from "../../api/inspect.js";
import { ask } from "../../base/ask.js";
import { InputError, systemCause } from "../../base/errors.js";
import { checkWritable, writeAtomically } from "../../base/files.js";
import { VERSION } from "../../base/version.generated.js";
import { listed } from "../../base/words.js";
import { isCompanionFile } from "../../io/bytes/companions.js";
import { objectionTo } from "../../solver/questions/cover.js";
import { isHeuristic, type Method } from "../../solver/run/settings.js";
import { runExternal, versionOf } from "./external.js";
import { runIsolated } from "./isolate.js";
import { outlineOf, problemText, type BenchProblem } from "./problem.js";
import { writeReport } from "./report.js";
import { hardware, loadResults, resultsCsv, type Results, type RunRecord } from "./results.js";

export interface BenchPlan {
  readonly folder: string;
  readonly out: string;
  readonly force?: boolean;
  readonly methods: readonly Method[];
  readonly problem?: BenchProblem;
  /** Makes one run of one of our methods. Default: afresh, in a process of its own. */
  readonly run?: typeof runIsolated;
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

type BenchStep = Pick<RunRecord, "file" | "fileBytes" | "method" | "seed">;

export async function runBenchmark(plan: BenchPlan): Promise<Results> {
  const {
    folder,
    out,
    timeLimit,
    workLimit,
    threads,
    external,
    signal,
    problem = {},
    run: runOwn = runIsolated,
  } = plan;
  const files = await networksIn(plan);
  const methods = [...applicable(plan), ...(external?.keys() ?? [])];
  const versions = new Map<string, string>();
  for (const [name, command] of external ?? []) {
    if (problem.costs !== undefined && !command.includes("{out}"))
      throw new InputError(`with --costs, a size is not enough. Let the command of ${name} write its set to {out}`);
    versions.set(name, await versionOf(command));
  }
  const results = await openResults(plan);
  const outdated = (run: RunRecord): boolean =>
    versions.has(run.method) && versions.get(run.method) !== run.commandVersion;
  for (const name of new Set(results.runs.filter(outdated).map(({ method }) => method)))
    plan.onFailure?.(`the command of ${name} is not the one that its saved runs were made with, so they are replaced`);
  results.runs = results.runs.filter((run) => !outdated(run));
  results.options.methods = [...new Set([...results.options.methods, ...methods])];
  results.options.seeds = [...new Set([...results.options.seeds, ...plan.seeds])];
  results.runs = results.runs.filter((run) => (files.get(run.file) ?? run.fileBytes) === run.fileBytes);
  results.failures = results.failures.filter(({ file }) => !files.has(file));

  const isTimed = (method: string): boolean => !external?.has(method) && !isHeuristic(method as Method);
  const steps: BenchStep[] = [...files].flatMap(([file, fileBytes]) =>
    methods.flatMap((method) =>
      plan.seeds.slice(0, isTimed(method) ? undefined : 1).map((seed) => ({ file, fileBytes, method, seed })),
    ),
  );
  const isDue = ({ file, method, seed }: BenchStep): boolean =>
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
      ? runExternal(command, path, (set) => verify(path, set, { problem: "mpids", ...problem }), signal)
      : runOwn(
          { path, options: { ...problem, method: method as Method, seed, timeLimit, workLimit, threads } },
          signal,
        ));
    if (signal?.aborted) break;
    if ("error" in outcome) {
      results.failures.push({
        file,
        method: outcome.unreadable ? undefined : method,
        // The rest of a refusal quotes rows of the files, which may be private.
        message: outcome.error.split("\n")[0].replaceAll(path, file),
      });
      plan.onFailure?.(
        outcome.unreadable ? `skipped: ${outcome.error}` : `${method} failed on ${file}: ${outcome.error}`,
      );
    } else {
      const run = { ...step, ...outcome, commandVersion: versions.get(method) };
      results.runs.push(run);
      plan.onEnd?.(run);
    }
    await save();
  }
  await save();
  await writeReport(out, results);
  return results;
}

function applicable({ methods, problem = {}, external, onFailure }: BenchPlan): Method[] {
  const outline = outlineOf(problem);
  const others = methods.filter((method) => objectionTo(method, outline));
  const refusal = `${listed(others)}: defined only for the plain problem`;
  if (others.length === methods.length && !external?.size) throw new InputError(`${refusal}; use iga, ilp or hybrid`);
  if (others.length > 0) onFailure?.(`${refusal}, so not run`);
  return methods.filter((method) => !others.includes(method));
}

/** The files' sizes by name, smallest first. */
async function networksIn({ folder, out, accepts }: BenchPlan): Promise<Map<string, number>> {
  if ((await disk.identity(folder)) === (await disk.identity(out)))
    throw new InputError("the results need a folder of their own. Choose another --out");
  const names = await readdir(folder).catch((error: unknown) => {
    throw new InputError(`cannot read the folder ${folder}: ${systemCause(error)}`);
  });
  const sizes: [string, number][] = [];
  for (const name of names.sort()) {
    const status = await stat(join(folder, name)).catch(() => undefined);
    if (!status?.isDirectory() && !isCompanionFile(name) && (accepts?.(name) ?? true))
      sizes.push([name, status?.size ?? 0]);
  }
  if (sizes.length === 0) throw new InputError(`there are no network files in ${folder}`);
  return new Map(sizes.sort((a, b) => a[1] - b[1]));
}

async function openResults({
  out,
  force,
  timeLimit,
  workLimit,
  threads,
  problem: asked = {},
}: BenchPlan): Promise<Results> {
  const problem = await problemText(asked);
  await mkdir(out, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot make the folder ${out}: ${systemCause(error)}`);
  });
  const path = join(out, "results.json");
  await checkWritable(path);
  const stored = await loadResults(path);
  // Without our results beside them, files of these names are someone else's.
  const foreign =
    stored || force
      ? []
      : (await readdir(out)).filter((name) => /^(results\.csv|report\.md|(gaps|progress|ranks-\w+)\.svg)$/.test(name));
  if (foreign.length > 0)
    throw ask(`cannot write to ${out}: it holds ${listed(foreign)} from something else. Choose another --out`, [
      { summary: `Replace ${listed(foreign)}`, options: { force: true } },
    ]);
  if (!stored)
    return {
      formatVersion: 1,
      version: VERSION,
      hardware: hardware(),
      options: { timeLimit, workLimit, threads, problem, methods: [], seeds: [] },
      runs: [],
      failures: [],
    };
  const same = flagsOf(stored.options);
  if (same !== flagsOf({ timeLimit, workLimit, threads, problem })) {
    throw new InputError(`${path} holds runs with other options. Resume it with ${same}, or choose another --out`);
  }
  return stored;
}

function flagsOf({ timeLimit, workLimit, threads, problem }: Omit<Results["options"], "methods" | "seeds">): string {
  const time = Number.isFinite(timeLimit) ? `--time-limit ${timeLimit} ` : "";
  return `${time}${workLimit === undefined ? "" : `--work-limit ${workLimit} `}--threads ${threads}${problem ? ` ${problem}` : ""}`;
}
