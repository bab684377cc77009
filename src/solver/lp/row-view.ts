import type { Reason } from "../../certificate/log/proof.js";
import type { Program } from "../../model/program.js";
import type { WeightedRows } from "./inequalities.js";

/** One of a program's rows, or of the cuts that follow them. It moves from row to row, and allocates nothing. */
export class RowView {
  /** The row's columns are `items` from `from` up to `to`. */
  items: Int32Array;
  from = 0;
  to = 0;
  least = 0;
  isCut = false;
  private readonly program: Program;
  private readonly cuts: WeightedRows;

  constructor(program: Program, cuts: WeightedRows) {
    this.program = program;
    this.cuts = cuts;
    this.items = cuts.items;
  }

  moveTo(row: number): this {
    const { program, cuts } = this;
    this.isCut = row >= program.rowCount;
    const { start, items } = this.isCut ? cuts : program.rows;
    const index = this.isCut ? row - program.rowCount : row;
    this.items = items;
    this.from = start[index];
    this.to = start[index + 1];
    this.least = this.isCut ? cuts.least[index] : program.demand[index];
    return this;
  }

  /** The cuts must have their reasons. */
  reasonOf(row: number): Reason {
    return this.cuts.reasons?.[row - this.program.rowCount] ?? row;
  }

  weightAt(at: number): number {
    return this.isCut ? this.cuts.weights[at] : 1;
  }
}
