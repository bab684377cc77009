/** The benchmark's Markdown report and its plots. */
import { join } from "node:path";
import { writeAtomically } from "../../base/files.js";
import { counted, grouped, listed, percent } from "../../base/words.js";
import type { Markup } from "../../report/markup.js";
import { rankMethods } from "../../report/statistics.js";
import { difference } from "../../report/summary.js";
import { markdownTable, markdownText, secondsText } from "../../report/tables.js";
import { METHODS } from "../../solver/run/settings.js";
import { distances } from "./distances.js";
import { byNetwork, geometricMean, titleOf, type NetworkRuns } from "./networks.js";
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
  const unverified = methods.filter((method) => titleOf(method, networks) !== method);
  const but =
    unverified.length > 0 ? `, except for ${markdownText(listed(unverified))}, where only a size was printed` : "";
  const problem = options.problem ? `The problem has the options ${markdownText(options.problem)}. ` : "";
  const sections = [
    "# Benchmark\n",
    `mpids ${results.version} on ${markdownText(hardwareText(results.hardware))}. ${counted(networks.length, "network")}, a limit of ${limits.join(" and of ")}, ${counted(options.threads, "thread")}. ` +
      `${problem}Each run had a process of its own, and its set was verified${but}. Tables show seed ${options.seeds[0]}, unless they name another. The raw figures are in [results.csv](results.csv) and [results.json](results.json).\n`,
    ...(options.problem ? [] : paperSections(networks, methods)),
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

function claimsTooMuch(method: string, networks: readonly NetworkRuns[]): boolean {
  return networks.some(({ first, credible }) => first(method) !== credible(method));
}

function isOurs(method: string): boolean {
  return METHODS.some((own) => own === method);
}

function sizes(networks: readonly NetworkRuns[], methods: readonly string[], addPlot: AddPlot): string[] {
  const shown = (value: number | undefined): string => (value === undefined ? "–" : grouped(value));
  const rows = networks.map(({ name, graph, first, credible, bound, best }) => [
    name,
    ...[graph?.vertices, graph?.edges].map(shown),
    ...methods.map(
      (method) => shown(first(method)?.cost) + (first(method) === credible(method) ? "" : " (impossible)"),
    ),
    `${grouped(bound)}${bound === best ? "*" : ""}`,
  ]);
  const titles = methods.map((method) => titleOf(method, networks));
  const gaps = methods.map((method, at) => ({
    method: titles[at],
    gaps: networks.flatMap(({ credible, bound }) => {
      const run = credible(method);
      return run ? [(run.cost - bound) / (run.cost || 1)] : [];
    }),
  }));
  const priced = networks.some(({ runs }) => runs.some(({ cost, size }) => cost !== size));
  return [
    priced ? "## Costs\n" : "## Sizes\n",
    "The bound is the best that any run proved. A star says that it meets the best verified set, which is then optimal.\n",
    markdownTable({ head: ["network", "vertices", "edges", ...titles, "bound"], rows }),
    ...(methods.some((method) => claimsTooMuch(method, networks))
      ? [
          "No valid set is below the bound. A size that is marked impossible is left out of the distances and the plot, and its method out of the ranks.\n",
        ]
      : []),
    addPlot("gaps", "Gap by method", gapPlot(gaps.filter((row) => row.gaps.length > 0))),
  ];
}

function solvers(networks: readonly NetworkRuns[], addPlot: AddPlot): string[] {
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
    return ilp?.status === "optimal" && hybrid?.status === "optimal" ? [ilp.seconds / hybrid.seconds] : [];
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
      const all = own.map(({ cost }) => cost);
      const list = (value: (run: RunRecord) => number): string => own.map(value).join(" ");
      return own.length > 1
        ? [
            [
              name,
              method,
              list((run) => run.seed),
              list((run) => run.cost),
              String(difference(Math.max(...all), Math.min(...all))),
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
      .filter((run) => !isOurs(run.method))
      .flatMap((theirs) =>
        runs
          .filter((run) => isOurs(run.method))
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
  const note = "Times are for the whole process.\n";
  return rows.length > 0
    ? [
        "## Against outside commands\n",
        note,
        markdownTable({ head: ["network", "method", "s", "command", "s", "ratio"], rows }),
      ]
    : [];
}

/**
 * The paper ranks its five heuristics, so those are ranked if all were run; otherwise, whatever was. Outside commands
 * always are.
 */
function ranks(networks: readonly NetworkRuns[], all: readonly string[], addPlot: AddPlot): string[] {
  const ours = PAPER_HEURISTICS.every((method) => all.includes(method)) ? PAPER_HEURISTICS : all.filter(isOurs);
  const methods = [...ours, ...all.filter((method) => !isOurs(method) && !claimsTooMuch(method, networks))];
  const titles = methods.map((method) => titleOf(method, networks));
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
        criticalDifferencePlot(`${title}: mean rank, 1 is best`, titles, ranking),
      ),
    ];
  };
  return [
    "## Critical differences\n",
    `Mean ranks of ${markdownText(listed(titles))} on ${counted(complete.length, "network")}, with ties sharing their ranks. A bar joins methods that Nemenyi's test at 0.05 cannot tell apart.\n`,
    ...diagram("ranks-quality", "Set size", (run) => run.cost),
    // Only the whole process of an outside command can be timed.
    ...(methods.every(isOurs)
      ? diagram("ranks-time", "Time without reading", (run) => run.solveSeconds)
      : diagram("ranks-time", "Time of the whole process", (run) => run.processSeconds)),
  ];
}
