import { lengthOf } from "../../base/lists.js";
import type { Program } from "../../model/program.js";
import { FREE, IN, OUT, restrictTo, type Restriction } from "../../model/restrict.js";

/**
 * A program while rules decide its columns and drop its rows.
 * Invariant: a row is live while `need` is positive; `free` counts a live row's free columns, and `live` counts a
 * free column's live rows. Rows and columns whose counts changed wait on the two stacks for `propagate`.
 */
export class Workspace {
  readonly program: Program;
  readonly state: Uint8Array;
  readonly need: Int32Array;
  readonly free: Int32Array;
  readonly live: Int32Array;
  /** Rows that need all their free columns. */
  readonly tightRows: number[] = [];
  /** Columns that lost their last live row. */
  readonly idleColumns: number[] = [];
  /** How many columns were decided and rows dropped. */
  changes = 0;

  constructor(program: Program) {
    this.program = program;
    this.state = new Uint8Array(program.columnCount).fill(FREE);
    this.need = program.demand.slice();
    this.free = new Int32Array(program.rowCount);
    this.live = new Int32Array(program.columnCount);
    for (let row = 0; row < program.rowCount; row++) this.free[row] = lengthOf(program.rows, row);
    for (let column = 0; column < program.columnCount; column++) this.live[column] = lengthOf(program.columns, column);
    for (let row = 0; row < program.rowCount; row++) if (this.need[row] <= 0) this.dropRow(row);
  }

  choose(column: number): void {
    const { start, items } = this.program.columns;
    this.state[column] = IN;
    this.changes++;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      if (this.need[row] <= 0) continue;
      this.free[row]--;
      if (--this.need[row] === 0) this.dropRow(row);
    }
  }

  discard(column: number): void {
    const { start, items } = this.program.columns;
    this.state[column] = OUT;
    this.changes++;
    if (this.live[column] === 0) return;
    for (let at = start[column], end = start[column + 1]; at < end; at++) {
      const row = items[at];
      if (this.need[row] > 0 && --this.free[row] === this.need[row]) this.tightRows.push(row);
    }
  }

  dropRow(row: number): void {
    const { start, items } = this.program.rows;
    this.need[row] = 0;
    this.changes++;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const column = items[at];
      if (--this.live[column] === 0 && this.state[column] === FREE) this.idleColumns.push(column);
    }
  }

  remainder(): Restriction {
    return restrictTo(this.program, this.state, this.need);
  }
}
