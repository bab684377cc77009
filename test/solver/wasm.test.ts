import { expect, test } from "vitest";
import { PAGE, simdOf } from "../../src/base/wasm.js";
import { CHANGES_BINARY } from "../../src/solver/teams/simd-binary.generated.js";

test("a memory is kept while it is large enough, and a larger one detaches nothing", () => {
  const simd = simdOf(CHANGES_BINARY);
  const small = simd(100);
  const { byteLength } = small.buffer;
  expect(simd(PAGE)).toBe(small);
  const { routines, buffer } = simd(9 * PAGE);
  expect(small.buffer.byteLength).toBe(byteLength);
  const words = new Int32Array(buffer);
  const last = (9 * PAGE) / 4 - 4;
  words.set([1, 2, 3, 4], last);
  routines.addWhole(0, 4 * last, 16, 4);
  expect([...words.subarray(0, 4)]).toEqual([1, 2, 3, 4]);
});
