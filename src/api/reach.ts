import { oneOf } from "../base/choice.js";
import { InputError } from "../base/errors.js";
import { parseBudget } from "../model/problem.js";
import type { ReachResult } from "../solver/questions/result.js";
import type { ReachProgress } from "../solver/run/progress.js";
import { settingsOf, type SolverOptions } from "../solver/run/settings.js";
import type { WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { prepare, saved, type SolveOptions, type Unsaved } from "./solve.js";
import type { AttendanceOption, BudgetOption, Network } from "./types.js";

export const REACH_METHODS = ["hybrid", "ilp"] as const;

export interface ReachOptions extends BudgetOption, AttendanceOption, Omit<SolveOptions, "method" | "onProgress"> {
  /** Default `"hybrid"`. A result's own is accepted, so its type is that of `solve`. */
  readonly method?: SolverOptions["method"];
  /** Called when the number reached or the bound changes. */
  readonly onProgress?: (progress: ReachProgress) => void;
}

/**
 * Chooses at most the budget so that as many as possible have what they need, counted on the network, with a proved
 * bound.
 */
export async function reach(network: Network, options: ReachOptions): Promise<ReachResult> {
  return saved(await listening(options, (guarded) => reachUnsaved(network, guarded)));
}

/** @internal Leaves the writing to the caller, as `solveUnsaved` does. */
export async function reachUnsaved(
  network: Network | WatchedInput,
  options: ReachOptions,
  verdicts = false,
): Promise<Unsaved<ReachResult>> {
  if (options.budget === undefined) throw new InputError('reach needs a budget, such as 40 or "15%"');
  const budget = parseBudget(options.budget);
  oneOf("method of reach", options.method ?? "hybrid", REACH_METHODS);
  const settings = settingsOf(Object.create(options, { onProgress: { value: undefined } }) as SolverOptions);
  const { job, unsaved } = await prepare(network, options, settings, { keys: ["budget", "attendance"], verdicts });
  const { reachGraph } = await import("../solver/questions/reach.js");
  return unsaved(await reachGraph({ ...job, onProgress: options.onProgress }, budget));
}
