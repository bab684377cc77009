/** Checks a set against the graph and the problem's definition. It shares no code with the formulation or the solvers. */
import type { Graph } from "../graph/graph.js";
import type { Problem } from "./problem.js";

export interface Shortfall {
  readonly vertex: string;
  /** How many chosen neighbours it needs, and has. For `mds`, a vertex counts for itself too. */
  readonly needs: number;
  readonly has: number;
}

export interface Verdict {
  readonly valid: boolean;
  readonly size: number;
  /** The vertices with too few chosen neighbours. */
  readonly short: readonly Shortfall[];
  /** Included vertices that the set lacks, and excluded ones that it has. */
  readonly missing: readonly string[];
  readonly forbidden: readonly string[];
}

/** The number of chosen neighbours that a vertex of each degree needs. */
function requirement({ kind, threshold }: Problem): (degree: number) => number {
  const known: number[] = [];
  return (degree) => {
    if (kind === "mds") return 1;
    if (known[degree] === undefined) {
      const product = BigInt(degree) * threshold.numerator;
      known[degree] = Number(product / threshold.denominator) + (product % threshold.denominator === 0n ? 0 : 1);
    }
    return known[degree];
  };
}

/** How many chosen neighbours a vertex has, and needs. */
export function standings(
  graph: Graph,
  problem: Problem,
  chosen: Uint8Array,
): (vertex: number) => Omit<Shortfall, "vertex"> {
  const { start, items } = graph.neighbours;
  const needed = requirement(problem);
  const itself = problem.kind === "mds" ? 1 : 0;
  // Bits fit in the cache, even for millions of vertices.
  const bits = new Int32Array(Math.ceil(chosen.length / 32));
  for (let vertex = 0; vertex < chosen.length; vertex++) if (chosen[vertex] === 1) bits[vertex >> 5] |= 1 << vertex;
  return (vertex) => {
    let has = itself * chosen[vertex];
    for (let at = start[vertex], end = start[vertex + 1]; at < end; at++)
      has += (bits[items[at] >> 5] >> items[at]) & 1;
    return { has, needs: needed(start[vertex + 1] - start[vertex]) };
  };
}

export function verifySet(graph: Graph, problem: Problem, chosen: Uint8Array): Verdict {
  const standing = standings(graph, problem, chosen);
  const short: Shortfall[] = [];
  let size = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const { has, needs } = standing(vertex);
    if (!(has >= needs)) short.push({ vertex: graph.labels.at(vertex), needs, has });
    size += chosen[vertex];
  }
  const missing = problem.include.filter((vertex) => !chosen[vertex]).map((vertex) => graph.labels.at(vertex));
  const forbidden = problem.exclude.filter((vertex) => chosen[vertex]).map((vertex) => graph.labels.at(vertex));
  return { valid: short.length + missing.length + forbidden.length === 0, size, short, missing, forbidden };
}
