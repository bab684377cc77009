/**
 * A total for each column, which all members of a team add to. Each works on a private copy, and now and then their
 * changes are merged. Only whole stretches of memory pass between cores, which is many times as fast as single lines.
 * A member's share of the adding does not grow with the team.
 */
import { sharedBuffer } from "../../base/arrays.js";
import { copyValues } from "../../base/bytes.js";
import { spend } from "../../base/work.js";
import { threadChanges, type Values } from "./changes.js";
import type { Team } from "./team.js";

/** Work, for each total. */
const TICKS_PER_MERGE = 0.7;

/** For the merged totals, and for what each member hands in. Memory that is never touched costs nothing. */
export function roomForTotals(count: number, members: number): ArrayBufferLike[] {
  return Array.from({ length: members > 1 ? members + 1 : 0 }, () => sharedBuffer(4 * count));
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
  constructor(team: Team, room: readonly ArrayBufferLike[], view: (buffer?: ArrayBufferLike) => T) {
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
    const shareOf = (values: Values): Values => values.subarray(from, to);
    this.copyOthers(handedIn[team.rank], own);
    const highest = team.meet(value);
    threadChanges()(shareOf(own), handedIn.filter((_, rank) => rank !== team.rank).map(shareOf), shareOf(merged));
    revise?.();
    copyValues(merged, shareOf(own), from);
    team.meet();
    this.copyOthers(own, merged);
    spend(TICKS_PER_MERGE * own.length);
    return highest;
  }

  /** Copies all but this member's share. */
  private copyOthers(target: Values, source: Values): void {
    const [from, to] = this.share;
    copyValues(target, source.subarray(0, from), 0);
    copyValues(target, source.subarray(to), to);
  }
}
