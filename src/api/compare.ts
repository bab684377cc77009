import { keysIn } from "../base/options.js";
import { compareMethods, type Comparison, type Entrant } from "../report/comparison.js";
import { checkMethods, settingsOf, USUAL_METHODS, type Method, type SolverOptions } from "../solver/run/settings.js";
import { checkOutputs, claim } from "./destinations.js";
import { checkDisclosure, disclose, pageInputOf } from "./disclosure.js";
import { doingOf, type WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load } from "./load.js";
import { nameOfNetwork, writeAll, writePage } from "./outputs.js";
import { chosenIn, loadSets } from "./sets.js";
import type { DisclosureOptions, FileOption, InputOptions, Network, ProblemOptions } from "./types.js";

/** The time limit is for each method, and leaves out the reading. */
export interface CompareOptions<Name extends string = Method>
  extends InputOptions, ProblemOptions, FileOption, DisclosureOptions, Omit<SolverOptions, "method" | "stats"> {
  /** Default: all of ours but `ilpma`, `hsia` and `cmsa`. A name with a dot or a slash is the path of a set file, which is measured beside them. */
  readonly methods?: readonly Name[];
  /** Writes a self-contained HTML page here. */
  readonly report?: string;
}

/** Runs several methods on one network, and measures each against the optimum, or the best set and bound. */
export function compare(network: Network, options?: CompareOptions): Promise<Comparison>;
export function compare(network: Network, options: CompareOptions<string>): Promise<Comparison<string>>;
export async function compare(network: Network, options: CompareOptions<string> = {}): Promise<Comparison<string>> {
  const { comparison, save } = await listening(options, (guarded) => compareUnsaved(network, guarded, () => {}));
  await save();
  return comparison;
}

const isPath = (name: unknown): boolean => typeof name === "string" && /[./\\]/.test(name);

/** @internal Leaves the writing to the caller, as `solveUnsaved` does. */
export async function compareUnsaved(
  network: Network | WatchedInput,
  options: CompareOptions<string>,
  onMethod: (method: Method) => void,
): Promise<{ comparison: Comparison<string>; save: () => Promise<void> }> {
  const { report, methods: names = USUAL_METHODS } = options;
  const files = Array.isArray(names) ? (names as string[]).filter(isPath) : [];
  // Files alone are measured against the best that we can do.
  const own =
    files.length === 0 ? names : files.length === names.length ? ["hybrid"] : names.filter((name) => !isPath(name));
  const entrants: Entrant[] = checkMethods(own);
  const settings = settingsOf(options);
  checkDisclosure(options);
  await checkOutputs([report], files, options);
  const terms = {
    keys: [...keysIn("limits", "solver", "disclosure", "writing"), "methods"],
    outputs: [report],
  };
  const { graph: read, problem, warnings, setting } = await load(network, options, terms);
  const disclosed = await disclose(read, problem, options);
  const { graph } = disclosed;
  const write = report !== undefined && (await claim(report, "page", options));
  for (const file of new Set(files))
    entrants.push({ file, chosen: chosenIn(await loadSets("the set", file, setting), graph) });
  const { comparison, result, chosen } = await compareMethods(
    { graph, problem, settings, warnings: warnings.list, warn: warnings.add, onDoing: doingOf(network) },
    entrants,
    onMethod,
  );
  const found = { ...disclosed, problem, result, chosen, comparison };
  const answer = graph.roll ? { ...found, result: (await import("./plan.js")).planned(found) } : found;
  const save = (): Promise<void> =>
    writeAll(comparison, [
      write && (() => writePage(write, report, pageInputOf(nameOfNetwork(network), answer, options))),
    ]);
  return { comparison, save };
}
