/** A run's options, in a form that the library accepts again. */
import { exactForm, toNumber, type Decimals } from "../../base/decimal.js";
import { keysIn, type KeyIn } from "../../base/options.js";
import { budgetText, fractionText, needText, type Problem } from "../../model/problem.js";
import type { Labels } from "../../network/graph.js";
import type { Job } from "../run/drive.js";
import type { Result } from "./result.js";

/** Only with conditions on who can be chosen: how many can. */
export function choosableOf({ graph, problem }: Job): Pick<Result, "choosable"> {
  return problem.eligible ? { choosable: graph.vertexCount - problem.exclude.length } : {};
}

type Recorded<Key extends string> = Record<Key, ((problem: Problem, labels: Labels) => unknown) | null>;

/**
 * How each option that defines the problem is recorded; `undefined` leaves it out. A value that is a function is made
 * only when it is read. `null` marks an option that only says how to read a file, whose contents are recorded.
 */
const PROBLEM: Recorded<KeyIn<"problem" | "budget">> = {
  problem: ({ kind }) => kind,
  threshold: ({ kind, threshold }) => (kind === "mpids" ? fractionText(threshold) : undefined),
  include: ({ include }, labels) => include.map((vertex) => labels.at(vertex)),
  exclude({ exclude, excludedByName = exclude }, labels) {
    return excludedByName.length > 0 ? () => excludedByName.map((vertex) => labels.at(vertex)) : [];
  },
  costs: ({ costs }, labels) => costs && (() => byLabel(labels, costs.length, (vertex) => costs.at(vertex), toNumber)),
  exactCosts: ({ costs }, labels) =>
    costs && hasLongCost(costs)
      ? () => byLabel(labels, costs.length, (vertex) => longCost(costs, vertex), String)
      : undefined,
  needs: ({ needs }, labels) => needs && (() => byLabel(labels, needs.length, (vertex) => needs[vertex], needText)),
  eligible: ({ eligible }) => eligible,
  allEligible: ({ allEligible }) => allEligible || undefined,
  direction: ({ direction }) => direction,
  exemptChosen: ({ exempt }) => exempt || undefined,
  balance: ({ balance }) => balance,
  budget: ({ budget }) => budget && budgetText(budget),
  attendance: ({ attendance }) => attendance && fractionText(attendance),
  ...{ costColumns: null, defaultCost: null, decimal: null, needColumns: null },
  ...{ includeColumn: null, excludeColumn: null },
};

export function recordOf({ graph, problem, settings }: Job): Result["options"] {
  const record: Record<string, unknown> = {};
  for (const key of keysIn("problem", "budget")) {
    const value = PROBLEM[key]?.(problem, graph.labels);
    if (typeof value === "function") defineLazily(record, key, value as () => unknown);
    else if (value !== undefined) record[key] = value;
  }
  for (const key of ["method", "backend", ...keysIn("limits"), "gap", "seed"] as const)
    if (settings[key] !== undefined) record[key] = settings[key];
  return record as unknown as Result["options"];
}

/** All the digits of a cost that a floating-point number would round. */
function longCost(costs: Decimals, vertex: number): string | undefined {
  const cost = costs.at(vertex);
  const form = cost && exactForm(cost);
  return typeof form === "string" ? form : undefined;
}

function hasLongCost(costs: Decimals): boolean {
  for (let vertex = 0; vertex < costs.length; vertex++) if (longCost(costs, vertex) !== undefined) return true;
  return false;
}

function byLabel<T, V>(
  labels: Labels,
  count: number,
  at: (vertex: number) => T | undefined,
  form: (value: T) => V,
): Record<string, V> {
  function* entries(): Generator<[string, V]> {
    for (let vertex = 0; vertex < count; vertex++) {
      const value = at(vertex);
      if (value !== undefined) yield [labels.at(vertex), form(value)];
    }
  }
  return Object.fromEntries(entries());
}

/** For a field that takes time or fills the heap, such as one with an entry for every vertex. */
export function defineLazily(record: object, key: string, make: () => unknown): void {
  const field = { enumerable: true, configurable: true };
  const settle = (value: unknown): unknown => {
    Reflect.defineProperty(record, key, { ...field, value, writable: true });
    return value;
  };
  Object.defineProperty(record, key, { ...field, get: () => settle(make()), set: settle });
}
