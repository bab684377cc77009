/** The benchmark's report in Markdown and in LaTeX, with its tables and plots. */
import { join } from "node:path";
import { writeAtomically } from "../../base/files.js";
import { counted, grouped, listed, percent } from "../../base/words.js";
import { latexDocument, type LatexTable } from "../../report/latex.js";
import type { Markup } from "../../report/markup.js";
import { mean, rankMethods } from "../../report/statistics.js";
import { markdownTable, markdownText, secondsText, type PrintedTable } from "../../report/tables.js";
import { isBaseline, isOurs, METHODS } from "../../solver/run/settings.js";
import { distances } from "./distances.js";
import {
  byNetwork,
  credibleMean,
  figureOf,
  geometricMean,
  titleOf,
  type NetworkRuns,
  type Series,
} from "./networks.js";
import { paperSections } from "./paper-tables.js";
import { criticalDifferencePlot, gapPlot, progressPlots } from "./plots.js";
import { hardwareText, remarksOn, type Maker, type Results, type RunRecord } from "./results.js";
import {
  mainTables,
  MARK,
  pairTests,
  pooled,
  POOLED_NOTE,
  seedsTable,
  shown,
  summaryCsv,
  TESTS_NOTE,
  testsCsv,
  testsTable,
} from "./study-tables.js";

/** Keeps a plot to be written, and returns the Markdown that shows it. */
type AddPlot = (name: string, description: string, plot: Markup) => string;

export async function writeReport(folder: string, results: Results): Promise<void> {
  const { options, failures } = results;
  const networks = byNetwork(results);
  const methods = [...new Set([...METHODS, ...options.methods])].filter((method) =>
    results.runs.some((run) => run.method === method),
  );
  const believed = methods.filter((method) => networks.every(({ of }) => of(method)?.isCredible !== false));
  const tests = pairTests(networks, believed);
  const totals = options.budgeted && pooled(networks, methods);
  const files = new Map([
    ["summary.csv", summaryCsv(networks, methods)],
    ["tests.csv", testsCsv(tests)],
    ...(totals ? [["pooled.csv", totals.csv] as const] : []),
  ]);
  const addPlot: AddPlot = (name, description, plot) => {
    files.set(`${name}.svg`, plot.source);
    return `![${description}](${name}.svg)\n`;
  };
  const lead = leadOf(results, networks, methods);
  const [pairs, remarks] = [testsTable(tests, networks), remarksTable(networks)];
  const lost = failures.map(({ file, budget, method, seed, message }) => {
    const where = `${file}${budget ? ` at ${budget}` : ""}`;
    return method
      ? `${method} on ${where}, seed ${seed}: ${message}`
      : message.includes(file)
        ? message
        : `${where}: ${message}`;
  });
  const sections = [
    "# Benchmark\n",
    `${markdownText(lead)} The raw figures are in [results.csv](results.csv) and [results.json](results.json), and the tables also in [summary.csv](summary.csv), [tests.csv](tests.csv) and [report.tex](report.tex).\n`,
    ...(totals ? section("All networks together", POOLED_NOTE, totals.table) : []),
    ...(options.problem || totals ? [] : paperSections(networks, methods)),
    ...distances(networks, methods),
    ...(networks.length > 0 ? values(networks, methods, addPlot) : []),
    ...section("Each network's own options", "They are from the manifest.", ownOptionsTable(networks)),
    ...(totals ? [] : solvers(networks, (results.makers?.length ?? 1) <= 1, addPlot)),
    ...section(
      "Spread over seeds",
      "`sd` is the sample standard deviation, and `s` the mean seconds.",
      seedsTable(networks, methods),
    ),
    ...outside(networks, methods),
    ...section("Pairwise tests", TESTS_NOTE, pairs),
    ...ranks(networks, believed, addPlot),
    ...section("Remarks on runs", `These runs are marked ${MARK} above, and count like any other.`, remarks),
    ...(lost.length > 0 ? ["## Not measured\n", lost.map((line) => `- ${markdownText(line)}\n`).join("")] : []),
  ];
  const plain = (caption: string, { head, rows }: PrintedTable): LatexTable[] =>
    rows.length > 0 ? [{ caption, heads: [head], rows, names: 2 }] : [];
  const tables = [
    ...(totals ? plain(POOLED_NOTE, totals.table) : []),
    ...mainTables(networks, methods),
    ...plain(TESTS_NOTE, pairs),
    ...plain("Remarks on runs.", remarks),
  ];
  const unmeasured = lost.length > 0 ? ` Not measured: ${counted(lost.length, "run")}, which report.md lists.` : "";
  files.set("report.tex", latexDocument(lead + unmeasured, tables)).set("report.md", sections.join("\n"));
  for (const [name, text] of files) await writeAtomically(join(folder, name), text);
}

function section(title: string, note: string, table: PrintedTable): string[] {
  return table.rows.length > 0 ? [`## ${title}\n`, `${note}\n`, markdownTable(table)] : [];
}

/** How the runs were made, as plain text. */
function leadOf(results: Results, networks: readonly NetworkRuns[], methods: readonly string[]): string {
  const { options, makers = [] } = results;
  const madeBy = ({ version, hardware }: Maker): string => `mpids ${version} on ${hardwareText(hardware)}`;
  const limits = [
    ...(options.workLimit === undefined ? [] : [`${counted(options.workLimit, "unit")} of work`]),
    ...(Number.isFinite(options.timeLimit) ? [`${options.timeLimit} s with reading`] : []),
  ];
  const unverified = methods.filter((method) => titleOf(method, networks) !== method);
  const baselines = methods.filter(isBaseline);
  return [
    makers.length > 1
      ? `Times do not compare between these: ${makers.map((maker) => `${listed(maker.methods)} by ${madeBy(maker)}`).join("; ")}`
      : madeBy(results),
    `${counted(new Set(networks.map(({ file }) => file)).size, "network")}, a limit of ${limits.join(" and of ")}, ${counted(options.threads, "thread")}`,
    ...(options.problem ? [`The problem has the options ${options.problem}`] : []),
    `Each run had a process of its own, and its set was verified${unverified.length > 0 ? `, except for ${listed(unverified)}, where only a size was printed` : ""}`,
    ...(baselines.length > 0
      ? [
          `${listed(baselines)}: written for mpids after published outlines, not the authors' own programs, and run on one thread`,
        ]
      : []),
    "A method's figure is its mean over the seeds, unless a table says otherwise.",
  ].join(". ");
}

function remarksTable(networks: readonly NetworkRuns[]): PrintedTable {
  const rows = networks.flatMap(({ title, runs }) =>
    runs.flatMap((run) =>
      remarksOn(run).map((remark) => [
        title,
        run.method,
        String(run.seed),
        shown(figureOf(run)),
        secondsText(run.seconds),
        remark,
      ]),
    ),
  );
  return { head: ["network", "method", "seed", "value", "s", "remark"], rows };
}

function ownOptionsTable(networks: readonly NetworkRuns[]): PrintedTable {
  return {
    head: ["network", "options"],
    rows: [...new Map(networks.flatMap(({ name, runs: [{ own }] }) => (own ? [[name, own]] : [])))],
  };
}

function values(networks: readonly NetworkRuns[], methods: readonly string[], addPlot: AddPlot): string[] {
  const cell = (series: Series | undefined): string =>
    shown(series?.mean) + (series?.hasRemarks ? MARK : "") + (series?.isCredible === false ? " (impossible)" : "");
  const rows = networks.map(({ title, graph, of, bound, isProved }) => [
    title,
    ...[graph?.vertices, graph?.edges].map(shown),
    ...methods.map((method) => cell(of(method))),
    `${shown(bound)}${isProved ? "*" : ""}`,
  ]);
  const titles = methods.map((method) => titleOf(method, networks));
  const gaps = methods.map((method, at) => ({
    method: titles[at],
    gaps: networks.flatMap((network) => {
      const [value, { bound }] = [credibleMean(network, method), network];
      return value === undefined || bound === Infinity ? [] : Math.abs(value - bound) / (Math.max(value, bound) || 1);
    }),
  }));
  const priced = networks.some(({ runs }) => runs.some(({ cost, size }) => cost !== size));
  return [
    networks[0].sense < 0 ? "## Reached\n" : priced ? "## Costs\n" : "## Sizes\n",
    "The bound is the best that any run proved. A star says that it meets the best verified set, which is then optimal.\n",
    markdownTable({ head: ["network", "vertices", "edges", ...titles, "bound"], rows }),
    ...(rows.some((row) => row.some((text) => text.endsWith("(impossible)")))
      ? [
          "No valid set is below the bound. A size that is marked impossible is left out of the distances and the plot, and its method out of the ranks and the tests.\n",
        ]
      : []),
    addPlot("gaps", "Gap by method", gapPlot(gaps.filter((row) => row.gaps.length > 0))),
  ];
}

function solvers(networks: readonly NetworkRuns[], isOneMachine: boolean, addPlot: AddPlot): string[] {
  const methods = ["ilp", "hybrid"].filter((method) => networks.some(({ first }) => first(method)));
  if (methods.length === 0) return [];
  const cells = (run: RunRecord | undefined): string[] =>
    run
      ? [
          grouped(run.cost),
          grouped(run.lowerBound ?? 0),
          percent(run.gap ?? 0),
          secondsText(run.seconds),
          grouped(Math.round((run.peakBytes ?? 0) / 1e6)),
        ]
      : ["–", "–", "–", "–", "–"];
  const speedUps = networks.flatMap(({ first }) => {
    const [ilp, hybrid] = [first("ilp"), first("hybrid")];
    return isOneMachine && ilp?.status === "optimal" && hybrid?.status === "optimal"
      ? [ilp.seconds / hybrid.seconds]
      : [];
  });
  const panels = networks.flatMap(({ name, first }) => {
    const run = first(methods[methods.length - 1]);
    return run?.history
      ? [{ name, history: run.history, greedy: run.greedyCost ?? run.greedySize ?? run.size, slow: run.seconds >= 2 }]
      : [];
  });
  const slow = panels.filter((panel) => panel.slow);
  return [
    "## Bounds, time and memory\n",
    "Each method's run with its lowest seed.\n",
    markdownTable({
      head: ["network", ...methods.flatMap((method) => [method, "bound", "gap", "s", "MB"])],
      rows: networks.map(({ name, first }) => [name, ...methods.flatMap((method) => cells(first(method)))]),
    }),
    ...(speedUps.length > 0
      ? [
          `Both proved ${counted(speedUps.length, "network")}. There, \`ilp\` took ${geometricMean(speedUps).toFixed(1)} times as long as \`hybrid\` (geometric mean, reading included).\n`,
        ]
      : []),
    `The course of \`${methods[methods.length - 1]}\`${slow.length > 0 ? ", where it ran for two seconds or more" : ""}:\n`,
    addPlot("progress", "Best size and bound over time", progressPlots(slow.length > 0 ? slow : panels)),
  ];
}

function outside(networks: readonly NetworkRuns[], methods: readonly string[]): string[] {
  if (methods.every(isOurs)) return [];
  const cell = (series: Series | undefined): string =>
    series ? secondsText(mean(series.runs.map((run) => run.processSeconds))) : "–";
  return section("Against outside commands", "Seconds for the whole process.", {
    head: ["network", ...methods],
    rows: networks.map(({ title, of }) => [title, ...methods.map((method) => cell(of(method)))]),
  });
}

function ranks(networks: readonly NetworkRuns[], methods: readonly string[], addPlot: AddPlot): string[] {
  const titles = methods.map((method) => titleOf(method, networks));
  const complete = networks.filter(({ of }) => methods.every(of));
  if (methods.length < 2 || complete.length < 2) return [];
  const diagram = (name: string, title: string, value: (run: RunRecord) => number): string[] => {
    const ranking = rankMethods(
      complete.map(({ of }) => methods.map((method) => mean((of(method) as Series).runs.map(value)))),
    );
    const verdict = ranking.pValue < 0.05 ? "the methods differ" : "no difference is shown";
    return [
      `${title}: Friedman χ² = ${ranking.chiSquared.toFixed(2)}, p = ${ranking.pValue.toPrecision(2)}, so ${verdict}.\n`,
      addPlot(
        name,
        `Critical-difference diagram: ${title}`,
        criticalDifferencePlot(`${title}: mean rank, 1 is best`, titles, ranking),
      ),
    ];
  };
  return [
    "## Critical differences\n",
    `Mean ranks of ${markdownText(listed(titles))} on ${counted(complete.length, networks[0].sense > 0 ? "network" : "pair of a network and a budget", networks[0].sense > 0 ? undefined : "pairs of a network and a budget")}, with ties sharing their ranks. A bar joins methods that Nemenyi's test at 0.05 cannot tell apart.\n`,
    ...diagram(
      "ranks-quality",
      networks[0].sense > 0 ? "Set size" : "Number reached",
      (run) => networks[0].sense * figureOf(run),
    ),
    // Only the whole process of an outside command can be timed.
    ...(methods.every(isOurs)
      ? diagram("ranks-time", "Time without reading", (run) => run.solveSeconds)
      : diagram("ranks-time", "Time of the whole process", (run) => run.processSeconds)),
  ];
}
