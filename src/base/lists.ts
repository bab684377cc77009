import { sharedInts, sortRange } from "./arrays.js";

/** Compressed rows: list i is `items[start[i]]` up to `items[start[i + 1]]`, ascending and without repeats. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Lists that are written one after another. Each is sorted as it is closed. */
export class ListsBuilder {
  private readonly start: Int32Array;
  private readonly items: Int32Array;
  private count = 0;
  private written = 0;

  /** There may be fewer lists and items than these. */
  constructor(lists: number, items: number) {
    this.start = sharedInts(lists + 1);
    this.items = sharedInts(items);
  }

  get lists(): Lists {
    return { start: this.start.subarray(0, this.count + 1), items: this.items.subarray(0, this.written) };
  }

  push(item: number): void {
    this.items[this.written++] = item;
  }

  /** Adds another's list, with its items renamed if there are `names`. */
  copy({ start, items }: Lists, list: number, names?: Int32Array): void {
    for (let at = start[list], end = start[list + 1]; at < end; at++)
      this.items[this.written++] = names ? names[items[at]] : items[at];
  }

  close(): void {
    sortRange(this.items, this.start[this.count], this.written);
    this.start[++this.count] = this.written;
  }
}

/** With empty lists added, to make `count`. */
export function padded({ start, items }: Lists, count: number): Lists {
  const longer = sharedInts(count + 1).fill(start[start.length - 1]);
  longer.set(start);
  return { start: longer, items };
}

export function lengthOf(lists: Lists, list: number): number {
  return lists.start[list + 1] - lists.start[list];
}

export function itemsOf(lists: Lists, list: number): Int32Array {
  return lists.items.subarray(lists.start[list], lists.start[list + 1]);
}

export function holds(lists: Lists, list: number, item: number): boolean {
  const { items } = lists;
  let low = lists.start[list];
  let high = lists.start[list + 1] - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (items[middle] === item) return true;
    if (items[middle] < item) low = middle + 1;
    else high = middle - 1;
  }
  return false;
}

/** For each item, the lists that hold it. The result is ascending even where `lists` is not. */
export function transpose(lists: Lists, itemCount: number): Lists {
  const listCount = lists.start.length - 1;
  const total = lists.start[listCount];
  const start = sharedInts(itemCount + 1);
  const items = sharedInts(total);
  for (let at = 0; at < total; at++) start[lists.items[at]]++;
  for (let item = 1; item <= itemCount; item++) start[item] += start[item - 1];
  // Each list is filled from its end, which leaves `start` at its beginning.
  for (let list = listCount - 1; list >= 0; list--) {
    for (let at = lists.start[list], end = lists.start[list + 1]; at < end; at++)
      items[--start[lists.items[at]]] = list;
  }
  return { start, items };
}

/** For each key from 0 to keyCount − 1, the positions that have it. Negative keys are left out. */
export function groupBy(keys: Int32Array, keyCount: number): Lists {
  const start = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i]]++;
  for (let key = 1; key <= keyCount; key++) start[key] += start[key - 1];
  const items = new Int32Array(start[keyCount]);
  for (let i = keys.length - 1; i >= 0; i--) if (keys[i] >= 0) items[--start[keys[i]]] = i;
  return { start, items };
}

/** The lists' numbers by ascending length; stable. */
export function byLength(lists: Lists): Int32Array {
  const lengths = new Int32Array(lists.start.length - 1);
  let longest = 0;
  for (let list = 0; list < lengths.length; list++) {
    lengths[list] = lengthOf(lists, list);
    if (lengths[list] > longest) longest = lengths[list];
  }
  return groupBy(lengths, longest + 1).items;
}
