/** A run's options, in a form that the library accepts again. */
import { fractionText, needText } from "../program/problem.js";
import { toNumber } from "../support/decimal.js";
import type { Job } from "./drive.js";
import type { Result } from "./result.js";

export function recordOf({ graph: { labels }, problem, settings }: Job): Result["options"] {
  const { kind, threshold, costs, include, exclude, direction, needs, exempt } = problem;
  const { method, backend, timeLimit, workLimit, gap, threads, seed } = settings;
  const byLabel = <T, V>(values: readonly (T | undefined)[], text: (value: T) => V): Record<string, V> =>
    Object.fromEntries(
      values.flatMap((value, vertex) => (value === undefined ? [] : [[labels.at(vertex), text(value)]])),
    );
  return {
    problem: kind,
    ...(kind === "mpids" && { threshold: fractionText(threshold) }),
    ...(costs && { costs: byLabel(costs, toNumber) }),
    include: include.map((vertex) => labels.at(vertex)),
    exclude: exclude.map((vertex) => labels.at(vertex)),
    ...(direction && { direction }),
    ...(needs && { needs: byLabel(needs, needText) }),
    ...(exempt && { exemptChosen: true }),
    method,
    backend,
    timeLimit,
    ...(workLimit !== undefined && { workLimit }),
    gap,
    threads,
    seed,
  };
}
