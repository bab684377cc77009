/** A benchmark's runs, gathered by network. */
import type { GraphInfo } from "../../network/graph.js";
import { networkName, recognise, type CatalogueEntry } from "./catalogue.js";
import type { Results, RunRecord } from "./results.js";

export interface NetworkRuns {
  readonly name: string;
  readonly file: string;
  readonly graph: GraphInfo | undefined;
  readonly entry: CatalogueEntry | undefined;
  readonly runs: readonly RunRecord[];
  /** The best verified cost and the best bound of all its runs. */
  readonly best: number;
  readonly bound: number;
  /** A method's run with its first seed, which is the one that tables show. */
  readonly first: (method: string) => RunRecord | undefined;
  /** The same, unless it claims less than the bound. Only these count in plots and statistics. */
  readonly credible: (method: string) => RunRecord | undefined;
}

export function byNetwork({ runs: all, options }: Results): NetworkRuns[] {
  const files = [...new Set(all.toSorted((a, b) => a.fileBytes - b.fileBytes).map(({ file }) => file))];
  return files.map((file) => {
    const runs = all.filter((run) => run.file === file);
    const graph = runs.find((run) => run.graph)?.graph;
    // The published values are for the plain problem.
    const entry = options.problem ? undefined : recognise(file, graph);
    const bound = Math.max(...runs.map((run) => run.lowerBound ?? 0));
    const first: NetworkRuns["first"] = (method) => runs.find((run) => run.method === method);
    const clash = files.some((other) => other !== file && networkName(other) === networkName(file));
    return {
      name: clash ? file : (entry?.name ?? networkName(file)),
      file,
      graph,
      entry,
      runs,
      best: Math.min(...runs.filter((run) => run.verified).map((run) => run.cost)),
      bound,
      first,
      credible: (method) => ((first(method)?.cost ?? 0) >= bound ? first(method) : undefined),
    };
  });
}

/** A method's name for a table or a plot. */
export function titleOf(method: string, networks: readonly NetworkRuns[]): string {
  return networks.some(({ first }) => first(method)?.verified === false) ? `${method} (unverified)` : method;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
