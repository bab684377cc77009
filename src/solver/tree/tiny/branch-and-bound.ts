/**
 * Depth-first branch and bound for small programs. It is separate from the SIMD tree as it starts in microseconds, not
 * milliseconds, which is what thousands of tiny components need. The simplex method only suggests duals and branches: a
 * node is closed by the Lagrangian bound, worked out again from the program's own numbers, so rounding in the tableau
 * cannot lose an optimum.
 */
import type { Stop } from "../../../base/clock.js";
import { spend } from "../../../base/work.js";
import {
  costOf,
  entryCount,
  isSolution,
  isUnbudgeted,
  type Outcome,
  type Program,
  type Unbudgeted,
} from "../../../model/program.js";
import { reachOf, type WeightedRows } from "../../lp/inequalities.js";
import { roundUp } from "../../lp/lagrangian.js";
import { nodeLpOf } from "../node-lp.js";
import { Tableau, type Box } from "./dual-simplex.js";

export interface Effort {
  /** Tableau entries to update before giving up. */
  readonly work: number;
  readonly stop?: Stop;
}

/** Beyond this many tableau cells, a sparse simplex method is faster. */
const MOST_CELLS = 100_000;

/** It takes rows with excuses as they are written, which is too weak an LP for more than a few columns. */
const MOST_COLUMNS = { plain: 2500, excused: 40 };

export function fitsTableau(program: Program): program is Unbudgeted {
  const most = program.excuses ? MOST_COLUMNS.excused : MOST_COLUMNS.plain;
  return isUnbudgeted(program) && program.rowCount * program.columnCount <= MOST_CELLS && program.columnCount <= most;
}

/** `start` is a solution. */
export function solveExactly(program: Unbudgeted, start: Uint8Array, effort: Effort): Outcome {
  return new TinyTree(program, start, effort).solve();
}

const INTEGRAL = 1e-6;
const TICKS_PER_CELL = 4;
const TICKS_PER_NODE = 10_000;

class TinyTree {
  private readonly program: Unbudgeted;
  private readonly effort: Effort;
  private readonly rows: WeightedRows;
  private readonly columns: WeightedRows;
  private readonly box: Box;
  /** One tableau for each depth. */
  private readonly tableaus: Tableau[];
  private work = 0;
  private readonly duals: Float64Array;
  private readonly reduced: Float64Array;
  /** The fixed columns, in the order of fixing. */
  private readonly trail: number[] = [];
  /** How much more of each row's weight may be fixed to 0. */
  private readonly spare: Int32Array;
  /** How many more each row needs, beyond those fixed to 1. */
  private readonly need: Int32Array;
  /** Pseudocosts: for each column and direction, the sum of the bound's gains per unit of change, and their number. */
  private readonly gains: Float64Array;
  private readonly trials: Float64Array;
  private best: Uint8Array;
  private bestCost: number;
  private rootBound = 0;
  private nodes = 0;
  private exhausted = false;

  constructor(program: Unbudgeted, start: Uint8Array, effort: Effort) {
    this.program = program;
    this.effort = effort;
    this.best = start;
    this.bestCost = costOf(program, start);
    ({ rows: this.rows, columns: this.columns } = nodeLpOf(program));
    this.spare = program.demand.map((demand, row) => reachOf(this.rows, row) - demand);
    const { columnCount } = program;
    const lower = new Float64Array(columnCount + this.rows.count);
    lower.set(this.rows.least.subarray(0, this.rows.count), columnCount);
    this.box = { lower, upper: new Float64Array(lower.length).fill(1).fill(Infinity, columnCount) };
    this.tableaus = [new Tableau(this.box, columnCount)];
    this.tableaus[0].load(this.rows, program.cost);
    this.need = program.demand.slice();
    this.duals = new Float64Array(this.rows.count);
    this.reduced = new Float64Array(program.columnCount);
    this.gains = new Float64Array(2 * program.columnCount);
    this.trials = new Float64Array(2 * program.columnCount);
  }

  solve(): Outcome {
    this.explore(0, -1, 0);
    spend(TICKS_PER_CELL * this.work + TICKS_PER_NODE * this.nodes);
    return { chosen: this.best, bound: this.exhausted ? Math.min(this.rootBound, this.bestCost) : this.bestCost };
  }

  /** Explores the current fixings. `branch` is the pseudocost that the step from the parent informs. */
  private explore(depth: number, branch: number, parentBound: number): void {
    const { program, effort, box } = this;
    if (this.work > effort.work || ((++this.nodes & 15) === 0 && effort.stop?.())) this.exhausted = true;
    if (this.exhausted) return;
    const tableau = (this.tableaus[depth] ??= new Tableau(box, program.columnCount));
    if (depth > 0) this.work += tableau.descendFrom(this.tableaus[depth - 1], this.isMet);
    this.work += entryCount(program) + tableau.optimise(this.bestCost - 0.999);
    let bound = this.safeBound(tableau);
    if (roundUp(bound) < this.bestCost && tableau.objective > this.bestCost - 0.999) {
      this.work += tableau.optimise(Infinity);
      bound = this.safeBound(tableau);
    }
    if (depth === 0) this.rootBound = roundUp(bound);
    else {
      const distance = Math.abs((branch & 1) - this.tableaus[depth - 1].value[branch >> 1]);
      this.gains[branch] += Math.max(0, bound - parentBound) / Math.max(distance, 0.01);
      this.trials[branch]++;
    }
    if (roundUp(bound) >= this.bestCost) return;

    let column = this.branchingColumn(tableau);
    if (column < 0) this.offer(tableau.value);
    if (roundUp(bound) >= this.bestCost) return;
    const mark = this.trail.length;
    if (this.fixByReducedCost(bound)) {
      if (column < 0 || !this.isFree(column)) column = program.cost.findIndex((_, other) => this.isFree(other));
      if (column < 0) this.offer(box.lower);
      else this.branchOn(depth, column, bound);
    }
    this.undo(mark);
  }

  private branchOn(depth: number, column: number, bound: number): void {
    const mark = this.trail.length;
    const first = this.tableaus[depth].value[column] > 0.5 ? 1 : 0;
    for (const side of [first, 1 - first]) {
      if (roundUp(bound) < this.bestCost && this.fix(column, side)) this.explore(depth + 1, 2 * column + side, bound);
      this.undo(mark);
    }
  }

  private readonly isMet = (variable: number): boolean => {
    const row = variable - this.program.columnCount;
    return row >= 0 && this.need[row] <= 0;
  };

  private safeBound(tableau: Tableau): number {
    const { rows, duals, reduced } = this;
    const { lower, upper } = this.box;
    tableau.readDuals(duals);
    reduced.set(this.program.cost);
    let bound = 0;
    let magnitude = this.bestCost;
    for (let row = 0; row < rows.count; row++) {
      const dual = duals[row];
      if (!(dual > 0)) continue;
      bound += dual * rows.least[row];
      magnitude += dual * rows.least[row] * (rows.start[row + 1] - rows.start[row]);
      for (let at = rows.start[row], end = rows.start[row + 1]; at < end; at++)
        reduced[rows.items[at]] -= dual * rows.weights[at];
    }
    for (let column = 0; column < reduced.length; column++) {
      bound += reduced[column] * (reduced[column] < 0 ? upper[column] : lower[column]);
    }
    return bound - 4 * (rows.count + reduced.length) * Number.EPSILON * magnitude;
  }

  /** By pseudocosts. A short tableau row means that few moves can shift the column, so fixing it gains more. */
  private branchingColumn({ value, basic, norm, height }: Tableau): number {
    const { gains, trials } = this;
    let total = 1e-3;
    let count = 1e-3;
    for (let i = 0; i < gains.length; i++) {
      total += gains[i];
      count += trials[i];
    }
    const mean = total / count;
    let best = -1;
    let bestScore = -1;
    for (let row = 0; row < height; row++) {
      const column = basic[row];
      if (column >= this.program.columnCount) continue;
      if (!(value[column] > INTEGRAL && value[column] < 1 - INTEGRAL) || !this.isFree(column)) continue;
      const down = (value[column] * (gains[2 * column] + mean)) / (trials[2 * column] + 1);
      const up = ((1 - value[column]) * (gains[2 * column + 1] + mean)) / (trials[2 * column + 1] + 1);
      const score = (down * up) / Math.sqrt(norm[row]);
      if (score > bestScore) {
        best = column;
        bestScore = score;
      }
    }
    return best;
  }

  /**
   * A column stays where the duals put it if moving it would lift the bound to the best cost. False if nothing is left.
   */
  private fixByReducedCost(bound: number): boolean {
    for (let column = 0; column < this.reduced.length; column++) {
      if (!this.isFree(column) || roundUp(bound + Math.abs(this.reduced[column])) < this.bestCost) continue;
      if (!this.fix(column, this.reduced[column] < 0 ? 1 : 0)) return false;
    }
    return true;
  }

  private offer(values: Float64Array): void {
    const chosen = Uint8Array.from(this.program.cost, (_, column) => (values[column] > 0.5 ? 1 : 0));
    const cost = costOf(this.program, chosen);
    if (cost >= this.bestCost || !isSolution(this.program, chosen)) return;
    this.best = chosen;
    this.bestCost = cost;
  }

  private isFree(column: number): boolean {
    return this.box.lower[column] !== this.box.upper[column];
  }

  /** Fixes a free column, and the columns of any row that can then spare no more. False if a row cannot be met. */
  private fix(column: number, side: number): boolean {
    const { rows, columns } = this;
    this.box.lower[column] = this.box.upper[column] = side;
    this.trail.push(column);
    let possible = true;
    for (let at = columns.start[column]; at < columns.start[column + 1]; at++) {
      const row = columns.items[at];
      this.need[row] -= side * columns.weights[at];
      if (side === 1) continue;
      if ((this.spare[row] -= columns.weights[at]) < 0) possible = false;
      if (this.spare[row] !== 0) continue;
      for (let next = rows.start[row]; next < rows.start[row + 1]; next++) {
        if (this.isFree(rows.items[next])) this.fix(rows.items[next], 1);
      }
    }
    return possible;
  }

  private undo(mark: number): void {
    const { start, items, weights } = this.columns;
    const { lower, upper } = this.box;
    while (this.trail.length > mark) {
      const column = this.trail.pop() as number;
      const counts = upper[column] === 0 ? this.spare : this.need;
      for (let at = start[column]; at < start[column + 1]; at++) counts[items[at]] += weights[at];
      lower[column] = 0;
      upper[column] = 1;
    }
  }
}
