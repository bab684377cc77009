import type { Reason } from "../../certificate/log/proof.js";
import { excuseCount, type Program } from "../../model/program.js";
import type { WeightedRows } from "./inequalities.js";

/** One of a program's rows, or of the cuts that follow them. It moves from row to row, and allocates nothing. */
export class RowView {
  /** The row's columns are `items` from `from` up to `to`. */
  items: Int32Array;
  from = 0;
  to = 0;
  least = 0;
  private weights: Float32Array | undefined;
  private readonly program: Program;
  private readonly cuts: WeightedRows;
  private readonly standIns: WeightedRows | undefined;

  /** A row with excuses can only be seen through an inequality that stands in for it, which has the row's number. */
  constructor(program: Program, cuts: WeightedRows, standIns?: WeightedRows) {
    this.program = program;
    this.cuts = cuts;
    this.standIns = standIns;
    this.items = cuts.items;
  }

  moveTo(row: number): this {
    const { program } = this;
    const index = row < program.rowCount ? row : row - program.rowCount;
    const weighted = this.sourceOf(row);
    const { start, items } = weighted ?? program.rows;
    this.items = items;
    this.weights = weighted?.weights;
    this.from = start[index];
    this.to = start[index + 1];
    this.least = weighted ? weighted.least[index] : program.demand[index];
    return this;
  }

  /** The cuts must have their reasons. */
  reasonOf(row: number): Reason {
    return this.sourceOf(row)?.reasons?.[row < this.program.rowCount ? row : row - this.program.rowCount] ?? row;
  }

  weightAt(at: number): number {
    return this.weights ? this.weights[at] : 1;
  }

  private sourceOf(row: number): WeightedRows | undefined {
    return row >= this.program.rowCount ? this.cuts : excuseCount(this.program, row) > 0 ? this.standIns : undefined;
  }
}
