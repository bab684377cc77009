import { lengthOf, type Lists } from "../base/lists.js";

/** The users' names for the vertices. */
export interface Labels {
  at(vertex: number): string;
  /** The vertex with this label, or −1. */
  find(label: string): number;
}

/** Whose ties count for a vertex: all its ties, those it names, those that name it, or those where both hold. */
export const DIRECTIONS = ["both", "out", "in", "mutual"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** The list of who exists, with what is known of each. Its people are a graph's vertices, in its order. */
export interface Roll {
  readonly name: string;
  /** Each column's heading, which may be empty, and the positions among them of the labels. */
  readonly headings: readonly string[];
  readonly idColumns: readonly number[];
  /** The names in the ties that are nobody's. */
  readonly offRoll: readonly string[];
  cell(vertex: number, column: number): string;
  line(vertex: number): number;
}

/** A simple graph. It never changes once built. */
export interface Graph {
  readonly vertexCount: number;
  /** Those who count for each vertex. */
  readonly neighbours: Lists;
  /** Only where ties have a direction: those for whom each vertex counts. */
  readonly audience?: Lists;
  readonly direction?: Direction;
  readonly labels: Labels;
  /** Present if the vertices are the people on a roll. Only a `ReadGraph` has that roll's cells. */
  readonly roll?: Pick<Roll, "offRoll">;
  /** What the input held and the graph does not. */
  readonly selfLoops: number;
  readonly duplicateEdges: number;
}

export interface GraphInfo {
  /** Isolated ones included. */
  readonly vertices: number;
  /** With a direction of `out` or `in`, a tie that is returned counts twice. */
  readonly edges: number;
  readonly isolated: number;
  /** Self-loops in the input, which were dropped. */
  readonly selfLoops: number;
  /** Edges that the input repeated, which were dropped. */
  readonly duplicateEdges: number;
  /** Only with a roll: the names that match nobody on it. Their ties were dropped. */
  readonly offRoll?: readonly string[];
}

export function audienceOf({ audience, neighbours }: Graph): Lists {
  return audience ?? neighbours;
}

export function edgeCount({ neighbours, vertexCount, audience }: Graph): number {
  return neighbours.start[vertexCount] / (audience ? 1 : 2);
}

export function graphInfo(graph: Graph): GraphInfo {
  const audience = audienceOf(graph);
  let isolated = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    if (lengthOf(graph.neighbours, vertex) + lengthOf(audience, vertex) === 0) isolated++;
  return {
    vertices: graph.vertexCount,
    edges: edgeCount(graph),
    isolated,
    selfLoops: graph.selfLoops,
    duplicateEdges: graph.duplicateEdges,
    ...(graph.roll && { offRoll: graph.roll.offRoll }),
  };
}

export function labelsOf(graph: Graph, chosen: Uint8Array): string[] {
  const labels: string[] = [];
  for (let vertex = 0; vertex < chosen.length; vertex++) if (chosen[vertex]) labels.push(graph.labels.at(vertex));
  return labels;
}
