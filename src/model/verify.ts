/**
 * Checks a set against the graph and the problem's definition. It shares no code with the formulation or the solvers.
 */
import { vertexWord, verticesWord } from "../base/voice.js";
import { counted, listed } from "../base/words.js";
import type { Graph } from "../network/graph.js";
import { fractionValue, type Fraction, type Problem, type Quota } from "./problem.js";

export interface Shortfall {
  readonly vertex: string;
  /** How many chosen neighbours it needs, and has. For `mds`, a vertex counts for itself too. */
  readonly needs: number;
  readonly has: number;
}

export interface UnmetQuota extends Pick<Quota, "column" | "value" | "atLeast"> {
  readonly chosen: number;
}

export interface Verdict {
  readonly valid: boolean;
  readonly size: number;
  /** The vertices with too few chosen neighbours. */
  readonly short: readonly Shortfall[];
  /** Included vertices that the set lacks, and excluded ones that it has. */
  readonly missing: readonly string[];
  readonly forbidden: readonly string[];
  /** Only with quotas. */
  readonly unmet?: readonly UnmetQuota[];
  /** Only under a budget. */
  readonly reached?: number;
  /** Only with an attendance. */
  readonly expectedReached?: number;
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
  /** What it would need if it were not exempt. */
  readonly usual: number;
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
    return { has, needs, usual, reached: usual > 0 && has >= needs };
  };
}

/** The chance that a vertex is reached, from what it usually needs, its chosen neighbours, and whether it is chosen. */
export function chances({ attendance, exempt }: Problem): (usual: number, has: number, chosen: number) => number {
  const comes = attendance ? fractionValue(attendance) : 1;
  const known: number[][] = [];
  /** The binomial distribution's upper tail, term by term from the top. */
  function enoughCome(usual: number, has: number): number {
    let [sum, term] = [0, has * Math.log(comes)];
    for (let coming = has; coming >= usual; coming--) {
      sum += Math.exp(term);
      term += Math.log((coming * (1 - comes)) / ((has - coming + 1) * comes));
    }
    return Math.min(1, sum);
  }
  return (usual, has, chosen) => {
    if (usual === 0) return 0;
    const byOthers =
      has < usual ? 0 : comes === 1 ? 1 : ((known[usual] ??= [])[has - usual] ??= enoughCome(usual, has));
    return exempt && chosen === 1 ? comes + (1 - comes) * byOthers : byOthers;
  };
}

/** All that is wrong with a set, as the end of a sentence about it. */
export function faultOf({ short, missing, forbidden, unmet = [] }: Verdict, isOverBudget = false): string | undefined {
  const faults = [
    short.length > 0 && `leaves ${counted(short.length, vertexWord(), verticesWord())} short`,
    missing.length + forbidden.length > 0 && "goes against the inclusions or exclusions",
    unmet.length > 0 && `misses ${counted(unmet.length, "quota")}`,
    isOverBudget && "is over the budget",
  ];
  return listed(faults.filter((fault) => fault !== false)) || undefined;
}

/** Under a budget nobody is short, and the caller holds the cost against it. */
export function verifySet(graph: Graph, problem: Problem, chosen: Uint8Array): Verdict {
  const [standing, chanceOf] = [standings(graph, problem, chosen), chances(problem)];
  const short: Shortfall[] = [];
  let [size, reached, expected] = [0, 0, 0];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const { has, needs, usual, reached: counts } = standing(vertex);
    if (counts) reached++;
    if (counts && problem.attendance) expected += chanceOf(usual, has, chosen[vertex]);
    if (!(has >= needs) && !problem.budget) short.push({ vertex: graph.labels.at(vertex), needs, has });
    size += chosen[vertex];
  }
  const missing = problem.include.filter((vertex) => !chosen[vertex]).map((vertex) => graph.labels.at(vertex));
  const forbidden = problem.exclude.filter((vertex) => chosen[vertex]).map((vertex) => graph.labels.at(vertex));
  const unmet = problem.quotas
    ?.map(({ column, value, members, atLeast }) => ({
      column,
      value,
      chosen: members.reduce((sum, vertex) => sum + chosen[vertex], 0),
      atLeast,
    }))
    .filter((quota) => quota.chosen < quota.atLeast);
  return {
    valid: short.length + missing.length + forbidden.length + (unmet?.length ?? 0) === 0,
    size,
    short,
    missing,
    forbidden,
    ...(unmet && { unmet }),
    ...(problem.budget && { reached }),
    ...(problem.attendance && { expectedReached: Number(expected.toFixed(9)) }),
  };
}

/** What `reach` maximises. */
export function reachOfVerdict({
  reached = 0,
  expectedReached = reached,
}: Pick<Verdict, "reached" | "expectedReached">): number {
  return expectedReached;
}
