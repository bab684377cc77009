/** A benchmark's folder: whether it can be used, and the results and the report that are made from its run files. */
import { existsSync } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { ask } from "../../base/ask.js";
import { InputError, systemCause } from "../../base/errors.js";
import { checkWritable, writeAtomically } from "../../base/files.js";
import { VERSION } from "../../base/version.generated.js";
import { listed } from "../../base/words.js";
import { isGreedy, isOurs } from "../../solver/run/settings.js";
import type { Step } from "./plan.js";
import { writeReport } from "./report.js";
import {
  hardware,
  hardwareText,
  loadResults,
  resultsCsv,
  type Failure,
  type FolderOptions,
  type Maker,
  type Results,
} from "./results.js";
import { loadRunFiles, pathOf, RUNS, saveRunFile, type Identity, type Place, type RunFile } from "./run-files.js";

export interface Folder extends Place {
  readonly options: FolderOptions;
}

/** What is known of the benchmark in hand, when its results are gathered. */
export type Current = Pick<Step, "file" | "fileBytes" | "digest" | "method" | "seed" | "commandVersion">;

const OUR_FILES = /^((results|summary|tests|pooled)\.csv|report\.(md|tex)|(gaps|progress|ranks-\w+)\.svg)$/;
/** An earlier release wrote none of these. */
const NEWER_FILES = /^(summary|tests|pooled)\.csv$|\.tex$/;

function flagsOf({ timeLimit, workLimit, threads, problem, budgeted }: FolderOptions): string {
  const time = Number.isFinite(timeLimit) ? `--time-limit ${timeLimit} ` : "";
  const work = workLimit === undefined ? "" : `--work-limit ${workLimit} `;
  return `${time}${work}--threads ${threads}${problem ? ` ${problem}` : ""}${budgeted ? " and a --budget" : ""}`;
}

export async function openFolder(
  out: string,
  options: FolderOptions,
  steps: readonly Step[],
  force?: boolean,
): Promise<Folder> {
  const folder = { out, options, flags: flagsOf(options) };
  const make = (path: string): Promise<unknown> =>
    mkdir(path, { recursive: true }).catch((error: unknown) => {
      throw new InputError(`cannot make the folder ${path}: ${systemCause(error)}`);
    });
  await make(out);
  const path = join(out, "results.json");
  await checkWritable(path);
  const names = await readdir(out);
  const stored = await loadResults(path);
  // Without our results beside them, files of these names are someone else's.
  const foreign =
    force || stored?.makers ? [] : names.filter((name) => OUR_FILES.test(name) && (!stored || NEWER_FILES.test(name)));
  if (foreign.length > 0)
    throw ask(`cannot write to ${out}: it holds ${listed(foreign)} from something else. Choose another --out`, [
      { summary: `Replace ${listed(foreign)}`, options: { force: true } },
    ]);
  if (stored && flagsOf(stored.options) !== folder.flags)
    throw new InputError(
      `${path} holds runs with other options. Resume it with ${flagsOf(stored.options)}, or choose another --out`,
    );
  const isUnfiled = stored && !(stored.makers && existsSync(join(out, RUNS)));
  await make(join(out, RUNS));
  if (isUnfiled) await fileRuns(folder, stored);
  await adoptRuns(folder, steps);
  await saveResults(folder, steps);
  return folder;
}

/** Gives a file to each run of results that came without any: an earlier release's, or a copy. */
async function fileRuns({ out, flags }: Folder, stored: Results): Promise<void> {
  for (const [ended, run] of stored.runs.entries()) {
    const { file, fileBytes, method, seed, budget, own, commandVersion } = run;
    const { version, hardware: machine } = stored.makers?.find(({ methods }) => methods.includes(method)) ?? stored;
    // Until its step says whether the seed matters, no run is taken for another.
    const identity = { file, fileBytes, method, seed, budget, own, commandVersion, flags, seeded: true };
    await saveRunFile(out, { formatVersion: 1, identity, version, hardware: machine, ended, run });
  }
}

/** Such a run knows its network only by its length. Once that is seen again, the run gets its digest. */
async function adoptRuns(folder: Folder, steps: readonly Step[]): Promise<void> {
  for (const saved of await loadRunFiles(folder)) {
    const { file, fileBytes, own, method, digest } = saved.identity;
    const same = digest
      ? []
      : steps.filter((step) => step.file === file && step.fileBytes === fileBytes && step.own === own);
    if (same.length === 0) continue;
    const seeded = same.find((step) => step.method === method)?.seeded ?? (isOurs(method) && !isGreedy(method));
    await saveRunFile(folder.out, { ...saved, identity: { ...saved.identity, digest: same[0].digest, seeded } });
    await rm(pathOf(folder.out, saved.identity), { force: true });
  }
}

/** A network's contents and a command's version are those in hand, and otherwise those of the latest run. */
function upToDate(all: readonly RunFile[], current: readonly Current[]): RunFile[] {
  const known = [...all.map(({ identity }) => identity), ...current];
  const contents = new Map(known.map(({ file, digest }) => [file, digest]));
  const versions = new Map(known.map(({ method, commandVersion }) => [method, commandVersion]));
  const isCurrent = ({ file, digest, method, commandVersion }: Identity): boolean =>
    contents.get(file) === digest && versions.get(method) === commandVersion;
  return all.filter(({ identity }) => isCurrent(identity));
}

async function gather(folder: Folder, current: readonly Current[]): Promise<Results> {
  const files = upToDate(await loadRunFiles(folder), current);
  const runs = files.flatMap(({ run }) => run ?? []);
  const makers = new Map<string, Maker & { methods: string[] }>();
  for (const { run, version, hardware: machine } of files) {
    if (!run) continue;
    const key = version + hardwareText(machine);
    const methods = [...new Set([...(makers.get(key)?.methods ?? []), run.method])];
    makers.set(key, { version, hardware: machine, methods });
  }
  const wasRead = ({ file, budget }: Failure): boolean =>
    runs.some((run) => run.file === file && run.budget === budget && run.graph);
  const failures = files.flatMap(({ failure }) => (failure && (failure.method || !wasRead(failure)) ? failure : []));
  const all = [...runs, ...current];
  const { version = VERSION, hardware: machine = hardware() } = [...makers.values()].at(0) ?? {};
  return {
    ...{ formatVersion: 1, version, hardware: machine, makers: [...makers.values()] },
    options: {
      ...folder.options,
      methods: [...new Set(all.map(({ method }) => method))],
      seeds: [...new Set(all.map(({ seed }) => seed))].sort((one, other) => one - other),
    },
    runs,
    failures: [...new Map(failures.map((failure) => [JSON.stringify(failure), failure])).values()],
  };
}

export async function saveResults(folder: Folder, current: readonly Current[]): Promise<Results> {
  const results = await gather(folder, current);
  const json = JSON.stringify(results).replaceAll('{"file":', '\n{"file":');
  await writeAtomically(join(folder.out, "results.json"), `${json}\n`);
  await writeAtomically(join(folder.out, "results.csv"), resultsCsv(results));
  return results;
}

/** Writes everything. Another job may save a run meanwhile and then be overwritten, so it looks again afterwards. */
export async function publish(folder: Folder, current: readonly Current[]): Promise<Results> {
  for (;;) {
    const results = await saveResults(folder, current);
    await writeReport(folder.out, results);
    if ((await gather(folder, current)).runs.length === results.runs.length) return results;
  }
}
