/**
 * Turns labels into vertex numbers: ascending numeric order when every label is an integer, else first appearance.
 *
 * While a file is read, a label is a 32-bit code. An integer below 2³¹ is its own code, so the common case needs no
 * table. Any other label is negative: its number in the table of 64-bit ids or of texts, and a bit that says which.
 */
import { sequence } from "../base/arrays.js";
import { blankBytes, NO_BYTES, writeUtf8 } from "../base/bytes.js";
import type { Labels } from "./graph.js";
import { IdTable } from "./id-table.js";
import { checkSize } from "./limits.js";
import { TextTable } from "./text-table.js";

export interface Numbered {
  readonly vertexCount: number;
  readonly labels: Labels;
}

const ZERO = 48;
/** Small ids are ranked through a bitmap while it has at most this many bits for each code read. */
const BITMAP_BITS_PER_CODE = 16;

export class Numbering {
  private readonly ids = new IdTable();
  private readonly texts = new TextTable();
  private scratch = NO_BYTES;

  codeOfText(label: string): number {
    if (3 * label.length > this.scratch.length) this.scratch = blankBytes(6 * label.length);
    return this.codeOf(this.scratch, 0, writeUtf8(label, this.scratch, 0));
  }

  /** The code of a UTF-8 label. Only an integer's plain spelling counts as that integer: `007` is a text. */
  codeOf(bytes: Uint8Array, from: number, to: number): number {
    if (to > from && to - from <= 20 && (bytes[from] !== ZERO || to - from === 1)) {
      let high = 0;
      let low = 0;
      let at = from;
      for (; at < to && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) {
        low = low * 10 + bytes[at] - ZERO;
        const carry = Math.floor(low / 2 ** 32);
        low -= carry * 2 ** 32;
        high = high * 10 + carry;
      }
      if (at === to && high === 0 && low < 2 ** 31) return low;
      if (at === to && high < 2 ** 32) return ~(2 * this.ids.intern(high | 0, low | 0));
    }
    return ~(2 * this.texts.intern(bytes, from, to) + 1);
  }

  /** Replaces every code in `chunks`, which are in reading order, by its vertex number. */
  finish(chunks: readonly Int32Array[]): Numbered {
    checkSize(this.ids.count + this.texts.count, 0);
    if (this.texts.count > 0) return this.finishTexts(chunks);
    let highest = 0;
    let codes = 0;
    for (const chunk of chunks) {
      codes += chunk.length;
      highest = Math.max(highest, highestOf(chunk));
    }
    const dense = this.ids.count === 0 && highest <= BITMAP_BITS_PER_CODE * codes;
    return dense ? finishDense(chunks, highest) : this.finishSparse(chunks);
  }

  private finishSparse(chunks: readonly Int32Array[]): Numbered {
    for (const chunk of chunks) {
      for (let i = 0; i < chunk.length; i++) chunk[i] = chunk[i] < 0 ? ~chunk[i] >> 1 : this.ids.intern(0, chunk[i]);
    }
    const { ids, rank } = this.ids.sorted();
    for (const chunk of chunks) renumber(chunk, rank);
    return { vertexCount: ids.length, labels: integerLabels(ids) };
  }

  private finishTexts(chunks: readonly Int32Array[]): Numbered {
    const table = new TextTable();
    const vertexOfText = new Int32Array(this.texts.count).fill(-1);
    for (const chunk of chunks) {
      for (let i = 0; i < chunk.length; i++) {
        const index = ~chunk[i] >> 1;
        if (chunk[i] >= 0) chunk[i] = table.add(String(chunk[i]));
        else if ((~chunk[i] & 1) === 0) chunk[i] = table.add(this.ids.text(index));
        else if (vertexOfText[index] >= 0) chunk[i] = vertexOfText[index];
        else chunk[i] = vertexOfText[index] = table.add(this.texts.at(index));
      }
    }
    return { vertexCount: table.count, labels: inNumericOrder(table, chunks) ?? table };
  }
}

function highestOf(chunk: Int32Array): number {
  let highest = 0;
  for (let i = 0; i < chunk.length; i++) if (chunk[i] > highest) highest = chunk[i];
  return highest;
}

function renumber(chunk: Int32Array, rank: Int32Array): void {
  for (let i = 0; i < chunk.length; i++) chunk[i] = rank[chunk[i]];
}

function mark(chunk: Int32Array, seen: Int32Array): void {
  for (let i = 0; i < chunk.length; i++) seen[chunk[i] >> 5] |= 1 << chunk[i];
}

function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function finishDense(chunks: readonly Int32Array[], highest: number): Numbered {
  const seen = new Int32Array((highest >> 5) + 1);
  for (const chunk of chunks) mark(chunk, seen);
  const before = new Int32Array(seen.length + 1);
  for (let word = 0; word < seen.length; word++) before[word + 1] = before[word] + bitCount(seen[word]);
  const ids = new Int32Array(before[seen.length]);
  for (let id = 0, vertex = 0; vertex < ids.length; id++) if (seen[id >> 5] & (1 << id)) ids[vertex++] = id;
  if (ids.length !== highest + 1) {
    for (const chunk of chunks) {
      for (let i = 0; i < chunk.length; i++) {
        chunk[i] = before[chunk[i] >> 5] + bitCount(seen[chunk[i] >> 5] & ~(-1 << chunk[i]));
      }
    }
  }
  return { vertexCount: ids.length, labels: integerLabels(ids) };
}

function integerLabels(ids: Int32Array | BigUint64Array): Labels {
  return {
    at: (vertex) => String(ids[vertex]),
    find(label) {
      if (!/^(0|[1-9]\d{0,19})$/.test(label)) return -1;
      const id = ids instanceof Int32Array ? Number(label) : BigInt(label);
      let low = 0;
      for (let high = ids.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (ids[middle] < id) low = middle + 1;
        else high = middle;
      }
      return ids[low] === id ? low : -1;
    },
  };
}

/** Signed, padded and very long integers are texts, but still sort by value when there is nothing else. */
function inNumericOrder(table: TextTable, chunks: readonly Int32Array[]): Labels | undefined {
  for (let i = 0; i < table.count; i++) if (!/^[+-]?\d+$/.test(table.at(i))) return undefined;
  const rough = Float64Array.from(sequence(table.count), (i) => Number(table.at(i)));
  const order = sequence(table.count).sort(
    (a, b) => rough[a] - rough[b] || Number(BigInt(table.at(a)) - BigInt(table.at(b))) || a - b,
  );
  const rank = new Int32Array(table.count);
  order.forEach((index, vertex) => (rank[index] = vertex));
  for (const chunk of chunks) renumber(chunk, rank);
  return { at: (vertex) => table.at(order[vertex]), find: (label) => rank[table.find(label)] ?? -1 };
}
