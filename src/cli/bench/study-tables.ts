/** The tables of a study that can be published: each method over its seeds, the tests between them, and a trial's totals. */
import { csvLine } from "../../base/csv.js";
import { grouped, percent } from "../../base/words.js";
import type { LatexTable } from "../../report/latex.js";
import { holm, mean as meanOf, signedRankTest } from "../../report/statistics.js";
import { secondsText, type PrintedTable } from "../../report/tables.js";
import { byBudget, credibleMean, titleOf, type NetworkRuns, type Series } from "./networks.js";

/** A wider table is split. */
const METHODS_PER_TABLE = 4;
/** Marks a method's figures where one of its runs has a remark. */
export const MARK = "†";

/** Without the noise that adding decimals leaves. */
const rounded = (value: number, places = 6): number => Number(value.toFixed(places));
export const shown = (value: number | undefined): string =>
  value === undefined || !Number.isFinite(value) ? "–" : grouped(rounded(value, 2));
const pText = (value: number): string => (value < 0.0001 ? value.toExponential(1) : value.toFixed(4));

function seriesIn(
  networks: readonly NetworkRuns[],
  methods: readonly string[],
): (Series & { network: NetworkRuns; method: string })[] {
  return networks.flatMap((network) =>
    methods.flatMap((method) => {
      const series = network.of(method);
      return series ? { ...series, network, method } : [];
    }),
  );
}

export function summaryCsv(networks: readonly NetworkRuns[], methods: readonly string[]): string {
  const hasBudget = networks.some(({ budget }) => budget !== undefined);
  const rows = seriesIn(networks, methods).map(
    ({ network: { name, budget }, method, runs, best, mean, sd, seconds }) => [
      ...[
        name,
        method,
        runs.length,
        best,
        rounded(mean),
        sd === undefined ? undefined : rounded(sd),
        rounded(seconds, 4),
      ],
      ...(hasBudget ? [budget] : []),
    ],
  );
  const head = ["network", "method", "runs", "best", "mean", "sd", "seconds", ...(hasBudget ? ["budget"] : [])];
  return [head, ...rows].map(csvLine).join("");
}

/** Of the methods that ran more than once. */
export function seedsTable(networks: readonly NetworkRuns[], methods: readonly string[]): PrintedTable {
  return {
    head: ["network", "method", "runs", "best", "mean", "sd", "s"],
    rows: seriesIn(networks, methods)
      .filter(({ runs }) => runs.length > 1)
      .map(({ network, method, runs, best, mean, sd, seconds, hasRemarks }) => [
        ...[network.title, titleOf(method, networks) + (hasRemarks ? MARK : "")],
        ...[...[runs.length, best, mean, sd].map(shown), secondsText(seconds)],
      ]),
  };
}

export function mainTables(networks: readonly NetworkRuns[], methods: readonly string[]): LatexTable[] {
  const what = networks[0]?.budget === undefined ? "Size or cost of the set" : "Number reached";
  const caption = `${what}: the best, the mean and the standard deviation over the seeds, and the mean seconds. The best mean of all methods is bold. A star marks a proved optimum, and ${MARK} a run with a remark.`;
  return Array.from({ length: Math.ceil(methods.length / METHODS_PER_TABLE) }, (_, part) => {
    const some = methods.slice(METHODS_PER_TABLE * part, METHODS_PER_TABLE * (part + 1));
    const rows = networks.map((network) => {
      const leading = Math.min(
        ...methods.map((method) => network.sense * (credibleMean(network, method) ?? network.sense * Infinity)),
      );
      const cells = some.flatMap((method) => {
        const series = network.of(method);
        if (!series?.isCredible) return [series ? "impossible" : "–", "–", "–", "–"];
        const mean = {
          text: shown(series.mean) + (series.hasRemarks ? MARK : ""),
          bold: network.sense * series.mean === leading,
        };
        return [shown(series.best), mean, shown(series.sd), secondsText(series.seconds)];
      });
      return [network.title, shown(network.bound) + (network.isProved ? "*" : ""), ...cells];
    });
    const heads = [
      ["", "", ...some.map((method) => ({ text: titleOf(method, networks), span: 4 }))],
      ["network", "bound", ...some.flatMap(() => ["best", "mean", "sd", "s"])],
    ];
    return { caption, heads, rows, names: 1 };
  });
}

export interface PairTest {
  readonly first: string;
  readonly second: string;
  readonly p: number;
  readonly holm: number;
  /** The networks that both ran on, and on how many of those the first's mean is better, and worse. */
  readonly networks: number;
  readonly better: number;
  readonly worse: number;
}

/** Wilcoxon's signed-rank test on the networks' means. A network's budgets are not independent, so they count as one. */
export function pairTests(networks: readonly NetworkRuns[], methods: readonly string[]): PairTest[] {
  const pairs = methods.flatMap((first, at) =>
    methods.slice(at + 1).flatMap((second) => {
      const byFile = new Map<string, number[]>();
      for (const network of networks) {
        const [one, other] = [first, second].map((method) => credibleMean(network, method));
        if (one !== undefined && other !== undefined)
          byFile.set(network.file, [...(byFile.get(network.file) ?? []), network.sense * (one - other)]);
      }
      const differences = Array.from(byFile.values(), (each) => rounded(meanOf(each)));
      const [better, worse] = [-1, 1].map((sign) => differences.filter((value) => Math.sign(value) === sign).length);
      return byFile.size > 0
        ? { first, second, p: signedRankTest(differences), networks: byFile.size, better, worse }
        : [];
    }),
  );
  const adjusted = holm(pairs.map(({ p }) => p));
  return pairs.map((pair, at) => ({ ...pair, holm: adjusted[at] }));
}

export function testsCsv(tests: readonly PairTest[]): string {
  const fields = ["first", "second", "p", "holm", "networks", "better", "worse"] as const;
  return [fields, ...tests.map((test) => fields.map((field) => test[field]))].map(csvLine).join("");
}

export const TESTS_NOTE =
  "Wilcoxon's signed-rank test on the networks' means, two-sided and without the ties, and its p-value after Holm's correction for all pairs. Better and worse count networks, for the first method.";

export function testsTable(tests: readonly PairTest[], networks: readonly NetworkRuns[]): PrintedTable {
  return {
    head: ["first", "second", "networks", "better", "worse", "p", "Holm"],
    rows: tests.map((test) => [
      ...[test.first, test.second].map((method) => titleOf(method, networks)),
      ...[...[test.networks, test.better, test.worse].map(String), pText(test.p), pText(test.holm)],
    ]),
  };
}

export const POOLED_NOTE =
  "Totals over the networks that a method ran on, of its means over the seeds. The most connected and the bound are for those same networks.";

/** A row for each budget and method. */
export function pooled(
  networks: readonly NetworkRuns[],
  methods: readonly string[],
): { table: PrintedTable; csv: string } {
  const budgets = [...new Set(networks.map(({ budget = "" }) => budget))].sort(byBudget);
  const rows = budgets.flatMap((budget) =>
    methods.flatMap((method) => {
      const all = seriesIn(
        networks.filter((network) => network.budget === budget),
        [method],
      );
      const total = (value: (series: (typeof all)[number]) => number | undefined): number =>
        rounded(all.reduce((sum, series) => sum + (value(series) ?? NaN), 0));
      const [people, reached] = [total(({ network }) => network.graph?.vertices), total(({ mean }) => mean)];
      const chosen = total(({ runs }) => meanOf(runs.map(({ size }) => size)));
      const usual = total(({ network }) => network.runs.find((run) => run.mostConnected !== undefined)?.mostConnected);
      const figures = [all.length, people, chosen, reached, usual, total(({ network }) => network.bound)];
      return all.length > 0 ? { budget, method, figures, share: reached / people } : [];
    }),
  );
  const head = ["budget", "method", "networks", "people", "chosen", "reached"];
  return {
    table: {
      head: [...head, "most connected", "bound", "share reached"],
      rows: rows.map(({ budget, method, figures, share }) => [
        budget,
        method,
        ...figures.map(shown),
        Number.isFinite(share) ? percent(share) : "–",
      ]),
    },
    csv: [
      [...head, "mostConnected", "upperBound"],
      ...rows.map(({ budget, method, figures }) => [
        budget,
        method,
        ...figures.map((value) => (Number.isFinite(value) ? value : undefined)),
      ]),
    ]
      .map(csvLine)
      .join(""),
  };
}
