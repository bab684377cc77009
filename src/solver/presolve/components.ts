/** The independent parts of a program. Its optimum is the sum of theirs. A budget joins them all into one. */
import { sharedFloats, sharedInts } from "../../base/arrays.js";
import { lengthOf, ListsBuilder, type Lists } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { excusesFrom, MOST_EXCUSES, programOfRows, type Program } from "../../model/program.js";
import { budgetOf, type Part } from "../../model/restrict.js";

const TICKS_PER_COMPONENT = 50_000;
const TICKS_PER_ENTRY = 60;

export interface Component<P extends Program = Program> extends Part<P> {
  /** The parent's row for each of this program's. */
  readonly rowOrigin: Int32Array;
}

/**
 * The components of a program whose rows and columns are all non-empty, one at a time, each renumbered breadth-first
 * so that neighbours lie near each other in memory. `rowOrigin` is overwritten by the next.
 */
export function* components<P extends Program>(program: P): Generator<Component<P>> {
  const { rows, columns, excuses, budget } = program;
  const columnOrder = new Int32Array(program.columnCount);
  const rowOrder = new Int32Array(program.rowCount);
  const renamed = new Int32Array(program.columnCount).fill(-1);
  const rowSeen = new Uint8Array(program.rowCount);
  let [columnCount, rowCount, entries] = [0, 0, 0];

  function reachColumns({ start, items }: Lists, row: number): void {
    for (let at = start[row], end = start[row + 1]; at < end; at++)
      if (renamed[items[at]] < 0) columnOrder[(renamed[items[at]] = columnCount++)] = items[at];
  }

  function reachRows({ start, items }: Lists, column: number): void {
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      if (rowSeen[row]) continue;
      rowSeen[row] = 1;
      rowOrder[rowCount++] = row;
      entries += lengthOf(rows, row);
      reachColumns(rows, row);
      if (excuses) reachColumns(excuses.rows, row);
    }
  }

  function renamedRows(lists: Lists, items: number): Lists {
    const builder = new ListsBuilder(rowCount, items);
    for (let i = 0; i < rowCount; i++) {
      builder.copy(lists, rowOrder[i], renamed);
      builder.close();
    }
    return builder.lists;
  }

  /** What has been reached since the last. */
  function take(): Component<P> {
    spend(TICKS_PER_COMPONENT + TICKS_PER_ENTRY * entries);
    const demand = sharedInts(rowCount);
    for (let i = 0; i < rowCount; i++) demand[i] = program.demand[rowOrder[i]];
    const origin = sharedInts(columnCount);
    const cost = sharedFloats(columnCount);
    for (let i = 0; i < columnCount; i++) cost[i] = program.cost[(origin[i] = columnOrder[i])];
    const part: Program = {
      ...programOfRows(renamedRows(rows, entries), demand, cost),
      ...(excuses && { excuses: excusesFrom(renamedRows(excuses.rows, MOST_EXCUSES * rowCount), columnCount) }),
      ...(budget && { budget: budgetOf(budget, origin, 0) }),
    };
    const rowOrigin = rowOrder.subarray(0, rowCount);
    columnCount = rowCount = entries = 0;
    return { program: part as P, origin, rowOrigin };
  }

  for (let seed = 0; seed < program.columnCount; seed++) {
    if (renamed[seed] >= 0) continue;
    let head = columnCount;
    for (columnOrder[(renamed[seed] = columnCount++)] = seed; head < columnCount; head++) {
      reachRows(columns, columnOrder[head]);
      if (excuses) reachRows(excuses.columns, columnOrder[head]);
    }
    if (!budget) yield take();
  }
  if (columnCount > 0) yield take();
}
