/** A solve from top to bottom: formulate, find the greedy set, improve it, verify it against the graph. */
import { InputError } from "../base/errors.js";
import { counted } from "../base/words.js";
import { MOST_PROVED_UNITS, type Lemma } from "../certificate/log/proof.js";
import type { Proved } from "../certificate/write/write.js";
import { vertexCost, type Appraisal } from "../model/costs.js";
import { formulate, type Formulation } from "../model/formulate.js";
import { isPlain, type Problem } from "../model/problem.js";
import { entryCount, sizeOf, type Program } from "../model/program.js";
import { lift, project } from "../model/restrict.js";
import { verifySet } from "../model/verify.js";
import { graphInfo, labelsOf } from "../network/graph.js";
import { plainCourse, type Course } from "./course.js";
import { drive, type Job } from "./drive.js";
import type { Incumbent } from "./heuristics/incumbent.js";
import { History, type Score } from "./history.js";
import { isHeuristic, type Method } from "./options.js";
import type { Progress } from "./progress.js";
import { recordOf } from "./record.js";
import type { Result } from "./result.js";

/** Why a method cannot be used on a problem, if it cannot. */
export function objectionTo(method: Method, problem: Problem): string | undefined {
  if (isPlain(problem) || !isHeuristic(method) || method === "iga" || (method === "iga-unreduced" && !problem.exempt))
    return undefined;
  return `${method} is defined only for the plain problem (threshold 1/2, with no costs, inclusions, exclusions, direction, needs or exemption); use iga, ilp or hybrid`;
}

export interface Solved extends Omit<Appraisal, "cost"> {
  readonly result: Result;
  readonly chosen: Uint8Array;
  /** What its certificate is written from, if one was wanted. */
  readonly proved?: Proved;
  /** The units that it took, under a work limit. */
  readonly work?: number;
}

export async function solveGraph(job: Job): Promise<Solved> {
  const { graph, problem, settings, begun, warn } = job;
  const objection = objectionTo(settings.method, problem);
  if (objection) throw new InputError(objection);
  const formulation = formulate(graph, problem, job.certificate && MOST_PROVED_UNITS);
  const { whole, scale } = formulation;
  const rest = formulation.waivable ?? formulation.rest;
  const byVertex = (chosen: Uint8Array): Uint8Array => (rest ? lift(rest, chosen) : chosen);
  if (scale.roundedTo)
    warn(
      `the costs have too many digits to be searched exactly, and were rounded down to multiples of ${scale.roundedTo}; the cost and the bound shown are true, but a slightly cheaper set may have been missed`,
    );
  const papers = job.certificate && (await import("./certifying.js")).beginCertificate(formulation);
  const course = await courseOf(formulation, problem, papers?.lemma);
  const [included, offset] = rest ? [sizeOf(rest.fixed), rest.fixedCost] : [0, 0];
  const view = ({ size, cost, bound }: Score): Omit<Progress, "seconds"> =>
    pointOf(size + included, scale.value(cost + offset), scale.value(bound + offset));
  const history = new History(view, begun, settings.onProgress);
  /** The greedy set, and the user's. */
  const first: Uint8Array[] = [];
  const onFirst = (incumbent: Incumbent): void => {
    first.push(incumbent.chosen);
    if (!job.start || !isStartUsed(job.start, job)) return;
    first.push(course.repair(rest ? project(rest, job.start) : job.start));
    incumbent.offer(first[1]);
  };
  const best = await drive(job, { course, history, entries: entryCount(whole), onFirst, bytes: papers?.bytes });

  // Rounded costs may misjudge which set is cheapest, and take a column that is not needed for free.
  const chosen = (scale.roundedTo ? [course.repair(best.chosen), ...first] : [best.chosen])
    .map(byVertex)
    .reduce((one, other) => (scale.appraise(other).exactCost < scale.appraise(one).exactCost ? other : one));
  if (!verifySet(graph, problem, chosen).valid) throw new Error("the set found is not valid for the network");
  const { cost, exactCost, exactBound } = scale.appraise(chosen, best.bound + offset);
  if (exactBound > exactCost) throw new Error("the lower bound is above the cost of a valid set");
  const optimal = exactBound === exactCost;
  const vertices = labelsOf(graph, chosen);
  const greedy = byVertex(first[0]);
  const result: Result = {
    formatVersion: 1,
    status: optimal ? "optimal" : "feasible",
    stoppedBy: optimal ? "proof" : best.ending,
    ...history.add(pointOf(vertices.length, cost, scale.value(best.bound + offset))),
    greedySize: sizeOf(greedy),
    greedyCost: scale.appraise(greedy).cost,
    graph: graphInfo(graph),
    options: recordOf(job),
    warnings: [...job.warnings],
    history: history.points,
    ...(settings.stats && { steps: best.steps.table((units) => scale.worth(units)) }),
    vertices,
  };
  const range = { chosen, exactCost, exactBound };
  const proved = papers && { ...range, graph, problem, formulation, lemma: best.lemma ?? papers.lemma };
  return { result, ...range, proved, work: best.work };
}

function pointOf(size: number, cost: number, lowerBound: number): Omit<Progress, "seconds"> {
  return { size, cost, lowerBound, gap: cost === 0 ? 0 : (cost - lowerBound) / cost };
}

async function courseOf(
  { whole, rest, waivable, scale }: Formulation,
  problem: Problem,
  lemma?: Lemma,
): Promise<Course> {
  const origin = (waivable ?? rest)?.origin;
  const unrounded = (program: Program): Program =>
    scale.roundedTo
      ? { ...program, cost: program.cost.map((_, column) => vertexCost(problem, origin?.[column] ?? column)) }
      : program;
  if (!waivable) return plainCourse(rest?.program ?? whole, unrounded(rest?.program ?? whole), isPlain(problem), lemma);
  const { program } = waivable;
  return (await import("./waived-course.js")).waivedCourse(program, { ...program, cover: unrounded(program.cover) });
}

/** Also says what is wrong with it. */
function isStartUsed(start: Uint8Array, { graph, problem, settings, warn }: Job): boolean {
  if (isHeuristic(settings.method)) {
    warn(`${settings.method} builds its own set, so the start set was not used; hybrid and ilp use it`);
    return false;
  }
  const { short, missing, forbidden } = verifySet(graph, problem, start);
  if (short.length > 0)
    warn(`the start set leaves ${counted(short.length, "vertex", "vertices")} short; it was repaired`);
  if (missing.length + forbidden.length > 0)
    warn("the start set goes against the inclusions or exclusions; it was repaired");
  return true;
}
