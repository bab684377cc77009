/** Turns a caller's sets, which may be files, labels, results or several of those, into vertices. */
import { InputError } from "../base/errors.js";
import { collect, streamSource, type Source } from "../io/bytes/source.js";
import type { Setting } from "../io/people/people-table.js";
import type { Purpose } from "../io/people/set-tables.js";
import type { VertexSet } from "../io/people/sets.js";
import type { Graph } from "../network/graph.js";
import { keepingGiven, pathOf, sourceOf } from "./inputs.js";
import type { Vertices } from "./types.js";

type Stored = Readonly<Record<string, unknown>>;

/** A file that has been read whole, as a pipe can be only once. */
class HeldSource implements Source {
  readonly name: string;
  private readonly bytes: Uint8Array;

  constructor(name: string, bytes: Uint8Array) {
    this.name = name;
    this.bytes = bytes;
  }

  get chunks(): Source["chunks"] {
    return streamSource(this.name, [this.bytes]).chunks;
  }
}

function isResult(given: unknown): given is Stored & { vertices: unknown[] } {
  return Array.isArray((given as Stored).vertices) && !(Symbol.iterator in Object(given));
}

function fileOf(item: unknown): unknown {
  return typeof item === "object" ? (item as Stored | null)?.file : undefined;
}

/** The paths that an option names. A list that can be walked only once is left alone. */
export function filesIn(given: unknown): string[] {
  const items: unknown[] = Array.isArray(given) || given instanceof Set ? [...(given as unknown[])] : [];
  return [given, ...items.map(fileOf)].map(pathOf).filter((path) => path !== undefined);
}

/** A set for each file, and one for the labels. */
export async function loadSets(
  what: Purpose["name"],
  given: Vertices | Source | undefined,
  setting: Setting,
  column?: string | number,
): Promise<VertexSet[]> {
  if (given == null) return [];
  const { readSet, setOfLabels } = await import("../io/people/sets.js");
  const { labels } = setting.graph;
  const purpose = { name: what, column };
  const read = (file: Source): Promise<VertexSet> =>
    readSet(file, setting, purpose).catch((error: unknown) => keepingGiven(error, setting));
  const source = given instanceof HeldSource ? given : sourceOf(given, what);
  if (source) return [await read(source)];
  if (isResult(given)) return [setOfLabels(what, given.vertices, labels)];
  if (!(Symbol.iterator in Object(given))) throw new InputError(`${what} must be a path, a result or a list of labels`);
  const sets: VertexSet[] = [];
  const others: unknown[] = [];
  for (const item of given as Iterable<unknown>) {
    const file = sourceOf(fileOf(item), what);
    if (file) sets.push(await read(file));
    else others.push(item);
  }
  return [...sets, setOfLabels(what, others, labels)];
}

/** A set to load later, and the result that it is, if it is one. That needs no network. */
export async function storedSet(given: Vertices): Promise<{ set: Vertices | Source; result?: Stored }> {
  const source = sourceOf(given, "the set");
  if (!source) return { set: given, result: isResult(given) ? given : undefined };
  const set = new HeldSource(source.name, await collect(source));
  return { set, result: await (await import("../io/people/stored-result.js")).resultIn(set) };
}

export function chosenIn(sets: readonly VertexSet[], graph: Graph): Uint8Array {
  const chosen = new Uint8Array(graph.vertexCount);
  for (const { members } of sets) for (const { vertex } of members) chosen[vertex] = 1;
  return chosen;
}
