/** Runs methods over networks, saving each run as it ends, so that a stopped benchmark resumes. */
import { now } from "../../base/clock.js";
import { isGreedy, type Method } from "../../solver/run/settings.js";
import { versionOf } from "./digests.js";
import { openFolder, publish, saveResults, type Folder } from "./folder.js";
import { instancesOf, type Listed } from "./instances.js";
import type { runIsolated } from "./isolate.js";
import { stepsOf, type BenchProblem, type Limits, type Step } from "./plan.js";
import { problemText } from "./problem.js";
import type { Results, RunRecord } from "./results.js";
import {
  identityOf,
  idOf,
  loadRunFile,
  loadRunFiles,
  pathOf,
  perform,
  type Identity,
  type RunFile,
} from "./run-files.js";

export interface BenchPlan extends Limits {
  readonly networks: readonly Listed[];
  readonly out: string;
  readonly force?: boolean;
  readonly methods: readonly Method[];
  /** For every network. Its `budget` may list several. */
  readonly problem?: BenchProblem;
  /** Makes one run of one of our methods. Default: afresh, in a process of its own. */
  readonly run?: typeof runIsolated;
  /** Outside commands by name. */
  readonly external?: ReadonlyMap<string, string>;
  /** A method that takes no seed runs with the first only. */
  readonly seeds: readonly number[];
  /** Leaves out further seeds where a method has already proved the optimum. */
  readonly skipProved?: boolean;
  readonly signal?: AbortSignal;
  readonly onStart?: (step: Step, progress: { done: number; total: number; secondsLeft: number }) => void;
  readonly onEnd?: (run: RunRecord) => void;
  readonly onFailure?: (message: string) => void;
}

/** A benchmark that is ready to run: all its steps, and those that have no saved run. */
export interface Prepared {
  readonly folder: Folder;
  readonly steps: readonly Step[];
  readonly missing: readonly Step[];
}

/** Gathering the results reads every run, so while runs are made it takes at most this share of the time. */
const GATHERING_SHARE = 0.02;
const GREEDY_SECONDS = 0.5;

/** Refuses all that it can before anything is run. */
export async function prepare(plan: BenchPlan): Promise<Prepared> {
  const { networks, methods, seeds, timeLimit, workLimit, threads, problem = {}, onFailure = () => {} } = plan;
  const limits = { timeLimit, workLimit, threads };
  const text = await problemText({ ...problem, budget: undefined });
  const instances = await instancesOf(networks, { ...problem, ...limits });
  const external = new Map<string, { command: string; commandVersion: string }>();
  for (const [name, command] of plan.external ?? [])
    external.set(name, { command, commandVersion: await versionOf(command) });
  const steps = stepsOf(instances, { methods, external, seeds }, onFailure);
  const budgeted = instances[0].options.budget !== undefined || undefined;
  const folder = await openFolder(plan.out, { ...limits, problem: text, budgeted }, steps, plan.force);
  const saved = (await loadRunFiles(folder)).filter(({ run }) => run);
  const made = new Set(saved.map(({ identity }) => idOf(identity)));
  const proved = new Set(
    saved.filter((each) => plan.skipProved && isProof(each)).map(({ identity }) => seriesOf(identity)),
  );
  for (const [name, { commandVersion }] of external)
    if (
      (saved.findLast(({ identity }) => identity.method === name)?.identity.commandVersion ?? commandVersion) !==
      commandVersion
    )
      onFailure(`the command of ${name} is not the one that its saved runs were made with, so they are replaced`);
  const isDue = (identity: Identity): boolean => !made.has(idOf(identity)) && !proved.has(seriesOf(identity));
  return { folder, steps, missing: steps.filter((step) => isDue(identityOf(step, folder))) };
}

const isProof = ({ run }: RunFile): boolean => run?.status === "optimal";
/** The same for all of a method's seeds on one instance. */
const seriesOf = (identity: Identity): string => idOf({ ...identity, seeded: false });

function secondsFor({ method, options: { timeLimit, workLimit = Infinity } }: Step): number {
  const limit = Math.min(timeLimit, workLimit);
  return isGreedy(method) ? Math.min(GREEDY_SECONDS, limit) : limit;
}

export async function runBenchmark(plan: BenchPlan): Promise<Results> {
  const { folder, steps, missing } = await prepare(plan);
  let waiting = [...missing];
  let gatherAt = 0;
  for (let step: Step | undefined; (step = waiting.shift());) {
    const { file, method, options } = step;
    const identity = identityOf(step, folder);
    // Another benchmark in this folder may have made it since.
    if ((await loadRunFile(pathOf(folder.out, identity)))?.run) continue;
    const secondsLeft = waiting.reduce((sum, later) => sum + secondsFor(later), secondsFor(step));
    plan.onStart?.(step, { done: steps.length - waiting.length - 1, total: steps.length, secondsLeft });
    const saved = await perform(step, folder, plan);
    if (!saved) break;
    const { run, outcome } = saved;
    if (run) plan.onEnd?.(run);
    if ("error" in outcome)
      plan.onFailure?.(
        outcome.unreadable ? `skipped: ${outcome.error}` : `${method} failed on ${file}: ${outcome.error}`,
      );
    if ("error" in outcome && outcome.unreadable)
      waiting = waiting.filter((later) => later.file !== file || later.options.budget !== options.budget);
    if (plan.skipProved && isProof(saved))
      waiting = waiting.filter((later) => seriesOf(identityOf(later, folder)) !== seriesOf(identity));
    if (now() < gatherAt) continue;
    const begun = now();
    await saveResults(folder, steps);
    gatherAt = begun + (now() - begun) / GATHERING_SHARE;
  }
  return publish(folder, steps);
}
