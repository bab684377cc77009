/** A comparison in words and rows. */
import { csvLine } from "../base/csv.js";
import { inWords } from "../base/voice.js";
import { grouped, headcount, listed, percent } from "../base/words.js";
import type { Comparison } from "./comparison.js";
import type { PlanComparison } from "./plans.js";
import { difference } from "./summary.js";
import { secondsText, type PrintedTable } from "./tables.js";

type Any = Comparison<string> | PlanComparison;

const PLAN_TITLES: Readonly<Record<string, string>> = {
  get hybrid() {
    return inWords("hybrid", "this plan");
  },
  "most-connected": "most connected",
  "key-players": "key players",
  random: "random (mean)",
};

function referenceNote(comparison: Any): string {
  const isProved = comparison.reference === "optimum";
  if ("budget" in comparison) {
    const { bestReached, upperBound, draws } = comparison;
    const best = isProved
      ? `the proved optimum, ${headcount(bestReached)}`
      : `the best plan found, ${headcount(bestReached)}; none can reach more than ${headcount(upperBound, Math.ceil)}`;
    return `Distances are from ${best}. Every plan keeps the same rules. Key players give the most people at least one chosen contact, and random is the mean of ${grouped(draws)} picks.`;
  }
  const { bestCost, lowerBound } = comparison;
  return isProved
    ? `Distances are from the proved optimum, ${grouped(bestCost)}.`
    : `Nothing was proved optimal. Distances are from the best set found, ${grouped(bestCost)}, and from the proved lower bound, ${grouped(lowerBound)}; the optimum lies between them.`;
}

/** Says what the distances are measured from. */
export function comparisonNotes(comparison: Any): string[] {
  const { skipped } = comparison;
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  return [
    referenceNote(comparison),
    ...reasons.map(
      (reason) =>
        `${reason.startsWith("not valid") ? "Left out" : "Not run"} (${reason}): ${listed(skipped.filter((entry) => entry.reason === reason).map(({ method }) => method))}.`,
    ),
  ];
}

function plansTable({ methods, options, bestReached, reference }: PlanComparison): PrintedTable {
  const rows = methods.map(({ method, fromFile, size, cost, reached, expectedReached, belowBest }) => [
    fromFile ? method : (PLAN_TITLES[method] ?? method),
    ...[
      size,
      ...(options.costs ? [cost] : []),
      reached,
      ...(expectedReached === undefined ? [] : [expectedReached]),
    ].map((value) => headcount(value)),
    belowBest === 0 ? "0" : `${headcount(belowBest * bestReached)} (${percent(belowBest)})`,
  ]);
  const figures = [
    "chosen",
    ...(options.costs ? ["cost"] : []),
    "reached",
    ...(options.attendance ? ["expected"] : []),
  ];
  return { head: ["plan", ...figures, reference === "optimum" ? "below optimum" : "below best"], rows };
}

export function comparisonTable(comparison: Any): PrintedTable {
  if ("budget" in comparison) return plansTable(comparison);
  const { reference, bestCost, lowerBound, methods, options } = comparison;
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

function plansCsv({ methods, reference, bestReached, upperBound }: PlanComparison): string {
  const fields = ["method", "size", "cost", "reached", "expectedReached", "belowBest"] as const;
  const rows = methods.map((row) => [...fields.map((field) => row[field]), reference, bestReached, upperBound]);
  return [[...fields, "reference", "bestReached", "upperBound"], ...rows].map(csvLine).join("");
}

export function comparisonCsv(comparison: Any): string {
  if ("budget" in comparison) return plansCsv(comparison);
  const { methods, reference, bestCost, lowerBound } = comparison;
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
