/** A solve from top to bottom: formulate, find the greedy set, improve it, verify it against the graph. */
import { InputError } from "../../base/errors.js";
import { counted } from "../../base/words.js";
import type { Proved } from "../../certificate/write/write.js";
import { vertexCost, type Appraisal } from "../../model/costs.js";
import { formulate, unexcusedRest } from "../../model/formulate.js";
import { isPlain, type Problem } from "../../model/problem.js";
import { sizeOf } from "../../model/program.js";
import { lift, project } from "../../model/restrict.js";
import { verifySet } from "../../model/verify.js";
import { graphInfo, labelsOf } from "../../network/graph.js";
import { mend } from "../heuristics/greedy/mend.js";
import type { Incumbent, Score } from "../heuristics/incumbent.js";
import { drive, type Job } from "../run/drive.js";
import { History } from "../run/history.js";
import type { Progress } from "../run/progress.js";
import { isGreedy, isHeuristic, type Method } from "../run/settings.js";
import { choosableOf, recordOf } from "./record.js";
import type { Result } from "./result.js";

/** Why a method cannot be used on a problem, if it cannot. */
export function objectionTo(method: Method, problem: Problem): string | undefined {
  if (isPlain(problem) || !isHeuristic(method) || method === "iga" || (method === "iga-unreduced" && !problem.exempt))
    return undefined;
  return `${method} is defined only for the plain problem (threshold 1/2, with no costs, inclusions, exclusions, quotas, direction, needs or exemption); use iga, ilp or hybrid`;
}

export interface Solved extends Omit<Appraisal, "cost"> {
  readonly result: Result;
  readonly chosen: Uint8Array;
  /** What its certificate is written from, if one was wanted. */
  readonly proved?: Proved;
  /** The method's own seconds. A heuristic's leave out the bound that we add to it. */
  readonly ownSeconds: number;
  /** The units that it took, under a work limit. */
  readonly work?: number;
}

export async function solveGraph(job: Job): Promise<Solved> {
  const { graph, problem, settings, begun, warn } = job;
  const objection = objectionTo(settings.method, problem);
  if (objection) throw new InputError(objection);
  const formulation = formulate(graph, problem, job.certificate !== undefined);
  const { rest, scale } = formulation;
  const byVertex = (chosen: Uint8Array): Uint8Array => lift(rest, chosen);
  if (scale.roundedTo)
    warn(
      `the costs have too many digits to be searched exactly, and were rounded down to multiples of ${scale.roundedTo}; the cost and the bound shown are true, but a slightly cheaper set may have been missed`,
    );
  // Greedy choices need no whole numbers, so they go by the true costs.
  const cost = scale.roundedTo
    ? Float64Array.from(rest.origin, (vertex) => vertexCost(problem, vertex))
    : rest.program.cost;
  const unrounded = { ...rest.program, cost, budget: undefined };
  const [included, offset] = [sizeOf(rest.fixed), rest.fixedCost];
  const view = ({ size, cost, bound }: Score): Omit<Progress, "seconds"> =>
    pointOf(size + included, scale.value(cost + offset), scale.value(bound + offset));
  const history = new History(view, begun, settings.onProgress);
  /** The greedy set, and the user's. */
  const first: Uint8Array[] = [];
  const onFirst = (incumbent: Incumbent): void => {
    first.push(incumbent.chosen);
    if (!job.start || !isStartUsed(job.start, job)) return;
    first.push(mend(unrounded, project(rest, job.start)));
    incumbent.offer(first[1]);
  };
  const best = await drive(job, {
    formulation,
    history,
    first: {
      program: unrounded,
      plain: isPlain(problem),
      ...(problem.exempt && { unexcused: unexcusedRest(formulation) }),
    },
    onFirst,
  });

  // Rounded costs may misjudge which set is cheapest, and take a column that is not needed for free.
  const chosen = (scale.roundedTo ? [mend(unrounded, best.chosen), ...first] : [best.chosen])
    .map(byVertex)
    .reduce((one, other) => (scale.appraise(other).exactCost < scale.appraise(one).exactCost ? other : one));
  if (!verifySet(graph, problem, chosen).valid) throw new Error("the set found is not valid for the network");
  const { cost: paid, exactCost, exactBound } = scale.appraise(chosen, best.bound + offset);
  if (exactBound > exactCost) throw new Error("the lower bound is above the cost of a valid set");
  const optimal = exactBound === exactCost;
  const vertices = labelsOf(graph, chosen);
  const greedy = byVertex(first[0]);
  const result: Result = {
    formatVersion: 1,
    status: optimal ? "optimal" : "feasible",
    stoppedBy: optimal ? "proof" : best.ending,
    ...history.add(pointOf(vertices.length, paid, scale.value(best.bound + offset))),
    greedySize: sizeOf(greedy),
    greedyCost: scale.appraise(greedy).cost,
    ...choosableOf(job),
    graph: graphInfo(graph),
    options: recordOf(job),
    warnings: [...job.warnings],
    history: history.points,
    ...(settings.stats && { steps: best.steps.table((units) => scale.worth(units)) }),
    vertices,
  };
  const range = { chosen, exactCost, exactBound };
  const proved = best.lemma && { ...range, graph, problem, formulation, lemma: best.lemma };
  const ownSeconds = Number((result.seconds - (isGreedy(settings.method) ? best.boundSeconds : 0)).toFixed(4));
  return { result, ...range, proved, ownSeconds, work: best.work };
}

function pointOf(size: number, cost: number, lowerBound: number): Omit<Progress, "seconds"> {
  return { size, cost, lowerBound, gap: cost === 0 ? 0 : (cost - lowerBound) / cost };
}

/** Also says what is wrong with it. */
function isStartUsed(start: Uint8Array, { graph, problem, settings, warn }: Job): boolean {
  if (isHeuristic(settings.method)) {
    warn(`${settings.method} builds its own set, so the start set was not used; hybrid and ilp use it`);
    return false;
  }
  const { short, missing, forbidden, unmet = [] } = verifySet(graph, problem, start);
  if (unmet.length > 0) warn(`the start set misses ${counted(unmet.length, "quota")}; it was repaired`);
  if (short.length > 0)
    warn(`the start set leaves ${counted(short.length, "vertex", "vertices")} short; it was repaired`);
  if (missing.length + forbidden.length > 0)
    warn("the start set goes against the inclusions or exclusions; it was repaired");
  return true;
}
