/** A run's options, in a form that the library accepts again. */
import { exactForm, toNumber, type Decimals } from "../../base/decimal.js";
import { budgetText, fractionText, needText } from "../../model/problem.js";
import type { Labels } from "../../network/graph.js";
import type { Job } from "../run/drive.js";
import type { Result } from "./result.js";

/** Only with conditions on who can be chosen: how many can. */
export function choosableOf({ graph, problem }: Job): Pick<Result, "choosable"> {
  return problem.eligible ? { choosable: graph.vertexCount - problem.exclude.length } : {};
}

export function recordOf({ graph, problem, settings }: Job): Result["options"] {
  const { labels, vertexCount } = graph;
  const { kind, threshold, costs, include, direction, needs, exempt, budget } = problem;
  const exclude = problem.excludedByName ?? problem.exclude;
  const { method, backend, timeLimit, workLimit, gap, threads, seed } = settings;
  const record: Result["options"] = {
    problem: kind,
    ...(kind === "mpids" && { threshold: fractionText(threshold) }),
    include: include.map((vertex) => labels.at(vertex)),
    exclude: [],
    ...(problem.eligible && { eligible: problem.eligible }),
    ...(problem.allEligible && { allEligible: true }),
    ...(direction && { direction }),
    ...(exempt && { exemptChosen: true }),
    ...(problem.balance && { balance: problem.balance }),
    ...(budget && { budget: budgetText(budget) }),
    ...(problem.attendance && { attendance: fractionText(problem.attendance) }),
    method,
    backend,
    timeLimit,
    ...(workLimit !== undefined && { workLimit }),
    gap,
    threads,
    seed,
  };
  const add = <T, V>(key: string, at: (vertex: number) => T | undefined, form: (value: T) => V): void =>
    defineLazily(record, key, () => byLabel(labels, vertexCount, at, form));
  if (exclude.length > 0) defineLazily(record, "exclude", () => exclude.map((vertex) => labels.at(vertex)));
  if (costs) add("costs", (vertex) => costs.at(vertex), toNumber);
  if (costs && hasLongCost(costs)) add("exactCosts", (vertex) => longCost(costs, vertex), String);
  if (needs) add("needs", (vertex) => needs[vertex], needText);
  return record;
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
