import { lengthOf, type Lists } from "../support/lists.js";

/** The users' names for the vertices. */
export interface Labels {
  at(vertex: number): string;
  /** The vertex with this label, or −1. */
  find(label: string): number;
}

/** A simple undirected graph. It never changes once built. */
export interface Graph {
  readonly vertexCount: number;
  readonly neighbours: Lists;
  readonly labels: Labels;
  /** What the input held and the graph does not. */
  readonly selfLoops: number;
  readonly duplicateEdges: number;
}

export interface GraphInfo {
  /** Isolated ones included. */
  readonly vertices: number;
  readonly edges: number;
  readonly isolated: number;
  /** Self-loops in the input, which were dropped. */
  readonly selfLoops: number;
  /** Edges that the input repeated, in either direction, which were dropped. */
  readonly duplicateEdges: number;
}

export function graphInfo(graph: Graph): GraphInfo {
  let isolated = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) if (lengthOf(graph.neighbours, vertex) === 0) isolated++;
  return {
    vertices: graph.vertexCount,
    edges: graph.neighbours.start[graph.vertexCount] / 2,
    isolated,
    selfLoops: graph.selfLoops,
    duplicateEdges: graph.duplicateEdges,
  };
}

export function labelsOf(graph: Graph, chosen: Uint8Array): string[] {
  const labels: string[] = [];
  for (let vertex = 0; vertex < chosen.length; vertex++) if (chosen[vertex]) labels.push(graph.labels.at(vertex));
  return labels;
}
