/** A node of the tree: what is left of a waivable program after some decisions, with the LP's point carried over. */
import { sequence } from "../../base/arrays.js";
import { spend } from "../../base/work.js";
import { programOfRows } from "../../model/program.js";
import { FREE, IN, OUT } from "../../model/restrict.js";
import type { Waivable } from "../../model/waivable.js";
import { emptyPoint, type WaivablePoint } from "./lp.js";

export interface Node {
  readonly program: Waivable;
  readonly point: WaivablePoint;
  /** The root's number for each column. */
  readonly names: Int32Array;
  /** The root's columns that are chosen, and the value that is already incurred. */
  readonly chosen: readonly number[];
  readonly offset: number;
}

const TICKS = 15_000;
const TICKS_PER_ENTRY = 40;

export function rootOf(program: Waivable, point: WaivablePoint): Node {
  return { program, point, names: sequence(program.cover.columnCount), chosen: [], offset: 0 };
}

/** `state` has `IN`, `OUT` or `FREE` for each column, and gains what follows. `undefined` if there is no solution. */
export function childOf(parent: Node, state: Uint8Array): Node | undefined {
  const { cover, waiver } = parent.program;
  const { start, items } = cover.rows;
  spend(TICKS + TICKS_PER_ENTRY * start[cover.rowCount]);
  const left = propagate(parent.program, state);
  if (!left) return undefined;
  const { need, free, spent } = left;
  const renamed = new Int32Array(cover.columnCount).fill(-1);
  const [rows, columns, chosen]: number[][] = [[], [], [...parent.chosen]];
  let offset = parent.offset + (parent.program.budget === undefined ? spent : 0);
  let entries = 0;
  for (let row = 0; row < cover.rowCount; row++) {
    if (need[row] <= 0) continue;
    if (free[row] === 0 && (waiver[row] < 0 || state[waiver[row]] === OUT)) offset++;
    else {
      rows.push(row);
      entries += free[row];
      if (waiver[row] >= 0) renamed[waiver[row]] = 0;
      for (let at = start[row]; at < start[row + 1] && free[row] > 0; at++) renamed[items[at]] = 0;
    }
  }
  for (let column = 0; column < cover.columnCount; column++) {
    if (state[column] === IN) chosen.push(parent.names[column]);
    renamed[column] = state[column] === FREE && renamed[column] === 0 ? columns.push(column) - 1 : -1;
  }

  const lists = { start: new Int32Array(rows.length + 1), items: new Int32Array(entries) };
  lists.start[rows.length] = entries;
  const point = emptyPoint({ rows: lists, rowCount: rows.length, columnCount: columns.length });
  const names = new Int32Array(columns.length);
  const [demand, waivers] = [new Int32Array(rows.length), new Int32Array(rows.length)];
  const [cost, waived] = [new Float64Array(columns.length), new Int32Array(columns.length).fill(-1)];
  columns.forEach((column, at) => {
    cost[at] = cover.cost[column];
    names[at] = parent.names[column];
    point.x[at] = parent.point.x[column];
  });
  let written = 0;
  rows.forEach((row, index) => {
    for (let at = start[row]; at < start[row + 1] && free[row] > 0; at++) {
      if (renamed[items[at]] < 0) continue;
      point.lacks[written] = parent.point.lacks[at];
      point.prices[written] = parent.point.prices[at];
      lists.items[written++] = renamed[items[at]];
    }
    lists.start[index + 1] = written;
    demand[index] = free[row] > 0 ? need[row] : 1;
    waivers[index] = waiver[row] < 0 ? -1 : renamed[waiver[row]];
    if (waivers[index] >= 0) waived[waivers[index]] = index;
    point.missed[index] = parent.point.missed[row];
    point.rowPrices[index] = parent.point.rowPrices[row];
  });
  point.rate[0] = parent.point.rate[0];
  const budget = parent.program.budget === undefined ? undefined : parent.program.budget - spent;
  return {
    program: { cover: programOfRows(lists, demand, cost), waiver: waivers, waived, budget },
    point,
    names,
    chosen,
    offset,
  };
}

/** Each row's need, and its free columns: none where they cannot fill it. */
function propagate(
  program: Waivable,
  state: Uint8Array,
): { need: Int32Array; free: Int32Array; spent: number } | undefined {
  const { cover, waiver, budget = Infinity } = program;
  const { cost, columnCount, rowCount } = cover;
  const { start, items } = cover.rows;
  const [need, free] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  for (let changed = true; ;) {
    let [spent, cheapest] = [0, Infinity];
    for (let column = 0; column < columnCount; column++) if (state[column] === IN) spent += cost[column];
    if (spent > budget) return undefined;
    if (!changed) return { need, free, spent };
    changed = false;
    for (let column = 0; column < columnCount; column++) {
      if (state[column] !== FREE) continue;
      if (spent + cost[column] > budget) state[column] = OUT;
      else cheapest = Math.min(cheapest, cost[column]);
    }
    for (let row = 0; row < rowCount; row++) {
      const own = waiver[row] < 0 ? OUT : state[waiver[row]];
      need[row] = own === IN ? 0 : cover.demand[row];
      free[row] = 0;
      for (let at = start[row]; at < start[row + 1]; at++) {
        need[row] -= state[items[at]] & IN;
        free[row] += state[items[at]] >> 1;
      }
      if (need[row] <= 0) continue;
      if (free[row] < need[row] || spent + need[row] * cheapest > budget) free[row] = 0;
      if (program.budget !== undefined) continue;
      if (free[row] === 0) {
        if (own === OUT) return undefined;
        state[waiver[row]] = IN;
        changed = true;
      } else if (free[row] === need[row] && own === OUT) {
        for (let at = start[row]; at < start[row + 1]; at++) if (state[items[at]] === FREE) state[items[at]] = IN;
        changed = true;
      }
    }
  }
}
