/** Why a set is as it is: each vertex's verdict, further sets that are as good, and the best with or without one person. */
import { now } from "../../base/clock.js";
import { InfeasibleError } from "../../base/errors.js";
import { exactBudget, scaleCosts } from "../../model/costs.js";
import { formulate } from "../../model/formulate.js";
import { Penalties } from "../../model/penalties.js";
import type { Problem } from "../../model/problem.js";
import { entryCount } from "../../model/program.js";
import { FREE, IN, lift, project } from "../../model/restrict.js";
import { reachOfVerdict, verifySet } from "../../model/verify.js";
import { labelsOf } from "../../network/graph.js";
import { Alternatives } from "../optima/alternatives.js";
import { Optima, type Inquiry } from "../optima/optima.js";
import { Queue } from "../optima/queue.js";
import { checkSeconds, type Job } from "../run/drive.js";
import type { Progress, ReachProgress } from "../run/progress.js";
import { Run } from "../run/run.js";
import { workersFor } from "../run/thread-count.js";
import { solveGraph } from "./cover.js";
import { reachGraph } from "./reach.js";
import type { Membership, Person, ReachResult, Result, Scenario } from "./result.js";

export interface Found<R extends Result | ReachResult = Result | ReachResult> {
  readonly result: R;
  readonly chosen: Uint8Array;
  /** The units that it took, under a work limit. */
  readonly work?: number;
}

export interface Wishes {
  readonly verdicts?: boolean;
  readonly alternatives?: number;
  readonly person?: number;
  readonly onProgress?: (progress: Progress & ReachProgress) => void;
}

/** The share of the time limit that the solve leaves for the alternatives, and for the solve with one person's place changed. */
const KEPT = { alternatives: 0.1, person: 0.5 };
/** Where verdicts were not the question, they get as long as the solve took, and at least these seconds or units. */
const BRIEFLY = 1;
/** An expected reach is given to nine places. */
const ROUNDING = 2e-9;
const SECONDS_BETWEEN_NEWS = 0.1;

export function secondsKeptFor({ alternatives, person }: Wishes, timeLimit: number): number {
  const share = person !== undefined ? KEPT.person : alternatives ? KEPT.alternatives : 0;
  return Number.isFinite(timeLimit) ? share * timeLimit : 0;
}

/** The result with what was wished for. It keeps to what is left of the job's limit. */
export async function explained<R extends Result | ReachResult>(job: Job, found: Found<R>, wishes: Wishes): Promise<R> {
  const { graph, begun } = job;
  const { result, chosen } = found;
  const other = wishes.person === undefined ? undefined : await withPlaceChanged(job, found, wishes.person);
  const { inquiry, origin, byVertex } = inquiryOf(job, found);
  let told = -Infinity;
  const onChange = (decided: number): void => {
    if (!wishes.verdicts || now() < told + SECONDS_BETWEEN_NEWS) return;
    told = now();
    const settled = decided + graph.vertexCount - inquiry.asked;
    wishes.onProgress?.({ ...(result.history.at(-1) as Progress & ReachProgress), seconds: told - begun, settled });
  };
  const { verdicts, sets } = await inRun(job, inquiry, found.work, async (run) => {
    job.onDoing?.(wishes.verdicts ? "explaining" : "finding other sets");
    const optima = new Optima({ ...inquiry, onChange }, run);
    const alternatives = wishes.alternatives ? new Alternatives(optima, run, wishes.alternatives) : undefined;
    const brief = Math.max(BRIEFLY, found.work ?? result.seconds);
    const isThorough = wishes.verdicts && wishes.person === undefined;
    const end = run.workers.time + Math.min(brief, run.secondsLeft / 2);
    await optima.queue.work(() => run.workers.time >= end);
    await alternatives?.spread(Math.min(brief, run.secondsLeft / 2));
    await alternatives?.complete();
    if (isThorough) await optima.queue.work();
    // A vertex that is no column of the program was decided by a rule that holds for every optimal set.
    const all = Array.from(chosen, (flag): Membership => (flag ? "always" : "never"));
    for (let column = 0; column < inquiry.asked; column++) {
      const [value, varies] = [optima.state[column], optima.varies[column] && inquiry.isOptimal];
      all[origin[column]] = varies ? "sometimes" : value === FREE ? "unknown" : value === IN ? "always" : "never";
    }
    return { verdicts: all, sets: alternatives?.chosen };
  });
  const person = wishes.person === undefined ? undefined : personOf(job, found, wishes.person, other, verdicts);
  return {
    ...result,
    seconds: Number((now() - begun).toFixed(4)),
    warnings: [...job.warnings],
    ...(wishes.alternatives !== undefined && {
      alternatives: (sets ?? []).map((set) => labelsOf(graph, byVertex(set))),
    }),
    ...(wishes.verdicts && {
      people: verdicts.map((verdict, vertex) => ({ vertex: graph.labels.at(vertex), verdict })),
    }),
    ...(person && { person }),
  };
}

/** What a set comes to in the user's terms, where more is better. `undefined` if it is not valid. */
function worthOn(
  { graph, problem }: Job,
  appraise: (set: Uint8Array) => bigint,
): (set: Uint8Array) => number | bigint | undefined {
  const most = problem.budget && exactBudget(graph.vertexCount, problem.budget, problem.costs).digits;
  return (set) => {
    const verdict = verifySet(graph, problem, set);
    if (!verdict.valid) return undefined;
    return most === undefined ? -appraise(set) : appraise(set) <= most ? reachOfVerdict(verdict) : undefined;
  };
}

function inquiryOf(
  job: Job,
  { result, chosen }: Found,
): { inquiry: Omit<Inquiry, "onChange">; origin: Int32Array; byVertex: (set: Uint8Array) => Uint8Array } {
  const { graph, problem, settings } = job;
  const { rest, scale, objective } = formulate(graph, problem);
  const { program, origin } = rest;
  const byVertex = (set: Uint8Array): Uint8Array => lift(rest, set).slice(0, graph.vertexCount);
  const worthOf = worthOn(job, (set) => scale.appraise(set).exactCost);
  const worth = worthOf(chosen) as number | bigint;
  const least = typeof worth === "bigint" ? worth : worth - ROUNDING;
  const cutoff =
    typeof least === "bigint"
      ? objective.unitsIn(-least) - rest.fixedCost
      : Math.floor((objective.reached(0) - least) * 10 ** objective.places);
  const inquiry = {
    ...{ program, cutoff, seed: settings.seed, isOptimal: result.status === "optimal" },
    best: new Penalties(program).complete(project(rest, chosen)),
    asked: origin.reduce((count, vertex) => count + Number(vertex < graph.vertexCount), 0),
    accepts: (set: Uint8Array) => (worthOf(byVertex(set)) ?? -Infinity) >= least,
  };
  return { inquiry, origin, byVertex };
}

/** Threads of its own, within the job's limit. Under a work limit it has what the solve has left, and at least a tenth. */
async function inRun<T>(
  job: Job,
  { program }: Pick<Inquiry, "program">,
  done: number | undefined,
  work: (run: Run) => Promise<T>,
): Promise<T> {
  const { graph, settings, warn, begun, writing = 0 } = job;
  const run = new Run({
    ...{ settings, warn, resumable: false, tolerance: 0 },
    limit: begun + settings.timeLimit - writing,
    work: Math.min(done ?? 0, (1 - KEPT.alternatives) * (settings.workLimit ?? 0)),
    workers: await workersFor(settings, entryCount(program)),
  });
  try {
    run.watch(checkSeconds(graph, program));
    return await work(run);
  } finally {
    run.close();
  }
}

/** The best set with a person who is not chosen, or without one who is, and as near the result's as a walk gets. */
async function withPlaceChanged(job: Job, { chosen }: Found, person: number): Promise<Found | undefined> {
  const { include, exclude, quotas = [] } = job.problem;
  const problem: Problem = chosen[person]
    ? { ...job.problem, exclude: [...exclude, person] }
    : { ...job.problem, include: [...include, person] };
  const barred = new Set(problem.exclude);
  const isMet = ({ members, atLeast }: (typeof quotas)[number]): boolean =>
    members.filter((vertex) => !barred.has(vertex)).length >= atLeast;
  if (problem.include.some((vertex) => barred.has(vertex)) || !quotas.every(isMet)) return undefined;
  const start = chosen.slice().fill(1 - chosen[person], person, person + 1);
  const settings = { ...job.settings, onProgress: undefined };
  const changed: Job = {
    ...job,
    problem,
    settings,
    start,
    checkpoint: undefined,
    certificate: undefined,
    warn: () => {},
  };
  job.onDoing?.(`solving ${chosen[person] ? "without" : "with"} that person`);
  const writing = (job.writing ?? 0) + secondsKeptFor({ alternatives: 1 }, settings.timeLimit);
  let found: Found;
  try {
    found = await (problem.budget
      ? reachGraph({ ...changed, writing }, problem.budget)
      : solveGraph({ ...changed, writing }));
  } catch (error) {
    if (error instanceof InfeasibleError) return undefined;
    throw error;
  }
  const { inquiry, origin, byVertex } = inquiryOf(changed, found);
  const pull = Float64Array.from(origin, (vertex) => -(chosen[vertex] ?? 0));
  const distance = (set: Uint8Array): number => set.reduce((count, flag, vertex) => count + (flag ^ chosen[vertex]), 0);
  let nearest = found.chosen;
  const learn = (set: Uint8Array): void => {
    if (distance(byVertex(set)) < distance(nearest) && inquiry.accepts(set)) nearest = byVertex(set);
  };
  await inRun(changed, inquiry, found.work, (run) => {
    const queue = new Queue(run);
    const input = { program: inquiry.program, from: inquiry.best, pull, seed: settings.seed };
    queue.add(() => ({ name: "walk", input, seconds: BRIEFLY, learn }));
    return queue.work();
  });
  return { ...found, chosen: nearest };
}

/** It also writes into `verdicts` what the two solves prove. */
function personOf(job: Job, own: Found, vertex: number, other: Found | undefined, verdicts: Membership[]): Person {
  const { graph, problem } = job;
  const scale = scaleCosts(graph.vertexCount, problem.costs);
  const scenarioOf = ({ result, chosen }: Found): Scenario => {
    const { size, reached, expectedReached } = verifySet(graph, problem, chosen);
    const only = (set: Uint8Array, without: Uint8Array): string[] =>
      labelsOf(
        graph,
        set.map((flag, at) => flag & ~without[at]),
      );
    return {
      ...{ status: result.status, size, cost: scale.appraise(chosen).cost },
      ...("reached" in result
        ? { reached, expectedReached, upperBound: result.upperBound }
        : { lowerBound: result.lowerBound }),
      ...{ vertices: labelsOf(graph, chosen), joining: only(chosen, own.chosen), leaving: only(own.chosen, chosen) },
    };
  };
  const worthOf = worthOn(job, (set) => scale.appraise(set).exactCost);
  const [ours, theirs] = [own, other].map((found) => (found && worthOf(found.chosen)) ?? -Infinity);
  const isAsGood = typeof ours === "bigint" ? theirs >= ours : Number(theirs) >= ours - ROUNDING;
  const isWorse =
    !other ||
    ("reached" in other.result
      ? other.result.upperBound < Number(ours) - ROUNDING
      : other.result.lowerBound > own.result.cost);
  if (isWorse) verdicts[vertex] = own.chosen[vertex] ? "always" : "never";
  else if (isAsGood && own.result.status === "optimal") verdicts[vertex] = "sometimes";
  const [given, changed] = [scenarioOf(own), other ? scenarioOf(other) : null];
  const sides = own.chosen[vertex] ? { with: given, without: changed } : { with: changed, without: given };
  return { vertex: graph.labels.at(vertex), verdict: verdicts[vertex], ...sides };
}
