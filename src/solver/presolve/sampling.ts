/** How much of a program a rule looks at. On a large one it goes on only while it pays, judged on scattered samples. */
import type { Stop } from "../../base/clock.js";
import { spend } from "../../base/work.js";

export const BATCH = 512;
/** Up to this many are all tried, in order. */
const ALWAYS_UP_TO = 80_000;
/** Beyond, a rule gets a free sample, and more for each find. Tuned on web graphs and generated social networks. */
const FREE_SAMPLE = 8000;
const TRIES_PER_FIND = 100;
/** Beyond this, each try waits for memory, and the time is needed for the LP. */
const HUGE = 500_000;
/** A prime above any number of batches, so that stepping by it visits each once. */
const STRIDE = 15_485_863;
const TICKS_PER_TRY = 1500;

/** Tries a rule on rows or columns from 0 to `count` − 1. `found` counts what the rule has achieved so far. */
export function whileItPays(count: number, stop: Stop, found: () => number, visit: (index: number) => void): void {
  const batches = Math.ceil(count / BATCH);
  const large = count > ALWAYS_UP_TO;
  const before = found();
  const tries = count > HUGE ? TRIES_PER_FIND / 8 : TRIES_PER_FIND;
  for (let step = 0; step < batches && !(step > 0 && stop()); step++) {
    if (large && step * BATCH > FREE_SAMPLE + tries * (found() - before)) return;
    const from = BATCH * (large ? (step * STRIDE) % batches : step);
    spend(TICKS_PER_TRY * Math.min(BATCH, count));
    for (let index = from; index < Math.min(count, from + BATCH); index++) visit(index);
  }
}
