/** The calls that solve nothing: `info`, `verify` and `exportModel`. */
import { accountOf, type Account } from "../formats/account.js";
import { graphInfo, type GraphInfo } from "../graph/graph.js";
import { exactCosts, scaleCosts } from "../program/costs.js";
import { MODEL_FORMATS, modelText, type ModelFormat } from "../program/model-text.js";
import { isPlain } from "../program/problem.js";
import { verifySet, type Verdict } from "../program/verify.js";
import { SOLVER_KEYS } from "../solve/options.js";
import { oneOf } from "../support/choice.js";
import { InputError } from "../support/errors.js";
import { checkKeys, INPUT_KEYS, loadNetwork, Warnings, type WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load } from "./load.js";
import { flagsOf, loadProblem, loadSet } from "./problem.js";
import type { InputOptions, Network, ProblemOptions, Vertices } from "./types.js";

export interface Info extends GraphInfo {
  readonly reading: Account;
}

export interface VerifyOptions extends InputOptions, ProblemOptions {}

export interface Verification extends Verdict {
  readonly cost: number;
}

export interface ExportOptions extends InputOptions, ProblemOptions {
  readonly to: ModelFormat;
}

/** Counts a network's vertices and edges, and says how it was read. */
export function info(network: Network, options: InputOptions = {}): Promise<Info> {
  return listening(options, (guarded) => infoWatched(network, guarded));
}

/** @internal */
export async function infoWatched(network: Network | WatchedInput, options: InputOptions): Promise<Info> {
  checkKeys(options, INPUT_KEYS);
  const graph = await loadNetwork(network, options, new Warnings(options));
  return { ...graphInfo(graph), reading: accountOf(graph) };
}

/** Checks a set. A result file is checked against the problem that it records, unless `options` define one. */
export function verify(network: Network, set: Vertices, options: VerifyOptions = {}): Promise<Verification> {
  return listening(options, (guarded) => verifyWatched(network, set, guarded));
}

/** @internal */
export async function verifyWatched(
  network: Network | WatchedInput,
  set: Vertices,
  options: VerifyOptions,
): Promise<Verification> {
  // The solver's options are allowed, so that a result's `options` can be passed as they are.
  const {
    graph,
    problem: given,
    warnings,
    setting,
  } = await load(network, options, { keys: [...SOLVER_KEYS, "method"] });
  if (set == null) throw new InputError("the set must be a path or a list of labels");
  const members = await loadSet("the set", set, setting);
  const defined = [options.problem, options.threshold, options.costs, options.include, options.exclude].some(
    (value) => value !== undefined,
  );
  const problem = defined ? given : await loadProblem(recordedProblem(members.result?.options), setting);
  if (!defined && !isPlain(problem))
    warnings.add(`${members.name} records the problem that it solved, and was checked against that`);
  const chosen = flagsOf(members, graph);
  return {
    ...verifySet(graph, problem, chosen),
    cost: scaleCosts(graph.vertexCount, exactCosts(graph.vertexCount, problem)).appraise(chosen).cost,
  };
}

/** A stored result may come from anyone, so nothing in it is ever taken for a path. */
function recordedProblem(stored: unknown): ProblemOptions {
  const { problem, threshold, costs, include, exclude } = (stored ?? {}) as ProblemOptions;
  const list = (value: unknown): string[] | undefined => (Array.isArray(value) ? (value as string[]) : undefined);
  return {
    problem,
    threshold,
    costs: costs && typeof costs === "object" ? Object.entries(costs) : undefined,
    include: list(include),
    exclude: list(exclude),
  };
}

/** The integer program as LP or MPS text. */
export async function exportModel(network: Network, options: ExportOptions): Promise<string> {
  return [...(await listening(options, (guarded) => modelPieces(network, guarded)))].join("");
}

/** @internal */
export async function modelPieces(network: Network | WatchedInput, options: ExportOptions): Promise<Iterable<string>> {
  const format = oneOf("model format", options.to, MODEL_FORMATS);
  const { graph, problem } = await load(network, options, { keys: ["to"] });
  return modelText(graph, problem, format);
}
