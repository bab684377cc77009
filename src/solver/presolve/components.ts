/** The independent parts of a program. Its optimum is the sum of theirs. */
import { sharedFloats, sharedInts, sortRange } from "../../base/arrays.js";
import { lengthOf } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { programOfRows, type Program } from "../../model/program.js";
import type { Part } from "../../model/restrict.js";

const TICKS_PER_COMPONENT = 50_000;
const TICKS_PER_ENTRY = 60;

export interface Component extends Part {
  /** The parent's row for each of this program's. */
  readonly rowOrigin: Int32Array;
}

/**
 * The components of a program whose rows and columns are all non-empty, one at a time, each renumbered breadth-first
 * so that neighbours lie near each other in memory. `rowOrigin` is overwritten by the next.
 */
export function* components(program: Program): Generator<Component> {
  const { rows, columns } = program;
  const columnOrder = new Int32Array(program.columnCount);
  const rowOrder = new Int32Array(program.rowCount);
  const renamed = new Int32Array(program.columnCount).fill(-1);
  const rowSeen = new Uint8Array(program.rowCount);

  function explore(seed: number): Component {
    let columnCount = 0;
    let rowCount = 0;
    let entries = 0;
    columnOrder[(renamed[seed] = columnCount++)] = seed;
    for (let head = 0; head < columnCount; head++) {
      const column = columnOrder[head];
      entries += lengthOf(columns, column);
      for (let at = columns.start[column], end = columns.start[column + 1]; at < end; at++) {
        const row = columns.items[at];
        if (rowSeen[row]) continue;
        rowSeen[row] = 1;
        rowOrder[rowCount++] = row;
        for (let next = rows.start[row], last = rows.start[row + 1]; next < last; next++) {
          const other = rows.items[next];
          if (renamed[other] < 0) columnOrder[(renamed[other] = columnCount++)] = other;
        }
      }
    }
    spend(TICKS_PER_COMPONENT + TICKS_PER_ENTRY * entries);
    const start = sharedInts(rowCount + 1);
    const items = sharedInts(entries);
    const demand = sharedInts(rowCount);
    for (let i = 0, written = 0; i < rowCount; i++) {
      const row = rowOrder[i];
      for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++)
        items[written++] = renamed[rows.items[at]];
      sortRange(items, start[i], written);
      start[i + 1] = written;
      demand[i] = program.demand[row];
    }
    const origin = sharedInts(columnCount);
    const cost = sharedFloats(columnCount);
    for (let i = 0; i < columnCount; i++) cost[i] = program.cost[(origin[i] = columnOrder[i])];
    return {
      program: programOfRows({ start, items }, demand, cost),
      origin,
      rowOrigin: rowOrder.subarray(0, rowCount),
    };
  }

  for (let seed = 0; seed < program.columnCount; seed++) if (renamed[seed] < 0) yield explore(seed);
}
