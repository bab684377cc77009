import { compareMethods, type Comparison } from "../report/comparison.js";
import { checkMethods, settingsOf, SOLVER_KEYS, type Method, type SolverOptions } from "../solve/options.js";
import { baseProblem, checkKeys, INPUT_KEYS, loadNetwork, loadProblem, Warnings, type WatchedInput } from "./inputs.js";
import type { InputOptions, Network, ProblemOptions } from "./types.js";
import { checkOutputs, writePage } from "./outputs.js";

/** The time limit is for each method, and leaves out the reading. */
export interface CompareOptions extends InputOptions, ProblemOptions, Omit<SolverOptions, "method"> {
  /** Default: all of them. */
  readonly methods?: readonly Method[];
  /** Writes a self-contained HTML page here. */
  readonly report?: string;
}

/** Runs several methods on one network, and measures each against the optimum, or the best set and bound. */
export function compare(network: Network, options: CompareOptions = {}): Promise<Comparison> {
  return compareWatched(network, options, () => {});
}

/** @internal */
export async function compareWatched(
  network: Network | WatchedInput,
  options: CompareOptions,
  onMethod: (method: Method) => void,
): Promise<Comparison> {
  checkKeys(options, [...INPUT_KEYS, ...SOLVER_KEYS, "methods", "report"]);
  const methods = checkMethods(options.methods);
  const settings = settingsOf(options);
  baseProblem(options);
  await checkOutputs([options.report], [network, options.costs, options.include, options.exclude]);
  const warnings = new Warnings(options);
  const graph = await loadNetwork(network, options, warnings);
  const problem = await loadProblem(options, graph, warnings);
  const { comparison, result, chosen } = await compareMethods(
    { graph, problem, settings, warnings: warnings.list, warn: warnings.add },
    methods,
    onMethod,
  );
  if (options.report !== undefined)
    await writePage(options.report, network, { graph, problem, result, chosen, comparison });
  return comparison;
}
