/**
 * Products of weighted rows with vectors, laid out for the processor's caches. This is where the LP spends its time.
 */
import { withRoom } from "../../base/arrays.js";
import { Inequalities, type WeightedRows } from "./inequalities.js";

export interface Matrix {
  /** Takes new rows, reusing its memory. */
  load(rows: WeightedRows, columnCount: number): void;
  /** Sets `product` to the matrix, or its transpose, times `vector`. */
  times(vector: Float32Array, product: Float32Array): void;
  transposeTimes(vector: Float32Array, product: Float32Array): void;
}

/** A tile of 2¹⁷ columns takes half a megabyte of a vector. Tuned on generated networks of millions of vertices. */
const TILE_BITS = 17;

export function matrixFor(columnCount: number): Matrix {
  return columnCount > 4 << TILE_BITS ? new TiledMatrix() : new CompressedMatrix();
}

/** For vectors that fit in the cache: the rows, and their transpose. */
export class CompressedMatrix implements Matrix {
  private rows: WeightedRows = new Inequalities();
  private readonly columns = new Inequalities();

  load(rows: WeightedRows, columnCount: number): void {
    this.rows = rows;
    this.columns.transposeOf(rows, columnCount);
  }

  times(vector: Float32Array, product: Float32Array): void {
    multiply(this.rows, vector, product);
  }

  transposeTimes(vector: Float32Array, product: Float32Array): void {
    multiply(this.columns, vector, product);
  }
}

/** How many entries `multiply` gathers at a time. */
const STRETCH = 2048;
const running = new Float64Array(STRETCH + 1);

/**
 * The entries are summed in one flat run, and each row is the difference of two running totals. With no branch at the
 * end of each short row, the processor overlaps its reads from memory.
 */
function multiply({ count, start, items, weights }: WeightedRows, vector: Float32Array, product: Float32Array): void {
  const entries = start[count];
  let row = 0;
  let carried = 0;
  for (let from = 0; row < count; from += STRETCH) {
    const to = Math.min(entries, from + STRETCH);
    let total = carried;
    running[0] = total;
    for (let at = from, slot = 1; at < to; at++, slot++) running[slot] = total += weights[at] * vector[items[at]];
    let before = 0;
    for (; row < count && start[row + 1] <= to; row++) {
      const reached = running[start[row + 1] - from];
      product[row] = reached - before;
      before = reached;
    }
    carried = total - before;
  }
}

/**
 * For longer vectors: the entries by tile of columns, and by row within a tile. One side is read in order, the other
 * within a tile.
 */
export class TiledMatrix implements Matrix {
  private entries = 0;
  private row: Int32Array = new Int32Array(0);
  private column: Int32Array = new Int32Array(0);
  private weight: Int32Array = new Int32Array(0);

  load({ count, start, items, weights }: WeightedRows, columnCount: number): void {
    const entries = (this.entries = start[count]);
    const rowOf = (this.row = withRoom(this.row, entries));
    const columnOf = (this.column = withRoom(this.column, entries));
    const weightOf = (this.weight = withRoom(this.weight, entries));
    const next = new Int32Array((columnCount >> TILE_BITS) + 2);
    for (let at = 0; at < entries; at++) next[(items[at] >> TILE_BITS) + 1]++;
    for (let tile = 1; tile < next.length; tile++) next[tile] += next[tile - 1];
    for (let row = 0, at = 0; row < count; row++) {
      for (const end = start[row + 1]; at < end; at++) {
        const slot = next[items[at] >> TILE_BITS]++;
        rowOf[slot] = row;
        columnOf[slot] = items[at];
        weightOf[slot] = weights[at];
      }
    }
  }

  times(vector: Float32Array, product: Float32Array): void {
    scatter(this.entries, this.row, this.column, this.weight, vector, product);
  }

  transposeTimes(vector: Float32Array, product: Float32Array): void {
    scatter(this.entries, this.column, this.row, this.weight, vector, product);
  }
}

function scatter(
  entries: number,
  target: Int32Array,
  source: Int32Array,
  weight: Int32Array,
  vector: Float32Array,
  product: Float32Array,
): void {
  product.fill(0);
  for (let at = 0; at < entries; at++) product[target[at]] += weight[at] * vector[source[at]];
}
