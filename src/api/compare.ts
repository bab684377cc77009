import { oneOf } from "../base/choice.js";
import { keysIn } from "../base/options.js";
import { compareMethods, type Comparison, type Entrant } from "../report/comparison.js";
import { comparePlans, USUAL_PLANS, type PlanComparison } from "../report/plans.js";
import { checkMethods, settingsOf, USUAL_METHODS, type Method, type SolverOptions } from "../solver/run/settings.js";
import { checkOutputs, claim } from "./destinations.js";
import { checkDisclosure, disclose, pageInputOf, type Answer } from "./disclosure.js";
import { doingOf, type WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load } from "./load.js";
import { nameOfNetwork, writeAll, writePage } from "./outputs.js";
import { REACH_METHODS } from "./reach.js";
import { chosenIn, loadSets } from "./sets.js";
import type {
  AttendanceOption,
  BudgetOption,
  DisclosureOptions,
  FileOption,
  InputOptions,
  Network,
  ProblemOptions,
} from "./types.js";

/** The time limit is for each method, and leaves out the reading. */
export interface CompareOptions<Name extends string = Method>
  extends InputOptions, ProblemOptions, FileOption, DisclosureOptions, Omit<SolverOptions, "method" | "stats"> {
  /** Default: all of ours but `ilpma`, `hsia` and `cmsa`. A name with a dot or a slash is the path of a set file, which is measured beside them. */
  readonly methods?: readonly Name[];
  /** Writes a self-contained HTML page here. */
  readonly report?: string;
}

type Budgeted = BudgetOption & AttendanceOption;
type AnyOptions = CompareOptions<string> & Partial<Budgeted>;

/**
 * Runs several methods on one network, and measures each against the optimum, or the best set and bound. With a budget,
 * it sets the best plan beside the usual ways to choose.
 */
export function compare(network: Network, options: CompareOptions<string> & Budgeted): Promise<PlanComparison>;
export function compare(network: Network, options?: CompareOptions): Promise<Comparison>;
export function compare(network: Network, options: CompareOptions<string>): Promise<Comparison<string>>;
export async function compare(
  network: Network,
  options: AnyOptions = {},
): Promise<Comparison<string> | PlanComparison> {
  const { comparison, save } = await listening(options, (guarded) => compareUnsaved(network, guarded, () => {}));
  await save();
  return comparison;
}

const isPath = (name: unknown): boolean => typeof name === "string" && /[./\\]/.test(name);

/** @internal Leaves the writing to the caller, as `solveUnsaved` does. */
export async function compareUnsaved(
  network: Network | WatchedInput,
  options: AnyOptions,
  onMethod: (name: string) => void,
): Promise<{ comparison: Comparison<string> | PlanComparison; save: () => Promise<void> }> {
  const hasBudget = options.budget !== undefined;
  const { report, methods: names = hasBudget ? ["hybrid"] : USUAL_METHODS } = options;
  const all = Array.isArray(names) ? (names as string[]) : [];
  const files = all.filter(isPath);
  // The usual plans are always there, so they may be named. Files alone are measured against the best that we can do.
  const own = all.filter((name) => !isPath(name) && !(hasBudget && USUAL_PLANS.some((plan) => plan === name)));
  const methods = checkMethods(own.length === all.length ? names : own.length === 0 ? ["hybrid"] : own);
  for (const method of hasBudget ? methods : []) oneOf("method under a budget", method, REACH_METHODS);
  const entrants: Entrant[] = methods;
  const settings = settingsOf(options);
  checkDisclosure(options);
  await checkOutputs([report], files, options);
  const terms = {
    keys: [...keysIn("limits", "solver", "budget", "disclosure", "writing"), "methods"],
    outputs: [report],
  };
  const { graph: read, problem, warnings, setting } = await load(network, options, terms);
  const disclosed = await disclose(read, problem, options);
  const { graph } = disclosed;
  const write = report !== undefined && (await claim(report, "page", options));
  for (const file of new Set(files))
    entrants.push({ file, chosen: chosenIn(await loadSets("the set", file, setting), graph) });
  const { comparison, result, chosen } = await (hasBudget ? comparePlans : compareMethods)(
    { graph, problem, settings, warnings: warnings.list, warn: warnings.add, onDoing: doingOf(network) },
    entrants,
    onMethod,
  );
  const found: Answer = { ...disclosed, problem, result, chosen, comparison };
  const answer = graph.roll ? { ...found, result: (await import("./plan.js")).planned(found) } : found;
  const save = (): Promise<void> =>
    writeAll(comparison, [
      write && (() => writePage(write, report, pageInputOf(nameOfNetwork(network), answer, options))),
    ]);
  return { comparison, save };
}
