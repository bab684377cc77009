/** Applies the exact rules in rounds, until they stop paying. Every optimum of the kernel lifts to an optimum. */
import { never, type Stop } from "../../base/clock.js";
import { entryCount, isCover, type Program } from "../../model/program.js";
import { compose, type Restriction } from "../../model/restrict.js";
import { mergeCliqueRows } from "./clique-rows.js";
import { discardDominatedColumns } from "./dominated-columns.js";
import { chooseDominatingColumns } from "./dominating-columns.js";
import { fixForced, withoutForced } from "./forced.js";
import { dropImpliedRows } from "./implied-rows.js";
import { markUnaffordableRows } from "./unaffordable-rows.js";
import { Workspace } from "./workspace.js";

/**
 * Another round follows while the last removed at least this share of the rows and columns, so the rounds cannot add
 * up to quadratic time. Programs with few entries are cheap, and go on to the end.
 */
const WORTHWHILE_SHARE = 0.01;
const CHEAP_ENTRIES = 60_000;
const HUGE_ENTRIES = 3_000_000;
const MOST_ROUNDS = 30;

/** `program` must have a solution. Stopping early leaves a larger, still exact, kernel. */
export function presolve<P extends Program>(
  program: P,
  stop: Stop = never,
  kernel: Restriction<P> = withoutForced(program),
): Restriction<P> {
  for (let round = 0; round < MOST_ROUNDS && kernel.program.rowCount > 0 && !stop(); round++) {
    const before = sizeOf(kernel.program);
    const merged = isCover(kernel.program) ? (mergeCliqueRows(kernel.program, stop) as P | undefined) : undefined;
    const workspace = new Workspace(merged ?? kernel.program);
    markUnaffordableRows(workspace);
    fixForced(workspace);
    discardDominatedColumns(workspace, stop);
    chooseDominatingColumns(workspace, stop);
    dropImpliedRows(workspace, stop);
    if (workspace.changes === 0 && workspace.program === kernel.program) break;
    const share = (workspace.changes + kernel.program.rowCount - workspace.program.rowCount) / before;
    const entries = entryCount(kernel.program);
    // Rebuilding a huge program for next to nothing takes seconds.
    if (entries > HUGE_ENTRIES && share < WORTHWHILE_SHARE / 5) break;
    kernel = compose(kernel, workspace.remainder());
    if (entries > CHEAP_ENTRIES && share < WORTHWHILE_SHARE) break;
  }
  return kernel;
}

function sizeOf(program: Program): number {
  return program.rowCount + program.columnCount;
}
