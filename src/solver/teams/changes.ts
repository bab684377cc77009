/**
 * Adds up what others have changed in their copies of an array: in vectors where WebAssembly loads, and else plainly.
 */
import { copyValues } from "../../base/bytes.js";
import { PAGE, simdOf } from "../../base/wasm.js";
import { CHANGES_BINARY } from "./simd-binary.generated.js";

export type Values = Int32Array | Float32Array;

/** Adds to `sum` how each copy differs from `before`. All have one type and length. */
export type AddChanges = (sum: Values, copies: readonly Values[], before: Values) => void;

type Loop = (sum: number, copy: number, before: number, count: number) => void;

/** So many values pass through the routine's memory at a time. Three such stretches stay in the cache. */
const STRETCH = PAGE / 4;

export const plainChanges: AddChanges = (sum, copies, before) => {
  // One loop for each type of array: a loop that has seen both takes three times as long.
  for (const copy of copies)
    if (sum instanceof Int32Array) for (let i = 0; i < sum.length; i++) sum[i] += copy[i] - before[i];
    else for (let i = 0; i < sum.length; i++) sum[i] += Math.fround(copy[i] - before[i]);
};

export function simdChanges(): AddChanges {
  const { routines, buffer } = simdOf<Record<"addWhole" | "addFloats", Loop>>(CHANGES_BINARY)(3 * PAGE);
  const { addWhole, addFloats } = routines;
  return (sum, copies, before) => {
    const [add, Type] = sum instanceof Int32Array ? [addWhole, Int32Array] : [addFloats, Float32Array];
    const near = new Type(buffer);
    for (let from = 0; from < sum.length; from += STRETCH) {
      const to = Math.min(sum.length, from + STRETCH);
      copyValues(near, sum.subarray(from, to), 0);
      copyValues(near, before.subarray(from, to), 2 * STRETCH);
      for (const copy of copies) {
        copyValues(near, copy.subarray(from, to), STRETCH);
        add(0, PAGE, 2 * PAGE, to - from);
      }
      copyValues(sum, near.subarray(0, to - from), from);
    }
  };
}

let own: AddChanges | undefined;

/** This thread's. Both give the same sums. */
export function threadChanges(): AddChanges {
  try {
    return (own ??= simdChanges());
  } catch {
    return (own = plainChanges);
  }
}
