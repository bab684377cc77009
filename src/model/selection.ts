import { needsOf, type Cover } from "./program.js";

/** A set of columns under construction. Invariant: `need` is each row's demand less its chosen columns. */
export class Selection {
  readonly program: Cover;
  readonly chosen: Uint8Array;
  readonly need: Int32Array;

  constructor(program: Cover, start?: Uint8Array) {
    this.program = program;
    this.chosen = start ? start.slice() : new Uint8Array(program.columnCount);
    this.need = start ? needsOf(program, start) : program.demand.slice();
  }

  add(column: number): void {
    const { start, items } = this.program.columns;
    this.chosen[column] = 1;
    for (let at = start[column], end = start[column + 1]; at < end; at++) this.need[items[at]]--;
  }

  remove(column: number): void {
    const { start, items } = this.program.columns;
    this.chosen[column] = 0;
    for (let at = start[column], end = start[column + 1]; at < end; at++) this.need[items[at]]++;
  }

  /** Whether every row of a chosen column can spare it. */
  isRedundant(column: number): boolean {
    const { start, items } = this.program.columns;
    for (let at = start[column], end = start[column + 1]; at < end; at++) if (this.need[items[at]] >= 0) return false;
    return true;
  }
}
