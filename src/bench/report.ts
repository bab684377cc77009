/** The benchmark's Markdown report and its plots. */
import { join } from "node:path";
import type { Markup } from "../report/markup.js";
import { rankMethods } from "../report/statistics.js";
import { markdownTable, markdownText, secondsText } from "../report/tables.js";
import { METHODS } from "../solve/options.js";
import { writeAtomically } from "../support/files.js";
import { counted, grouped, listed, percent } from "../support/words.js";
import { distances } from "./distances.js";
import { byNetwork, geometricMean, type NetworkRuns } from "./networks.js";
import { PAPER_HEURISTICS, paperSections } from "./paper-tables.js";
import { criticalDifferencePlot, gapPlot, progressPlots } from "./plots.js";
import { hardwareText, type Results, type RunRecord } from "./results.js";

/** Keeps a plot to be written, and returns the Markdown that shows it. */
type AddPlot = (name: string, description: string, plot: Markup) => string;

export async function writeReport(folder: string, results: Results): Promise<void> {
  const { options, failures } = results;
  const networks = byNetwork(results);
  const methods = [...new Set([...METHODS, ...options.methods])].filter((method) =>
    results.runs.some((run) => run.method === method),
  );
  const plots = new Map<string, Markup>();
  const addPlot: AddPlot = (name, description, plot) => {
    plots.set(`${name}.svg`, plot);
    return `![${description}](${name}.svg)\n`;
  };
  const limits = [
    ...(options.workLimit === undefined ? [] : [`${counted(options.workLimit, "unit")} of work`]),
    ...(Number.isFinite(options.timeLimit) ? [`${options.timeLimit} s with reading`] : []),
  ];
  const sections = [
    "# Benchmark\n",
    `mpids ${results.version} on ${markdownText(hardwareText(results.hardware))}. ${counted(networks.length, "network")}, a limit of ${limits.join(" and of ")}, ${counted(options.threads, "thread")}. ` +
      `Each run had a process of its own, and its set was verified. Tables show seed ${options.seeds[0]}, unless they name another. The raw figures are in [results.csv](results.csv) and [results.json](results.json).\n`,
    ...paperSections(networks, methods),
    ...(networks.length > 0
      ? [
          ...distances(networks, methods),
          ...sizes(networks, methods, addPlot),
          ...solvers(networks, addPlot),
          ...seeds(networks),
          ...outside(networks),
          ...ranks(networks, methods, addPlot),
        ]
      : []),
    ...(failures.length > 0
      ? [
          "## Not measured\n",
          failures
            .map(
              ({ file, method, message }) =>
                `- ${markdownText(method ? `${method} on ${file}: ${message}` : message)}\n`,
            )
            .join(""),
        ]
      : []),
  ];
  for (const [name, plot] of plots) await writeAtomically(join(folder, name), plot.source);
  await writeAtomically(join(folder, "report.md"), sections.join("\n"));
}

function sizes(networks: readonly NetworkRuns[], methods: readonly string[], addPlot: AddPlot): string[] {
  const rows = networks.map(({ name, graph, first, bound, best }) => [
    name,
    ...[graph?.vertices, graph?.edges, ...methods.map((method) => first(method)?.size)].map((value) =>
      value === undefined ? "–" : grouped(value),
    ),
    `${grouped(bound)}${bound === best ? "*" : ""}`,
  ]);
  const gaps = methods.map((method) => ({
    method,
    gaps: networks.flatMap(({ first, bound }) => {
      const run = first(method);
      return run ? [Math.max(0, run.size - bound) / (run.size || 1)] : [];
    }),
  }));
  return [
    "## Sizes\n",
    "The bound is the best that any run proved. A star says that it meets the best set, which is then optimal.\n",
    markdownTable({ head: ["network", "vertices", "edges", ...methods, "bound"], rows }),
    addPlot("gaps", "Gap by method", gapPlot(gaps)),
  ];
}

function solvers(networks: readonly NetworkRuns[], addPlot: AddPlot): string[] {
  const methods = ["ilp", "hybrid"].filter((method) => networks.some(({ first }) => first(method)));
  if (methods.length === 0) return [];
  const cells = (run: RunRecord | undefined): string[] =>
    run
      ? [
          grouped(run.size),
          grouped(run.lowerBound ?? 0),
          percent(run.gap ?? 0),
          secondsText(run.seconds),
          grouped(Math.round((run.peakBytes ?? 0) / 1e6)),
        ]
      : ["–", "–", "–", "–", "–"];
  const speedUps = networks.flatMap(({ first }) => {
    const [ilp, hybrid] = [first("ilp"), first("hybrid")];
    return ilp?.status === "optimal" && hybrid?.status === "optimal" ? [ilp.seconds / hybrid.seconds] : [];
  });
  const panels = networks.flatMap(({ name, first }) => {
    const run = first(methods[methods.length - 1]);
    return run?.history
      ? [{ name, history: run.history, greedy: run.greedySize ?? run.size, slow: run.seconds >= 2 }]
      : [];
  });
  const slow = panels.filter((panel) => panel.slow);
  return [
    "## Bounds, time and memory\n",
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

function seeds(networks: readonly NetworkRuns[]): string[] {
  const rows = networks.flatMap(({ name, runs }) =>
    ["ilp", "hybrid"].flatMap((method) => {
      const own = runs.filter((run) => run.method === method);
      const all = own.map(({ size }) => size);
      const list = (value: (run: RunRecord) => number): string => own.map(value).join(" ");
      return own.length > 1
        ? [
            [
              name,
              method,
              list((run) => run.seed),
              list((run) => run.size),
              String(Math.max(...all) - Math.min(...all)),
              list((run) => run.lowerBound ?? 0),
            ],
          ]
        : [];
    }),
  );
  return rows.length > 0
    ? [
        "## Spread over seeds\n",
        markdownTable({ head: ["network", "method", "seeds", "sizes", "spread", "bounds"], rows }),
      ]
    : [];
}

function outside(networks: readonly NetworkRuns[]): string[] {
  const rows = networks.flatMap(({ name, runs }) =>
    runs
      .filter((run) => !run.verified)
      .flatMap((theirs) =>
        runs
          .filter((run) => run.verified)
          .map((ours) => [
            name,
            ours.method,
            secondsText(ours.processSeconds),
            theirs.method,
            secondsText(theirs.processSeconds),
            (ours.processSeconds / theirs.processSeconds).toPrecision(3),
          ]),
      ),
  );
  const note = "Times are for the whole process. An outside command's size is as it printed it, not verified.\n";
  return rows.length > 0
    ? [
        "## Against outside commands\n",
        note,
        markdownTable({ head: ["network", "method", "s", "command", "s", "ratio"], rows }),
      ]
    : [];
}

/** The paper ranks its five heuristics, so those are ranked if all were run; otherwise, whatever was. */
function ranks(networks: readonly NetworkRuns[], all: readonly string[], addPlot: AddPlot): string[] {
  const methods = PAPER_HEURISTICS.every((method) => all.includes(method)) ? PAPER_HEURISTICS : all;
  const complete = networks
    .map(({ first }) => methods.flatMap((method) => first(method) ?? []))
    .filter((runs) => runs.length === methods.length);
  if (methods.length < 2 || complete.length < 2) return [];
  const diagram = (name: string, title: string, value: (run: RunRecord) => number): string[] => {
    const ranking = rankMethods(complete.map((runs) => runs.map(value)));
    const verdict = ranking.pValue < 0.05 ? "the methods differ" : "no difference is shown";
    return [
      `${title}: Friedman χ² = ${ranking.chiSquared.toFixed(2)}, p = ${ranking.pValue.toPrecision(2)}, so ${verdict}.\n`,
      addPlot(
        name,
        `Critical-difference diagram: ${title}`,
        criticalDifferencePlot(`${title}: mean rank, 1 is best`, methods, ranking),
      ),
    ];
  };
  return [
    "## Critical differences\n",
    `Mean ranks of ${markdownText(listed(methods))} on ${counted(complete.length, "network")}, with ties sharing their ranks. A bar joins methods that Nemenyi's test at 0.05 cannot tell apart.\n`,
    ...diagram("ranks-quality", "Set size", (run) => run.size),
    ...diagram("ranks-time", "Time without reading", (run) => run.solveSeconds),
  ];
}
