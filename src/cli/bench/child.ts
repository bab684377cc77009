/** One benchmark run, in a process of its own. It is sent what to do, and answers with what it measured. */
import { loadNetwork, Warnings } from "../../api/inputs.js";
import { loadProblem, settingOf } from "../../api/problem.js";
import type { InputOptions, ProblemOptions } from "../../api/types.js";
import { now } from "../../base/clock.js";
import { InfeasibleError, InputError, messageOf } from "../../base/errors.js";
import { solveGraph } from "../../solver/questions/cover.js";
import { settingsOf, type SolverOptions } from "../../solver/run/settings.js";
import type { Measurement } from "./results.js";

export interface Request {
  readonly path: string;
  readonly options: SolverOptions & ProblemOptions & InputOptions;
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
  // The driver verifies every set against the graph, and throws if it is not valid.
  const { result, ownSeconds } = await solveGraph({
    graph,
    problem,
    settings,
    begun,
    warnings: [],
    warn: warnings.add,
  });
  const { size, cost, lowerBound, gap, status, stoppedBy, greedySize, greedyCost, seconds, history } = result;
  const stride = Math.ceil(history.length / HISTORY_POINTS);
  return {
    ...{ size, cost, lowerBound, gap, status, stoppedBy, greedySize, seconds },
    ...(problem.costs && { greedyCost }),
    verified: true,
    graph: result.graph,
    solveSeconds: Math.max(0, Number((ownSeconds - reading).toFixed(4))),
    peakBytes: 1024 * process.resourceUsage().maxRSS,
    warnings: warnings.list.map((warning) => warning.replaceAll(path, "the file")),
    history: history.filter((_, index) => index % stride === 0 || index >= history.length - 2),
  };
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
