/**
 * Hands a benchmark's missing runs to Slurm: a job array with a task for each, and after it a job that writes the report.
 * Slurm does all the scheduling. Each submission is a file in `slurm`, from which its jobs read what to do.
 */
import { spawnSync } from "node:child_process";
import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { userInfo } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../base/errors.js";
import { writeAtomically } from "../../base/files.js";
import { counted, shellWord } from "../../base/words.js";
import type { Prepared } from "./bench.js";
import { digestOfText } from "./digests.js";
import type { Current, Folder } from "./folder.js";
import type { Step } from "./plan.js";
import { identityOf, idOf } from "./run-files.js";

/** What an array's jobs read. `job` is Slurm's number for it, once it is accepted. */
export interface Batch {
  readonly folder: Folder;
  readonly steps: readonly Step[];
  readonly current: readonly Current[];
  readonly job?: string;
}

export interface Submission {
  readonly submitted: number;
  /** The runs that an earlier submission still has in the queue. */
  readonly queued: number;
  readonly jobs: readonly string[];
}

const JOB_SCRIPT = fileURLToPath(new URL("../../../dist/cli/bench/job.js", import.meta.url));
/** Slurm's own default, where `scontrol` does not say. */
const USUAL_ARRAY_SIZE = 1001;
/** A job asks for so many times its run's limit, and these minutes more. */
const TIME = { factor: 1.2, minutes: 5 };

const outputOf = (program: string, ...words: string[]): string =>
  spawnSync(program, words, { encoding: "utf8", maxBuffer: Infinity }).stdout ?? "";

/** Before anything is written. `options` are the user's own words for `sbatch`. */
export function checkSlurm(options: string): void {
  if (/(^|\s)(--array|-a|--wrap)/.test(options))
    throw new InputError("--slurm makes the job array and its script itself, so leave --array and --wrap out");
  if (spawnSync("command -v sbatch", { shell: true }).status !== 0)
    throw new InputError(
      "--slurm needs sbatch, which is not on the PATH. Run this on a cluster's login node, or leave --slurm out",
    );
}

export async function submit({ folder: given, steps, missing }: Prepared, options: string): Promise<Submission> {
  const folder = { ...given, out: resolve(given.out) };
  const home = join(folder.out, "slurm");
  await mkdir(home, { recursive: true });
  const { ids, jobs: earlier } = await inQueue(home);
  const due = missing.filter((step) => !ids.has(idOf(identityOf(step, folder))));
  const size = Number(
    /^MaxArraySize\s*=\s*([1-9]\d*)/m.exec(outputOf("scontrol", "show", "config"))?.[1] ?? USUAL_ARRAY_SIZE,
  );
  const current = steps.map(({ file, fileBytes, digest, method, seed, commandVersion }) => ({
    file,
    fileBytes,
    digest,
    method,
    seed,
    commandVersion,
  }));
  const jobs: string[] = [];
  let script = "";
  for (let from = 0; from < due.length; from += size) {
    const batch: Batch = { folder, steps: due.slice(from, from + size), current };
    const stem = join(home, digestOfText(`${process.pid} ${Date.now()} ${from}`));
    await writeAtomically(`${stem}.json`, JSON.stringify(batch));
    await writeAtomically((script = `${stem}.sh`), scriptFor(`${stem}.json`));
    try {
      jobs.push(
        sbatch(resourcesFor(batch.steps, home), options, [`--array=0-${batch.steps.length - 1}`, script], from),
      );
    } catch (error) {
      for (const ending of ["json", "sh"]) await rm(`${stem}.${ending}`);
      throw error;
    }
    await writeAtomically(`${stem}.json`, JSON.stringify({ ...batch, job: jobs.at(-1) }));
  }
  if (jobs.length > 0) {
    const after = `--dependency=afterany:${[...earlier, ...jobs].join(":")}`;
    jobs.push(sbatch(resourcesFor([], home), options, [after, script, "report"], due.length));
  }
  return { submitted: due.length, queued: missing.length - due.length, jobs };
}

/** The runs that are waiting or running, and their arrays. */
async function inQueue(home: string): Promise<{ ids: Set<string>; jobs: Set<string> }> {
  const [ids, jobs] = [new Set<string>(), new Set<string>()];
  const batches = (await readdir(home)).filter((name) => name.endsWith(".json"));
  if (batches.length === 0) return { ids, jobs };
  const states = "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED";
  const tasks = new Set(
    outputOf("squeue", "--noheader", "--array", `--user=${userInfo().uid}`, states, "--format=%F_%K").split(/\s+/),
  );
  for (const name of batches) {
    const { folder, steps, job = "" } = JSON.parse(await readFile(join(home, name), "utf8")) as Batch;
    for (const step of steps.filter((_, task) => tasks.has(`${job}_${task}`))) {
      ids.add(idOf(identityOf(step, folder)));
      jobs.add(job);
    }
  }
  return { ids, jobs };
}

function scriptFor(batch: string): string {
  return [
    "#!/bin/sh",
    `cd ${shellWord(process.cwd())} || exit`,
    "# WebAssembly reserves 10 GB of addresses unless it is told not to, and a cluster may allow less.",
    '[ "$(ulimit -v)" = unlimited ] || export NODE_OPTIONS="$NODE_OPTIONS --disable-wasm-trap-handler"',
    `exec ${[process.execPath, JOB_SCRIPT, batch].map(shellWord).join(" ")} "\${1:-$SLURM_ARRAY_TASK_ID}"`,
    "",
  ].join("\n");
}

function resourcesFor(steps: readonly Step[], home: string): string[] {
  const most = (key: "threads" | "timeLimit"): number =>
    steps.reduce((high, { options }) => Math.max(high, options[key]), 1);
  const minutes = Math.ceil((TIME.factor * most("timeLimit")) / 60) + TIME.minutes;
  const output = `--output=${join(home.replaceAll("%", "%%"), "%j.out")}`;
  return [
    "--job-name=mpids",
    `--cpus-per-task=${most("threads")}`,
    output,
    ...(minutes < Infinity ? [`--time=${minutes}`] : []),
  ];
}

/** Returns the job's number. A later option wins, so the user's stand between our `defaults` and what is `needed`. */
function sbatch(defaults: readonly string[], options: string, needed: readonly string[], submitted: number): string {
  const line = ["sbatch --parsable", ...defaults.map(shellWord), options, ...needed.map(shellWord)].join(" ");
  const { status, stdout, stderr } = spawnSync(line, { shell: true, encoding: "utf8" });
  const job = /(\d+)(;\S+)?\s*$/.exec(stdout)?.[1];
  if (status === 0 && job) return job;
  const state =
    submitted > 0
      ? `${counted(submitted, "run was", "runs were")} submitted before that, and the same command submits the rest`
      : "Nothing was submitted";
  throw new InputError(`Slurm rejected the job: ${(stderr || stdout).trim().replace(/\s*\n\s*/g, "; ")}. ${state}`);
}
