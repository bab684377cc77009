/** Any program, as it is written, in a back end. */
import { entryCount, type Outcome, type Program } from "../../model/program.js";
import type { WeightedRows } from "../lp/inequalities.js";
import { sideRowCount, weightedRowsOf } from "../lp/program-rows.js";
import type { Backend, BackendControls, Constraints } from "./backend.js";
import { solveWithNarrowRows } from "./narrow-rows.js";

export interface BackendRequest extends BackendControls {
  readonly program: Program;
  readonly cuts?: WeightedRows;
  /** A solution near a set that is a little over the budget. */
  readonly repair?: (chosen: Uint8Array) => Uint8Array | undefined;
}

/** `undefined` if the program is too large for it. */
export function solveInBackend(
  backend: Backend,
  { program, cuts, repair, ...controls }: BackendRequest,
): Outcome | undefined {
  const { rowCount, columnCount, cost, excuses, budget } = program;
  const entries = entryCount(program) + (excuses?.rows.items.length ?? 0) + (budget ? columnCount : 0);
  if (!backend.canHold({ rows: rowCount + sideRowCount(program), columns: columnCount, entries })) return undefined;
  return solveWithNarrowRows(backend, { ...controls, cost, rows: constraintsOf(program, cuts) }, repair);
}

function constraintsOf(program: Program, cuts?: WeightedRows): Constraints {
  const all = weightedRowsOf(program);
  for (let cut = 0; cuts && cut < cuts.count; cut++) all.append(cuts, cut);
  const { weights: spending, most = 0 } = program.budget ?? {};
  const first = all.entries;
  spending?.forEach((weight, column) => weight > 0 && all.push(column, 0));
  if (spending) all.close(-most);
  const rows = all.trimmed();
  // Only double precision holds a budget's weights exactly.
  const weights = Float64Array.from(rows.weights);
  for (let at = first; spending && at < weights.length; at++) weights[at] = -spending[rows.items[at]];
  return { ...rows, weights };
}
