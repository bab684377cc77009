/** One member's rows, over the columns that are still open, laid out for a loop that reads them in order. */
import type { Program } from "../program/program.js";
import type { Lists } from "../support/lists.js";
import { spend } from "../support/work.js";

export interface CoreRows extends Lists {
  /** From 1 to the row's length. */
  readonly need: Int32Array;
}

/** Within so many rows, those of one length come together: the processor then knows when each loop ends. */
const WINDOW = 1024;
const LONGEST_SORTED = 16;
/** Work. */
const PRICE_PER_ENTRY = 10;
const PRICE_PER_ROW = 40;

/**
 * The rows from `from` up to `to`. `slot` has an open column's new number, and the complement of a decided one's value.
 * A row that its open columns cannot fill asks for all of them.
 */
export function coreRows({ rows, demand }: Program, slot: Int32Array, from: number, to: number): CoreRows {
  const most = rows.start[to] - rows.start[from];
  const start = new Int32Array(to - from + 1);
  const items = new Int32Array(most);
  const need = new Int32Array(to - from);
  const byLength = Array.from({ length: LONGEST_SORTED + 1 }, (): number[] => []);
  let open = new Int32Array(0);
  let count = 0;
  for (let first = from; first < to; first += WINDOW) {
    const last = Math.min(to, first + WINDOW);
    const offset = rows.start[first];
    if (open.length < rows.start[last] - offset) open = new Int32Array(2 * (rows.start[last] - offset));
    for (let row = first; row < last; row++) {
      const begin = rows.start[row] - offset;
      let [end, missing] = [begin, demand[row]];
      for (let at = rows.start[row], stop = rows.start[row + 1]; at < stop; at++) {
        const name = (open[end] = slot[rows.items[at]]);
        end += 1 + (name >> 31);
        missing -= ~name & (name >> 31);
      }
      if (missing > 0 && end > begin) byLength[Math.min(LONGEST_SORTED, end - begin)].push(begin, end, missing);
    }
    for (const group of byLength) {
      for (let i = 0; i < group.length; i += 3) {
        let written = start[count];
        for (let at = group[i], end = group[i + 1]; at < end; at++) items[written++] = open[at];
        need[count] = Math.min(group[i + 2], written - start[count]);
        start[++count] = written;
      }
      group.length = 0;
    }
  }
  spend(PRICE_PER_ENTRY * most + PRICE_PER_ROW * (to - from));
  return { start: start.subarray(0, count + 1), items: items.subarray(0, start[count]), need: need.subarray(0, count) };
}
