/**
 * The rules that a certificate can use: those that hold for every solution. Forced columns are taken, the rows of
 * twins are merged, and implied rows are dropped. Dominance only keeps some optimum, which VIPR cannot say.
 */
import type { Stop } from "../../base/clock.js";
import { itemsOf } from "../../base/lists.js";
import type { Lemma, Reason } from "../../certificate/log/proof.js";
import { isCover, type Program } from "../../model/program.js";
import { keptRows, type Restriction } from "../../model/restrict.js";
import { mergeCliqueRows, type Merging } from "./clique-rows.js";
import { withoutForced } from "./forced.js";
import { dropImpliedRows } from "./implied-rows.js";
import { Workspace } from "./workspace.js";

export interface ProvableKernel {
  /** The program without its forced columns, and that as the frame of a lemma. */
  readonly unforced: Restriction;
  readonly frame: Omit<Lemma, "proof">;
  /** What is left of that, and why its rows hold there. */
  readonly rest: Restriction;
  readonly given: readonly Reason[];
}

export function presolveProvably(program: Program, stop: Stop): ProvableKernel {
  const unforced = withoutForced(program);
  const frame = { columns: unforced.origin, cost: unforced.program.cost, given: keptRows(program, unforced) };
  const reasons: (Reason | undefined)[] = [...unforced.program.demand.keys()];
  const onMerge: Merging = (row, siblings) => {
    // Of k twins' rows, none of which needs all its columns, the merged one is the sum rounded by k − 1.
    const columns = [...itemsOf(unforced.program.rows, row)];
    const complemented = columns.filter((column) => !siblings.has(column));
    reasons[row] = { summed: [row, ...siblings.values()], divisor: siblings.size, complemented, size: columns.length };
    for (const sibling of siblings.values()) reasons[sibling] = undefined;
  };
  const merged = isCover(unforced.program) ? mergeCliqueRows(unforced.program, stop, onMerge) : undefined;
  const workspace = new Workspace(merged ?? unforced.program);
  dropImpliedRows(workspace, stop);
  const given = reasons.filter((reason) => reason !== undefined).filter((_, row) => workspace.need[row] > 0);
  return { unforced, frame, rest: workspace.remainder(), given };
}
