/** A benchmark's runs, gathered by network. */
import type { GraphInfo } from "../graph/graph.js";
import { networkName, recognise, type CatalogueEntry } from "./catalogue.js";
import type { Results, RunRecord } from "./results.js";

export interface NetworkRuns {
  readonly name: string;
  readonly file: string;
  readonly graph: GraphInfo | undefined;
  readonly entry: CatalogueEntry | undefined;
  readonly runs: readonly RunRecord[];
  /** The best verified size and the best bound of all its runs. */
  readonly best: number;
  readonly bound: number;
  /** A method's run with its first seed, which is the one that tables show. */
  readonly first: (method: string) => RunRecord | undefined;
}

export function byNetwork({ runs: all }: Results): NetworkRuns[] {
  const files = [...new Set(all.toSorted((a, b) => a.fileBytes - b.fileBytes).map(({ file }) => file))];
  return files.map((file) => {
    const runs = all.filter((run) => run.file === file);
    const graph = runs.find((run) => run.graph)?.graph;
    const entry = recognise(file, graph);
    const clash = files.some((other) => other !== file && networkName(other) === networkName(file));
    return {
      name: clash ? file : (entry?.name ?? networkName(file)),
      file,
      graph,
      entry,
      runs,
      best: Math.min(...runs.filter((run) => run.verified).map((run) => run.size)),
      bound: Math.max(...runs.map((run) => run.lowerBound ?? 0)),
      first: (method) => runs.find((run) => run.method === method),
    };
  });
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
