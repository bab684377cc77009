/** From any set to a solution near it, greedily. */
import { positionsOf } from "../../../base/arrays.js";
import { lengthOf } from "../../../base/lists.js";
import { spend } from "../../../base/work.js";
import { FREE, IN, lift, restrictTo } from "../../../model/restrict.js";
import type { Waivable } from "../../../model/waivable.js";
import { repair } from "./iga.js";
import { Tally } from "./tally.js";

/** Each round ranks the columns afresh, and goes on while a column is still worth this share of what it was. */
const STILL_WORTH = 0.999;
const MOST_ROUNDS = 12;
const TICKS_PER_COLUMN = 200;

export function mend(program: Waivable, start: Uint8Array): Uint8Array {
  const tally = new Tally(program, start);
  if (program.budget === undefined) cover(tally);
  dropIdle(tally);
  if (program.budget !== undefined) {
    trim(tally, program.budget);
    fill(tally, program.budget);
  }
  return tally.chosen;
}

/** Without the columns that reach nothing. */
export function withoutIdle(program: Waivable, chosen: Uint8Array): Uint8Array {
  const tally = new Tally(program, chosen);
  dropIdle(tally);
  return tally.chosen;
}

/** Rows without a waiver are covered as usual, and the others that are still short are waived. */
function cover(tally: Tally): void {
  const { program, need, chosen } = tally;
  const hard = need.map((missing, row) => (program.waiver[row] < 0 ? missing : 0));
  if (hard.some((missing) => missing > 0)) {
    const rest = restrictTo(
      program.cover,
      chosen.map((flag) => (flag ? IN : FREE)),
      hard,
    );
    const covering = lift(rest, repair(rest.program, new Uint8Array(rest.origin.length)));
    for (let column = 0; column < chosen.length; column++) if (covering[column] > chosen[column]) tally.flip(column);
  }
  for (let row = 0; row < need.length; row++) if (need[row] > 0) tally.flip(program.waiver[row]);
}

/** The dearest first, and of those the shortest. */
function dropIdle(tally: Tally): void {
  const { cost, columns } = tally.program.cover;
  const idle = positionsOf(tally.chosen).filter((column) => tally.worthOf(column) === 0);
  idle.sort((a, b) => cost[b] - cost[a] || lengthOf(columns, a) - lengthOf(columns, b) || a - b);
  for (const column of idle) if (tally.worthOf(column) === 0) tally.flip(column);
}

/** The columns that are chosen, or not, by their worth for their cost. */
function ranked(tally: Tally, chosen: number): { columns: Int32Array; worth: Float64Array } {
  const { cost } = tally.program.cover;
  spend(TICKS_PER_COLUMN * cost.length);
  const worth = cost.map((price, column) =>
    tally.chosen[column] === chosen ? tally.worthOf(column) / (price || Number.MIN_VALUE) : -1,
  );
  const columns = positionsOf(tally.chosen.map((_, column) => Number(chosen ? worth[column] >= 0 : worth[column] > 0)));
  return { columns: columns.sort((a, b) => worth[b] - worth[a] || a - b), worth };
}

function trim(tally: Tally, budget: number): void {
  const { cost } = tally.program.cover;
  for (let round = 1; tally.cost > budget; round++) {
    const { columns, worth } = ranked(tally, 1);
    for (const column of columns.reverse()) {
      if (tally.cost <= budget) return;
      if (round >= MOST_ROUNDS || STILL_WORTH * tally.worthOf(column) <= worth[column] * cost[column])
        tally.flip(column);
    }
  }
}

function fill(tally: Tally, budget: number): void {
  const { cost } = tally.program.cover;
  for (let round = 0, before = Infinity; round < MOST_ROUNDS && tally.missed < before; round++) {
    before = tally.missed;
    if (!cost.some((price, column) => !tally.chosen[column] && tally.cost + price <= budget)) return;
    const { columns, worth } = ranked(tally, 0);
    for (const column of columns) {
      const fits = tally.cost + cost[column] <= budget;
      if (fits && tally.worthOf(column) >= Math.max(1, STILL_WORTH * worth[column] * cost[column])) tally.flip(column);
    }
  }
}
