import { sequence, sharedInts, sortRange, withRoom } from "../base/arrays.js";
import { breathe } from "../base/clock.js";
import type { Graph } from "./graph.js";
import { checkSize } from "./limits.js";
import { Numbering, type Numbered } from "./numbering.js";

const FIRST_CHUNK = 1 << 10;
const LARGEST_CHUNK = 1 << 21;
/** The lists of so many vertices fit in the cache together. */
const BUCKET_BITS = 14;
const IN_BUCKET = (1 << BUCKET_BITS) - 1;

/** Ties between numbered vertices, two by two, as they were given. */
export interface Ties extends Numbered {
  readonly chunks: Int32Array[];
}

/** Collects vertices and edges as label codes (see numbering.ts), then builds the graph once. */
export class GraphBuilder {
  readonly numbering = new Numbering();
  /** Edges as given, with self-loops and repeats. */
  edgeCount = 0;
  prepended = 0;
  private chunks: Int32Array[] = [];
  private chunk = new Int32Array(FIRST_CHUNK);
  private used = 0;
  private declared: Int32Array = new Int32Array(0);
  private declaredCount = 0;
  private readonly last = new Set<number>();

  /** Keeps a vertex even if no edge names it. Declared vertices count as appearing before all edges. */
  declare(code: number): number {
    this.declared = withRoom(this.declared, this.declaredCount + 1);
    return (this.declared[this.declaredCount++] = code);
  }

  /** Keeps a vertex too, but it counts as appearing after all edges, so the others keep their numbers. */
  declareLast(code: number): void {
    this.last.add(code);
  }

  get isEmpty(): boolean {
    return this.edgeCount + this.declaredCount + this.last.size === 0;
  }

  /** Declares the integers from `first`, `count` of them, in place of any earlier declaration. */
  declareRange(first: number, count: number): void {
    checkSize(count, 0);
    this.declared = sequence(first + count).subarray(first);
    this.declaredCount = count;
  }

  addEdge(one: number, other: number): void {
    if (this.used === this.chunk.length) this.nextChunk();
    this.chunk[this.used++] = one;
    this.chunk[this.used++] = other;
    this.edgeCount++;
  }

  /** Adds an edge as if it had come first. It moves the others on by one. */
  prependEdge(one: number, other: number): void {
    this.prepended++;
    this.chunks.unshift(Int32Array.of(one, other));
    this.edgeCount++;
  }

  addLabelledEdge(one: string, other: string): void {
    this.addEdge(this.numbering.codeOfText(one), this.numbering.codeOfText(other));
  }

  /** The codes of the edges so far, two by two. The arrays are live: a reader may rewrite them. */
  edgeChunks(): Int32Array[] {
    return [...this.chunks, this.chunk.subarray(0, this.used)];
  }

  /** Adds the reverse of each edge that has one of these numbers, which ascend. */
  addReverses(numbers: readonly number[]): void {
    let [first, at] = [0, 0];
    for (const chunk of this.edgeChunks()) {
      for (; at < numbers.length && 2 * (numbers[at] - first) < chunk.length; at++) {
        const place = 2 * (numbers[at] - first);
        if (chunk[place] !== chunk[place + 1]) this.addEdge(chunk[place + 1], chunk[place]);
      }
      first += chunk.length / 2;
    }
  }

  /** Turns the codes into vertices, and hands the ties over. */
  finish(): Ties {
    const chunks = this.edgeChunks();
    this.chunks = [];
    const declared = this.declared.subarray(0, this.declaredCount);
    return { ...this.numbering.finish([declared, ...chunks, Int32Array.from(this.last)]), chunks };
  }

  private nextChunk(): void {
    checkSize(0, this.edgeCount);
    this.chunks.push(this.chunk);
    this.chunk = new Int32Array(Math.min(LARGEST_CHUNK, 4 * this.chunk.length));
    this.used = 0;
  }
}

/** Without the edges that have these numbers, which ascend. Their vertices stay. */
export function withoutEdges(ties: Ties, numbers: readonly number[]): Ties {
  let [edge, next] = [0, 0];
  const chunks = ties.chunks.map((chunk) => {
    let written = 0;
    for (let at = 0; at < chunk.length; at += 2) {
      if (edge++ === numbers[next]) next++;
      else [chunk[written++], chunk[written++]] = [chunk[at], chunk[at + 1]];
    }
    return chunk.subarray(0, written);
  });
  return { ...ties, chunks };
}

export function tieCount({ chunks }: Ties): number {
  return chunks.reduce((sum, { length }) => sum + length / 2, 0);
}

/** Uses the ties up. If `directed`, a vertex's neighbours are only those that it names. */
export async function graphOf(ties: Ties, directed = false): Promise<Graph> {
  const { vertexCount, labels, chunks } = ties;
  const given = tieCount(ties);
  checkSize(vertexCount, given);
  // Writing each end straight to its list would miss the cache every time. So ends go to their vertex's bucket first.
  const buckets = new Int32Array((vertexCount >> BUCKET_BITS) + 2);
  for (const chunk of chunks) countEnds(chunk, buckets, directed);
  for (let bucket = 1; bucket < buckets.length; bucket++) buckets[bucket] += buckets[bucket - 1];
  const items = sharedInts(buckets[buckets.length - 1]);
  const owners = new Uint16Array(items.length);
  for (let chunk = chunks.pop(); chunk; chunk = chunks.pop()) {
    placeEnds(chunk, buckets, items, owners, directed);
    if (chunk.length === LARGEST_CHUNK) await breathe();
  }
  const start = sharedInts(vertexCount + 1);
  let lists: Int32Array = new Int32Array(0);
  let kept = 0;
  for (let bucket = 0; bucket + 1 < buckets.length; bucket++) {
    const [from, to] = [buckets[bucket], buckets[bucket + 1]];
    const own = start.subarray(bucket << BUCKET_BITS, Math.min(vertexCount, (bucket + 1) << BUCKET_BITS) + 1);
    if (lists.length < to - from) lists = new Int32Array(to - from);
    fillLists(items.subarray(from, to), owners.subarray(from, to), own, lists);
    kept = sortAndDropRepeats(own, lists, items, kept);
  }
  const ends = directed ? 1 : 2;
  return {
    vertexCount,
    neighbours: { start, items: items.subarray(0, kept) },
    labels,
    selfLoops: given - items.length / ends,
    duplicateEdges: (items.length - kept) / ends,
  };
}

function countEnds(chunk: Int32Array, buckets: Int32Array, directed: boolean): void {
  for (let i = 0; i < chunk.length; i += 2) {
    if (chunk[i] === chunk[i + 1]) continue;
    buckets[chunk[i] >> BUCKET_BITS]++;
    if (!directed) buckets[chunk[i + 1] >> BUCKET_BITS]++;
  }
}

/** Fills each bucket from its end, last edge first: `end` finishes at the bucket's start, and sorted input stays sorted. */
function placeEnds(
  chunk: Int32Array,
  end: Int32Array,
  items: Int32Array,
  owners: Uint16Array,
  directed: boolean,
): void {
  for (let i = chunk.length - 2; i >= 0; i -= 2) {
    const one = chunk[i];
    const other = chunk[i + 1];
    if (one === other) continue;
    let at = --end[one >> BUCKET_BITS];
    items[at] = other;
    owners[at] = one & IN_BUCKET;
    if (directed) continue;
    at = --end[other >> BUCKET_BITS];
    items[at] = one;
    owners[at] = other & IN_BUCKET;
  }
}

/** Sorts a bucket's items by their owners into `lists`, and sets where each owner's begin. */
function fillLists(items: Int32Array, owners: Uint16Array, start: Int32Array, lists: Int32Array): void {
  start.fill(0);
  for (let at = 0; at < owners.length; at++) start[owners[at]]++;
  for (let owner = 1; owner < start.length; owner++) start[owner] += start[owner - 1];
  for (let at = owners.length - 1; at >= 0; at--) lists[--start[owners[at]]] = items[at];
}

/** Moves the lists to `items`, after the `kept` that are there. Returns how many are there then. */
function sortAndDropRepeats(start: Int32Array, lists: Int32Array, items: Int32Array, kept: number): number {
  for (let vertex = 0; vertex + 1 < start.length; vertex++) {
    const from = start[vertex];
    const to = start[vertex + 1];
    sortRange(lists, from, to);
    start[vertex] = kept;
    for (let at = from, previous = -1; at < to; at++) if (lists[at] !== previous) previous = items[kept++] = lists[at];
  }
  return (start[start.length - 1] = kept);
}
