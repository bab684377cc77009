import { holds, lengthOf } from "../../base/lists.js";
import { excusedBy, excusesOf, type Program } from "../../model/program.js";
import { FREE, IN, OUT, restrictTo, type Restriction } from "../../model/restrict.js";

/**
 * A program while rules decide its columns and drop its rows. Invariant: a row is live while `need` is positive; `free`
 * counts a live row's free columns, and `live` counts a free column's live rows, of which it excuses `excusing`. No
 * rule discards a live row's excuse. Rows and columns whose counts changed wait on the two stacks for `propagate`.
 */
export class Workspace<P extends Program = Program> {
  readonly program: P;
  readonly state: Uint8Array;
  readonly need: Int32Array;
  readonly free: Int32Array;
  readonly live: Int32Array;
  readonly excusing: Int32Array | undefined;
  /** Rows that need all their free columns, unless they have an excuse. */
  readonly tightRows: number[] = [];
  /** Columns that lost their last live row. */
  readonly idleColumns: number[] = [];
  /** How many columns were decided and rows dropped. */
  changes = 0;

  constructor(program: P) {
    this.program = program;
    this.state = new Uint8Array(program.columnCount).fill(FREE);
    this.need = program.demand.slice();
    this.free = new Int32Array(program.rowCount);
    this.live = new Int32Array(program.columnCount);
    for (let row = 0; row < program.rowCount; row++) this.free[row] = lengthOf(program.rows, row);
    for (let column = 0; column < program.columnCount; column++) this.live[column] = lengthOf(program.columns, column);
    this.excusing = program.excuses && this.live.map((_, column) => excusedBy(program, column).length);
    this.excusing?.forEach((count, column) => (this.live[column] += count));
    for (let row = 0; row < program.rowCount; row++) if (this.need[row] <= 0) this.dropRow(row);
  }

  /** Whether a column is one of a row's own, or excuses it. */
  serves(column: number, row: number): boolean {
    const { columns, excuses } = this.program;
    return holds(columns, column, row) || (excuses !== undefined && holds(excuses.columns, column, row));
  }

  /** Whether a column can take another's place at no more cost, and within any budget. */
  isNoDearer(column: number, other: number): boolean {
    const { cost, budget } = this.program;
    return cost[column] <= cost[other] && (!budget || budget.weights[column] <= budget.weights[other]);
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
    if (this.excusing) for (const row of excusedBy(this.program, column)) if (this.need[row] > 0) this.dropRow(row);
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
    for (let at = start[row], end = start[row + 1]; at < end; at++) this.release(items[at]);
    if (!this.excusing) return;
    for (const excuse of excusesOf(this.program, row)) {
      this.excusing[excuse]--;
      this.release(excuse);
    }
  }

  remainder(): Restriction<P> {
    return restrictTo(this.program, this.state, this.need);
  }

  private release(column: number): void {
    if (--this.live[column] === 0 && this.state[column] === FREE) this.idleColumns.push(column);
  }
}
