/** Networks that a program already holds: pairs of labels, or a graphology graph. */
import { breathe } from "../base/clock.js";
import { InputError } from "../base/errors.js";
import type { ReadGraph } from "./account.js";
import { finishReading } from "./finish.js";
import { Reading, type ReadingOptions } from "./reading.js";

export type Label = string | number | bigint;

/** The part of graphology's interface that is used. */
export interface GraphologyGraph {
  readonly type: string;
  forEachNode(callback: (node: string) => void): void;
  forEachEdge(
    callback: (edge: string, attributes: unknown, source: string, target: string, ...more: unknown[]) => void,
  ): void;
}

export function labelText(label: unknown, place: string): string {
  if (typeof label === "string" || typeof label === "bigint") return String(label);
  if (typeof label === "number" && Math.abs(label) <= Number.MAX_SAFE_INTEGER) return String(label);
  const advice =
    typeof label === "number"
      ? `${label} is not exact as a number; pass it as a string or a bigint`
      : `found ${label === null ? "null" : typeof label}`;
  throw new InputError(`${place}: a label must be a string, a number or a bigint, and ${advice}`);
}

const IN_MEMORY = { name: "the network" };
const PAIRS_PER_BREATH = 100_000;

export async function graphOfPairs(pairs: Iterable<readonly Label[]>, options: ReadingOptions): Promise<ReadGraph> {
  const reading = new Reading(IN_MEMORY, options);
  const { builder } = reading;
  for (const pair of pairs) {
    const place = `edge number ${builder.edgeCount + 1}`;
    if (typeof pair !== "object" || !(pair?.length >= 2))
      throw new InputError(`${place} is not a pair of labels, such as ["Ann", "Bo"]`);
    builder.addLabelledEdge(labelText(pair[0], place), labelText(pair[1], place));
    if (builder.edgeCount % PAIRS_PER_BREATH === 0) await breathe();
  }
  return finishReading(reading, { format: "pairs", options: {} });
}

/** The labels are the nodes' keys. */
export function graphOfGraphology(graph: GraphologyGraph, options: ReadingOptions): Promise<ReadGraph> {
  const reading = new Reading(IN_MEMORY, options);
  const { builder } = reading;
  reading.directed = graph.type === "directed";
  graph.forEachNode((node) => builder.declare(builder.numbering.codeOfText(node)));
  reading.undirected = graph.type === "undirected";
  graph.forEachEdge((_edge, _attributes, source, target, _ofSource, _ofTarget, undirected) => {
    builder.addLabelledEdge(source, target);
    if (undirected === true) reading.orient(false);
  });
  return finishReading(reading, { format: "graphology", options: {} });
}
