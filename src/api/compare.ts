import { compareMethods, type Comparison } from "../report/comparison.js";
import { checkMethods, settingsOf, SOLVER_KEYS, type Method, type SolverOptions } from "../solve/options.js";
import { doingOf, type WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load } from "./load.js";
import type { InputOptions, Network, ProblemOptions } from "./types.js";
import { writePage } from "./outputs.js";

/** The time limit is for each method, and leaves out the reading. */
export interface CompareOptions extends InputOptions, ProblemOptions, Omit<SolverOptions, "method" | "stats"> {
  /** Default: all of them. */
  readonly methods?: readonly Method[];
  /** Writes a self-contained HTML page here. */
  readonly report?: string;
}

/** Runs several methods on one network, and measures each against the optimum, or the best set and bound. */
export async function compare(network: Network, options: CompareOptions = {}): Promise<Comparison> {
  const { comparison, save } = await listening(options, (guarded) => compareUnsaved(network, guarded, () => {}));
  await save();
  return comparison;
}

/** @internal Leaves the writing to the caller, as `solveUnsaved` does. */
export async function compareUnsaved(
  network: Network | WatchedInput,
  options: CompareOptions,
  onMethod: (method: Method) => void,
): Promise<{ comparison: Comparison; save: () => Promise<void> }> {
  const methods = checkMethods(options.methods);
  const settings = settingsOf(options);
  const { report } = options;
  const terms = { keys: [...SOLVER_KEYS, "methods", "report"], outputs: [report] };
  const { graph, problem, warnings } = await load(network, options, terms);
  const { comparison, result, chosen } = await compareMethods(
    { graph, problem, settings, warnings: warnings.list, warn: warnings.add, onDoing: doingOf(network) },
    methods,
    onMethod,
  );
  async function save(): Promise<void> {
    if (report !== undefined) await writePage(report, network, { graph, problem, result, chosen, comparison });
  }
  return { comparison, save };
}
