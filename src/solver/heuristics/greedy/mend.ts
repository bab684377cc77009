/** From any set to a solution near it, greedily. */
import { positionsOf } from "../../../base/arrays.js";
import { lengthOf } from "../../../base/lists.js";
import { spend } from "../../../base/work.js";
import { isPenalty } from "../../../model/penalties.js";
import { excuseCount, excusesOf, isCover, type Cover, type Program, type Unbudgeted } from "../../../model/program.js";
import { FREE, IN, lift, restrictTo } from "../../../model/restrict.js";
import { iga, repair } from "./iga.js";
import { Tally } from "./tally.js";

/** Each round ranks the columns afresh, and goes on while a column is still worth this share of what it was. */
const STILL_WORTH = 0.999;
const MOST_ROUNDS = 12;
/** A column that weighs nothing is ranked as if it weighed this. */
const LIGHTEST = 1e-9;
const TICKS_PER_COLUMN = 200;

/** Under a budget, it may fail to meet the rows that have no penalty, even though some set does. */
export function mend(program: Unbudgeted, start: Uint8Array): Uint8Array;
export function mend(program: Program, start: Uint8Array): Uint8Array | undefined;
export function mend(program: Program, start: Uint8Array): Uint8Array | undefined {
  if (isCover(program)) return repair(program, start);
  const tally = new Tally(program, start);
  cover(tally);
  dropIdle(tally);
  if (!program.budget) return tally.chosen;
  if (!trim(tally, program.budget.most)) return undefined;
  fill(tally, program.budget.most);
  return tally.solution;
}

/** IGA-PIDS as if no row had an excuse, and then without the columns that excuses make redundant. */
export function greedySet(program: Unbudgeted, unexcused: Cover = { ...program, excuses: undefined }): Uint8Array {
  const demand = unexcused.demand.map((wanted, row) => (wanted > lengthOf(unexcused.rows, row) ? 0 : wanted));
  return mend(program, iga({ ...unexcused, demand, cost: program.cost }, false));
}

/** A solution without the columns that save nothing. */
export function withoutIdle(program: Program, chosen: Uint8Array): Uint8Array {
  const tally = new Tally(program, chosen);
  dropIdle(tally);
  return tally.solution;
}

/** Of the rows that no penalty makes up for, those without an excuse are covered as usual, and the others excused. */
function cover(tally: Tally): void {
  const { program, need, chosen, penalties, expense } = tally;
  const isShort = (row: number): boolean => penalties.of(row, need[row]) === Infinity;
  const hard = need.map((missing, row) => (excuseCount(program, row) === 0 && isShort(row) ? missing : 0));
  if (hard.some((missing) => missing > 0)) {
    const plain = { ...program, cost: expense, excuses: undefined, budget: undefined };
    const rest = restrictTo(
      plain,
      chosen.map((flag) => (flag ? IN : FREE)),
      hard,
    );
    const covering = lift(rest, repair(rest.program, new Uint8Array(rest.origin.length)));
    for (let column = 0; column < chosen.length; column++)
      if (covering[column] > chosen[column] && !isPenalty(program, column)) tally.flip(column);
  }
  for (let row = 0; row < need.length; row++)
    if (isShort(row))
      tally.flip(excusesOf(program, row).reduce((one, other) => (expense[other] < expense[one] ? other : one)));
}

/** The dearest first, and of those the shortest. */
function dropIdle(tally: Tally): void {
  const { expense, program } = tally;
  const idle = positionsOf(tally.chosen).filter((column) => tally.worthOf(column) === 0);
  const { columns, excuses } = program;
  const length = (column: number): number =>
    lengthOf(columns, column) + (excuses ? lengthOf(excuses.columns, column) : 0);
  idle.sort((a, b) => expense[b] - expense[a] || length(a) - length(b) || a - b);
  for (const column of idle) if (tally.worthOf(column) === 0) tally.flip(column);
}

/** The columns that are chosen and could go, or are not and would help, by their worth for their weight. */
function ranked(tally: Tally, chosen: number): { columns: Int32Array; worth: Float64Array } {
  const { expense, program } = tally;
  spend(TICKS_PER_COLUMN * expense.length);
  const [worth, listed] = [new Float64Array(expense.length), new Uint8Array(expense.length)];
  for (let column = 0; column < expense.length; column++) {
    if (tally.chosen[column] !== chosen || isPenalty(program, column) || (chosen && expense[column] === 0)) continue;
    worth[column] = tally.worthOf(column) / (expense[column] || LIGHTEST);
    listed[column] = Number(chosen ? worth[column] >= 0 && worth[column] < Infinity : worth[column] > 0);
  }
  const columns = positionsOf(listed);
  return { columns: columns.sort((a, b) => worth[b] - worth[a] || a - b), worth };
}

/** False if the set is still over the budget when no column can go. */
function trim(tally: Tally, most: number): boolean {
  for (let round = 1; tally.spent > most; round++) {
    const { columns, worth } = ranked(tally, 1);
    if (columns.length === 0) return false;
    for (const column of columns.reverse()) {
      if (tally.spent <= most) break;
      const loss = tally.worthOf(column);
      if (round < MOST_ROUNDS ? STILL_WORTH * loss <= worth[column] * tally.expense[column] : loss < Infinity)
        tally.flip(column);
    }
  }
  return true;
}

function fill(tally: Tally, most: number): void {
  const { expense, chosen, program } = tally;
  const fits = (column: number): boolean =>
    !chosen[column] && tally.spent + expense[column] <= most && !isPenalty(program, column);
  for (let round = 0, added = true; round < MOST_ROUNDS && added && chosen.some((_, column) => fits(column)); round++) {
    const { columns, worth } = ranked(tally, 0);
    added = false;
    for (const column of columns) {
      if (!fits(column) || tally.worthOf(column) < Math.max(1, STILL_WORTH * worth[column] * expense[column])) continue;
      tally.flip(column);
      added = true;
    }
  }
}
