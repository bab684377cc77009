/**
 * A total for each column, which all members of a team add to. Each works on a copy of its own, so no line of the
 * cache passes between cores, and now and then their changes are merged. A member's share of that work does not grow
 * with the team.
 */
import type { Team } from "./team.js";
import { spend } from "./work.js";

type Values = Int32Array | Float32Array;

/** Work, for each total. */
const PRICE_OF_MERGING = 1.5;

/** Room for a copy for each member. Memory that is never touched costs nothing. */
export function roomForTotals(count: number, members: number): SharedArrayBuffer[] {
  return Array.from({ length: members }, () => new SharedArrayBuffer(4 * count));
}

export class Totals<T extends Values> {
  /** This member's copy. */
  readonly own: T;
  /** The totals that this member merges: from, and up to. */
  readonly share: readonly [number, number];
  /** After a merge, every copy is like this one. */
  readonly merged: T;
  private readonly team: Team;
  private readonly others: readonly T[];
  private readonly before: Values;

  constructor(team: Team, copies: readonly T[]) {
    this.team = team;
    this.own = copies[team.rank];
    this.share = team.shareOf(this.own.length);
    [this.merged, ...this.others] = copies;
    this.before = this.merged.slice(...(team.size > 1 ? this.share : [0, 0]));
  }

  /**
   * Adds up what the members have changed. `revise` may then change this member's share of `merged`. Returns the
   * highest `value` that any member has given.
   */
  merge(revise?: () => void, value = 0): number {
    const { team, merged, before } = this;
    const [from, to] = this.share;
    const highest = team.meet(value);
    for (const other of this.others) addChanges(merged, other, before, from);
    revise?.();
    if (team.size === 1) return highest;
    spend(2 * PRICE_OF_MERGING * team.size * (to - from));
    const share = merged.subarray(from, to);
    before.set(share);
    for (const other of this.others) other.set(share, from);
    team.meet();
    return highest;
  }
}

/** One loop for each type of array: a loop that has seen both takes three times as long. */
function addChanges(sum: Values, copy: Values, before: Values, from: number): void {
  const { length } = before;
  if (sum instanceof Int32Array) for (let i = 0; i < length; i++) sum[from + i] += copy[from + i] - before[i];
  else for (let i = 0; i < length; i++) sum[from + i] += copy[from + i] - before[i];
}
