/**
 * Under a budget, only penalty columns cost anything, and each serves one row. So once the other columns are chosen,
 * the best penalties follow row by row: its cheapest excuse, or as many of its cheapest columns as it lacks.
 */
import { lengthOf } from "../base/lists.js";
import { needsOf, sizeOf, type Program } from "./program.js";

export function isPenalty({ budget, cost }: Program, column: number): boolean {
  return budget !== undefined && cost[column] > 0;
}

/** How many columns a set has, but for penalties. */
export function sizeIn(program: Program, chosen: Uint8Array): number {
  if (!program.budget) return sizeOf(chosen);
  let size = 0;
  for (let column = 0; column < chosen.length; column++) if (program.cost[column] === 0) size += chosen[column];
  return size;
}

export class Penalties {
  /** The cost of each row's cheapest penalty that meets it alone; `Infinity` if it has none. */
  readonly whole: Float64Array;
  /** For the few rows that have penalties among their own columns: those, the cheapest first. */
  readonly slacks = new Map<number, number[]>();
  private readonly program: Program;
  private readonly wholeColumn: Int32Array;
  /** For those rows: what the first so many cost, from none on. */
  private readonly sums = new Map<number, number[]>();

  constructor(program: Program) {
    const { cost, columns, demand } = program;
    this.program = program;
    this.whole = new Float64Array(program.rowCount).fill(Infinity);
    this.wholeColumn = new Int32Array(program.rowCount).fill(-1);
    for (let column = 0; program.budget && column < cost.length; column++) {
      if (cost[column] === 0) continue;
      const isMember = lengthOf(columns, column) > 0;
      const lists = isMember ? columns : program.excuses?.columns;
      if (!lists || lengthOf(lists, column) === 0) continue;
      const row = lists.items[lists.start[column]];
      if (isMember && demand[row] > 1) {
        if (!this.slacks.get(row)?.push(column)) this.slacks.set(row, [column]);
      } else if (cost[column] < this.whole[row]) [this.whole[row], this.wholeColumn[row]] = [cost[column], column];
    }
    for (const [row, slacks] of this.slacks) {
      let sum = 0;
      slacks.sort((one, other) => cost[one] - cost[other]);
      this.sums.set(row, [0, ...slacks.map((column) => (sum += cost[column]))]);
    }
  }

  /** What it costs that a row lacks `need` columns; `Infinity` where no penalty makes up for that. */
  of(row: number, need: number): number {
    if (need <= 0) return 0;
    return this.sums.size === 0 ? this.whole[row] : Math.min(this.whole[row], this.sums.get(row)?.[need] ?? Infinity);
  }

  /** The set without its penalties. */
  strip(chosen: Uint8Array): Uint8Array {
    const { budget, cost } = this.program;
    const bare = chosen.slice();
    for (let column = 0; budget && column < bare.length; column++) if (cost[column] > 0) bare[column] = 0;
    return bare;
  }

  /** The set with the best penalties for its other columns. A row that none makes up for stays short. */
  complete(chosen: Uint8Array): Uint8Array {
    const full = this.strip(chosen);
    if (!this.program.budget) return full;
    needsOf(this.program, full).forEach((need, row) => {
      const penalty = this.of(row, need);
      if (penalty === 0 || penalty === Infinity) return;
      if (penalty === this.whole[row]) full[this.wholeColumn[row]] = 1;
      else for (const column of this.slacks.get(row)?.slice(0, need) ?? []) full[column] = 1;
    });
    return full;
  }
}
