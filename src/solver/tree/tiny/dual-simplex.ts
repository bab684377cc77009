/**
 * The dual simplex method on a dense tableau, for small programs. Variables are the columns, then the rows'
 * activities. A branch works on a copy that leaves out what its fixings have settled, so deep nodes are cheap.
 */
import { scramble, sequence } from "../../../base/arrays.js";
import type { WeightedRows } from "../../lp/inequalities.js";

const FEASIBLE = 1e-7;
const SMALLEST_PIVOT = 1e-7;
const NEGLIGIBLE = 1e-11;
/** Breaks the ties that equal costs cause everywhere. Bounds are worked out from the true costs. */
const PERTURBATION = 1e-6;

/** The variables' bounds, which the caller tightens and all copies share. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export class Tableau {
  readonly value: Float64Array;
  objective = 0;
  private readonly box: Box;
  private width = 0;
  height = 0;
  /** Basic variable i moves by `cells[i × width + j]` for each unit that non-basic variable j moves. */
  private cells = new Float64Array(0);
  readonly basic: Int32Array;
  private readonly nonBasic: Int32Array;
  private readonly reduced: Float64Array;
  /** One plus the sum of squares of each row. */
  readonly norm: Float64Array;
  private readonly support: Int32Array;

  constructor(box: Box, columnCount: number) {
    const rowCount = box.lower.length - columnCount;
    this.box = box;
    this.value = new Float64Array(box.lower.length);
    this.basic = new Int32Array(rowCount);
    this.norm = new Float64Array(rowCount);
    this.nonBasic = sequence(columnCount);
    this.reduced = new Float64Array(columnCount);
    this.support = new Int32Array(columnCount);
  }

  /** Starts from the basis of all rows, with every column at 0. */
  load(rows: WeightedRows, cost: Float64Array): void {
    const width = (this.width = cost.length);
    this.height = rows.count;
    this.cells = new Float64Array(width * rows.count);
    for (let column = 0; column < width; column++) {
      this.reduced[column] = cost[column] * (1 + (PERTURBATION * (scramble(column + 1) >>> 0)) / 2 ** 32);
    }
    for (let row = 0; row < rows.count; row++) {
      this.basic[row] = width + row;
      this.norm[row] = 1;
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
        this.cells[row * width + rows.items[at]] = rows.weights[at];
        this.norm[row] += rows.weights[at] ** 2;
      }
    }
  }

  /** Becomes `parent` under the current bounds, without fixed variables and the rows that `isMet`. Returns the work. */
  descendFrom(parent: Tableau, isMet: (variable: number) => boolean): number {
    const { lower, upper } = this.box;
    const { support, value } = this;
    value.set(parent.value);
    this.objective = parent.objective;
    let width = 0;
    for (let slot = 0; slot < parent.width; slot++) {
      const variable = parent.nonBasic[slot];
      if (lower[variable] === upper[variable]) this.shift(parent, slot, lower[variable] - value[variable]);
      else {
        support[width] = slot;
        this.nonBasic[width] = variable;
        this.reduced[width++] = parent.reduced[slot];
      }
    }
    if (this.cells.length < width * parent.height) this.cells = new Float64Array(parent.width * parent.height);
    const { cells } = this;
    const source = parent.cells;
    this.width = width;
    this.height = 0;
    for (let row = 0, written = 0; row < parent.height; row++) {
      if (isMet(parent.basic[row])) continue;
      let squares = 1;
      for (let slot = 0, offset = row * parent.width; slot < width; slot++) {
        const cell = (cells[written++] = source[offset + support[slot]]);
        squares += cell * cell;
      }
      this.norm[this.height] = squares;
      this.basic[this.height++] = parent.basic[row];
    }
    return width * this.height;
  }

  /** Pivots until the LP is solved or `objective`, an estimate, passes `cutoff`. Returns the work. */
  optimise(cutoff: number): number {
    const { value } = this;
    const { lower, upper } = this.box;
    let work = 0;
    for (let pivots = 4 * (this.width + this.height); pivots > 0 && this.objective <= cutoff; pivots--) {
      const row = this.leavingRow();
      if (row < 0) break;
      const variable = this.basic[row];
      const target = value[variable] < lower[variable] ? lower[variable] : upper[variable];
      const slot = this.enteringSlot(row, Math.sign(target - value[variable]));
      if (slot < 0) break;
      this.shift(this, slot, (target - value[variable]) / this.cells[row * this.width + slot]);
      value[variable] = target;
      work += this.pivot(row, slot);
    }
    return work;
  }

  /** The rows' duals at the current basis. */
  readDuals(duals: Float64Array): void {
    const columnCount = this.nonBasic.length;
    duals.fill(0);
    for (let slot = 0; slot < this.width; slot++) {
      const row = this.nonBasic[slot] - columnCount;
      if (row >= 0) duals[row] = Math.max(0, this.reduced[slot]);
    }
  }

  /** Moves a non-basic variable of `layout`, and the basic ones with it. */
  private shift(layout: Tableau, slot: number, change: number): void {
    if (change === 0) return;
    const { basic, cells, width, height } = layout;
    const { value } = this;
    value[layout.nonBasic[slot]] += change;
    this.objective += change * layout.reduced[slot];
    for (let row = 0; row < height; row++) value[basic[row]] += change * cells[row * width + slot];
  }

  /** Steepest edge: the largest violation for the length of its row. */
  private leavingRow(): number {
    const { value, basic, norm } = this;
    const { lower, upper } = this.box;
    let best = -1;
    let bestScore = 0;
    for (let row = 0; row < this.height; row++) {
      const variable = basic[row];
      const violation = Math.max(lower[variable] - value[variable], value[variable] - upper[variable]);
      if (violation > FEASIBLE && violation * violation > bestScore * norm[row]) {
        best = row;
        bestScore = (violation * violation) / norm[row];
      }
    }
    return best;
  }

  private enteringSlot(row: number, direction: number): number {
    const { value, nonBasic, reduced, cells, width } = this;
    const { lower, upper } = this.box;
    let best = -1;
    let bestRatio = Infinity;
    for (let slot = 0; slot < width; slot++) {
      const variable = nonBasic[slot];
      if (lower[variable] === upper[variable]) continue;
      const side = value[variable] > lower[variable] + 0.5 ? -1 : 1;
      const rate = side * direction * cells[row * width + slot];
      if (rate < SMALLEST_PIVOT) continue;
      const ratio = (Math.max(0, side * reduced[slot]) + 1e-9) / rate;
      if (ratio < bestRatio) {
        best = slot;
        bestRatio = ratio;
      }
    }
    return best;
  }

  private pivot(row: number, slot: number): number {
    const { cells, width, height, reduced, norm, support, basic } = this;
    const base = row * width;
    const inverse = 1 / cells[base + slot];
    cells[base + slot] = -1;
    let count = 0;
    let squares = 0;
    for (let other = 0; other < width; other++) {
      const cell = -inverse * cells[base + other];
      cells[base + other] = Math.abs(cell) > NEGLIGIBLE ? cell : 0;
      if (cells[base + other] !== 0) support[count++] = other;
      squares += cell * cell;
    }
    norm[row] = 1 + squares;
    let work = 4 * (width + height);
    for (let other = 0; other < height; other++) {
      const offset = other * width;
      const factor = cells[offset + slot];
      if (other === row || factor === 0) continue;
      cells[offset + slot] = 0;
      if (Math.abs(factor) < NEGLIGIBLE) continue;
      const overlap =
        2 * count > width
          ? addDense(cells, offset, base, factor, width)
          : addMultiple(cells, offset, base, factor, support, count);
      norm[other] = Math.max(1, norm[other] + factor * (2 * overlap + factor * (squares - 1)));
      work += count;
    }
    const dual = reduced[slot];
    reduced[slot] = 0;
    for (let i = 0; i < count; i++) reduced[support[i]] += dual * cells[base + support[i]];
    const entering = this.nonBasic[slot];
    this.nonBasic[slot] = basic[row];
    basic[row] = entering;
    return work;
  }
}

/** As `addMultiple`, for a source row with few zeros. */
function addDense(cells: Float64Array, target: number, source: number, factor: number, width: number): number {
  let even = 0;
  let odd = 0;
  const end = (target + width - 1) | 0;
  let at = target | 0;
  let from = source | 0;
  for (; at < end; at = (at + 2) | 0, from = (from + 2) | 0) {
    const first = cells[at];
    const second = cells[(at + 1) | 0];
    const firstStep = cells[from];
    const secondStep = cells[(from + 1) | 0];
    even += first * firstStep;
    odd += second * secondStep;
    cells[at] = first + factor * firstStep;
    cells[(at + 1) | 0] = second + factor * secondStep;
  }
  if (at === end) {
    even += cells[at] * cells[from];
    cells[at] += factor * cells[from];
  }
  return even + odd;
}

/** Adds `factor` × the row at `source` to the row at `target`, and returns the dot product they had before. */
function addMultiple(
  cells: Float64Array,
  target: number,
  source: number,
  factor: number,
  support: Int32Array,
  count: number,
): number {
  let overlap = 0;
  for (let i = 0; i < count; i++) {
    const at = (target + support[i]) | 0;
    const step = cells[(source + support[i]) | 0];
    const cell = cells[at];
    overlap += cell * step;
    cells[at] = cell + factor * step;
  }
  return overlap;
}
