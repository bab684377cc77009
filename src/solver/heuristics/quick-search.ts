/** What other budgets would reach. Each gets a quick search of a fixed length, so these are sets that exist, not the best. */
import { clamp } from "../../base/numbers.js";
import { entryCount } from "../../model/program.js";
import { valueOf, type Waivable } from "../../model/waivable.js";
import { annealWaivable } from "./anneal-excused.js";
import { mend } from "./greedy/mend.js";

/** Entries times sweeps, for all budgets together: a few seconds. */
const WORK = 6e8;
const SWEEPS = { least: 5, most: 2000 };
const SCHEDULE = { heat: 0.8, credit: 0.5, seed: 0 };

/** Returns a function that gives a set for a budget, starting from another set. `count` says how often it will be asked. */
export function quickSearch(program: Waivable, count: number): (budget: number, from: Uint8Array) => Uint8Array {
  const sweeps = clamp(WORK / (count * (entryCount(program.cover) + 1)), SWEEPS.least, SWEEPS.most);
  return (budget, from) => {
    const other = { ...program, budget };
    const start = mend(other, from);
    const found = annealWaivable(other, start, { ...SCHEDULE, progress: (done) => done / sweeps });
    return valueOf(other, found) < valueOf(other, start) ? found : start;
  };
}
