/** One benchmark run, in a process of its own. It is sent what to do, and answers with what it measured. */
import { loadNetwork, Warnings } from "../../api/inputs.js";
import { loadProblem, settingOf } from "../../api/problem.js";
import { now } from "../../base/clock.js";
import { InfeasibleError, InputError, messageOf } from "../../base/errors.js";
import { solveGraph } from "../../solver/questions/cover.js";
import { reachGraph } from "../../solver/questions/reach.js";
import type { ReachResult, Result } from "../../solver/questions/result.js";
import { settingsOf, type SolverOptions } from "../../solver/run/settings.js";
import type { BenchProblem } from "./plan.js";
import type { Measurement } from "./results.js";

export interface Request {
  readonly path: string;
  readonly options: SolverOptions & BenchProblem;
}

export type Answer = Omit<Measurement, "processSeconds"> | { readonly error: string; readonly unreadable: boolean };

const HISTORY_POINTS = 40;

async function measure({ path, options }: Request): Promise<Answer> {
  // Loading code is start-up, which only `processSeconds` counts.
  if ((options.method ?? "hybrid") === "hybrid") await import("../../solver/portfolio/hybrid.js");
  const begun = now();
  const warnings = new Warnings({});
  const graph = await loadNetwork(path, options, warnings);
  const problem = await loadProblem(options, settingOf(graph, options, warnings));
  const reading = now() - begun;
  const settings = settingsOf(options);
  const job = { graph, problem, settings, begun, warnings: [], warn: warnings.add };
  // Both questions verify their set against the graph, and throw if it is not valid.
  const { result, ownSeconds = result.seconds } = (
    problem.budget ? await reachGraph(job, problem.budget) : await solveGraph(job)
  ) as { result: Result | ReachResult; ownSeconds?: number };
  const { size, cost, gap, status, stoppedBy, seconds } = result;
  const figures =
    "reached" in result
      ? {
          ...{ reached: result.reached, expectedReached: result.expectedReached },
          ...{ upperBound: result.upperBound, mostConnected: result.mostConnected },
        }
      : {
          ...{ lowerBound: result.lowerBound, greedySize: result.greedySize },
          ...(problem.costs && { greedyCost: result.greedyCost }),
          history: thinned(result.history),
        };
  const { vertices, edges, isolated, selfLoops, duplicateEdges } = result.graph;
  return {
    ...{ size, cost, gap, status, stoppedBy, seconds, ...figures },
    verified: true,
    // Without the names that are off a roll.
    graph: { vertices, edges, isolated, selfLoops, duplicateEdges },
    solveSeconds: Math.max(0, Number((ownSeconds - reading).toFixed(4))),
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    warnings: warnings.list.map((warning) => warning.replaceAll(path, "the file")),
  };
}

function thinned(history: Result["history"]): Result["history"] {
  const stride = Math.ceil(history.length / HISTORY_POINTS);
  return history.filter((_, index) => index % stride === 0 || index >= history.length - 2);
}

process.once("disconnect", () => process.exit());
process.once("message", (request: Request) => {
  void measure(request)
    .catch((error: unknown): Answer => ({
      error: messageOf(error),
      unreadable: error instanceof InputError || error instanceof InfeasibleError,
    }))
    .then((answer) => process.send?.(answer, () => process.exit()));
});
