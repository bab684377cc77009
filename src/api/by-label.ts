/** Numbers that a caller gives by label, in an object or as pairs. */
import { InputError } from "../base/errors.js";
import { labelText } from "../io/in-memory.js";
import { vertexOfLabel } from "../io/people/labels.js";
import type { Graph } from "../network/graph.js";

/** A label that the graph lacks has the vertex −1. */
export function entriesOf(
  what: string,
  given: unknown,
  { labels }: Graph,
): { label: string; vertex: number; text: string }[] {
  const refusal = `${what}s must be a path, an object of ${what}s by label, or pairs of label and ${what}`;
  if (typeof given !== "object" || given === null) throw new InputError(refusal);
  const pairs = Symbol.iterator in given ? (given as Iterable<unknown>) : Object.entries(given);
  return Array.from(pairs, (pair) => {
    if (typeof pair !== "object" || !(Symbol.iterator in Object(pair))) throw new InputError(refusal);
    const [key, value] = pair as Iterable<unknown>;
    const label = labelText(key, `${what}s`);
    return { label, vertex: vertexOfLabel(labels, label), text: String(value) };
  });
}
