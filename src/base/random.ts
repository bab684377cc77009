import { scramble } from "./arrays.js";

/** A small seeded generator: a Weyl sequence, scrambled. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = scramble(seed | 0) ^ scramble(Math.floor(seed / 2 ** 32) + 1);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state);
  }

  /** For another search. It has 30 bits, so that any back end takes it. */
  seed(): number {
    return this.bits() >>> 2;
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  shuffle(items: Int32Array): Int32Array {
    for (let i = items.length - 1; i > 0; i--) {
      const other = this.below(i + 1);
      const item = items[i];
      items[i] = items[other];
      items[other] = item;
    }
    return items;
  }
}
