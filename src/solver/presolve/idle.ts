/**
 * Whether a large program is best solved as it stands. Finding its kernel copies it twice, at random, which takes
 * longer than solving its LP. That is for nothing if samples show that few columns would go, that it does not fall
 * apart, and that no numbering would bring neighbours together.
 */
import type { Stop } from "../../base/clock.js";
import { itemsOf } from "../../base/lists.js";
import { entryCount, type Program } from "../../model/program.js";
import { discardDominatedColumns } from "./dominated-columns.js";
import { chooseDominatingColumns } from "./dominating-columns.js";
import { fixForced } from "./forced.js";
import { dropImpliedRows } from "./implied-rows.js";
import { BATCH } from "./sampling.js";
import { Workspace } from "./workspace.js";

/** Tuned on web, social and generated networks, as is the rest. A smaller kernel is found within a second. */
const LEAST_ENTRIES = 1_500_000;
const SAMPLED_BATCHES = 4;
const LEAST_REMOVED = 0.15;
/** A search from so many columns must each reach so many, and meet this share of its entries for the first time. */
const BALLS = 16;
const BALL_COLUMNS = 3000;
const LEAST_FRESH = 0.5;
/** A few of them may start in a small component, or at a vertex without ties. */
const MOST_CONFINED = 2;

/** With fewer `seconds` than this for each entry, a smaller program would not make up for the time to find it. */
const SECONDS_PER_ENTRY = 1.5e-6;

export function isPresolveIdle(program: Program, seconds = Infinity): boolean {
  const entries = entryCount(program);
  if (entries < LEAST_ENTRIES || !expands(program)) return false;
  return seconds < SECONDS_PER_ENTRY * entries || shareRemoved(program) < LEAST_REMOVED;
}

function expands({ rows, columns, rowCount }: Program): boolean {
  let confined = 0;
  for (let ball = 0; ball < BALLS; ball++) {
    const reached = new Set(itemsOf(rows, Math.floor(((ball + 0.5) * rowCount) / BALLS)).subarray(0, 1));
    const seenRows = new Set<number>();
    let entries = 0;
    for (const column of reached) {
      for (const row of itemsOf(columns, column)) {
        if (reached.size >= BALL_COLUMNS || seenRows.has(row)) continue;
        seenRows.add(row);
        const members = itemsOf(rows, row).subarray(0, BALL_COLUMNS);
        entries += members.length;
        for (const other of members) reached.add(other);
      }
    }
    if (reached.size < Math.max(BALL_COLUMNS, LEAST_FRESH * entries)) confined++;
  }
  return confined <= MOST_CONFINED;
}

/** Of the rows and columns, in the first round. */
function shareRemoved(program: Program): number {
  const size = program.rowCount + program.columnCount;
  const workspace = new Workspace(program);
  fixForced(workspace);
  let removed = workspace.changes / size;
  for (const rule of [discardDominatedColumns, chooseDominatingColumns, dropImpliedRows]) {
    const before = workspace.changes;
    let batches = 0;
    const stop: Stop = () => ++batches >= SAMPLED_BATCHES;
    rule(workspace, stop);
    removed += (workspace.changes - before) / (2 * SAMPLED_BATCHES * BATCH);
  }
  return removed;
}
