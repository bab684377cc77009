import type { Explanation, ReachResult, Result } from "../solver/questions/result.js";
import type { WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { reachUnsaved, type ReachOptions } from "./reach.js";
import { saved, solveUnsaved, type SolveOptions, type Unsaved } from "./solve.js";
import type { Network } from "./types.js";

export type ExplainOptions<Options extends SolveOptions | ReachOptions = SolveOptions | ReachOptions> = Options & {
  /** A label. The result then also has the best set with that one, and without. */
  readonly person?: string | number;
};

/** Solves, or with a budget reaches, and says of each vertex whether it is in every optimal set, in some or in none. */
export function explain(network: Network, options: ExplainOptions<ReachOptions>): Promise<ReachResult & Explanation>;
export function explain(network: Network, options?: ExplainOptions<SolveOptions>): Promise<Result & Explanation>;
export async function explain(network: Network, options: ExplainOptions = {}): Promise<Result | ReachResult> {
  return saved(await listening(options, (guarded) => explainUnsaved(network, guarded)));
}

/** @internal Leaves the writing to the caller, as `solveUnsaved` does. */
export function explainUnsaved(
  network: Network | WatchedInput,
  options: ExplainOptions,
): Promise<Unsaved<Result | ReachResult>> {
  return (options as Partial<ReachOptions>).budget === undefined
    ? solveUnsaved(network, options as SolveOptions, true)
    : reachUnsaved(network, options as ReachOptions, true);
}
