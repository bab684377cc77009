/** The best plan for a budget beside the ways in which programmes usually choose, and other people's lists, under the same rules. */
import { positionsOf } from "../base/arrays.js";
import { now } from "../base/clock.js";
import { clamp } from "../base/numbers.js";
import { Random } from "../base/random.js";
import { headcount } from "../base/words.js";
import { exactBudget, scaleCosts } from "../model/costs.js";
import { mostConnected, spentInOrder } from "../model/most-connected.js";
import { EXPECTED_TOLERANCE, type Budget, type Problem } from "../model/problem.js";
import { faultOf, reachOfVerdict, verifySet } from "../model/verify.js";
import { edgeCount } from "../network/graph.js";
import type { Found } from "../solver/questions/explain.js";
import { quotaSet } from "../solver/questions/quotas.js";
import { reachGraph } from "../solver/questions/reach.js";
import type { ReachResult } from "../solver/questions/result.js";
import type { Job } from "../solver/run/drive.js";
import type { Method } from "../solver/run/settings.js";
import { optionsWithoutMethod, type Comparison, type Entrant } from "./comparison.js";
import { mean } from "./statistics.js";

export const USUAL_PLANS = ["most-connected", "key-players", "random"] as const;

export interface PlanRow extends Pick<ReachResult, "size" | "cost" | "reached" | "expectedReached"> {
  /** A method of `reach`, one of the usual plans, or the path of a set file. For `"random"`, the figures are means. */
  readonly method: string;
  readonly fromFile?: true;
  /** How far it falls short of the best, as a fraction of that. */
  readonly belowBest: number;
}

export interface PlanComparison extends Pick<
  Comparison<string>,
  "formatVersion" | "graph" | "reference" | "skipped" | "warnings"
> {
  readonly options: Omit<ReachResult["options"], "method">;
  readonly budget: number;
  /** With an attendance, these are expectations. */
  readonly bestReached: number;
  readonly upperBound: number;
  /** How many random picks there were. */
  readonly draws: number;
  readonly methods: readonly PlanRow[];
}

/** There are as many random picks as take about so many steps, within these limits. */
const DRAWS = { steps: 1e8, least: 5, most: 1000 };

type Row = Omit<PlanRow, "belowBest">;
type PlanJob = Omit<Job, "begun">;

/** @internal Also returns our own best plan. One that is `known` stands in for the methods. */
export async function comparePlans(
  job: PlanJob,
  entrants: readonly Entrant[],
  onMethod: (name: string) => void,
  known?: Found<ReachResult>,
): Promise<Found<ReachResult> & { comparison: PlanComparison }> {
  const { graph, problem, settings } = job;
  const budget = problem.budget as Budget;
  const reachBy = (name: string, method: Method, asked: Problem): Promise<Found<ReachResult>> => {
    onMethod(name);
    return reachGraph(
      {
        ...job,
        problem: asked,
        settings: { ...settings, method },
        begun: now(),
        onProgress: settings.onProgress as never,
      },
      budget,
    );
  };
  const ours = known ? [known] : [];
  for (const method of entrants.filter((entrant) => typeof entrant === "string"))
    ours.push(await reachBy(method, method, problem));
  const { digits: most } = exactBudget(graph.vertexCount, budget, problem.costs);
  const cheapest = problem.quotas?.length ? await quotaSet({ ...job, begun: now() }) : undefined;
  // Key players give the most people at least one chosen neighbour. What they leave of the budget goes to the most connected.
  const oneEach = { numerator: 1n, denominator: BigInt(graph.vertexCount + 1) };
  const keyed = {
    ...problem,
    kind: "mpids" as const,
    threshold: oneEach,
    needs: undefined,
    exempt: undefined,
    attendance: undefined,
  };
  const key = await reachBy("key-players", "hybrid", keyed);
  const keyPlayers = mostConnected(graph, { ...problem, include: [...positionsOf(key.chosen)] })(most);

  const scale = scaleCosts(graph.vertexCount, problem.costs);
  const rowOf = (method: string, chosen: Uint8Array): Row => {
    const { size, reached = 0, expectedReached } = verifySet(graph, problem, chosen);
    return {
      method,
      size,
      cost: scale.appraise(chosen).cost,
      reached,
      ...(expectedReached !== undefined && { expectedReached }),
    };
  };
  const open = new Uint8Array(graph.vertexCount).fill(1);
  for (const vertex of problem.exclude) open[vertex] = 0;
  const [order, random] = [positionsOf(open), new Random(settings.seed)];
  const draws = Math.round(
    clamp(DRAWS.steps / (1 + edgeCount(graph) + 20 * graph.vertexCount), DRAWS.least, DRAWS.most),
  );
  const picks = Array.from({ length: draws }, () =>
    rowOf("random", spentInOrder(graph, problem, random.shuffle(order), cheapest)(most)),
  );
  const meanOf = (field: Exclude<keyof Row, "method" | "fromFile">): number =>
    Number(mean(picks.map((pick) => pick[field] ?? 0)).toFixed(6));
  const rows: Row[] = [
    ...ours.map(({ result, chosen }) => rowOf(result.options.method, chosen)),
    rowOf("most-connected", mostConnected(graph, problem, cheapest)(most)),
    rowOf("key-players", keyPlayers),
    {
      method: "random",
      size: meanOf("size"),
      cost: meanOf("cost"),
      reached: meanOf("reached"),
      ...(problem.attendance && { expectedReached: meanOf("expectedReached") }),
    },
  ];
  const skipped: { method: string; reason: string }[] = [];
  for (const { file, chosen } of entrants.filter((entrant) => typeof entrant !== "string")) {
    const verdict = verifySet(graph, problem, chosen);
    const fault = faultOf(verdict, scale.appraise(chosen).exactCost > most);
    if (fault)
      skipped.push({
        method: file,
        reason: `not valid, as it ${fault}; it reaches ${headcount(reachOfVerdict(verdict))}`,
      });
    else rows.push({ ...rowOf(file, chosen), fromFile: true });
  }

  const best = ours.reduce((leader, other) =>
    reachOfVerdict(other.result) > reachOfVerdict(leader.result) ? other : leader,
  );
  const bestReached = Math.max(...rows.map(reachOfVerdict));
  const upperBound = Math.max(bestReached, Math.min(...ours.map(({ result }) => result.upperBound)));
  const comparison: PlanComparison = {
    ...{
      formatVersion: 1,
      graph: best.result.graph,
      options: optionsWithoutMethod(best.result.options),
      budget: best.result.budget,
    },
    reference: upperBound - bestReached <= EXPECTED_TOLERANCE ? "optimum" : "best-found",
    ...{ bestReached, upperBound, draws, skipped, warnings: [...job.warnings] },
    methods: rows.map((row) => ({ ...row, belowBest: 1 - reachOfVerdict(row) / bestReached || 0 })),
  };
  return { ...best, comparison };
}
