import { scramble, withRoom } from "../base/arrays.js";
import { utf8Bytes } from "../base/bytes.js";
import { InputError } from "../base/errors.js";

const MAX_TEXT_BYTES = 2 ** 31 - 1;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Numbers UTF-8 texts in order of first appearance. They lie end to end in one array, so `Map`'s limits do not apply.
 */
export class TextTable {
  count = 0;
  private pool = new Uint8Array(256);
  private start = new Int32Array(64);
  /** A slot is 0, or holds a text's number plus one. Its spare high bits come from the text's hash, which saves comparisons. */
  private slots = new Int32Array(64);
  /** Those bits, for the text that was last looked up. */
  private tag = 0;

  intern(bytes: Uint8Array, from: number, to: number): number {
    const slot = this.slotOf(bytes, from, to);
    if (this.slots[slot] !== 0) return this.numberIn(slot);
    let end = this.start[this.count];
    if (end + to - from > MAX_TEXT_BYTES) throw new InputError("the distinct labels take more than the limit of 2 GB");
    this.pool = withRoom(this.pool, end + to - from);
    for (let at = from; at < to; at++) this.pool[end++] = bytes[at];
    this.start = withRoom(this.start, this.count + 2);
    this.slots[slot] = this.tag | ++this.count;
    this.start[this.count] = end;
    if (3 * this.count > 2 * this.slots.length) this.grow();
    return this.count - 1;
  }

  add(text: string): number {
    const bytes = utf8Bytes(text);
    return this.intern(bytes, 0, bytes.length);
  }

  /** The text's number, or −1. */
  find(text: string): number {
    const bytes = utf8Bytes(text);
    return this.numberIn(this.slotOf(bytes, 0, bytes.length));
  }

  at(index: number): string {
    return decoder.decode(this.pool.subarray(this.start[index], this.start[index + 1]));
  }

  private numberIn(slot: number): number {
    return (this.slots[slot] & (this.slots.length - 1)) - 1;
  }

  private slotOf(bytes: Uint8Array, from: number, to: number): number {
    const { slots, start, pool } = this;
    let hash = 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193) + 1;
    const mask = slots.length - 1;
    hash = scramble(hash);
    const tag = (this.tag = hash & ~mask);
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] & mask;
      if (entry === 0) return slot;
      if ((slots[slot] & ~mask) !== tag || start[entry] - start[entry - 1] !== to - from) continue;
      const shift = start[entry - 1] - from;
      let at = from;
      while (at < to && bytes[at] === pool[at + shift]) at++;
      if (at === to) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    for (let i = 0; i < this.count; i++)
      this.slots[this.slotOf(this.pool, this.start[i], this.start[i + 1])] = this.tag | (i + 1);
  }
}
