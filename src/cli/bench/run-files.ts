/**
 * Each run is a file of its own in `runs`, named by a digest of all that it depends on. So any number of jobs can share a
 * folder without locks, and one that is killed loses only its own run. The tables are made from these files.
 */
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError, systemCause } from "../../base/errors.js";
import { writeAtomically } from "../../base/files.js";
import { VERSION } from "../../base/version.generated.js";
import type { Method } from "../../solver/run/settings.js";
import { digestOfText } from "./digests.js";
import { runExternal } from "./external.js";
import { runIsolated, type RunOutcome } from "./isolate.js";
import type { Step } from "./plan.js";
import { hardware, type Failure, type Maker, type Measurement, type RunName, type RunRecord } from "./results.js";

export const RUNS = "runs";
const ID_LENGTH = 24;
/** A run has overrun if it took this share of its limit longer, and these seconds. */
const OVERRUN = { share: 0.02, seconds: 0.25 };

export interface Identity extends RunName {
  /** The flags that the whole folder has. */
  readonly flags: string;
  /** Of the network and its own options. A run from an earlier release has none until its network is seen again. */
  readonly digest?: string;
  readonly seeded: boolean;
}

/** It has either a run or a failure. `ended` orders the files. */
export interface RunFile extends Maker {
  readonly formatVersion: 1;
  readonly identity: Identity;
  readonly ended: number;
  readonly run?: RunRecord;
  readonly failure?: Failure;
}

/** Where runs are saved, and the flags that all of them have. */
export interface Place {
  readonly out: string;
  readonly flags: string;
}

function nameOf({ file, fileBytes, method, seed, options: { budget }, own, commandVersion }: Step): RunName {
  return { file, fileBytes, method, seed, budget, own, commandVersion };
}

export function identityOf(step: Step, { flags }: Place): Identity {
  return { ...nameOf(step), flags, digest: step.digest, seeded: step.seeded };
}

export function idOf({ flags, file, digest, budget, method, commandVersion, seeded, seed }: Identity): string {
  return digestOfText(JSON.stringify([flags, file, digest, budget, method, commandVersion, seeded && seed]), ID_LENGTH);
}

export function pathOf(out: string, identity: Identity, ending = "json"): string {
  return join(out, RUNS, `${idOf(identity)}.${ending}`);
}

export function saveRunFile(out: string, saved: RunFile): Promise<void> {
  return writeAtomically(pathOf(out, saved.identity), `${JSON.stringify(saved)}\n`);
}

/** `undefined` if there is none. */
export async function loadRunFile(path: string): Promise<RunFile | undefined> {
  try {
    const saved = JSON.parse(await readFile(path, "utf8")) as Partial<RunFile>;
    if (saved.formatVersion !== 1 || !saved.identity) throw new Error("it is not in a format that this version knows");
    return saved as RunFile;
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT") return undefined;
    throw new InputError(`cannot read the run ${path}: ${systemCause(error)}. Remove it, and it is run again`);
  }
}

/** Those with the folder's flags, in the order in which they ended. */
export async function loadRunFiles({ out, flags }: Place): Promise<RunFile[]> {
  const all: RunFile[] = [];
  for (const name of await readdir(join(out, RUNS))) {
    const saved = /^[\da-f]+\.json$/.test(name) ? await loadRunFile(join(out, RUNS, name)) : undefined;
    if (saved?.identity.flags === flags) all.push(saved);
  }
  return all.sort((one, other) => one.ended - other.ended);
}

interface Means {
  /** Makes one run of one of our methods. Default: afresh, in a process of its own. */
  readonly run?: typeof runIsolated;
  readonly signal?: AbortSignal;
}

/** Makes a run and saves it, unless it is interrupted. `outcome` has a refusal in full, and the file only its first line. */
export async function perform(
  step: Step,
  place: Place,
  { run = runIsolated, signal }: Means,
): Promise<(RunFile & { outcome: RunOutcome }) | undefined> {
  const { file, path, method, seed, options, command } = step;
  const identity = identityOf(step, place);
  const outcome = await (command === undefined
    ? run({ path, options: { ...options, method: method as Method, seed } }, signal)
    : runExternal({ ...step, command }, pathOf(place.out, identity, "log"), signal));
  if (signal?.aborted) return undefined;
  // Results get passed on, and with a roll a message may quote someone's name.
  const discreet = (text: string): string => (options.people ? text.replace(/"([^"\\]|\\.)*"/g, '"…"') : text);
  const limit = options.timeLimit ?? Infinity;
  const record = (measured: Measurement): RunRecord => ({
    ...nameOf(step),
    ...measured,
    warnings: measured.warnings?.map(discreet),
    ...(measured.seconds > limit * (1 + OVERRUN.share) + OVERRUN.seconds && {
      overrun: Number((measured.seconds - limit).toFixed(1)),
    }),
  });
  const failure = ({ error, unreadable }: Exclude<RunOutcome, Measurement>): Failure => ({
    file,
    budget: options.budget,
    ...(!unreadable && { method, seed }),
    // The rest of a refusal quotes rows of the files, which may be private.
    message: discreet(error.split("\n")[0].replaceAll(path, file)),
  });
  const saved: RunFile = {
    ...{ formatVersion: 1, identity, version: VERSION, hardware: hardware(), ended: Date.now() },
    ...("error" in outcome ? { failure: failure(outcome) } : { run: record(outcome) }),
  };
  // Another job may have made the same run meanwhile, and a failure must not replace it.
  if (saved.run || !(await loadRunFile(pathOf(place.out, identity)))?.run) await saveRunFile(place.out, saved);
  return { ...saved, outcome };
}
