/** Positions for the drawing, from d3-force. The same graph always gets the same picture. */
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";
import { breathe } from "../../base/clock.js";
import { itemsOf } from "../../base/lists.js";
import { audienceOf, type Graph } from "../../network/graph.js";
import type { PageData } from "./data.js";

/** Ticks times vertices: about two seconds' work at the largest size drawn. */
const WORK = 250_000;

/** `order` has the vertices as the page numbers them. */
export async function draw(
  graph: Graph,
  chosen: Uint8Array,
  order: readonly number[],
): Promise<NonNullable<PageData["drawing"]>> {
  const nodes: SimulationNodeDatum[] = Array.from({ length: graph.vertexCount }, () => ({}));
  const directed = graph.audience !== undefined;
  const named = graph.direction === "in" ? audienceOf(graph) : graph.neighbours;
  const places = new Int32Array(order.length);
  order.forEach((vertex, place) => (places[vertex] = place));
  const pairs = order.flatMap((vertex, source) => {
    const targets = itemsOf(named, vertex)
      .map((other) => places[other])
      .sort();
    return Array.from(
      targets.filter((target) => directed || target > source),
      (target) => ({ source, target }),
    );
  });
  const edges = pairs.flatMap(({ source, target }) => [source, target]);
  const ticks = Math.max(80, Math.min(400, Math.round(WORK / nodes.length)));
  const simulation = forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force("link", forceLink(pairs).distance(45))
    .force("charge", forceManyBody().strength(-260).theta(1.1))
    .force("x", forceX().strength(0.06))
    .force("y", forceY().strength(0.11));
  if (nodes.length <= 500) simulation.force("collide", forceCollide(17));
  for (let tick = 0; tick < ticks; tick += 10) {
    simulation.tick(10);
    await breathe();
  }
  return {
    chosen: order.map((vertex) => chosen[vertex]),
    x: nodes.map(({ x = 0 }) => Math.round(x)),
    y: nodes.map(({ y = 0 }) => Math.round(y)),
    edges,
    directed,
  };
}
