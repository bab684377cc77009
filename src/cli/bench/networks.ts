/** A benchmark's runs, gathered by network and budget, and by method over its seeds. */
import type { GraphInfo } from "../../network/graph.js";
import { deviation, mean } from "../../report/statistics.js";
import { isGreedy } from "../../solver/run/settings.js";
import { networkName, recognise, type CatalogueEntry } from "./catalogue.js";
import { remarksOn, type Results, type RunRecord } from "./results.js";

/** One method's runs on one network. Its values are costs, or under a budget the numbers reached. */
export interface Series {
  readonly runs: readonly RunRecord[];
  readonly best: number;
  readonly mean: number;
  /** `undefined` for a single run of a method whose runs may differ. */
  readonly sd: number | undefined;
  readonly seconds: number;
  /** False if it claims to beat the bound. Only credible ones count in plots and statistics. */
  readonly isCredible: boolean;
  readonly hasRemarks: boolean;
}

export interface NetworkRuns {
  readonly name: string;
  readonly budget: string | undefined;
  /** The name with any budget, which tells it from all others. */
  readonly title: string;
  readonly file: string;
  readonly graph: GraphInfo | undefined;
  readonly entry: CatalogueEntry | undefined;
  readonly runs: readonly RunRecord[];
  /** 1 where less is better, and −1 under a budget. */
  readonly sense: number;
  /** The best verified value and the best bound of all its runs. */
  readonly best: number;
  readonly bound: number;
  readonly isProved: boolean;
  readonly of: (method: string) => Series | undefined;
  /** A method's run with its lowest seed. */
  readonly first: (method: string) => RunRecord | undefined;
}

export function figureOf({ cost, reached = cost, expectedReached = reached }: RunRecord): number {
  return expectedReached;
}

export function byNetwork({ runs: all, options }: Pick<Results, "runs" | "options">): NetworkRuns[] {
  const groups = new Map<string, RunRecord[]>();
  const order = (one: RunRecord, other: RunRecord): number =>
    one.fileBytes - other.fileBytes ||
    one.file.localeCompare(other.file, "en") ||
    byBudget(one.budget, other.budget) ||
    one.seed - other.seed;
  for (const run of all.toSorted(order)) {
    const key = JSON.stringify([run.file, run.budget]);
    if (!groups.get(key)?.push(run)) groups.set(key, [run]);
  }
  const files = [...new Set(all.map(({ file }) => file))];
  return Array.from(groups.values(), (runs) => {
    const [{ file, budget, own }] = runs;
    const sense = budget === undefined ? 1 : -1;
    const bestOf = (values: readonly number[]): number => sense * Math.min(...values.map((value) => sense * value));
    const graph = runs.find((run) => run.graph)?.graph;
    // The published values are for the plain problem.
    const entry = options.problem || own || budget ? undefined : recognise(file, graph);
    const bounds = runs.map(({ lowerBound = 0, upperBound = Infinity }) => (budget ? upperBound : -lowerBound));
    const bound = Math.abs(Math.min(...bounds));
    const best = bestOf(runs.filter((run) => run.verified).map(figureOf));
    const clash = files.some((other) => other !== file && networkName(other) === networkName(file));
    const name = clash ? file : (entry?.name ?? networkName(file));
    const series = new Map<string, Series>();
    for (const method of new Set(runs.map((run) => run.method))) {
      const its = runs.filter((run) => run.method === method);
      const values = its.map(figureOf);
      series.set(method, {
        ...{ runs: its, best: bestOf(values), mean: mean(values), seconds: mean(its.map((run) => run.seconds)) },
        sd: values.length > 1 ? deviation(values) : isGreedy(method) ? 0 : undefined,
        isCredible: its.every((run) => run.verified || run.cost >= bound),
        hasRemarks: its.some((run) => remarksOn(run).length > 0),
      });
    }
    return {
      ...{ name, budget, file, graph, entry, runs, sense, best, bound },
      title: budget === undefined ? name : `${name} at ${budget}`,
      isProved: best === bound || runs.some(({ status }) => status === "optimal"),
      of: (method) => series.get(method),
      first: (method) => series.get(method)?.runs[0],
    };
  });
}

export function byBudget(one = "", other = ""): number {
  return Number(one.endsWith("%")) - Number(other.endsWith("%")) || parseFloat(one) - parseFloat(other) || 0;
}

/** A method's mean, unless it has no run there or cannot be believed. */
export function credibleMean(network: NetworkRuns, method: string): number | undefined {
  const series = network.of(method);
  return series?.isCredible ? series.mean : undefined;
}

/** A method's name for a table or a plot. */
export function titleOf(method: string, networks: readonly NetworkRuns[]): string {
  return networks.some(({ first }) => first(method)?.verified === false) ? `${method} (unverified)` : method;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}
