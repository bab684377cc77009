/** Typed arrays that worker threads read without a copy. Small ones are plain: copying them is cheaper than sharing. */

import { machine } from "#platform";

const SHARE_FROM_BYTES = 1 << 18;

/** Shared however small it is, if the platform can share at all. */
export const sharedBuffer = machine.sharedBuffer ?? ((bytes: number): ArrayBufferLike => new ArrayBuffer(bytes));

export function bufferFor(bytes: number): ArrayBufferLike {
  return bytes >= SHARE_FROM_BYTES ? sharedBuffer(bytes) : new ArrayBuffer(bytes);
}

export function sharedInts(length: number): Int32Array {
  return new Int32Array(bufferFor(4 * length));
}

export function sharedFloats(length: number): Float64Array {
  return new Float64Array(bufferFor(8 * length));
}

/** `array` itself if it has room for `length` items, else a larger copy. */
export function withRoom<T extends Int32Array | Uint32Array | Uint8Array | Float32Array | Float64Array>(
  array: T,
  length: number,
): T {
  if (length <= array.length) return array;
  const Type = array.constructor as new (length: number) => T;
  const larger = new Type(Math.max(length, Math.ceil(array.length * 1.5)));
  larger.set(array);
  return larger;
}

/** 0, 1, …, length − 1. */
export function sequence(length: number): Int32Array {
  const items = new Int32Array(length);
  for (let i = 0; i < length; i++) items[i] = i;
  return items;
}

/** The positions of the non-zero flags, ascending. */
export function positionsOf(flags: Uint8Array): Int32Array {
  let count = 0;
  for (let i = 0; i < flags.length; i++) if (flags[i] !== 0) count++;
  const positions = new Int32Array(count);
  count = 0;
  for (let i = 0; i < flags.length; i++) if (flags[i] !== 0) positions[count++] = i;
  return positions;
}

/** Flags of 0 and 1 as bits: flag i is `(bits[i >> 5] >> i) & 1`. */
export function packed(flags: Uint8Array): Int32Array {
  const bits = new Int32Array(Math.ceil(flags.length / 32));
  for (let i = 0; i < flags.length; i++) bits[i >> 5] |= flags[i] << i;
  return bits;
}

const INSERTION_SORT_UP_TO = 24;

export function sortRange(items: Int32Array, from: number, to: number): void {
  if (to - from > INSERTION_SORT_UP_TO) {
    items.subarray(from, to).sort();
    return;
  }
  for (let i = from + 1; i < to; i++) {
    const item = items[i];
    let at = i;
    for (; at > from && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

/** Spreads the bits of a 32-bit integer (the finaliser of MurmurHash3). */
export function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}
