/** Whole duals in few bytes: seven bits to a byte, with the sign in the lowest bit. */

export const MOST_BYTES_PER_DUAL = 8;

/** Returns where the bytes end. */
export function packDuals(duals: ArrayLike<number>, scale: number, bytes: Uint8Array, at: number): number {
  for (let row = 0; row < duals.length; row++) {
    let rest = 2 * Math.abs(duals[row] * scale) + (duals[row] < 0 ? 1 : 0);
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[at++] = 128 | (rest & 127);
    bytes[at++] = rest;
  }
  return at;
}

export function unpackDuals(bytes: Uint8Array, at: number, duals: Float64Array): void {
  for (let row = 0; row < duals.length; row++) {
    const sign = 1 - 2 * (bytes[at] & 1);
    let size = (bytes[at] & 127) >> 1;
    for (let unit = 64; bytes[at++] >= 128; unit *= 128) size += unit * (bytes[at] & 127);
    duals[row] = sign * size;
  }
}
