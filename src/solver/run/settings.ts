import { machine } from "#platform";
import { oneOf } from "../../base/choice.js";
import { InputError } from "../../base/errors.js";
import { OPTIONS } from "../../base/options.js";
import type { Progress } from "./progress.js";

const HEURISTICS = ["wang", "raei", "fei", "pan", "iga-unreduced", "iga"] as const;
export const BASELINES = ["ilpma", "hsia", "cmsa"] as const;
export const METHODS = [...HEURISTICS, ...BASELINES, "ilp", "hybrid"] as const;
/** What is compared unless the methods are named. The baselines always take the whole limit, so they are left out. */
export const USUAL_METHODS = METHODS.filter((method) => !isBaseline(method));
export const BACKENDS = ["highs", "lp-solver"] as const;

export type Heuristic = (typeof HEURISTICS)[number];
export type BaselineName = (typeof BASELINES)[number];
export type Method = (typeof METHODS)[number];
export type BackendName = (typeof BACKENDS)[number];

export interface SolverOptions {
  /** Default `"hybrid"`. */
  readonly method?: Method;
  /** The solver of the method `"ilp"`, which `"hybrid"` also gives some large components. Default `"highs"`. */
  readonly backend?: BackendName;
  /** Wall-clock seconds for the whole call, reading included. Default 60, or none with a work limit. */
  readonly timeLimit?: number;
  /** Ends by counted work, so that a rerun with as many threads gives the same answer. A unit takes about a second. */
  readonly workLimit?: number;
  /** Stop once the proved gap is at most this fraction. Default 0. */
  readonly gap?: number;
  /** Worker threads. Default: the cores available. */
  readonly threads?: number;
  /** Seeds the search. Default 0. */
  readonly seed?: number;
  /** Adds `steps` to the result: what each kind of step cost and found. */
  readonly stats?: boolean;
  /** Ends the solve early, with the best set so far. */
  readonly signal?: AbortSignal;
  /** Called when the best set or the bound changes, and with a `round` about once a second during branch and bound. */
  readonly onProgress?: (progress: Progress) => void;
}

type Optional = "workLimit" | "stats" | "signal" | "onProgress";

export interface Settings extends Required<Omit<SolverOptions, Optional>>, Pick<SolverOptions, Optional> {
  /** The parts of `hybrid` that the ablation study leaves out. Users cannot. */
  readonly without?: readonly string[];
  /** Another worker, for tests that inject faults. */
  readonly workerScript?: string;
}

const MOST_THREADS = 256;

/** Whether it builds one set, always the same. */
export function isGreedy(method: string): method is Heuristic {
  return HEURISTICS.some((name) => name === method);
}

/** Whether a name is one of our methods. */
export function isOurs(method: string): method is Method {
  return METHODS.some((name) => name === method);
}

export function isBaseline(method: string): method is BaselineName {
  return BASELINES.some((name) => name === method);
}

/** Whether it builds its own sets, and proves nothing beyond the first bound. */
export function isHeuristic(method: Method): method is Heuristic | BaselineName {
  return isGreedy(method) || isBaseline(method);
}

export function checkMethods(methods: readonly unknown[] = USUAL_METHODS): Method[] {
  if (!Array.isArray(methods) || methods.length === 0)
    throw new InputError("methods must be a list of at least one method");
  return [...new Set(methods.map((method) => oneOf("method", method, METHODS)))];
}

function checked(what: string, value: unknown, expected: string, accepts: (value: number) => boolean): number {
  if (typeof value === "number" && accepts(value)) return value;
  throw new InputError(
    `${what} must be ${expected}, not ${typeof value === "string" ? JSON.stringify(value) : String(value)}`,
  );
}

function isAmount(value: number): boolean {
  return value >= 0 && value < Infinity;
}

/** Checks the options and fills in their defaults. */
export function settingsOf(options: SolverOptions): Settings {
  const { method = OPTIONS.method.default, backend = OPTIONS.backend.default, workLimit } = options;
  const { gap = OPTIONS.gap.default, seed = OPTIONS.seed.default } = options;
  // A result records no time limit as Infinity, which JSON writes as null.
  const { timeLimit = workLimit === undefined ? OPTIONS.timeLimit.default : Infinity } = options;
  const { threads = Math.min(MOST_THREADS, machine.cores()) } = options;
  return {
    method: oneOf("method", method, METHODS),
    backend: oneOf("backend", backend, BACKENDS),
    timeLimit:
      workLimit !== undefined && (timeLimit ?? Infinity) === Infinity
        ? Infinity
        : checked("the time limit", timeLimit, "a finite number of seconds, 0 or more", isAmount),
    ...(workLimit !== undefined && {
      workLimit: checked("the work limit", workLimit, "a finite number of units, 0 or more", isAmount),
    }),
    gap: checked("the gap", gap, "a fraction from 0 to 1, such as 0.01 for 1%", (value) => value >= 0 && value <= 1),
    threads: checked(
      "threads",
      threads,
      `a whole number from 1 to ${MOST_THREADS}`,
      (value) => Number.isInteger(value) && value >= 1 && value <= MOST_THREADS,
    ),
    seed: checked("the seed", seed, "a whole number, 0 or more", (value) => Number.isSafeInteger(value) && value >= 0),
    stats: options.stats,
    signal: options.signal,
    onProgress: options.onProgress,
  };
}
