/**
 * This thread's meter of work. Algorithms charge it for what they do, in ticks, so that a limit on work ends
 * them at the same point on any machine. A tick is about a nanosecond; `reports/work.md` checks
 * the charges. A wrong one costs time, never truth.
 */
let ticks = 0;

/** A unit of work is about a second, with cold code, collected garbage and waiting for other threads. */
const TICKS_PER_UNIT = 7e8;
const LOOKING = 100;

export function spend(charge: number): void {
  ticks += charge;
}

/** Sums of floats depend on where they start, so every count starts from 0. */
export function resetWork(): void {
  ticks = 0;
}

/** In units. Looking costs a little too, so a loop that waits for the meter always ends. */
export function workDone(): number {
  return (ticks += LOOKING) / TICKS_PER_UNIT;
}
