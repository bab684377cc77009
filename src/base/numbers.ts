export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** The greatest, of two whole numbers that are not negative. */
export function commonDivisor(one: number, other: number): number {
  return other === 0 ? one : commonDivisor(other, one % other);
}

/** Sums of costs up to this stay far from the end of floating point. */
export const LARGEST_COST = 1e100;
