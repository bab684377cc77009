/**
 * A back end limits itself by the clock, which it reads at points that depend only on its input, and far more often
 * than it calls back. So while it runs, it is given a clock of our own: each reading is charged as work, and time
 * stands still until the run should stop. That makes it prompt to stop, and repeatable under a limit on work.
 */
import type { Stop } from "../../base/clock.js";
import { spend } from "../../base/work.js";

/** The time limit to give the back end. The clock leaps past it. */
export const LIMIT_SECONDS = 1e6;
/** HiGHS holds the time as 64-bit nanoseconds. */
const MOST_MILLISECONDS = 9e12;

/** `solve` must not be asynchronous. It is told whether the clock has leapt. */
export function onOwnClock<T>(ticksPerReading: number, stop: Stop | undefined, solve: (isLate: Stop) => T): T {
  let late = false;
  // HiGHS takes a start at 0 for a clock that is not running.
  let milliseconds = 1000;
  const read = (): number => {
    spend(ticksPerReading);
    // It leaps at every reading, since a part of the back end may start a limit of its own after the first.
    if ((late ||= stop?.() ?? false) && milliseconds < MOST_MILLISECONDS) milliseconds += 2000 * LIMIT_SECONDS;
    return milliseconds;
  };
  const clocks: { now: () => number }[] = [Date, performance];
  const originals = clocks.map((clock) => Object.getOwnPropertyDescriptor(clock, "now"));
  for (const clock of clocks) Object.defineProperty(clock, "now", { value: read, configurable: true });
  try {
    return solve(() => late);
  } finally {
    clocks.forEach((clock, at) => {
      const original = originals[at];
      if (original) Object.defineProperty(clock, "now", original);
      else Reflect.deleteProperty(clock, "now");
    });
  }
}
