/** A worker whose back end and searches misbehave in one of several ways, or that dies once in a step. */
import { existsSync, writeFileSync } from "node:fs";
import { performer } from "../../dist/solver/run/tasks.js";
import { serve } from "../../dist/solver/workers/serve.js";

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

export function serveWith(fault, grave) {
  if (fault === "startup") throw new Error("cannot start");
  const perform = performer(async () => ({ canHold: () => true, solve: FAULTS[fault] }));
  let stretches = 0;
  serve((name, ...rest) => {
    const due = name === fault && (name === "tree" ? ++stretches === 12 : rest[0].seat?.rank === 1);
    if (due && !existsSync(grave)) {
      writeFileSync(grave, "");
      process.exit(7);
    }
    if (["weigh", "anneal"].includes(name) && fault in FAULTS)
      return FAULTS[fault]({ start: new Uint8Array(rest[0].program.columnCount) }).chosen;
    return perform(name, ...rest);
  });
}
