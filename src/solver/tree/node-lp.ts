/** A program's rows and its cuts as one matrix, by row and by column. */
import type { Program } from "../../model/program.js";
import { Inequalities, type WeightedRows } from "../lp/inequalities.js";
import { weightedRowsOf } from "../lp/program-rows.js";

export interface NodeLp {
  readonly program: Program;
  /** The program's rows, with their excuses last, then the cuts. */
  readonly rows: WeightedRows;
  readonly columns: WeightedRows;
}

export function nodeLpOf(program: Program, cuts?: WeightedRows): NodeLp {
  const rows = weightedRowsOf(program);
  for (let cut = 0; cuts && cut < cuts.count; cut++) rows.append(cuts, cut);
  const columns = new Inequalities();
  columns.transposeOf(rows, program.columnCount);
  return { program, rows: rows.trimmed(), columns: columns.trimmed() };
}

/** From so many columns on, trees are tuned on the paper's networks, and below on schools. */
const LARGE_COLUMNS = 2000;

export function isLarge(program: Program): boolean {
  return program.columnCount > LARGE_COLUMNS;
}
