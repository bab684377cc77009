/** A worker whose back end misbehaves in one of several ways. */
import { serve } from "../../dist/threads/serve.js";

const FAULTS = {
  hang() {
    for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  },
  exit: () => process.exit(7),
  memory() {
    throw new RangeError("Array buffer allocation failed");
  },
  invalid: ({ start }) => ({ chosen: new Uint8Array(start.length), bound: 0, finished: true }),
  boast: ({ start }) => ({ chosen: start, bound: 1e9, finished: true }),
};

export function serveWith(fault) {
  if (fault === "startup") throw new Error("cannot start");
  serve(async () => ({ canHold: () => true, solve: FAULTS[fault] }));
}
