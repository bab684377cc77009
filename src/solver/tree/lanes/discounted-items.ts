/** The part of a packed matrix that rows with excuses add. `state` is always what the survey said of each variable. */
import { lengthOf } from "../../../base/lists.js";
import { excusesOf, MOST_EXCUSES } from "../../../model/program.js";
import { discountSteps, type DiscountSteps } from "../../lp/discounts.js";
import type { NodeLp } from "../node-lp.js";
import {
  DISCOUNTED,
  DISCOUNTED_HEAD,
  ITEM_CONSTANT,
  ITEM_DISCOUNT_STEP,
  ITEM_END,
  ITEM_EXCUSES,
  ITEM_OWED,
  ITEM_PULL,
  ITEM_STEP,
  ITEM_VARIABLE,
  LINE,
  SHOWN,
  WORKING,
  ZEROS,
} from "./layout.js";
import type { Memory } from "./load.js";

/** Where the lines of what rows are owed begin, and those of the entries' prices. */
export interface PriceLines {
  readonly owed: number;
  readonly prices: number;
}

export class DiscountedItems {
  private readonly lp: NodeLp;
  private readonly memory: Memory;
  private readonly lines: PriceLines;
  /** For each entry of the LP's columns: the line that it earns from, if its row has excuses. */
  private readonly earnings: Int32Array;
  private readonly steps: DiscountSteps[] = [];

  constructor(lp: NodeLp, memory: Memory, lines: PriceLines) {
    const { program, columns } = lp;
    const { start, items } = program.rows;
    this.lp = lp;
    this.memory = memory;
    this.lines = lines;
    this.earnings = new Int32Array(columns.items.length);
    const next = columns.start.slice();
    for (let row = 0; row < program.rowCount; row++) {
      for (let at = start[row]; at < start[row + 1]; at++)
        this.earnings[next[items[at]]++] = lines.prices + 2 * LINE * at;
      for (const excuse of excusesOf(program, row)) this.earnings[next[excuse]++] = lines.owed + LINE * row;
    }
  }

  /** Works out a row's steps over its working columns, and adds to the variables' loads and lengths. */
  weigh(row: number, scale: number, state: Uint8Array, load: Float64Array, lengths: Int32Array): void {
    const { program, rows } = this.lp;
    const { start, items } = rows;
    const middle = start[row] + lengthOf(program.rows, row);
    const shape = { length: 0, demand: program.demand[row], excuses: 0, scale };
    for (let at = start[row]; at < middle; at++) {
      shape.length += state[items[at]] >> 1;
      shape.demand -= state[items[at]] & 1;
    }
    for (let at = middle; at < start[row + 1]; at++) shape.excuses += state[items[at]] >> 1;
    const steps = (this.steps[row] = discountSteps(shape));
    for (let at = start[row]; at < start[row + 1]; at++) {
      load[items[at]] += at < middle ? steps.load : steps.excuseLoad;
      lengths[items[at]]++;
    }
    lengths[program.columnCount + row] = 2 * shape.length;
  }

  /** Writes a row's item, and returns where it ends. */
  write(address: number, row: number, state: Uint8Array): number {
    const { ints, floats } = this.memory;
    const { program, rows } = this.lp;
    const { start, items } = program.rows;
    const head = address >> 2;
    let word = head + DISCOUNTED_HEAD / 4;
    let demand = program.demand[row];
    for (let at = start[row]; at < start[row + 1]; at++) {
      ints[word] = SHOWN + LINE * items[at];
      ints[word + 1] = this.lines.prices + 2 * LINE * at;
      word += state[items[at]] & WORKING;
      demand -= state[items[at]] & 1;
    }
    for (let slot = 0, at = rows.start[row] + lengthOf(program.rows, row); slot < MOST_EXCUSES; slot++, at++)
      ints[head + ITEM_EXCUSES / 4 + slot] = at < rows.start[row + 1] ? SHOWN + LINE * rows.items[at] : ZEROS;
    const steps: DiscountSteps | undefined = this.steps[row];
    ints[head + ITEM_VARIABLE / 4] = program.columnCount + row;
    ints[head + ITEM_OWED / 4] = this.lines.owed + LINE * row;
    floats[head + ITEM_CONSTANT / 4] = demand;
    floats[head + ITEM_STEP / 4] = steps?.dual ?? 0;
    floats[head + ITEM_DISCOUNT_STEP / 4] = steps?.discount ?? 0;
    floats[head + ITEM_PULL / 4] = steps?.pull ?? 0;
    return (ints[head + ITEM_END / 4] = 4 * word);
  }

  /** Lists the lines that a column earns from such rows, from `word` on. Returns the next word. */
  listEarnings(word: number, column: number, state: Uint8Array): number {
    const { ints } = this.memory;
    const { start, items, count } = this.lp.columns;
    for (let at = start[column]; at < start[column + 1]; at++) {
      ints[word] = this.earnings[at];
      word += state[count + items[at]] & DISCOUNTED;
    }
    return word;
  }
}
