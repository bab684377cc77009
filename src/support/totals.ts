/**
 * A total for each column, which all members of a team add to. Each works on a private copy, and now and then their
 * changes are merged. Only whole stretches of memory pass between cores, which is many times as fast as single lines.
 * A member's share of the adding does not grow with the team.
 */
import type { Team } from "./team.js";
import { spend } from "./work.js";

type Values = Int32Array | Float32Array;

/** Work, for each total. */
const PRICE_OF_MERGING = 2.5;

/** For the merged totals, and for what each member hands in. Memory that is never touched costs nothing. */
export function roomForTotals(count: number, members: number): SharedArrayBuffer[] {
  return Array.from({ length: members > 1 ? members + 1 : 0 }, () => new SharedArrayBuffer(4 * count));
}

/** How often a team merges in a sweep, so that as much goes unseen as in a large team that merges `often` times. */
export function mergesFor({ size }: Team, often: number): number {
  return Math.max(1, Math.round((1 - 1 / size) * often));
}

export class Totals<T extends Values> {
  /** This member's copy. */
  readonly own: T;
  /** The totals that this member merges: from, and up to. */
  readonly share: readonly [number, number];
  private readonly team: Team;
  private readonly merged: T | undefined;
  private readonly handedIn: readonly T[];

  /** All totals start at 0. `view` makes an array of the totals' length on a buffer of the room, or else on its own. */
  constructor(team: Team, room: readonly SharedArrayBuffer[], view: (buffer?: SharedArrayBuffer) => T) {
    this.team = team;
    this.own = view();
    this.share = team.shareOf(this.own.length);
    [this.merged, ...this.handedIn] = room.map((buffer) => view(buffer));
  }

  /**
   * Adds up what the members have changed. `revise` may then change this member's share of `own`. Returns the highest
   * `value` that any member has given.
   */
  merge(revise?: () => void, value = 0): number {
    const { team, own, merged, handedIn } = this;
    const [from, to] = this.share;
    if (!merged) {
      revise?.();
      return value;
    }
    handedIn[team.rank].set(own.subarray(0, from));
    handedIn[team.rank].set(own.subarray(to), to);
    const highest = team.meet(value);
    handedIn.forEach((other, rank) => rank !== team.rank && addChanges(own, other, merged, from, to));
    revise?.();
    merged.set(own.subarray(from, to), from);
    team.meet();
    own.set(merged.subarray(0, from));
    own.set(merged.subarray(to), to);
    spend(PRICE_OF_MERGING * own.length);
    return highest;
  }
}

/** One loop for each type of array: a loop that has seen both takes three times as long. */
function addChanges(sum: Values, copy: Values, before: Values, from: number, to: number): void {
  if (sum instanceof Int32Array) for (let i = from; i < to; i++) sum[i] += copy[i] - before[i];
  else for (let i = from; i < to; i++) sum[i] += copy[i] - before[i];
}
