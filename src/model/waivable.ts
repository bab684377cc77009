/**
 * A covering program in which a row need not be met. Choosing its waiver column excuses it, and under a budget it may
 * simply be missed. This is not a `Program`, so no reduction, cut or search of those can be given one by mistake.
 */
import { sharedInts } from "../base/arrays.js";
import { itemsOf, lengthOf } from "../base/lists.js";
import { costOf, needsOf, programOfRows, sizeOf, type Program } from "./program.js";
import { FREE, IN, restrictTo, type Restriction } from "./restrict.js";

export interface Waivable {
  /** Every demand is positive. A row has enough columns, or none and a waiver. */
  readonly cover: Program;
  /** Each row's waiver, which is not one of its columns, and the row that each column waives; or −1. */
  readonly waiver: Int32Array;
  readonly waived: Int32Array;
  /** Without it, the cost is minimised and no row is missed. With it, the rows missed are minimised. */
  readonly budget?: number;
}

export interface WaivableRest extends Omit<Restriction, "program"> {
  readonly program: Waivable;
  /** Of the rows that are gone, how many the decided columns meet or waive. The others cannot be, or need nothing. */
  readonly met: number;
}

/** What is left of a square program once some columns are decided. With `exempt`, column v waives row v.
 * `budget` includes what the decided columns cost. */
export function waivableOf(whole: Program, state: Uint8Array, exempt: boolean, budget?: number): WaivableRest {
  const need = needsOf(
    whole,
    state.map((value) => Number(value === IN)),
  );
  const lack = needsOf(
    whole,
    state.map((value) => Number(value === IN || value === FREE)),
  );
  let met = 0;
  for (let row = 0; row < whole.rowCount; row++) {
    if (whole.demand[row] > 0 && (need[row] <= 0 || (exempt && state[row] === IN))) met++;
    if ((exempt && state[row] === IN) || (lack[row] > 0 && !(exempt && state[row] === FREE))) need[row] = 0;
  }
  const { program, ...rest } = restrictTo(whole, state, need);
  const waiver = sharedInts(program.rowCount).fill(-1);
  const waived = sharedInts(program.columnCount).fill(-1);
  for (let vertex = 0, row = 0, column = 0; exempt && vertex < whole.rowCount; vertex++) {
    if (need[vertex] > 0 && state[vertex] === FREE) waiver[(waived[column] = row)] = column;
    row += Number(need[vertex] > 0);
    column += Number(state[vertex] === FREE);
  }
  return {
    ...rest,
    met,
    program: {
      cover: withoutHopeless(program),
      waiver,
      waived,
      budget: budget === undefined ? budget : budget - rest.fixedCost,
    },
  };
}

/** Empties the rows that all their columns cannot fill. */
function withoutHopeless(program: Program): Program {
  const { rows, rowCount } = program;
  const isHopeless = (row: number): boolean => lengthOf(rows, row) < program.demand[row];
  if (!program.demand.some((_, row) => isHopeless(row))) return program;
  const start = sharedInts(rowCount + 1);
  const items = sharedInts(rows.items.length);
  const demand = sharedInts(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const kept = isHopeless(row) ? [] : itemsOf(rows, row);
    items.set(kept, start[row]);
    start[row + 1] = start[row] + kept.length;
    demand[row] = isHopeless(row) ? 1 : program.demand[row];
  }
  return programOfRows({ start, items: items.subarray(0, start[rowCount]) }, demand, program.cost);
}

/** A flag for each row that is neither met nor waived. */
export function missedBy({ cover, waiver }: Waivable, chosen: Uint8Array): Uint8Array {
  const need = needsOf(cover, chosen);
  const missed = new Uint8Array(need.length);
  for (let row = 0; row < need.length; row++)
    if (need[row] > 0 && !(waiver[row] >= 0 && chosen[waiver[row]])) missed[row] = 1;
  return missed;
}

/** What is minimised: `Infinity` unless `chosen` is a solution. */
export function valueOf(program: Waivable, chosen: Uint8Array): number {
  const { cover, budget } = program;
  if (chosen.length !== cover.columnCount || chosen.some((flag) => flag > 1)) return Infinity;
  const [cost, missed] = [costOf(cover, chosen), sizeOf(missedBy(program, chosen))];
  if (budget === undefined) return missed === 0 ? cost : Infinity;
  return cost <= budget ? missed : Infinity;
}
