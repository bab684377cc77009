/** A comparison in words and rows. */
import { csvLine } from "../base/csv.js";
import { grouped, listed, percent } from "../base/words.js";
import type { Comparison } from "./comparison.js";
import { difference } from "./summary.js";
import { secondsText, type PrintedTable } from "./tables.js";

/** Says what the distances are measured from. */
export function comparisonNotes({ reference, bestCost, lowerBound, skipped }: Comparison<string>): string[] {
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  return [
    reference === "optimum"
      ? `Distances are from the proved optimum, ${grouped(bestCost)}.`
      : `Nothing was proved optimal. Distances are from the best set found, ${grouped(bestCost)}, and from the proved lower bound, ${grouped(lowerBound)}; the optimum lies between them.`,
    ...reasons.map(
      (reason) =>
        `${reason.startsWith("not valid") ? "Left out" : "Not run"} (${reason}): ${listed(skipped.filter((entry) => entry.reason === reason).map(({ method }) => method))}.`,
    ),
  ];
}

export function comparisonTable({
  reference,
  bestCost,
  lowerBound,
  methods,
  options,
}: Comparison<string>): PrintedTable {
  const proved = reference === "optimum";
  const distance = (cost: number, base: number, share: number | null): string =>
    cost === base ? "0" : `+${grouped(difference(cost, base))}${share ? ` (${percent(share)})` : ""}`;
  return {
    head: [
      "method",
      "size",
      ...(options.costs ? ["cost"] : []),
      "seconds",
      ...(proved ? ["above optimum"] : ["above best", "above bound"]),
    ],
    rows: methods.map((row) => [
      row.method,
      grouped(row.size),
      ...(options.costs ? [grouped(row.cost)] : []),
      row.fromFile ? "–" : secondsText(row.seconds),
      distance(row.cost, bestCost, row.aboveBest),
      ...(proved ? [] : [distance(row.cost, lowerBound, row.aboveBound)]),
    ]),
  };
}

export function comparisonCsv({ methods, reference, bestCost, lowerBound }: Comparison<string>): string {
  const fields = [
    "method",
    "size",
    "cost",
    "seconds",
    "lowerBound",
    "status",
    "stoppedBy",
    "aboveBest",
    "aboveBound",
  ] as const;
  const rows = methods.map((row) => [
    ...fields.map((field) => row[field] ?? undefined),
    reference,
    bestCost,
    lowerBound,
  ]);
  return [[...fields, "reference", "bestCost", "bestBound"], ...rows].map(csvLine).join("");
}
