import { expect, test } from "vitest";
import { decode, encode } from "../../../src/solver/run/checkpoint/plain-data.js";

test("plain data comes back as it was, and what was shared is still shared", () => {
  const record = Float32Array.of(0.1, NaN, -3);
  const point = { x: new Float64Array(new SharedArrayBuffer(24)).fill(1 / 3).subarray(1), bound: -Infinity };
  const data = { open: [{ record }, { record }], points: [point, point], flags: Uint8Array.of(10), none: undefined };
  const again = decode(Buffer.concat(encode(data)));
  expect(again).toEqual(data);
  expect(again.open[0].record).toBe(again.open[1].record);
  expect(again.points[0]).toBe(again.points[1]);
});
