/** A solve from top to bottom: formulate, find the greedy set, improve it, verify it against the graph. */
import { quickBound } from "../bound/lagrangian.js";
import { graphInfo, labelsOf, type Graph } from "../graph/graph.js";
import { repair } from "../greedy/iga.js";
import { formulate, type Formulation } from "../program/formulate.js";
import { fractionText, isPlain, type Problem } from "../program/problem.js";
import { costOf, entryCount, sizeOf, type Program } from "../program/program.js";
import { lift, project } from "../program/restrict.js";
import { verifySet } from "../program/verify.js";
import { breathe, now } from "../support/clock.js";
import { toNumber } from "../support/decimal.js";
import { InputError } from "../support/errors.js";
import { counted } from "../support/words.js";
import { History } from "./history.js";
import { solveIlp } from "./ilp.js";
import { Incumbent } from "../search/incumbent.js";
import { HEURISTIC_RUNS } from "./methods.js";
import { isHeuristic, type Method, type Settings } from "./options.js";
import type { ProblemRecord, Result } from "./result.js";
import { INLINE_ENTRIES, Run } from "./run.js";
import { WORKER_URL } from "../threads/thread.js";

export interface Job {
  readonly graph: Graph;
  readonly problem: Problem;
  readonly settings: Settings;
  /** The user's own set, by vertex. */
  readonly start?: Uint8Array;
  /** When the time limit began to run, on the shared clock. */
  readonly begun: number;
  /** The warnings so far; the solve adds its own through `warn`. */
  readonly warnings: readonly string[];
  readonly warn: (warning: string) => void;
  /** Another worker, for tests that inject faults. */
  readonly workerUrl?: URL;
}

/** `hybrid` starts a worker ahead of need for a program larger than this. Most smaller ones never need one. */
const WAKE_ENTRIES = 1000;

/** Why a method cannot be used on a problem, if it cannot. */
export function objectionTo(method: Method, problem: Problem): string | undefined {
  if (isPlain(problem) || !isHeuristic(method) || method.startsWith("iga")) return undefined;
  return `${method} is defined only for the plain problem (threshold 1/2, no costs, inclusions or exclusions); use iga, ilp or hybrid`;
}

export async function solveGraph(job: Job): Promise<{ result: Result; chosen: Uint8Array }> {
  const { graph, problem, settings, begun, warn } = job;
  const { method } = settings;
  const objection = objectionTo(method, problem);
  if (objection) throw new InputError(objection);
  const formulation = formulate(graph, problem);
  const { whole, rest, scale } = formulation;
  const program = rest?.program ?? whole;
  const byVertex = (chosen: Uint8Array): Uint8Array => (rest ? lift(rest, chosen) : chosen);
  const history = new History(formulation, begun, settings.onProgress);
  const run = new Run({
    settings,
    warn,
    history,
    deadline: begun + settings.timeLimit,
    workerUrl: job.workerUrl ?? WORKER_URL,
  });
  try {
    if (method === "hybrid" && entryCount(program) > WAKE_ENTRIES)
      for (const thread of run.threads.slice(0, 2)) thread.wake();
    const pending = runHeuristic(program, isPlain(problem), run);
    const beforeBound = now();
    const firstBound = quickBound(program);
    const pass = Math.min(now() - beforeBound, 1.5e-8 * entryCount(program));
    const greedy = await pending;
    const incumbent = new Incumbent(program, greedy, firstBound, warn);
    if (job.start) adoptStart(job.start, job, formulation, incumbent);
    history.record(incumbent);

    let best: Pick<Incumbent, "chosen" | "bound"> = incumbent;
    if (!isHeuristic(method)) {
      // Most of the solver's code is behind this import, and a heuristic does not wait for it.
      const improve = method === "ilp" ? solveIlp : (await import("../hybrid/hybrid.js")).solveHybrid;
      run.watch(pass + 4e-8 * graph.vertexCount);
      run.update(incumbent);
      await breathe();
      if (!run.stoppedBy) best = await improve(incumbent, run);
      else if (run.stoppedBy === "time-limit")
        warn("reading and the greedy set used up the time limit, so nothing more was tried");
    } else if (now() > run.deadline) warn("reading and the greedy set took longer than the time limit");
    run.close();

    const chosen = byVertex(best.chosen);
    const bound = best.bound + (rest?.fixedCost ?? 0);
    if (!verifySet(graph, problem, chosen).valid) throw new Error("the set found is not valid for the network");
    if (bound > costOf(whole, chosen)) throw new Error("the lower bound is above the cost of a valid set");
    const { cost, reached } = scale.appraise(chosen, bound);
    const vertices = labelsOf(graph, chosen);
    const last = history.close(vertices.length, cost, scale.value(bound));
    const unproved = run.stoppedBy === "proof" ? undefined : run.stoppedBy;
    const { backend, timeLimit, gap, threads, seed } = settings;
    const result: Result = {
      formatVersion: 1,
      status: reached ? "optimal" : "feasible",
      stoppedBy: reached ? "proof" : (unproved ?? "completion"),
      ...last,
      greedySize: sizeOf(byVertex(greedy)),
      greedyCost: scale.appraise(byVertex(greedy), 0).cost,
      graph: graphInfo(graph),
      options: { ...recordOf(graph, problem), method, backend, timeLimit, gap, threads, seed },
      warnings: [...job.warnings],
      history: history.points,
      vertices,
    };
    return { result, chosen };
  } finally {
    run.close();
  }
}

async function runHeuristic(program: Program, plain: boolean, run: Run): Promise<Uint8Array> {
  const { method } = run.settings;
  const heuristic = isHeuristic(method) ? method : "iga";
  if (entryCount(program) > INLINE_ENTRIES) {
    const chosen = await run.threads[0].run(
      "greedy",
      { program, heuristic, plain },
      { deadline: Infinity, killAt: Infinity },
    );
    if (chosen) return chosen;
  }
  return HEURISTIC_RUNS[heuristic](program, plain);
}

function adoptStart(
  start: Uint8Array,
  { graph, problem, settings, warn }: Job,
  { rest }: Formulation,
  incumbent: Incumbent,
): void {
  if (isHeuristic(settings.method)) {
    warn(`${settings.method} builds its own set, so the start set was not used; hybrid and ilp use it`);
    return;
  }
  const { short, missing, forbidden } = verifySet(graph, problem, start);
  if (short.length > 0)
    warn(`the start set leaves ${counted(short.length, "vertex", "vertices")} short; it was repaired`);
  if (missing.length + forbidden.length > 0)
    warn("the start set goes against the inclusions or exclusions; it was repaired");
  incumbent.offer(repair(incumbent.program, rest ? project(rest, start) : start));
}

function recordOf({ labels }: Graph, { kind, threshold, costs, include, exclude }: Problem): ProblemRecord {
  const given = costs?.flatMap((cost, vertex) => (cost ? [[labels.at(vertex), toNumber(cost)] as const] : []));
  return {
    problem: kind,
    ...(kind === "mpids" && { threshold: fractionText(threshold) }),
    ...(given && { costs: Object.fromEntries(given) }),
    include: include.map((vertex) => labels.at(vertex)),
    exclude: exclude.map((vertex) => labels.at(vertex)),
  };
}
