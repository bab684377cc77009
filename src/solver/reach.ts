/** `reach` from top to bottom: formulate, start from the most connected, improve on them, count against the graph. */
import { toNumber } from "../base/decimal.js";
import { lengthOf } from "../base/lists.js";
import { counted, quoted } from "../base/words.js";
import type { Proved } from "../certificate/write/write.js";
import { exactBudget } from "../model/costs.js";
import { formulate } from "../model/formulate.js";
import { mostConnected } from "../model/most-connected.js";
import { Penalties } from "../model/penalties.js";
import type { Budget } from "../model/problem.js";
import { costOf, sizeOf, weightOf, withBudget, type Knapsack } from "../model/program.js";
import { lift, project } from "../model/restrict.js";
import { verifySet } from "../model/verify.js";
import { graphInfo, labelsOf } from "../network/graph.js";
import { drive, type Job } from "./drive.js";
import { mend, withoutIdle } from "./heuristics/greedy/mend.js";
import type { Incumbent, Score } from "./heuristics/incumbent.js";
import { History } from "./history.js";
import type { ReachProgress } from "./progress.js";
import { recordOf } from "./record.js";
import type { ReachResult } from "./result.js";

export interface ReachJob extends Job {
  readonly onProgress?: (progress: ReachProgress) => void;
}

export async function reachGraph(
  job: ReachJob,
  budget: Budget,
): Promise<{ result: ReachResult; chosen: Uint8Array; proved?: Proved; work?: number }> {
  const { graph, problem, warn } = job;
  const formulation = formulate(graph, problem, job.certificate !== undefined);
  const { whole, rest, scale } = formulation;
  const { program } = rest;
  const byVertex = (chosen: Uint8Array): Uint8Array => lift(rest, chosen).slice(0, graph.vertexCount);
  const { costs } = problem;
  const most = exactBudget(graph.vertexCount, budget, costs);
  const hopeless = [...(problem.needs ?? []).keys()].filter(
    (vertex) => whole.demand[vertex] > lengthOf(whole.rows, vertex),
  );
  if (hopeless.length > 0 && !problem.exempt)
    warn(
      `${counted(hopeless.length, "vertex needs", "vertices need")} more neighbours than there are, such as ${quoted(graph.labels.at(hopeless[0]))}, and cannot be reached`,
    );
  if (scale.roundedTo)
    warn(
      `the costs have too many digits to be searched exactly; the budget is kept and the bound is true, but a set that only just fits may have been missed`,
    );

  const usual = mostConnected(graph, problem)(most.digits);
  const first = new Penalties(program).complete(project(rest, usual));
  const reachable = costOf(whole, new Uint8Array(whole.columnCount).fill(1));
  const [included, paid] = [sizeOf(rest.fixed), weightOf(whole, rest.fixed)];
  const view = ({ size, cost: missed, spent, bound }: Score): Omit<ReachProgress, "seconds"> =>
    pointOf(size + included, scale.value(spent + paid), reachable - missed, reachable - bound);
  const history = new History(view, job.begun, job.onProgress);
  const starts = [usual];
  const onFirst = (incumbent: Incumbent): void => {
    if (!job.start) return;
    const { valid } = verifySet(graph, problem, job.start);
    if (valid && scale.appraise(job.start).exactCost <= most.digits) starts.push(job.start);
    else warn("the start set goes against the budget, the inclusions or the exclusions; it was repaired");
    incumbent.offer(mend(program, project(rest, job.start)) ?? first);
  };
  const best = await drive(job, { formulation, history, first, onFirst });

  let found = byVertex(withoutIdle(program, best.chosen));
  if (scale.appraise(found).exactCost > most.digits) {
    // Each cost was rounded down by less than a unit.
    const safe = Math.max(0, (program.budget as Knapsack).most - graph.vertexCount);
    found = byVertex(mend(withBudget(program, safe), best.chosen) ?? first);
  }
  const sets = [found, ...starts].filter((set) => scale.appraise(set).exactCost <= most.digits);
  const verdicts = sets.map((set) => verifySet(graph, problem, set));
  const counts = verdicts.map(({ reached = 0 }) => reached);
  const reached = Math.max(...counts);
  const chosen = sets[counts.indexOf(reached)];
  if (verdicts.some(({ valid }) => !valid)) throw new Error("the set found is not valid for the network");
  const upperBound = reachable - best.bound;
  if (upperBound < reached) throw new Error("the upper bound is below what a valid set reaches");
  const result: ReachResult = {
    formatVersion: 1,
    status: reached === upperBound ? "optimal" : "feasible",
    stoppedBy: reached === upperBound ? "proof" : best.ending === "proof" ? "completion" : best.ending,
    budget: toNumber(most),
    ...history.add(pointOf(sizeOf(chosen), scale.appraise(chosen).cost, reached, upperBound)),
    mostConnected: counts[sets.indexOf(usual)],
    graph: graphInfo(graph),
    options: recordOf(job) as ReachResult["options"],
    warnings: [...job.warnings],
    history: history.points,
    ...(job.settings.stats && { steps: best.steps.table((people) => people) }),
    vertices: labelsOf(graph, chosen),
  };
  const range = { chosen, exactCost: BigInt(reachable - reached), exactBound: BigInt(best.bound) };
  const proved = best.lemma && { ...range, graph, problem, formulation, lemma: best.lemma };
  return { result, chosen, proved, work: best.work };
}

function pointOf(size: number, cost: number, reached: number, upperBound: number): Omit<ReachProgress, "seconds"> {
  return { size, cost, reached, upperBound, gap: upperBound === 0 ? 0 : (upperBound - reached) / upperBound };
}
