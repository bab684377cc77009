import { machine } from "#platform";

export const { now } = machine;

export type Timer = ReturnType<typeof setTimeout>;

/** Asked between steps of a long computation; true ends it early, with a valid result. */
export type Stop = () => boolean;

export const never: Stop = () => false;

export function after(seconds: number): Stop {
  const deadline = now() + seconds;
  return () => now() >= deadline;
}

/** The longest delay that a timer takes. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Acts at a time on that clock, unless that is weeks away. */
export function timerFor(time: number, action: () => void): Timer | undefined {
  const delay = 1000 * (time - now());
  return delay <= LONGEST_DELAY ? setTimeout(action, Math.max(0, delay)) : undefined;
}

/** Lets timers, signals and the caller's own work run. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => machine.defer(resolve));
}
