/**
 * Twins in a clique. Their rows are one set N less one column each, q in Q, all with demand d. If N \ Q has fewer than
 * d columns, a solution has some q, and q's row needs d more: so those rows say exactly that N holds d + 1.
 * The one row is stronger in the LP, and makes the twins' columns equal. It holds only without excuses or a budget.
 */
import { scramble, sharedInts } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import { lengthOf, ListsBuilder, type Lists } from "../../base/lists.js";
import { programOfRows, type Cover } from "../../model/program.js";
import { whileItPays } from "./sampling.js";

const LONGEST_COLUMN = 600;
const KEPT = -1;
const MERGED = -2;

/** Is told of each row that takes the place of others. `siblings` has each of those under the column that it lacks. */
export type Merging = (row: number, siblings: ReadonlyMap<number, number>) => void;

/** The program with such rows merged, over the same columns; `undefined` if there are none. */
export function mergeCliqueRows(program: Cover, stop: Stop, onMerge?: Merging): Cover | undefined {
  const { rows, columns, demand } = program;
  const hash = new Int32Array(program.rowCount);
  for (let row = 0; row < program.rowCount; row++) {
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) hash[row] += scramble(rows.items[at] + 1);
  }
  /** For each row: `KEPT`, `MERGED` into another, or the column that completes it to N. */
  const fate = new Int32Array(program.rowCount).fill(KEPT);
  let merged = 0;
  whileItPays(
    program.rowCount,
    stop,
    () => merged,
    (row) => {
      if (fate[row] !== KEPT || lengthOf(rows, row) < 2) return;
      // Each sibling lacks one column of this row, so it holds one of the two shortest.
      const [first, second] = twoShortest(program, row);
      if (lengthOf(columns, second) > LONGEST_COLUMN) return;
      let families: Map<number, Map<number, number>> | undefined;
      for (const column of [first, second]) {
        for (let at = columns.start[column]; at < columns.start[column + 1]; at++) {
          const other = columns.items[at];
          if (other <= row || demand[other] !== demand[row] || lengthOf(rows, other) !== lengthOf(rows, row)) continue;
          const swap = fate[other] === KEPT && hash[other] !== hash[row] && singleSwap(rows, row, other);
          if (!swap) continue;
          families ??= new Map();
          families.set(swap.gained, (families.get(swap.gained) ?? new Map<number, number>()).set(swap.lost, other));
        }
      }
      for (const [gained, siblings] of families ?? []) {
        if (lengthOf(rows, row) - siblings.size >= demand[row]) continue;
        for (const sibling of siblings.values()) fate[sibling] = MERGED;
        fate[row] = gained;
        merged += siblings.size;
        onMerge?.(row, siblings);
        break;
      }
    },
  );
  return merged > 0 ? rebuild(program, fate) : undefined;
}

function twoShortest({ rows, columns }: Cover, row: number): [number, number] {
  let first = -1;
  let second = -1;
  for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
    const column = rows.items[at];
    if (first < 0 || lengthOf(columns, column) < lengthOf(columns, first)) {
      second = first;
      first = column;
    } else if (second < 0 || lengthOf(columns, column) < lengthOf(columns, second)) second = column;
  }
  return [first, second];
}

/** The one column that `other` has in place of one of `row`'s, if that is all their difference. Lengths are equal. */
function singleSwap({ start, items }: Lists, row: number, other: number): { lost: number; gained: number } | undefined {
  let lost = -1;
  let gained = -1;
  for (let left = start[row], right = start[other]; left < start[row + 1] || right < start[other + 1];) {
    const mine = left < start[row + 1] ? items[left] : Infinity;
    const theirs = right < start[other + 1] ? items[right] : Infinity;
    if (mine <= theirs) left++;
    if (theirs <= mine) right++;
    if (mine === theirs) continue;
    if ((mine < theirs ? lost : gained) >= 0) return undefined;
    if (mine < theirs) lost = mine;
    else gained = theirs;
  }
  return lost >= 0 ? { lost, gained } : undefined;
}

function rebuild(program: Cover, fate: Int32Array): Cover {
  const rowCount = fate.reduce((count, value) => count + (value === MERGED ? 0 : 1), 0);
  const rows = new ListsBuilder(rowCount, program.rows.items.length);
  const demand = sharedInts(rowCount);
  for (let row = 0, kept = 0; row < program.rowCount; row++) {
    if (fate[row] === MERGED) continue;
    rows.copy(program.rows, row);
    if (fate[row] !== KEPT) rows.push(fate[row]);
    rows.close();
    demand[kept++] = program.demand[row] + Number(fate[row] !== KEPT);
  }
  return programOfRows(rows.lists, demand, program.cost);
}
