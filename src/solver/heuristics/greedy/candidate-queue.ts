/**
 * The best candidate column, again and again, while its rows are being covered.
 *
 * Scores only fall, so heaps keep stale keys and check them when they come to the top. That alone is quadratic around
 * a hub, whose need is part of every neighbour's score and changes with each pick. So candidates that lie in the same
 * long rows form a group: the long rows' share of the score belongs to the group, the rest orders its members.
 */
import { scramble, sequence } from "../../../base/arrays.js";
import { groupBy, lengthOf } from "../../../base/lists.js";
import type { Selection } from "../../../model/selection.js";
import { FEW_GROUPS, FewGroups } from "./few-groups.js";
import type { Scoring } from "./scoring.js";

/** Rows above this length are shared by groups. Tuned on web graphs and generated hubs; results do not depend on it. */
const LONG_ROW = 48;

export class CandidateQueue {
  private readonly selection: Selection;
  private readonly scoring: Scoring;
  /** Each group's members, as a heap by `memberKey`; `size` of them are left, from `first` on. */
  private readonly members: Int32Array;
  private readonly first: Int32Array;
  private readonly memberKey: Float64Array;
  private readonly size: Int32Array;
  /** Groups whose members have no share of their own. They tie for good, so they are taken in order, with no heap. */
  private readonly inOrder: Uint8Array;
  /** A heap of the groups; `groupTop` is the member that `groupKey` was worked out for. */
  private readonly groups: Int32Array;
  private readonly groupKey: Float64Array;
  private readonly groupTop: Int32Array;
  /** A row that all candidates lie in. Its need cannot change their order, so it is left out of the scores. */
  private readonly common: number;
  private groupCount: number;
  private readonly few: FewGroups | undefined;
  /** The long rows' share of the score that `evaluate` last worked out, and a hash of those rows. */
  private longShare = 0;
  private longHash = 0;

  /** `candidates` are ascending and not chosen. A `scoring` that counts needs is for equal costs only. */
  constructor(selection: Selection, candidates: Int32Array, scoring: Scoring, common = -1) {
    this.selection = selection;
    this.common = common;
    this.scoring = scoring;
    const groupOf = new Int32Array(candidates.length);
    const keys = new Float64Array(candidates.length);
    const hashes = new Int32Array(candidates.length);
    this.scoreAll(candidates, keys, hashes);
    this.groupCount = scoring.need === 0 ? 1 : this.formGroups(candidates, hashes, groupOf);
    const { start, items } = groupBy(groupOf, this.groupCount);
    this.members = items;
    this.memberKey = new Float64Array(items.length);
    this.first = start;
    this.groups = sequence(this.groupCount);
    this.size = new Int32Array(this.groupCount);
    this.inOrder = new Uint8Array(this.groupCount);
    this.groupKey = new Float64Array(this.groupCount);
    this.groupTop = new Int32Array(this.groupCount);
    const few = common >= 0 && scoring.need !== 0 && this.groupCount <= FEW_GROUPS;
    if (few && keys.every((key) => key === scoring.cover)) {
      this.few = new FewGroups(selection, scoring, { start, items: items.map((at) => candidates[at]) }, common);
      return;
    }
    for (let group = 0; group < this.groupCount; group++) this.fill(group, start[group + 1], candidates, keys);
    for (let at = (this.groupCount >> 1) - 1; at >= 0; at--) this.siftGroup(at);
  }

  /** Takes out the candidate with the highest score, the lowest of equals; −1 when none covers anything. */
  take(): number {
    if (this.few) return this.few.take();
    const items = this.members;
    for (;;) {
      if (this.groupCount === 0 || this.groupKey[0] <= 0) return -1;
      const group = this.groups[0];
      const key = this.refresh(group);
      const first = this.first[group];
      const column = items[first];
      const fresh = key === this.groupKey[0] && column === this.groupTop[0];
      if (fresh && this.inOrder[group]) {
        this.first[group]++;
        this.size[group]--;
      } else if (fresh) {
        const last = first + --this.size[group];
        items[first] = items[last];
        this.memberKey[first] = this.memberKey[last];
        siftDown(this.memberKey, items, null, first, this.size[group], 0);
      }
      this.groupKey[0] = fresh ? this.refresh(group) : key;
      this.groupTop[0] = items[this.first[group]];
      this.siftGroup(0);
      if (fresh) return column;
    }
  }

  /** Each candidate's own share of its score, and a hash of the rows that it shares. */
  private scoreAll(candidates: Int32Array, keys: Float64Array, hashes: Int32Array): void {
    for (let i = 0; i < candidates.length; i++) {
      keys[i] = this.evaluate(candidates[i]);
      hashes[i] = this.longHash;
    }
  }

  /** Turns a group's places in `candidates` into its members, and orders them. */
  private fill(group: number, end: number, candidates: Int32Array, keys: Float64Array): void {
    const { members, memberKey } = this;
    const first = this.first[group];
    const least = this.common >= 0 ? this.scoring.cover : 0;
    let inOrder = this.scoring.need !== 0;
    for (let at = first; at < end; at++) {
      memberKey[at] = keys[members[at]];
      members[at] = candidates[members[at]];
      if (memberKey[at] !== least) inOrder = false;
    }
    const size = (this.size[group] = end - first);
    this.inOrder[group] = Number(inOrder);
    for (let at = (size >> 1) - 1; at >= 0 && !inOrder; at--) siftDown(memberKey, members, null, first, size, at);
    this.groupKey[group] = this.refresh(group);
    this.groupTop[group] = members[first];
  }

  private siftGroup(at: number): void {
    siftDown(this.groupKey, this.groupTop, this.groups, 0, this.groupCount, at);
  }

  /** Brings a group's true best member to its top, and returns that member's whole score. */
  private refresh(group: number): number {
    if (this.size[group] === 0) return 0;
    const items = this.members;
    const first = this.first[group];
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
    let hash = 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      if (need[row] <= 0) continue;
      if (row === this.common) own += perRow;
      else if (perNeed !== 0 && lengthOf(program.rows, row) > LONG_ROW) {
        shared += perRow + perNeed * need[row];
        hash = (Math.imul(hash, 0x01000193) + row + 1) | 0;
      } else own += perRow + perNeed * need[row];
    }
    this.longShare = shared;
    this.longHash = hash;
    return perNeed !== 0 || own === 0 ? own : own / program.cost[column];
  }

  private formGroups(candidates: Int32Array, hashes: Int32Array, groupOf: Int32Array): number {
    const mask = (2 << (31 - Math.clz32(2 * candidates.length + 1))) - 1;
    /** Each slot holds the place of a group's first candidate plus one, or 0. */
    const slots = new Int32Array(mask + 1);
    let count = 0;
    for (let i = 0; i < candidates.length; i++) {
      let slot = scramble(hashes[i]) & mask;
      let known = slots[slot] - 1;
      while (known >= 0 && !(hashes[known] === hashes[i] && this.agree(candidates[known], candidates[i]))) {
        slot = (slot + 1) & mask;
        known = slots[slot] - 1;
      }
      if (known < 0) slots[slot] = i + 1;
      groupOf[i] = known < 0 ? count++ : groupOf[known];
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
