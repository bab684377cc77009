/** What the scheduler has seen of one subsolver on one component. It is plain data, which a checkpoint keeps. */
import { TUNING } from "./tuning.js";

export interface Statistics {
  /** Its threads' time, on the run's clock: seconds, or units of work. */
  readonly spent: number;
  readonly steps: number;
  readonly crashes: number;
  /** How many of its last steps in a row have not narrowed the gap. */
  readonly barren: number;
  /** The costs of the last few sets that it found by itself. */
  readonly recent: readonly number[];
  /** The share of the gap that its steps have closed by lifting the LP. Each step halves the part of the earlier ones. */
  readonly payoff: number;
  /** Its last step: its length, when it ended, and by how many ordinary columns it lifted the LP. */
  readonly last: { readonly seconds: number; readonly ended: number; readonly rise: number };
}

export const UNTRIED: Statistics = {
  ...{ spent: 0, steps: 0, crashes: 0, barren: 0, recent: [] },
  payoff: TUNING.root.share / TUNING.root.reward,
  last: { seconds: 0, ended: 0, rise: 0 },
};

export interface StepOutcome {
  readonly seconds: number;
  readonly ended: number;
  /** Whether the best set or the bound is better for it. */
  readonly gained: boolean;
  /** The cost of a set that it found by itself; `Infinity` if it looked for one in vain. */
  readonly cost?: number;
  /** How far it lifted the LP, and how far that was from closing the gap, in ordinary columns. */
  readonly rise?: number;
  readonly gap?: number;
}

export function afterStep(
  before: Statistics,
  { seconds, ended, gained, cost, rise = 0, gap = 1 }: StepOutcome,
): Statistics {
  return {
    ...before,
    steps: before.steps + 1,
    barren: gained ? 0 : before.barren + 1,
    recent: cost === undefined ? before.recent : [...before.recent, cost].slice(-TUNING.search.recentSets),
    payoff: Math.min(UNTRIED.payoff, before.payoff / 2 + rise / Math.max(gap, 1 / 2)),
    last: { seconds, ended, rise },
  };
}
