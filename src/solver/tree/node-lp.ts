/** A program's rows and its cuts as one matrix, by row and by column. */
import type { Program } from "../../model/program.js";
import { Inequalities, type WeightedRows } from "../lp/inequalities.js";

export interface NodeLp {
  readonly program: Program;
  /** The program's rows, then the cuts. */
  readonly rows: WeightedRows;
  readonly columns: WeightedRows;
}

export function nodeLpOf(program: Program, cuts?: WeightedRows): NodeLp {
  const rows = new Inequalities();
  const { start, items } = program.rows;
  for (let row = 0; row < program.rowCount; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) rows.push(items[at], 1);
    rows.close(program.demand[row]);
  }
  for (let cut = 0; cuts && cut < cuts.count; cut++) rows.append(cuts, cut);
  const columns = new Inequalities();
  columns.transposeOf(rows, program.columnCount);
  return { program, rows: rows.trimmed(), columns: columns.trimmed() };
}
