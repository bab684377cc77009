/**
 * The best candidate column, again and again, while its rows are being covered.
 *
 * Scores only fall, so heaps keep stale keys and check them when they come to the top. That alone is quadratic around
 * a hub, whose need is part of every neighbour's score and changes with each pick. So candidates that lie in the same
 * long rows form a group: the long rows' share of the score belongs to the group, the rest orders its members.
 */
import type { Selection } from "../program/selection.js";
import { scramble, sequence } from "../support/arrays.js";
import { groupBy, lengthOf, type Lists } from "../support/lists.js";

/** A column's score is the sum, over its uncovered rows, of `cover + need × the row's need`, divided by its cost. */
export interface Scoring {
  readonly cover: number;
  readonly need: number;
}

/** Rows above this length are shared by groups. Tuned on web graphs and generated hubs; results do not depend on it. */
const LONG_ROW = 48;

export class CandidateQueue {
  private readonly selection: Selection;
  private readonly scoring: Scoring;
  /** Each group's members, as a heap by `memberKey`; `size` of them are left. */
  private readonly members: Lists;
  private readonly memberKey: Float64Array;
  private readonly size: Int32Array;
  /** A heap of the groups; `groupTop` is the member that `groupKey` was worked out for. */
  private readonly groups: Int32Array;
  private readonly groupKey: Float64Array;
  private readonly groupTop: Int32Array;
  /** A row that all candidates lie in. Its need cannot change their order, so it is left out of the scores. */
  private readonly common: number;
  private groupCount: number;
  /** The long rows' share of the score that `evaluate` last worked out. */
  private longShare = 0;

  /** `candidates` are ascending and not chosen. A `scoring` that counts needs is for equal costs only. */
  constructor(selection: Selection, candidates: Int32Array, scoring: Scoring, common = -1) {
    this.selection = selection;
    this.common = common;
    this.scoring = scoring;
    const groupOf = new Int32Array(candidates.length);
    this.groupCount = scoring.need === 0 ? 1 : this.formGroups(candidates, groupOf);
    this.members = groupBy(groupOf, this.groupCount);
    const { start, items } = this.members;
    this.memberKey = new Float64Array(items.length);
    for (let at = 0; at < items.length; at++) {
      items[at] = candidates[items[at]];
      this.memberKey[at] = this.evaluate(items[at]);
    }
    this.groups = sequence(this.groupCount);
    this.size = this.groups.map((group) => lengthOf(this.members, group));
    this.groupKey = new Float64Array(this.groupCount);
    this.groupTop = new Int32Array(this.groupCount);
    for (let group = 0; group < this.groupCount; group++) {
      const size = this.size[group];
      for (let at = (size >> 1) - 1; at >= 0; at--) siftDown(this.memberKey, items, null, start[group], size, at);
      this.groupKey[group] = this.refresh(group);
      this.groupTop[group] = items[start[group]];
    }
    for (let at = (this.groupCount >> 1) - 1; at >= 0; at--) this.siftGroup(at);
  }

  /** Takes out the candidate with the highest score, the lowest of equals; −1 when none covers anything. */
  take(): number {
    const { start, items } = this.members;
    for (;;) {
      if (this.groupCount === 0 || this.groupKey[0] <= 0) return -1;
      const group = this.groups[0];
      const key = this.refresh(group);
      const first = start[group];
      const column = items[first];
      const fresh = key === this.groupKey[0] && column === this.groupTop[0];
      if (fresh) {
        const last = first + --this.size[group];
        items[first] = items[last];
        this.memberKey[first] = this.memberKey[last];
        siftDown(this.memberKey, items, null, first, this.size[group], 0);
      }
      this.groupKey[0] = fresh ? this.refresh(group) : key;
      this.groupTop[0] = items[first];
      this.siftGroup(0);
      if (fresh) return column;
    }
  }

  private siftGroup(at: number): void {
    siftDown(this.groupKey, this.groupTop, this.groups, 0, this.groupCount, at);
  }

  /** Brings a group's true best member to its top, and returns that member's whole score. */
  private refresh(group: number): number {
    if (this.size[group] === 0) return 0;
    const { items } = this.members;
    const first = this.members.start[group];
    for (;;) {
      const key = this.evaluate(items[first]);
      if (key === this.memberKey[first]) return key + this.longShare;
      this.memberKey[first] = key;
      siftDown(this.memberKey, items, null, first, this.size[group], 0);
    }
  }

  /** The column's own share of its score. Its group's share is left in `longShare`. */
  private evaluate(column: number): number {
    const { need, program } = this.selection;
    const { start, items } = program.columns;
    const { cover: perRow, need: perNeed } = this.scoring;
    let own = 0;
    let shared = 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      if (need[row] <= 0) continue;
      if (row === this.common) own += perRow;
      else if (perNeed !== 0 && lengthOf(program.rows, row) > LONG_ROW) shared += perRow + perNeed * need[row];
      else own += perRow + perNeed * need[row];
    }
    this.longShare = shared;
    return perNeed !== 0 || own === 0 ? own : own / program.cost[column];
  }

  private formGroups(candidates: Int32Array, groupOf: Int32Array): number {
    const { start, items } = this.selection.program.columns;
    const mask = 2 ** Math.ceil(Math.log2(2 * candidates.length + 1)) - 1;
    const slots = new Int32Array(mask + 1).fill(-1);
    const hashes = new Int32Array(candidates.length);
    let count = 0;
    for (let i = 0; i < candidates.length; i++) {
      const column = candidates[i];
      for (let at = start[column]; at < start[column + 1]; at++) {
        if (this.isShared(items[at])) hashes[i] += scramble(items[at] + 1);
      }
      let slot = hashes[i] & mask;
      while (slots[slot] >= 0 && !(hashes[slots[slot]] === hashes[i] && this.agree(candidates[slots[slot]], column))) {
        slot = (slot + 1) & mask;
      }
      if (slots[slot] < 0) slots[slot] = i;
      groupOf[i] = slots[slot] === i ? count++ : groupOf[slots[slot]];
    }
    return count;
  }

  private isShared(row: number): boolean {
    return this.selection.need[row] > 0 && lengthOf(this.selection.program.rows, row) > LONG_ROW;
  }

  /** Whether two columns lie in the same shared rows. */
  private agree(one: number, other: number): boolean {
    const { start, items } = this.selection.program.columns;
    for (let left = start[one], right = start[other]; ; left++, right++) {
      while (left < start[one + 1] && !this.isShared(items[left])) left++;
      while (right < start[other + 1] && !this.isShared(items[right])) right++;
      if (left === start[one + 1] || right === start[other + 1]) {
        return left === start[one + 1] && right === start[other + 1];
      }
      if (items[left] !== items[right]) return false;
    }
  }
}

/** Restores a binary heap that begins at `base`: highest key first, then lowest column. `cargo` moves along. */
function siftDown(
  keys: Float64Array,
  columns: Int32Array,
  cargo: Int32Array | null,
  base: number,
  size: number,
  from: number,
): void {
  const end = base + size;
  let at = base + from;
  const key = keys[at];
  const column = columns[at];
  const carried = cargo ? cargo[at] : 0;
  for (let child = 2 * at - base + 1; child < end; child = 2 * at - base + 1) {
    const right = child + 1;
    if (
      right < end &&
      (keys[right] > keys[child] || (keys[right] === keys[child] && columns[right] < columns[child]))
    ) {
      child = right;
    }
    if (keys[child] < key || (keys[child] === key && columns[child] > column)) break;
    keys[at] = keys[child];
    columns[at] = columns[child];
    if (cargo) cargo[at] = cargo[child];
    at = child;
  }
  keys[at] = key;
  columns[at] = column;
  if (cargo) cargo[at] = carried;
}

export const BY_COVER: Scoring = { cover: 1, need: 0 };
export const BY_NEED: Scoring = { cover: 0, need: 1 };

/** Cover-degree first, need-degree for ties: one more row outweighs any column's total need. */
export function byCoverThenNeed({ need }: Selection): Scoring {
  let total = 1;
  for (let row = 0; row < need.length; row++) if (need[row] > 0) total += need[row];
  return { cover: total, need: 1 };
}
