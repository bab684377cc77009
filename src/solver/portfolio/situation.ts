/** What the policy knows of a component, and what follows directly from that. */
import type { Statistics } from "./statistics.js";
import { TUNING } from "./tuning.js";

/**
 * `lp` and `cuts` work on the root. A `search` finds sets by itself, and `combine` makes better ones from theirs. `proof`
 * is our tree, and `handover` gives the whole component to a back end.
 */
export type Role = "lp" | "cuts" | "search" | "combine" | "proof" | "handover";

/**
 * What kind of solve it is. A `small` program is soon proved, and a `large` one seldom. The others are so big that all
 * threads share one sweep: `vast` ones have structure to use, `tangled` ones have none, and `hurried` ones lack the time.
 */
export type Regime = "small" | "large" | "vast" | "tangled" | "hurried";

/** How far the root's LP has come: there is a `rough` point, it has converged, and it has had its first cuts. */
export type Stage = "unsolved" | "rough" | "solved" | "cut";

export interface Entrant {
  readonly role: Role;
  /** The passes of its shortest useful step. */
  readonly passes: number;
  /** Whether several threads can run one step of it together. */
  readonly teams: boolean;
  /** A search for where the others cannot run. It has no time while one of them is ahead of it. */
  readonly isReserve?: boolean;
  /** Two of its steps at once would look in the same place, so it has one thread at most. */
  readonly isSerial?: boolean;
  readonly ready: boolean;
  readonly running: number;
  readonly statistics: Statistics;
}

/** The round of branch and bound in hand. */
export interface Prospect {
  /** The time that it seems to need of one thread; `undefined` while that is too early to tell. */
  readonly ahead: number | undefined;
  /** Whether it would end the proof. */
  readonly isLast: boolean;
  /** The share of it that would be saved if the LP were higher by so many ordinary columns. */
  readonly saving: (rise: number) => number;
  /** The time that handing its nodes to a thread and back is worth. */
  readonly handing: number;
}

/** All times are on the run's clock. */
export interface Situation {
  readonly regime: Regime;
  readonly stage: Stage;
  readonly columns: number;
  readonly hasExcuses: boolean;
  readonly hasBudget: boolean;
  readonly pass: number;
  readonly threads: number;
  readonly time: number;
  readonly secondsLeft: number;
  /** A proof is worth working on if it needs no more than this, even if the run ends before. */
  readonly patience: number;
  /** The component's share of all threads. */
  readonly portion: number;
  /** The time that all but the proof had had when the set last got better. */
  readonly spentAtLastGain: number;
  readonly prospect?: Prospect;
  readonly entrants: readonly Entrant[];
}

export interface Order {
  /** Its place among the entrants. */
  readonly entrant: number;
  readonly seconds: number;
  /** All threads run it together. */
  readonly inTeam?: boolean;
  /** No later step will start from the LP's point, so only its bound matters. */
  readonly boundOnly?: boolean;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const spentBy = (entrants: readonly Entrant[]): number =>
  sum(entrants.map(({ statistics }) => statistics.spent));
export const withRole = ({ entrants }: Situation, role: Role): Entrant[] =>
  entrants.filter((each) => each.role === role);
export const isUntried = ({ statistics, running }: Entrant): boolean => statistics.steps + running === 0;
export const usesTeams = ({ regime }: Situation): boolean => regime !== "small" && regime !== "large";

export function horizonOf({
  secondsLeft,
  threads,
  portion,
}: Pick<Situation, "secondsLeft" | "threads" | "portion">): number {
  return secondsLeft * Math.min(1, threads * portion + TUNING.component.leastPortion);
}

/** `passes` are those in its horizon, and `sets` is how many its searches have found. */
export function regimeOf(
  shape: { readonly entries: number; readonly columns: number; readonly isLarge: boolean; readonly tangled: boolean },
  passes: number,
  sets: number,
): Regime {
  if (shape.entries < TUNING.vast.entries || shape.columns < TUNING.vast.columns)
    return shape.isLarge ? "large" : "small";
  return passes < TUNING.vast.hurriedPasses && sets < 3 ? "hurried" : shape.tangled ? "tangled" : "vast";
}

/** Components get time by their gaps. One that nothing has been done for comes first. */
export function weightOf(gap: number): number {
  return gap ** TUNING.component.gapPower;
}

/** Whether a step is worth starting with only `room` until the run ends, or all threads are wanted. */
export function fitsIn(situation: Situation, room: number): boolean {
  return !usesTeams(situation) || room >= TUNING.vast.settingUp * situation.pass;
}

/** Whether an LP with excuses, not yet begun, would add nothing to the first bound in the time left. */
export function isTooSlow(situation: Situation, lp: Entrant): boolean {
  const { hasExcuses, columns, pass } = situation;
  return hasExcuses && isUntried(lp) && columns >= TUNING.vast.slowLp && horizonOf(situation) <= lp.passes * pass;
}

/** 1, unless another search has lately found a better set than this one has. */
export function standingOf(situation: Situation, { statistics: { recent } }: Entrant): number {
  const best = Math.min(...withRole(situation, "search").flatMap(({ statistics }) => statistics.recent));
  return recent.length > 0 && Math.min(...recent) > best ? TUNING.search.behind : 1;
}
