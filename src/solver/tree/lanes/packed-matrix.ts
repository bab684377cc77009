/**
 * Packs an LP's matrix for the SIMD routines: all of it once, and for each batch the part that needs work, with its
 * steps.
 */
import { excuseCount } from "../../../model/program.js";
import { TYPICAL_ROW } from "../../lp/discounts.js";
import type { WeightedRows } from "../../lp/inequalities.js";
import { budgetScale, ordinaryCost, rowScales } from "../../lp/scales.js";
import type { NodeLp } from "../node-lp.js";
import { DiscountedItems, type PriceLines } from "./discounted-items.js";
import {
  DISCOUNTED,
  DISCOUNTED_HEAD,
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
import type { Memory } from "./load.js";

/** Items are sorted by their pairs of entries of weight 1, and then by their other entries, up to so many of each. */
const MOST_PAIRS = 31;
const MOST_HEAVY = 7;
const SHAPES = (MOST_PAIRS + 1) * (MOST_HEAVY + 1);

/** A length counts an entry of weight 1 as 1, and any other as this. */
const HEAVY = 1 << 16;

function shapeOf(length: number): number {
  return (
    (MOST_HEAVY + 1) * Math.min(MOST_PAIRS, ((length & (HEAVY - 1)) + 1) >> 1) + Math.min(MOST_HEAVY, length >>> 16)
  );
}

/** Where the items of the columns begin, those of the rows, and those of the rows with prices. */
export interface Packing {
  readonly columns: number;
  readonly rows: number;
  readonly discounted: number;
  readonly end: number;
}

export function packedBytes({ rows, columns }: NodeLp): number {
  return (DISCOUNTED_HEAD + 4) * (rows.count + columns.count) + 16 * rows.start[rows.count];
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
  /** The working entries of one row. */
  private readonly entries: Int32Array;
  private readonly buckets = new Int32Array(SHAPES + 1);
  private readonly scales: Float64Array;

  private readonly budgetScale: number;
  private readonly excused: DiscountedItems | undefined;

  constructor(lp: NodeLp, memory: Memory, address: number, lines: PriceLines) {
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
    this.entries = new Int32Array(columnCount + 1);
    this.scales = lp.program.budget
      ? new Float64Array(lp.rows.count).fill(ordinaryCost(lp.program))
      : rowScales(lp.rows, cost);
    this.budgetScale = lp.program.budget ? budgetScale(lp.program) : 0;
    const excused = lp.program.excuses && new DiscountedItems(lp, memory, lines);
    for (let row = 0; row < rowCount; row++)
      if (excuseCount(lp.program, row) > 0) this.state[columnCount + row] = DISCOUNTED;
    let end = address;
    const writeAll = (from: number, to: number): number => {
      for (let variable = from; variable < to; variable++) {
        if (this.state[variable] === DISCOUNTED) continue;
        this.item[variable] = end >> 2;
        this.constants[variable] = variable < columnCount ? -cost[variable] : -lp.rows.least[variable - columnCount];
        end = this.write(end, variable);
      }
      return end;
    };
    const rows = writeAll(0, columnCount);
    this.cuts = writeAll(columnCount, columnCount + rowCount);
    const discounted = writeAll(columnCount + rowCount, count);
    for (let row = 0; excused && row < rowCount; row++) {
      if (this.state[columnCount + row] !== DISCOUNTED) continue;
      this.item[columnCount + row] = end >> 2;
      end = excused.write(end, row, this.state);
    }
    this.whole = { columns: address, rows, discounted, end };
    // The safe bound has columns' prices from elsewhere, so only the working items list them.
    this.excused = excused;
  }

  /** The packed matrix for what the survey has marked, with Pock and Chambolle's (2011) diagonal steps. */
  working(): Packing {
    const { state, item, load, steps, constants, lengths, entries } = this;
    const { ints } = this.memory;
    const { start, items, weights, least, count } = this.lp.rows;
    const { columnCount, rowCount, cost, budget } = this.lp.program;
    for (let variable = 0; variable < state.length; variable++) state[variable] = ints[item[variable] + ITEM_STEP / 4];
    load.fill(0);
    lengths.fill(0);
    for (let row = 0, variable = columnCount; row < count; row++, variable++) {
      if (state[variable] === DISCOUNTED) this.excused?.weigh(row, this.scales[row], state, load, lengths);
      if (state[variable] !== WORKING) continue;
      let total = 0;
      let heaviest = 1;
      let held = -least[row];
      let length = 0;
      let kept = 0;
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const own = state[items[at]];
        // A settled entry is overwritten by the next, which spares a branch.
        entries[kept] = at;
        kept += own >> 1;
        held += weights[at] * (own & 1);
      }
      for (let index = 0; index < kept; index++) {
        const weight = weights[entries[index]];
        const size = weight === 1 ? 1 : HEAVY;
        total += weight;
        length += size;
        lengths[items[entries[index]]] += size;
        if (weight > heaviest) heaviest = weight;
      }
      lengths[variable] = length;
      // The budget's weights are negative, and so are its total and its scale.
      const isBudget = budget && row === rowCount;
      total = isBudget ? Math.min(total, -1) : Math.max(total, heaviest);
      const scale = isBudget ? -this.budgetScale : this.scales[row] * Math.sqrt(TYPICAL_ROW / (heaviest * total));
      steps[variable] = scale / total;
      constants[variable] = held;
      for (let index = 0; index < kept; index++) load[items[entries[index]]] += scale * weights[entries[index]];
    }
    for (let column = 0; column < columnCount; column++) steps[column] = 1 / (load[column] || cost[column] || 1);
    const rows = this.writeByLength(this.whole.end, 0, columnCount);
    const discounted = this.writeByLength(rows, columnCount, state.length);
    const end = this.excused ? this.writeByLength(discounted, columnCount, state.length, DISCOUNTED) : discounted;
    return { columns: this.whole.end, rows, discounted, end };
  }

  /** Items of one length lie together, so that the processor foresees where each loop ends. */
  private writeByLength(address: number, from: number, to: number, wanted = WORKING): number {
    const { buckets, order, lengths, state } = this;
    buckets.fill(0);
    for (let variable = from; variable < to; variable++)
      if (state[variable] === wanted) buckets[1 + shapeOf(lengths[variable])]++;
    for (let bucket = 1; bucket < buckets.length; bucket++) buckets[bucket] += buckets[bucket - 1];
    for (let variable = from; variable < to; variable++)
      if (state[variable] === wanted) order[buckets[shapeOf(lengths[variable])]++] = variable;
    for (let i = 0; i < buckets[SHAPES]; i++)
      address =
        this.excused && wanted === DISCOUNTED
          ? this.excused.write(address, order[i] - from, state)
          : this.write(address, order[i]);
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
    if (isColumn && this.excused) word = this.excused.listEarnings(word, variable, state);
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
