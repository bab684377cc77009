/** A run from its first set to its limit, for any kind of program. It owns the threads and the clock. */
import { breathe, now } from "../base/clock.js";
import type { Problem } from "../model/problem.js";
import type { Graph } from "../network/graph.js";
import type { Best, Course } from "./course.js";
import type { Incumbent } from "./heuristics/incumbent.js";
import type { History, Point } from "./history.js";
import { isHeuristic, type Settings } from "./options.js";
import type { StoppedBy } from "./result.js";
import { Run } from "./run.js";
import type { StepLog } from "./steps.js";
import { workersFor } from "./thread-count.js";

export interface Job {
  readonly graph: Graph;
  readonly problem: Problem;
  readonly settings: Settings;
  /** The user's own set, by vertex. */
  readonly start?: Uint8Array;
  /** Set if a certificate will be written, which the time limit then allows for. */
  readonly certificate?: { readonly gzipped: boolean };
  /** When the time limit began to run, on the shared clock. */
  readonly begun: number;
  /** The seconds that it keeps back for writing the set. */
  readonly writing?: number;
  /** The warnings so far; the solve adds its own through `warn`. */
  readonly warnings: readonly string[];
  readonly warn: (warning: string) => void;
  /** Hears what is being done, for the live line. */
  readonly onDoing?: (doing: string) => void;
}

/** `hybrid` starts a worker ahead of need for a program larger than this. Most smaller ones never need one. */
const WAKE_ENTRIES = 1000;
const WOKEN_WORKERS = 2;
/** The work of starting, reading and the greedy set. It goes by the network alone, so any format gives the same answer. */
const FIRST_WORK = { fixed: 0.4, perEntry: 3e-7 };
/** The seconds that checking a set is expected to take, for each entry and vertex. */
const CHECK = { perEntry: 6e-9, perVertex: 4e-8 };

interface Driving {
  readonly course: Course;
  readonly history: Pick<History<Point>, "record">;
  /** The entries of the whole program, with nothing decided. */
  readonly entries: number;
  /** The least that a certificate takes. */
  readonly bytes?: number;
  /** Is given the first set, and may offer another. */
  readonly onFirst: (incumbent: Incumbent) => void;
}

export async function drive(
  job: Job,
  { course, history, entries, bytes, onFirst }: Driving,
): Promise<Best & { ending: StoppedBy; steps: StepLog; work?: number }> {
  const { graph, settings, begun, warn, onDoing } = job;
  if (settings.without) (await import("./portfolio/techniques.js")).checkTechniques(settings.without);
  const workers = { ...(await workersFor(settings, course.entries)), onDoing };
  const run = new Run({
    settings,
    warn,
    history,
    limit: begun + settings.timeLimit - (job.writing ?? 0),
    work: FIRST_WORK.fixed + FIRST_WORK.perEntry * entries,
    workers,
    certificate: job.certificate && { ...job.certificate, bytes: bytes ?? 0 },
  });
  try {
    if (settings.method === "hybrid" && course.entries > WAKE_ENTRIES) run.workers.wake(WOKEN_WORKERS);
    const incumbent = await course.begin(run);
    onFirst(incumbent);
    history.record(incumbent);
    let best: Best = incumbent;
    if (!isHeuristic(settings.method)) {
      const improve = await course.improver(run);
      run.watch(CHECK.perEntry * course.entries + CHECK.perVertex * graph.vertexCount);
      run.update(incumbent);
      await breathe();
      if (!run.stoppedBy) best = await improve(incumbent);
      else if (run.stoppedBy.endsWith("limit"))
        warn(
          `reading and the greedy set used up the ${run.stoppedBy.replace("-", " ")}${job.writing && run.stoppedBy === "time-limit" ? ", less the time to write the set" : ""}, so nothing more was tried`,
        );
    } else if (now() > begun + settings.timeLimit) warn("reading and the greedy set took longer than the time limit");
    onDoing?.("checking the set");
    const work = run.workers.isCounted ? run.workers.time : undefined;
    return { chosen: best.chosen, bound: best.bound, lemma: best.lemma, ending: run.ending, steps: run.steps, work };
  } finally {
    run.close();
  }
}
