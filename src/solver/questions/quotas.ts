/** Meeting the quotas at least cost is a covering problem of its own: the same one, where nobody needs a neighbour. */
import { toNumber } from "../../base/decimal.js";
import { InfeasibleError, InputError } from "../../base/errors.js";
import { inWords } from "../../base/voice.js";
import { counted, grouped } from "../../base/words.js";
import { exactBudget } from "../../model/costs.js";
import { PLAIN, type Budget } from "../../model/problem.js";
import type { Job } from "../run/drive.js";
import type { Progress } from "../run/progress.js";
import type { Method } from "../run/settings.js";
import { solveGraph, type Solved } from "./cover.js";

/** A set within the budget that meets the quotas. Throws `InfeasibleError`, with what they cost, if there is none. */
export async function quotaSet(job: Pick<Job, "graph" | "problem" | "settings" | "begun">): Promise<Uint8Array> {
  const { graph, settings, begun } = job;
  const { costs, include, exclude, quotas, budget } = job.problem;
  const most = exactBudget(graph.vertexCount, budget as Budget, costs);
  const problem = { ...PLAIN, threshold: { numerator: 0n, denominator: 1n }, costs, include, exclude, quotas };
  const solveBy = (method: Method, signal?: AbortSignal, onProgress?: (progress: Progress) => void): Promise<Solved> =>
    solveGraph({
      graph,
      problem,
      settings: { ...settings, method, gap: 0, signal, onProgress },
      begun,
      warnings: [],
      warn: () => {},
    });
  let found = await solveBy("iga");
  if (found.exactCost > most.digits && found.exactBound < found.exactCost) {
    const fits = new AbortController();
    const signal = settings.signal ? AbortSignal.any([fits.signal, settings.signal]) : fits.signal;
    found = await solveBy("hybrid", signal, ({ cost }) => cost < toNumber(most) && fits.abort());
  }
  if (found.exactCost <= most.digits) return found.chosen;
  const { cost, lowerBound, status } = found.result;
  const amount = (value: number): string =>
    costs ? `cost ${grouped(value)}` : `take ${counted(value, "person", "people")}`;
  const what = `the quotas${include.length > 0 ? " and the included" : ""}`;
  const remedy = `and the budget is ${grouped(toNumber(most))}. Raise it, or ask for fewer${inWords(` with --balance COLUMN=N`, ` from each group`)}`;
  if (found.exactBound > most.digits)
    throw new InfeasibleError(
      `no valid set exists: ${what} ${amount(status === "optimal" ? cost : lowerBound)}${status === "optimal" ? "" : " or more"}, ${remedy}`,
      [],
    );
  throw new InputError(
    `no set was found that meets the quotas within the budget: at best so far, ${what} ${amount(cost)}, ${remedy}`,
  );
}
