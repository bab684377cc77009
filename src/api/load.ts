/** The one way in which a call checks its options and loads its problem. All that can be refused early is. */
import { checkOptions, keysIn } from "../base/options.js";
import type { ReadGraph } from "../io/account.js";
import type { ReadOptions } from "../io/options.js";
import type { Setting } from "../io/people/people-table.js";
import type { Problem } from "../model/problem.js";
import { checkOutputs } from "./destinations.js";
import { INPUT_KEYS, loadNetwork, Warnings, type WatchedInput } from "./inputs.js";
import { checkAttendance, checkQuestion, loadProblem, settingOf, type Question } from "./problem.js";
import type { FileOption, InputOptions, Network } from "./types.js";

interface CallTerms {
  /** The options that the call takes besides those for reading and for the problem. */
  readonly keys: readonly string[];
  /** The files that it will write. */
  readonly outputs?: readonly (string | undefined)[];
}

/** All that may name a file which `load` reads. */
export function inputsOf(
  network: unknown,
  { people, aliases, costs, needs, include, exclude }: ReadOptions & Question,
): unknown[] {
  return [network, Array.isArray(people) ? undefined : people, aliases, costs, needs, include, exclude];
}

interface Loaded {
  readonly graph: ReadGraph;
  readonly warnings: Warnings;
  readonly setting: Setting;
}

export async function load(
  network: Network | WatchedInput,
  options: InputOptions & Question & FileOption,
  terms: CallTerms,
): Promise<Loaded & { problem: Problem }> {
  if (terms.keys.includes("attendance")) checkAttendance(options);
  const loaded = await loadGraph(network, options, terms);
  return { ...loaded, problem: await loadProblem(options, loaded.setting) };
}

/** The first half of `load`. What is `recorded` in a result bears on the reading in place of the options. */
export async function loadGraph(
  network: Network | WatchedInput,
  options: InputOptions & Question & FileOption,
  { keys, outputs = [] }: CallTerms,
  recorded: Question = {},
): Promise<Loaded> {
  checkOptions(options, [...INPUT_KEYS, ...keysIn("problem"), ...keys]);
  checkQuestion(options);
  await checkOutputs(outputs, inputsOf(network, options), options);
  const warnings = new Warnings(options);
  const graph = await loadNetwork(network, Object.assign(Object.create(options) as Question, recorded), warnings);
  return { graph, warnings, setting: settingOf(graph, options, warnings) };
}
