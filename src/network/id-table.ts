import { scramble, withRoom } from "../base/arrays.js";

/** Numbers 64-bit ids, given as two 32-bit halves, in order of first appearance. Open addressing; no object per id. */
export class IdTable {
  count = 0;
  private halves = new Int32Array(64);
  /** Each slot holds an id's number plus one, or 0. */
  private slots = new Int32Array(64);

  intern(high: number, low: number): number {
    const slot = this.slotOf(high, low);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.halves = withRoom(this.halves, 2 * this.count + 2);
    this.halves[2 * this.count] = low;
    this.halves[2 * this.count + 1] = high;
    this.slots[slot] = ++this.count;
    if (3 * this.count > 2 * this.slots.length) this.grow();
    return this.count - 1;
  }

  text(index: number): string {
    return String(this.view()[index]);
  }

  /** The ids ascending, and where each id's number went. */
  sorted(): { ids: BigUint64Array; rank: Int32Array } {
    const ids = this.view().slice().sort();
    const halves = new Int32Array(ids.buffer);
    const rank = new Int32Array(this.count);
    for (let i = 0; i < this.count; i++) rank[this.slots[this.slotOf(halves[2 * i + 1], halves[2 * i])] - 1] = i;
    return { ids, rank };
  }

  private view(): BigUint64Array {
    return new BigUint64Array(this.halves.buffer, 0, this.count);
  }

  private slotOf(high: number, low: number): number {
    const { slots, halves } = this;
    const mask = slots.length - 1;
    for (let slot = scramble(low ^ scramble(high)) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0 || (halves[2 * entry - 2] === low && halves[2 * entry - 1] === high)) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    for (let i = 0; i < this.count; i++) this.slots[this.slotOf(this.halves[2 * i + 1], this.halves[2 * i])] = i + 1;
  }
}
