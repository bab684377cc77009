import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { plainChanges, simdChanges } from "../../../src/solver/teams/changes.js";
import { range } from "../../helpers/graphs.js";

test.each([Int32Array, Float32Array])("vectors and plain code add up the same changes, in %o", (Type) => {
  const random = new Random(1);
  const vectors = simdChanges();
  for (const length of [0, 1, 5, 16_384, 40_003]) {
    // Each array lies within a larger one, at an odd place.
    const [first, before, ...copies] = range(4).map(() =>
      new Type(new SharedArrayBuffer(4 * length + 16)).fill(7).subarray(3, 3 + length),
    );
    for (const values of [first, before, ...copies]) values.set(values.map(() => 1e4 * (random.fraction() - 0.5)));
    const [old, plain] = [first.slice(), first.slice()];
    plainChanges(plain, copies, before);
    vectors(first, copies, before);
    expect(first.every((value, at) => value === plain[at])).toBe(true);
    const errorAt = (at) => Math.abs(old[at] + copies[0][at] + copies[1][at] - 2 * before[at] - first[at]);
    expect(range(length).every((at) => errorAt(at) < 0.01)).toBe(true);
    expect([2, 3 + length].map((at) => new Type(first.buffer)[at])).toEqual([7, 7]);
  }
});
