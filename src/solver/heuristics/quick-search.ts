/**
 * What other budgets would reach. Each gets a quick search of a fixed length, so these are sets that exist, not the
 * best.
 */
import { clamp } from "../../base/numbers.js";
import { withBudget, type Program } from "../../model/program.js";
import { annealExcused, USUAL_COOLING } from "./anneal-excused.js";
import { crossover } from "./crossover.js";
import { mend } from "./greedy/mend.js";

/** Entries times sweeps, for all budgets together: a few seconds. */
const WORK = 6e8;
const SWEEPS = { least: 5, most: 2000 };

/**
 * Returns a function that gives a set for a budget, starting from another set. `entries` is the work of one sweep for
 * each budget that it will be asked about.
 */
export function quickSearch(
  program: Program,
  entries: number,
): (most: number, from: Uint8Array) => Uint8Array | undefined {
  const sweeps = clamp(WORK / (entries + 1), SWEEPS.least, SWEEPS.most);
  return (most, from) => {
    const other = withBudget(program, most);
    const start = mend(other, from);
    const found = annealExcused(other, start ?? from, { ...USUAL_COOLING, seed: 0, progress: (done) => done / sweeps });
    return start && found ? crossover(other, found, start) : (start ?? found);
  };
}
