/** A team's rows, over the columns that are still open, laid out for a loop that reads them in order. */
import { sharedBuffer } from "../../base/arrays.js";
import { partsOf, type Lists } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { entryCount, type Cover } from "../../model/program.js";
import type { Team } from "../teams/team.js";

export interface CoreRows extends Lists {
  /** From 1 to the row's length. */
  readonly need: Int32Array;
  /** A value for each entry. They start at 0. */
  readonly values: Int32Array;
}

/** Space for all members' rows, and how many each has. Memory that is never touched costs nothing. */
export interface CoreRoom extends CoreRows {
  readonly counts: Int32Array;
}

/** A row takes as long as this many entries. */
export const ROW_OVERHEAD = 4;

/** Within so many rows, those of one length come together: the processor then knows when each loop ends. */
const WINDOW = 1024;
const LONGEST_SORTED = 16;
const TICKS_PER_ENTRY = 10;
const TICKS_PER_ROW = 40;

/** A team's is in shared memory. It can be used again. */
export function roomForCore(program: Cover, members: number): CoreRoom {
  const ints = (length: number): Int32Array =>
    members > 1 ? new Int32Array(sharedBuffer(4 * length)) : new Int32Array(length);
  const [rows, entries] = [program.rowCount + members, entryCount(program)];
  return { start: ints(rows), need: ints(rows), items: ints(entries), values: ints(entries), counts: ints(members) };
}

/**
 * Each member lays out its share, and gets all. `slot` has an open column's new number, and the complement of a decided
 * one's value. A row that its open columns cannot fill asks for all of them.
 */
export function coreRows(program: Cover, slot: Int32Array, team: Team, room: CoreRoom): CoreRows[] {
  const shares = partsOf(program.rows, ROW_OVERHEAD, team.size);
  const rowsOf = (rank: number, count: number): CoreRows => {
    const [row, entry] = [shares[rank] + rank, program.rows.start[shares[rank]]];
    const [start, need] = [room.start.subarray(row, row + count + 1), room.need.subarray(row, row + count)];
    return { start, need, items: room.items.subarray(entry), values: room.values.subarray(entry) };
  };
  const [from, to] = shares.subarray(team.rank);
  room.counts[team.rank] = layOut(program, slot, from, to, rowsOf(team.rank, to - from));
  team.meet();
  return Array.from(room.counts, (count, rank) => rowsOf(rank, count));
}

/** Returns how many of the rows are left. */
function layOut({ rows, demand }: Cover, slot: Int32Array, from: number, to: number, target: CoreRows): number {
  const { start, items, need, values } = target;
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
  values.fill(0, 0, start[count]);
  spend(TICKS_PER_ENTRY * (rows.start[to] - rows.start[from]) + TICKS_PER_ROW * (to - from));
  return count;
}
