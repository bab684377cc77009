/** The calls that solve nothing: `info`, `verify` and `exportModel`. */
import { oneOf } from "../base/choice.js";
import { now } from "../base/clock.js";
import { toNumber } from "../base/decimal.js";
import { InputError } from "../base/errors.js";
import { checkOptions, keysIn } from "../base/options.js";
import { listed } from "../base/words.js";
import type { CertificateVerdict } from "../certificate/check/verdict.js";
import { accountOf, type Account } from "../io/account.js";
import { labelText } from "../io/in-memory.js";
import type { FileInput } from "../io/options.js";
import { exactBudget, scaleCosts } from "../model/costs.js";
import { MODEL_FORMATS, modelText, type ModelFormat } from "../model/model-text.js";
import { EXPECTED_TOLERANCE, isPlain, parseBudget } from "../model/problem.js";
import { reachOfVerdict, verifySet, type Verdict } from "../model/verify.js";
import { graphInfo, type GraphInfo } from "../network/graph.js";
import { settingsOf } from "../solver/run/settings.js";
import { doingOf, INPUT_KEYS, loadNetwork, pathOf, sourceOf, Warnings, type WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load, loadGraph } from "./load.js";
import { baseProblem, loadProblem, type Question } from "./problem.js";
import { chosenIn, loadSets, storedSet } from "./sets.js";
import type {
  AttendanceOption,
  BudgetOption,
  ByLabel,
  InputOptions,
  Network,
  ProblemOptions,
  Vertices,
} from "./types.js";

export type InfoOptions = InputOptions & Pick<ProblemOptions, "direction">;

export interface Info extends GraphInfo {
  readonly reading: Account;
}

export interface VerifyOptions extends InputOptions, ProblemOptions, Partial<BudgetOption>, AttendanceOption {
  /** The path of a certificate to check as well. If that is refused, the verdict is not `valid`. */
  readonly certificate?: FileInput;
}

export interface Verification extends Verdict {
  readonly cost: number;
  /** For a set of `reach`: the most that it may cost, and how many its result says that it reaches. */
  readonly budget?: number;
  readonly claimed?: number;
  /** Set if it costs more. */
  readonly overBudget?: true;
  /** Only where that result's `expectedReached` is wrong. */
  readonly claimedExpected?: number;
  readonly certificate?: CertificateVerdict;
}

export interface ExportOptions extends InputOptions, ProblemOptions, Partial<BudgetOption> {
  readonly to: ModelFormat;
}

/** Counts a network's vertices and edges, and says how it was read. */
export function info(network: Network, options: InfoOptions = {}): Promise<Info> {
  return listening(options, (guarded) => infoWatched(network, guarded));
}

/** @internal */
export async function infoWatched(network: Network | WatchedInput, options: InfoOptions): Promise<Info> {
  checkOptions(options, [...INPUT_KEYS, "direction"]);
  baseProblem(options);
  const graph = await loadNetwork(network, options, new Warnings(options));
  return { ...graphInfo(graph), reading: accountOf(graph) };
}

/** Checks a set. A result, or its file, is checked against the problem that it records, unless `options` define one. */
export function verify(network: Network, set: Vertices, options: VerifyOptions = {}): Promise<Verification> {
  return listening(options, (guarded) => verifyWatched(network, set, guarded));
}

/** @internal */
export async function verifyWatched(
  network: Network | WatchedInput,
  set: Vertices,
  options: VerifyOptions,
): Promise<Verification> {
  if (set == null) throw new InputError("the set must be a path, a result or a list of labels");
  const stored = await storedSet(set);
  // Who can be chosen may have changed since, so saying that anew leaves the rest of a recorded problem as it is.
  const isGiven = (key: keyof Question): boolean => options[key] !== undefined;
  const defined =
    !stored.result || [...keysIn("problem"), "budget" as const].some((key) => isGiven(key) && !/eligible/i.test(key));
  const recorded = defined ? {} : recordedProblem(stored.result?.options);
  // The network is read once, so its direction and the survey's columns to keep must be known first.
  const direction = recorded.direction ?? options.direction;
  const eligible = options.allEligible ? options.eligible : (options.eligible ?? recorded.eligible);
  // The solver's options are allowed, so that a result's `options` can be passed as they are.
  const keys = [...keysIn("limits", "solver", "budget"), "method", "certificate"];
  const { graph, warnings, setting } = await loadGraph(network, options, { keys }, { direction, eligible });
  const members = await loadSets("the set", stored.set, setting);
  const checkable = Boolean(graph.roll ?? graph.answers?.length) || isGiven("eligible");
  const asked = await loadProblem(
    defined
      ? options
      : {
          ...recorded,
          attendance: options.attendance ?? recorded.attendance,
          ...(eligible !== undefined && checkable ? { eligible } : { eligible: undefined, allEligible: true }),
        },
    setting,
  );
  // A bare set with an attendance is a set of `reach`, whatever it costs.
  const problem =
    asked.attendance && !asked.budget && !stored.result ? { ...asked, budget: parseBudget("100%") } : asked;
  const unchecked = [
    ...(recorded.balance && !graph.roll ? ["quotas"] : []),
    ...(eligible && !checkable ? ["who can be chosen"] : []),
  ];
  if (unchecked.length > 0)
    warnings.add(
      `${pathOf(set) ?? "the result"} records ${listed(unchecked)}, which could not be checked. For that, give its roll with --people`,
    );
  if (!defined && (!isPlain(problem) || problem.direction))
    warnings.add(`${pathOf(set) ?? "the result"} records the problem that it solved, and was checked against that`);
  const chosen = chosenIn(members, graph);
  const { costs } = problem;
  const { cost, exactCost } = scaleCosts(graph.vertexCount, costs).appraise(chosen);
  let verdict: Verification = { ...verifySet(graph, problem, chosen), cost };
  if (problem.budget) {
    const budget = exactBudget(graph.vertexCount, problem.budget, costs);
    const claimed = !defined && typeof stored.result?.reached === "number" ? stored.result.reached : undefined;
    const expected = !defined && options.attendance === undefined ? stored.result?.expectedReached : undefined;
    const isOff = typeof expected === "number" && !(Math.abs(expected - reachOfVerdict(verdict)) <= EXPECTED_TOLERANCE);
    const valid =
      verdict.valid && exactCost <= budget.digits && (claimed ?? verdict.reached) === verdict.reached && !isOff;
    verdict = {
      ...verdict,
      valid,
      budget: toNumber(budget),
      ...(exactCost > budget.digits && { overBudget: true }),
      ...(claimed !== undefined && { claimed }),
      ...(isOff && { claimedExpected: expected }),
    };
  }
  if (options.certificate === undefined) return verdict;
  const source = sourceOf(options.certificate, "the certificate");
  if (!source) throw new InputError("certificate must be a path");
  if ((problem.attendance?.denominator ?? 1n) > 1n)
    throw new InputError("there are no certificates for --attendance, so give only one of the two");
  doingOf(network)?.("checking the certificate");
  const { checkCertificate } = await import("../certificate/check/check.js");
  // One that has labels is matched by those, whatever the order.
  const veiled = graph.roll && (await (await import("./veil.js")).veil(graph, problem));
  const { graph: people, problem: stated } = veiled ?? { graph, problem };
  const certificate = await checkCertificate(
    source,
    people,
    stated,
    verdict.valid ? (veiled?.forward(chosen) ?? chosen) : undefined,
  );
  return { ...verdict, valid: verdict.valid && certificate.accepted, certificate };
}

/**
 * A stored result may come from anyone, so nothing in it is ever taken for a path.
 */
function recordedProblem(stored: unknown): Question {
  const { problem, threshold, costs, exactCosts, include, exclude, direction, needs, exemptChosen, budget } = (stored ??
    {}) as Question;
  const list = (value: unknown): string[] | undefined =>
    Array.isArray(value) ? value.map((label) => labelText(label, "the result's options")) : undefined;
  const pairs = (value: unknown): ByLabel | undefined =>
    value && typeof value === "object" ? Object.entries(value) : undefined;
  const fixed = { include: list(include), exclude: list(exclude) };
  const amounts = { costs: pairs(costs), exactCosts, needs: pairs(needs) };
  const { eligible, balance, attendance } = (stored ?? {}) as Question;
  return { problem, threshold, direction, exemptChosen, budget, eligible, balance, attendance, ...amounts, ...fixed };
}

/** The integer program as LP, MPS or OPB text. */
export async function exportModel(network: Network, options: ExportOptions): Promise<string> {
  return [...(await listening(options, (guarded) => modelPieces(network, guarded)))].join("");
}

/** @internal */
export async function modelPieces(network: Network | WatchedInput, options: ExportOptions): Promise<Iterable<string>> {
  const format = oneOf("model format", options.to, MODEL_FORMATS);
  const { graph, problem } = await load(network, options, { keys: ["to", "budget"] });
  if (problem.budget && problem.quotas?.length)
    await (
      await import("../solver/questions/quotas.js")
    ).quotaSet({ graph, problem, settings: settingsOf({}), begun: now() });
  return modelText(graph, problem, format);
}
