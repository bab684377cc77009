/** Lays rows out for the SIMD sweep: those of equal shape side by side, in about their own order. */
import { MOST_EXCUSES, type Program } from "../../model/program.js";
import type { Team } from "../teams/team.js";
import { BELIEFS, LONGEST, SIDE_BY_SIDE } from "./units.js";

/** Members take turns with so many rows, so that each gets its share of the long ones. */
const WINDOW = 256;

export interface Layout {
  /** Four numbers for each block, as `units.ts` says. */
  readonly blocks: Int32Array;
  /** Each entry as the address of its column's belief: a block's first entries side by side, then its second ones. */
  readonly items: Int32Array;
  /** The program's row for each of the blocks' rows. */
  readonly rows: Int32Array;
  /** Whether rows that seem alike are kept from lying side by side. They would all move for the same shortfall. */
  readonly keepsApart: boolean;
}

interface Waiting {
  readonly shape: readonly [length: number, demand: number, excuses: number];
  readonly items: Int32Array;
  readonly rows: Int32Array;
  count: number;
}

/** Whether a row has the same entry at some place as the last one that joined the group. */
function isLikeLast(group: Waiting | undefined, row: Int32Array, at: number): boolean {
  return group !== undefined && group.count > 0 && group.items[SIDE_BY_SIDE * at + group.count - 1] === row[at];
}

/** Visits the rows that one member takes, as ranges. */
export function eachWindow(rowCount: number, { rank, size }: Team, visit: (from: number, to: number) => void): void {
  for (let from = rank * WINDOW; from < rowCount; from += size * WINDOW) visit(from, Math.min(rowCount, from + WINDOW));
}

/**
 * Fills `layout` with a member's rows, and returns its number of blocks. `slot` has an open column's new number, and the
 * complement of a decided one's value; no excuse may be decided. A row that its open columns cannot fill asks for all.
 */
export function layOut(program: Program, team: Team, layout: Layout, longest: number, slot?: Int32Array): number {
  const { start, items } = program.rows;
  const excuses = program.excuses?.rows;
  const waiting = new Array<Waiting | undefined>((LONGEST + 1) * (LONGEST + 2) * (MOST_EXCUSES + 1)).fill(undefined);
  const open = new Int32Array(longest + MOST_EXCUSES);
  const filled = { blocks: 0, items: 0, rows: 0 };
  const write = (shape: Waiting["shape"], entries: Int32Array, rows: ArrayLike<number>): void => {
    const at = 4 * filled.blocks++;
    for (let field = 0; field < 3; field++) layout.blocks[at + field] = shape[field];
    layout.blocks[at + 3] = rows.length;
    layout.items.set(entries, filled.items);
    filled.items += entries.length;
    for (let lane = 0; lane < rows.length; lane++) layout.rows[filled.rows++] = rows[lane];
  };
  eachWindow(program.rowCount, team, (from, to) => {
    for (let row = from; row < to; row++) {
      let demand = program.demand[row];
      let length = 0;
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const name = slot ? slot[items[at]] : items[at];
        open[length] = BELIEFS + 4 * name;
        length += 1 + (name >> 31);
        demand -= ~name & (name >> 31);
      }
      let width = length;
      for (let at = excuses ? excuses.start[row] : 0; excuses && at < excuses.start[row + 1]; at++)
        open[width++] = BELIEFS + 4 * (slot ? slot[excuses.items[at]] : excuses.items[at]);
      if (demand <= 0 || width === 0) continue;
      demand = Math.min(demand, width > length ? length + 1 : length);
      const shape = (length * (LONGEST + 2) + demand) * (MOST_EXCUSES + 1) + width - length;
      if (length > LONGEST || (layout.keepsApart && isLikeLast(waiting[shape], open, length >> 1))) {
        write([length, demand, width - length], open.subarray(0, width), [row]);
        continue;
      }
      const group = (waiting[shape] ??= {
        shape: [length, demand, width - length],
        items: new Int32Array(SIDE_BY_SIDE * width),
        rows: new Int32Array(SIDE_BY_SIDE),
        count: 0,
      });
      const { items: held, count } = group;
      for (let at = 0; at < width; at++) held[SIDE_BY_SIDE * at + count] = open[at];
      group.rows[count] = row;
      group.count = (count + 1) % SIDE_BY_SIDE;
      if (group.count === 0) write(group.shape, held, group.rows);
    }
  });
  for (const group of waiting)
    for (let lane = 0; group && lane < group.count; lane++)
      write(
        group.shape,
        group.items.filter((_, at) => at % SIDE_BY_SIDE === lane),
        [group.rows[lane]],
      );
  return filled.blocks;
}
