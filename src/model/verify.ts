/**
 * Checks a set against the graph and the problem's definition. It shares no code with the formulation or the solvers.
 */
import { counted } from "../base/words.js";
import type { Graph } from "../network/graph.js";
import type { Fraction, Problem } from "./problem.js";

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
  /** Only under a budget. */
  readonly reached?: number;
}

/** The number of chosen neighbours that a vertex needs, unless it is exempt. */
function requirement({ kind, threshold, needs }: Problem): (vertex: number, degree: number) => number {
  const known: number[] = [];
  const atLeast = ({ numerator, denominator }: Fraction, degree: number): number => {
    const product = BigInt(degree) * numerator;
    return Number(product / denominator) + (product % denominator === 0n ? 0 : 1);
  };
  return (vertex, degree) => {
    const own = kind === "mds" ? 1 : needs?.[vertex];
    if (own === undefined) return (known[degree] ??= atLeast(threshold, degree));
    return typeof own === "number" ? own : atLeast(own, degree);
  };
}

export interface Standing extends Omit<Shortfall, "vertex"> {
  /** It would need at least one neighbour, and has what it needs. */
  readonly reached: boolean;
}

/** How many chosen neighbours a vertex has, and needs. */
export function standings(graph: Graph, problem: Problem, chosen: Uint8Array): (vertex: number) => Standing {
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
    const usual = needed(vertex, start[vertex + 1] - start[vertex]);
    const needs = problem.exempt && chosen[vertex] === 1 ? 0 : usual;
    return { has, needs, reached: usual > 0 && has >= needs };
  };
}

/** What is wrong with a set, as the end of a sentence about it. */
export function faultOf({ short, missing, forbidden }: Verdict): string | undefined {
  if (short.length > 0) return `leaves ${counted(short.length, "vertex", "vertices")} short`;
  return missing.length + forbidden.length > 0 ? "goes against the inclusions or exclusions" : undefined;
}

/** Under a budget nobody is short, and the caller holds the cost against it. */
export function verifySet(graph: Graph, problem: Problem, chosen: Uint8Array): Verdict {
  const standing = standings(graph, problem, chosen);
  const short: Shortfall[] = [];
  let [size, reached] = [0, 0];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const { has, needs, reached: counts } = standing(vertex);
    if (counts) reached++;
    if (!(has >= needs) && !problem.budget) short.push({ vertex: graph.labels.at(vertex), needs, has });
    size += chosen[vertex];
  }
  const missing = problem.include.filter((vertex) => !chosen[vertex]).map((vertex) => graph.labels.at(vertex));
  const forbidden = problem.exclude.filter((vertex) => chosen[vertex]).map((vertex) => graph.labels.at(vertex));
  return {
    valid: short.length + missing.length + forbidden.length === 0,
    size,
    short,
    missing,
    forbidden,
    ...(problem.budget && { reached }),
  };
}
