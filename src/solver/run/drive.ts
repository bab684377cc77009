/** A run from its first set to its limit, for any question. It owns the threads and the clock. */
import { breathe, now } from "../../base/clock.js";
import type { Formulation } from "../../model/formulate.js";
import type { Problem } from "../../model/problem.js";
import { entryCount, isCover, type Outcome, type Program } from "../../model/program.js";
import type { Graph } from "../../network/graph.js";
import { Incumbent } from "../heuristics/incumbent.js";
import { firstPoint } from "../lp/first-duals.js";
import type { LpPoint } from "../lp/warm-start.js";
import type { Finding } from "../portfolio/kernel.js";
import { INLINE_ENTRIES } from "../workers/pool.js";
import { solveByBaseline } from "./baseline.js";
import type { Recorder } from "./history.js";
import { solveIlp } from "./ilp.js";
import { greedyOf, type GreedyTask } from "./methods.js";
import type { StoppedBy } from "./progress.js";
import { Run } from "./run.js";
import { isBaseline, isGreedy, type Settings } from "./settings.js";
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
  /** The path of a checkpoint to go on from, and to keep up. */
  readonly checkpoint?: string;
  /** When the time limit began to run, on the shared clock. */
  readonly begun: number;
  /** The seconds that it keeps back for what follows, such as writing the set. */
  readonly writing?: number;
  /** The warnings so far; the solve adds its own through `warn`. */
  readonly warnings: readonly string[];
  readonly warn: (warning: string) => void;
  /** Hears what is being done, for the live line. */
  readonly onDoing?: (doing: string) => void;
}

/** `hybrid` starts a worker ahead of need for a program larger than this. Most smaller ones never need one. */
const WAKE_ENTRIES = { cover: 1000, excused: 200 };
const WOKEN_WORKERS = 2;
/**
 * The work of starting, reading and the greedy set. It goes by the network alone, so any format gives the same answer.
 */
const FIRST_WORK = { fixed: 0.4, perEntry: 3e-7 };
/** The seconds that checking a set is expected to take, for each entry and vertex. Under a budget, the last set is thinned too. */
const CHECK = { perEntry: 6e-9, perVertex: 4e-8, budgeted: 2 };

export function checkSeconds({ vertexCount }: Graph, program: Program): number {
  return (CHECK.perEntry * entryCount(program) + CHECK.perVertex * vertexCount) * (program.budget ? CHECK.budgeted : 1);
}

interface Driving {
  readonly formulation: Formulation;
  readonly history: Recorder;
  /** The first solution of the formulation's `rest`, or how to find it. */
  readonly first: Uint8Array | Omit<GreedyTask, "method" | "seed">;
  /** Is given the first set, and may offer another. */
  readonly onFirst: (incumbent: Incumbent) => void;
}

/** It has a lemma if a certificate is wanted. */
export interface Driven extends Finding {
  readonly ending: StoppedBy;
  readonly steps: StepLog;
  /** How much later the first set stood for the first bound's sake. */
  readonly boundSeconds: number;
  /** The units that it took, under a work limit. */
  readonly work?: number;
}

export async function drive(job: Job, { formulation, history, first, onFirst }: Driving): Promise<Driven> {
  const { graph, settings, begun, warn, onDoing } = job;
  const { method, seed } = settings;
  const { program } = formulation.rest;
  const entries = entryCount(program);
  if (settings.without) (await import("../portfolio/techniques.js")).checkTechniques(settings.without);
  const { lemma, bytes = 0 } = job.certificate ? (await import("./certifying.js")).beginCertificate(formulation) : {};
  const checkpoint =
    job.checkpoint === undefined
      ? undefined
      : await (await import("./checkpoint/checkpointer.js")).Checkpointer.open(job.checkpoint, job, formulation);
  const run = new Run({
    settings,
    warn,
    history,
    limit: begun + settings.timeLimit - (job.writing ?? 0),
    work: FIRST_WORK.fixed + FIRST_WORK.perEntry * entryCount(formulation.whole),
    workers: { ...(await workersFor(settings, entries)), onDoing },
    certificate: job.certificate && { ...job.certificate, bytes },
    resumable: checkpoint !== undefined,
    tolerance: formulation.objective.tolerance,
  });
  try {
    if (method === "hybrid" && entries > WAKE_ENTRIES[isCover(program) ? "cover" : "excused"])
      run.workers.wake(WOKEN_WORKERS);
    const { chosen, bound, point, tangled, boundSeconds } = await begin(program, first, run);
    const incumbent = new Incumbent(program, { chosen, bound: lemma?.proof.least ?? bound }, warn, !isBaseline(method));
    onFirst(incumbent);
    checkpoint?.resume(incumbent);
    history.record(incumbent);
    let best: Finding = incumbent;
    if (!isGreedy(method)) {
      // Most of the solver's code is behind this import.
      const hybrid =
        method === "hybrid" && new (await import("../portfolio/hybrid.js")).Hybrid(program, incumbent, run);
      if (hybrid) checkpoint?.follow(hybrid, (seconds) => run.allowForSaving(seconds));
      run.watch(checkSeconds(graph, program));
      run.update(incumbent);
      await breathe();
      if (!run.stoppedBy)
        best = await (hybrid
          ? hybrid.solve({ seed, tangled, point, lemma, saved: checkpoint?.saved })
          : (isBaseline(method) ? solveByBaseline : solveIlp)(program, incumbent, run));
      else if (run.stoppedBy.endsWith("limit"))
        warn(
          `reading and the greedy set used up the ${run.stoppedBy.replace("-", " ")}${job.writing && run.stoppedBy === "time-limit" ? ", less the time to write the set" : ""}, so nothing more was tried`,
        );
    } else if (now() > begun + settings.timeLimit) warn("reading and the greedy set took longer than the time limit");
    onDoing?.("checking the set");
    const work = run.workers.isCounted ? run.workers.time : undefined;
    const { ending, steps } = run;
    return { chosen: best.chosen, bound: best.bound, lemma: best.lemma ?? lemma, ending, steps, work, boundSeconds };
  } finally {
    run.close();
    await checkpoint?.close();
  }
}

/** The first set and the first bound, side by side on a large program; and whether that is not worth presolving. */
async function begin(
  program: Program,
  first: Driving["first"],
  { settings: { method, seed }, workers, steps, secondsLeft }: Run,
): Promise<Outcome & { point?: LpPoint; tangled: boolean; boundSeconds: number }> {
  const greedy = "plain" in first ? { ...first, method, seed } : undefined;
  const inputs = {
    ...(greedy && { greedy }),
    "first-bound": { program, forSearch: method === "hybrid" },
    ...(method === "hybrid" && { sample: { program, seconds: secondsLeft } }),
  };
  const tasks = Object.entries(inputs).map(([name, input]) => ({
    name,
    input,
    doing: "finding the greedy set",
    seconds: Infinity,
  }));
  const outputs = entryCount(program) > INLINE_ENTRIES ? await workers.run(...tasks) : [];
  const sideBySide = outputs.length > 0 && workers.size > 1;
  const outputOf = <T>(name: string, here: () => T): T =>
    (outputs[tasks.findIndex((task) => task.name === name)] as T | undefined) ?? steps.timed(name, here);
  return {
    chosen: greedy ? outputOf("greedy", () => greedyOf(greedy)) : (first as Uint8Array),
    ...outputOf("first-bound", () => firstPoint(inputs["first-bound"])),
    tangled: outputs[tasks.length - 1] === true,
    boundSeconds: Math.max(0, steps.secondsOf("first-bound") - (sideBySide ? steps.secondsOf("greedy") : 0)),
  };
}
