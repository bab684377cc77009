/** `reach` from top to bottom: formulate, start from the most connected, improve on them, count against the graph. */
import { toNumber } from "../../base/decimal.js";
import { lengthOf } from "../../base/lists.js";
import { counted, quoted } from "../../base/words.js";
import type { Proved } from "../../certificate/write/write.js";
import { exactBudget } from "../../model/costs.js";
import { formulate, type Formulation } from "../../model/formulate.js";
import { mostConnected } from "../../model/most-connected.js";
import { Penalties } from "../../model/penalties.js";
import { EXPECTED_TOLERANCE, type Budget } from "../../model/problem.js";
import { sizeOf, weightOf, withBudget, type Knapsack } from "../../model/program.js";
import { lift, project } from "../../model/restrict.js";
import { reachOfVerdict, verifySet, type Verdict } from "../../model/verify.js";
import { graphInfo, labelsOf } from "../../network/graph.js";
import { mend, withoutIdle } from "../heuristics/greedy/mend.js";
import type { Incumbent, Score } from "../heuristics/incumbent.js";
import { drive, type Job } from "../run/drive.js";
import { History } from "../run/history.js";
import type { ReachProgress } from "../run/progress.js";
import { quotaSet } from "./quotas.js";
import { choosableOf, recordOf } from "./record.js";
import type { ReachResult } from "./result.js";

export interface ReachJob extends Job {
  readonly onProgress?: (progress: ReachProgress) => void;
}

export async function reachGraph(
  job: ReachJob,
  budget: Budget,
): Promise<{ result: ReachResult; chosen: Uint8Array; proved?: Proved; work?: number }> {
  const { graph, problem, warn } = job;
  const cheapest = problem.quotas?.length ? await quotaSet(job) : undefined;
  const formulation = formulate(graph, problem, job.certificate !== undefined);
  const { rest, scale, objective } = formulation;
  const { program } = rest;
  const byVertex = (chosen: Uint8Array): Uint8Array => lift(rest, chosen).slice(0, graph.vertexCount);
  const most = exactBudget(graph.vertexCount, budget, problem.costs);
  const isAffordable = (set: Uint8Array): boolean => scale.appraise(set).exactCost <= most.digits;
  warnOfLimits(job, formulation);

  const usual = mostConnected(graph, problem, cheapest)(most.digits);
  const first = new Penalties(program).complete(project(rest, usual));
  const history = new History(viewOf(job, formulation, byVertex), job.begun, job.onProgress);
  // What needs no search is counted now, so that the time limit covers it.
  const judged = (chosen: Uint8Array): Judged => ({ chosen, verdict: verifySet(graph, problem, chosen) });
  const starts = [judged(usual)];
  const reachable = reachableOf(job);
  const onFirst = (incumbent: Incumbent): void => {
    if (!job.start) return;
    const start = judged(job.start);
    if (start.verdict.valid && isAffordable(job.start)) starts.push(start);
    else
      warn(
        `the start set goes against the budget, ${problem.quotas ? "the quotas, " : ""}the inclusions or the exclusions; it was repaired`,
      );
    incumbent.offer(mend(program, project(rest, job.start)) ?? first);
  };
  const best = await drive(job, { formulation, history, first, onFirst });

  let found = byVertex(withoutIdle(program, best.chosen));
  if (!isAffordable(found)) {
    // Each cost was rounded down by less than a unit.
    const safe = Math.max(0, (program.budget as Knapsack).most - graph.vertexCount);
    found = byVertex(mend(withBudget(program, safe), best.chosen) ?? first);
  }
  const sets = [judged(found), ...starts].filter((set) => isAffordable(set.chosen));
  if (sets.some((set) => !set.verdict.valid)) throw new Error("the set found is not valid for the network");
  const values = sets.map((set) => reachOfVerdict(set.verdict));
  const value = Math.max(...values);
  const { chosen, verdict } = sets[values.indexOf(value)];
  const upperBound = objective.reached(best.bound);
  if (upperBound < value - ROUNDING) throw new Error("the upper bound is below what a valid set reaches");

  const optimal = upperBound - value <= EXPECTED_TOLERANCE;
  const result: ReachResult = {
    formatVersion: 1,
    status: optimal ? "optimal" : "feasible",
    stoppedBy: optimal ? "proof" : best.ending === "proof" ? "completion" : best.ending,
    budget: toNumber(most),
    ...history.add(pointOf(sizeOf(chosen), scale.appraise(chosen).cost, verdict, upperBound)),
    mostConnected: reachOfVerdict(starts[0].verdict),
    reachable,
    ...choosableOf(job),
    graph: graphInfo(graph),
    options: recordOf(job) as ReachResult["options"],
    warnings: [...job.warnings],
    history: history.points,
    ...(job.settings.stats && { steps: best.steps.table((units) => units / 10 ** objective.places) }),
    vertices: labelsOf(graph, chosen),
  };
  const proved = best.lemma && {
    chosen,
    exactCost: BigInt(objective.reached(0) - value),
    exactBound: BigInt(best.bound),
    graph,
    problem,
    formulation,
    lemma: best.lemma,
  };
  return { result, chosen, proved, work: best.work };
}

interface Judged {
  readonly chosen: Uint8Array;
  readonly verdict: Verdict;
}

/** How many are reached if everyone who may be chosen is, and comes. */
function reachableOf({ graph, problem }: ReachJob): number {
  const everyone = new Uint8Array(graph.vertexCount).fill(1);
  for (const vertex of problem.exclude) everyone[vertex] = 0;
  return verifySet(graph, { ...problem, attendance: undefined }, everyone).reached ?? 0;
}

/** An expected reach is given to nine places. */
const ROUNDING = 1e-9;

function warnOfLimits(
  { graph, problem, warn }: ReachJob,
  { neighbourhoods: { demand, rows }, scale }: Formulation,
): void {
  const hopeless = [...(problem.needs ?? []).keys()].filter((vertex) => demand[vertex] > lengthOf(rows, vertex));
  if (hopeless.length > 0 && !problem.exempt)
    warn(
      `${counted(hopeless.length, "vertex needs", "vertices need")} more neighbours than there are, such as ${quoted(graph.labels.at(hopeless[0]))}, and cannot be reached`,
    );
  if (scale.roundedTo)
    warn(
      "the costs have too many digits to be searched exactly; the budget is kept and the bound is true, but a set that only just fits may have been missed",
    );
}

/** A score in the user's terms. With an attendance the program does not count who is reached, so the graph is asked. */
function viewOf(
  { graph, problem }: ReachJob,
  { whole, rest, scale, objective }: Formulation,
  byVertex: (chosen: Uint8Array) => Uint8Array,
): (score: Score) => Omit<ReachProgress, "seconds"> {
  const [included, paid] = [sizeOf(rest.fixed), weightOf(whole, rest.fixed)];
  let last: { cost: number; counts: Counts } | undefined;
  return (score) => {
    const { size, cost, spent, bound } = score;
    if (last?.cost !== cost)
      last = {
        cost,
        counts: problem.attendance
          ? verifySet(graph, problem, byVertex(score.chosen))
          : { reached: objective.reached(cost) },
      };
    return pointOf(size + included, scale.value(spent + paid), last.counts, objective.reached(bound));
  };
}

type Counts = Pick<Verdict, "reached" | "expectedReached">;

function pointOf(
  size: number,
  cost: number,
  { reached = 0, expectedReached }: Counts,
  bound: number,
): Omit<ReachProgress, "seconds"> {
  const value = expectedReached ?? reached;
  const upperBound = Math.max(bound, value);
  return {
    size,
    cost,
    reached,
    ...(expectedReached !== undefined && { expectedReached }),
    upperBound,
    gap: upperBound - value <= EXPECTED_TOLERANCE ? 0 : (upperBound - value) / upperBound,
  };
}
