/** Packs an LP's matrix for the SIMD routines: all of it once, and for each batch the part that needs work, with its steps. */
import type { WeightedRows } from "../../lp/inequalities.js";
import { rowScales } from "../../lp/scales.js";
import type { NodeLp } from "../node-lp.js";
import {
  ITEM_CONSTANT,
  ITEM_END,
  ITEM_HEAD,
  ITEM_STEP,
  ITEM_UNITS_END,
  ITEM_VARIABLE,
  LINE,
  SHOWN,
  WORKING,
  ZEROS,
} from "./layout.js";
import type { Memory } from "./memory.js";

/** A row of this many columns keeps its scale; longer ones are scaled down by the root, as in `lp/pdhg.ts`. */
const TYPICAL_ROW = 8;
/** Items are sorted by their pairs of entries, up to this many. */
const MOST_PAIRS = 63;

/** The columns' items begin at `columns`, and the rows' at `rows`. */
export interface Packing {
  readonly columns: number;
  readonly rows: number;
  readonly end: number;
}

export function packedBytes({ rows, columns }: NodeLp): number {
  return (ITEM_HEAD + 4) * (rows.count + columns.count) + 16 * rows.start[rows.count];
}

export class PackedMatrix {
  readonly whole: Packing;
  /** Where the cuts' items begin in the whole packed matrix. */
  readonly cuts: number;
  private readonly lp: NodeLp;
  private readonly memory: Memory;
  /** Where each variable's item lies in the whole packed matrix, in words. */
  private readonly item: Int32Array;
  /** What the last survey said of each variable. */
  private readonly state: Uint8Array;
  private readonly load: Float64Array;
  private readonly steps: Float64Array;
  private readonly constants: Float64Array;
  private readonly lengths: Int32Array;
  private readonly order: Int32Array;
  private readonly buckets = new Int32Array(MOST_PAIRS + 2);
  private readonly scales: Float64Array;

  constructor(lp: NodeLp, memory: Memory, address: number) {
    const { columnCount, rowCount, cost } = lp.program;
    const count = columnCount + lp.rows.count;
    this.lp = lp;
    this.memory = memory;
    this.item = new Int32Array(count);
    this.state = new Uint8Array(count).fill(WORKING);
    this.load = new Float64Array(columnCount);
    this.steps = new Float64Array(count);
    this.constants = new Float64Array(count);
    this.lengths = new Int32Array(count);
    this.order = new Int32Array(count);
    this.scales = rowScales(lp.rows, cost);
    let end = address;
    for (let variable = 0; variable < count; variable++) {
      this.item[variable] = end >> 2;
      this.constants[variable] = variable < columnCount ? -cost[variable] : -lp.rows.least[variable - columnCount];
      end = this.write(end, variable);
    }
    const addressOf = (variable: number): number => (variable < count ? 4 * this.item[variable] : end);
    this.whole = { columns: address, rows: addressOf(columnCount), end };
    this.cuts = addressOf(columnCount + rowCount);
  }

  /** The packed matrix for what the SIMD code's survey has marked, with Pock and Chambolle's (2011) diagonal steps. */
  working(): Packing {
    const { state, item, load, steps, constants, lengths } = this;
    const { ints } = this.memory;
    const { start, items, weights, least, count } = this.lp.rows;
    const { columnCount, cost } = this.lp.program;
    for (let variable = 0; variable < state.length; variable++) state[variable] = ints[item[variable] + ITEM_STEP / 4];
    load.fill(0);
    lengths.fill(0);
    for (let row = 0, variable = columnCount; row < count; row++, variable++) {
      if (state[variable] !== WORKING) continue;
      let total = 0;
      let heaviest = 1;
      let held = -least[row];
      const end = start[row + 1];
      for (let at = start[row]; at < end; at++) {
        const working = state[items[at]] >> 1;
        held += weights[at] * (state[items[at]] & 1);
        total += weights[at] * working;
        lengths[variable] += working;
        heaviest = Math.max(heaviest, weights[at] * working);
      }
      total = Math.max(total, heaviest);
      const scale = this.scales[row] * Math.sqrt(TYPICAL_ROW / (heaviest * total));
      steps[variable] = scale / total;
      constants[variable] = held;
      for (let at = start[row]; at < end; at++) {
        load[items[at]] += scale * weights[at];
        lengths[items[at]]++;
      }
    }
    for (let column = 0; column < columnCount; column++) steps[column] = 1 / (load[column] || cost[column] || 1);
    const rows = this.writeByLength(this.whole.end, 0, columnCount);
    return { columns: this.whole.end, rows, end: this.writeByLength(rows, columnCount, state.length) };
  }

  /** Items of one length lie together, so that the processor foresees where each loop ends. */
  private writeByLength(address: number, from: number, to: number): number {
    const { buckets, order, lengths, state } = this;
    buckets.fill(0);
    for (let variable = from; variable < to; variable++)
      if (state[variable] === WORKING) buckets[1 + Math.min(MOST_PAIRS, (lengths[variable] + 1) >> 1)]++;
    for (let bucket = 1; bucket < buckets.length; bucket++) buckets[bucket] += buckets[bucket - 1];
    for (let variable = from; variable < to; variable++)
      if (state[variable] === WORKING) order[buckets[Math.min(MOST_PAIRS, (lengths[variable] + 1) >> 1)]++] = variable;
    for (let i = 0; i < buckets[MOST_PAIRS + 1]; i++) address = this.write(address, order[i]);
    return address;
  }

  private write(address: number, variable: number): number {
    const { lp, state } = this;
    const { ints, floats } = this.memory;
    const { columnCount } = lp.program;
    const isColumn = variable < columnCount;
    const { start, items, weights }: WeightedRows = isColumn ? lp.columns : lp.rows;
    const first = start[isColumn ? variable : variable - columnCount];
    const end = start[(isColumn ? variable : variable - columnCount) + 1];
    const others = isColumn ? columnCount : 0;
    const head = address >> 2;
    let word = head + ITEM_HEAD / 4;
    let heavy = 0;
    for (let at = first; at < end; at++) {
      if (weights[at] !== 1) heavy++;
      else {
        // An address that is left out is overwritten by the next, which spares a branch.
        ints[word] = SHOWN + LINE * (others + items[at]);
        word += state[others + items[at]] >> 1;
      }
    }
    if ((word - head - ITEM_HEAD / 4) & 1) ints[word++] = ZEROS;
    ints[head + ITEM_UNITS_END / 4] = 4 * word;
    for (let at = first; heavy > 0 && at < end; at++) {
      if (weights[at] === 1 || state[others + items[at]] !== WORKING) continue;
      ints[word++] = SHOWN + LINE * (others + items[at]);
      floats[word++] = weights[at];
    }
    ints[head + ITEM_VARIABLE / 4] = variable;
    floats[head + ITEM_STEP / 4] = this.steps[variable];
    floats[head + ITEM_CONSTANT / 4] = this.constants[variable];
    return (ints[head + ITEM_END / 4] = 4 * word);
  }
}
