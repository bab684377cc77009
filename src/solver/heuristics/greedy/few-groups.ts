/**
 * The queue's work for candidates that lie only in hubs' rows, and fall into few groups. The greedy keeps those hubs'
 * needs level, so nearly every group ties for the top and goes stale at once. Scanning them all is then faster than a
 * heap.
 */
import { itemsOf, type Lists } from "../../../base/lists.js";
import type { Selection } from "../../../model/selection.js";
import type { Scoring } from "./scoring.js";

/** Tuned on generated hubs; results do not depend on it. */
export const FEW_GROUPS = 1000;

interface Hub {
  readonly row: number;
  readonly groups: number[];
  /** What the row adds to the score of each of its groups. */
  worth: number;
}

/**
 * Invariant: `score` is exact once the hubs of the last pick are brought up to date. Each pick must be added before the
 * next.
 */
export class FewGroups {
  private readonly need: Int32Array;
  private readonly scoring: Scoring;
  /** Each group's members, ascending, and the place of its next. All of a group lie in the same uncovered rows. */
  private readonly members: Lists;
  private readonly next: Int32Array;
  private readonly score: Float64Array;
  /** Each group's rows, without the one that they all lie in. */
  private readonly hubsOf: Hub[][];
  private changed: Hub[];

  constructor({ program, need }: Selection, scoring: Scoring, members: Lists, common: number) {
    this.need = need;
    this.scoring = scoring;
    this.members = members;
    this.next = members.start.slice(0, -1);
    this.score = new Float64Array(this.next.length);
    const hubs = new Map<number, Hub>();
    this.hubsOf = Array.from(this.next, (first, group) => {
      const rows = itemsOf(program.columns, members.items[first]).filter((row) => row !== common && need[row] > 0);
      return Array.from(rows, (row) => {
        const hub = hubs.get(row) ?? { row, groups: [], worth: 0 };
        hubs.set(row, hub);
        hub.groups.push(group);
        return hub;
      });
    });
    this.changed = [...hubs.values()];
  }

  /** Takes out the candidate with the highest score, the lowest of equals; −1 when none is left. */
  take(): number {
    const { need, next, score, scoring } = this;
    const { start, items } = this.members;
    for (const hub of this.changed) {
      const worth = need[hub.row] > 0 ? scoring.cover + scoring.need * need[hub.row] : 0;
      for (let i = 0; i < hub.groups.length; i++) score[hub.groups[i]] += worth - hub.worth;
      hub.worth = worth;
    }
    let best = -1;
    let bestScore = -1;
    let bestColumn = -1;
    for (let group = 0; group < score.length; group++) {
      if (score[group] < bestScore || (score[group] === bestScore && items[next[group]] > bestColumn)) continue;
      best = group;
      bestScore = score[group];
      bestColumn = items[next[group]];
    }
    if (best < 0) return -1;
    if (++next[best] === start[best + 1]) score[best] = -Infinity;
    this.changed = this.hubsOf[best];
    return bestColumn;
  }
}
