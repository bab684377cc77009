/**
 * The LP relaxation of a program, with cuts, solved a little further on each call.
 *
 * Each round of steps runs on a working set: columns that are not settled at 0 or 1, and rows that have a dual or are
 * nearly tight. Hubs, which hold most entries, settle early, so steps get both cheaper and longer. The bound is always
 * worked out on the whole program. Where rows have excuses, settled columns came back so often that none are settled.
 */
import { sequence, withRoom } from "../../base/arrays.js";
import type { Stop } from "../../base/clock.js";
import { spend } from "../../base/work.js";
import { entryCount, excuseCount, isCover, type Program } from "../../model/program.js";
import { DiscountedRows, excusedSlack } from "./discounts.js";
import { penaltyDuals } from "./first-duals.js";
import { heaviestOf, Inequalities } from "./inequalities.js";
import { lagrangianBound } from "./lagrangian.js";
import { matrixFor, type Matrix } from "./matrix.js";
import { runPdhg } from "./pdhg.js";
import { sideRowCount, sideRowsOf, weightedRowsOf } from "./program-rows.js";
import { RowView } from "./row-view.js";
import { budgetScale, hasWideCosts, ordinaryCost, stepScales } from "./scales.js";
import type { WarmStart } from "./warm-start.js";

/** A column at 0 or 1 is settled when its reduced cost pushes it there by this share of its cost. */
const SETTLED_SHARE = 0.1;
/** A row without a dual is left out when it has this much to spare. */
const SPARE = 0.7;
/** What was needed stays in the working set for this many rounds, so that it does not flicker. */
const GRACE_ROUNDS = 2;

/** A cut without a dual is dropped when it has this much to spare, or as much more as its weights are above heavy. */
const IDLE_CUT_SLACK = 0.3;
const HEAVY_WEIGHT = 8;
/** The primal step against the dual one, for costs of 1. Tuned on the paper's networks. */
const BALANCE = 1.5;
const BALANCE_WITH_CUTS = 0.7;
/** Prices take longer to settle than duals alone, so these programs get only a share of that. */
const OF_BALANCE = { excuses: 0.5, budget: 0.25 };
/** In the estimate, a shortfall costs this share of an ordinary cost more than its dual. */
const SHORTFALL_DUAL = 0.1;

/** Work, for choosing a working set and evaluating the whole. */
const TICKS_PER_ENTRY = 16;
const TICKS_PER_VARIABLE = 100;

export class Relaxation {
  readonly program: Program;
  cuts: Inequalities;
  /** The current point, and the reduced costs at the current duals. */
  readonly x: Float64Array;
  readonly reduced: Float64Array;
  /** For the program's rows, then the cuts: the duals, and by how much `x` exceeds each. */
  duals: Float64Array;
  slack: Float64Array;
  readonly discounts: Float64Array | undefined;
  /** The best bound so far, not rounded, and the bound at the current duals. */
  bound = 0;
  current = 0;
  /** The cost of `x` with a penalty for its shortfalls: an estimate of the LP's value from above. */
  estimate = Infinity;
  private readonly columnGrace: Uint8Array;
  /** Nothing is known before the first round, so being in it earns no grace. */
  private grace = 1;
  private rowGrace: Uint8Array;
  private readonly working = new Inequalities();
  private readonly matrix: Matrix;
  private readonly ordinaryCost: number;

  private readonly fixed: Uint8Array | undefined;
  /** By row, where the program has excuses or a budget. */
  private readonly scales: Float32Array | undefined;

  /** The `fixed` columns keep their values. The bound takes no account of that. */
  constructor(program: Program, from?: WarmStart, fixed?: Uint8Array) {
    this.program = program;
    this.fixed = fixed;
    this.cuts = from ? new Inequalities(from.cuts) : sideRowsOf(program);
    for (let cut = 0; from && cut < from.cuts.count; cut++) this.cuts.append(from.cuts, cut);
    const rowCount = program.rowCount + this.cuts.count;
    this.x = from?.x.slice() ?? new Float64Array(program.columnCount).fill(0.5);
    this.reduced = program.cost.slice();
    // Under a budget, the first duals save about a quarter of the steps.
    this.duals = from?.duals.slice() ?? (program.budget ? penaltyDuals(program).duals : new Float64Array(rowCount));
    this.discounts = program.excuses && (from?.discounts?.slice() ?? new Float64Array(entryCount(program)));
    this.slack = new Float64Array(rowCount);
    this.columnGrace = new Uint8Array(program.columnCount);
    this.rowGrace = new Uint8Array(rowCount);
    this.matrix = matrixFor(program.columnCount);
    if (!from) this.working.reserve(entryCount(program));
    this.ordinaryCost = ordinaryCost(program);
    if (!isCover(program))
      this.scales =
        !program.budget && hasWideCosts(program.cost)
          ? stepScales(weightedRowsOf(program), program.cost)
          : new Float32Array(program.rowCount).fill(this.ordinaryCost);
    if (from) this.evaluate();
  }

  /** One round of `steps` steps. */
  advance(steps: number, stop: Stop): void {
    const columns = this.chooseColumns();
    const { program, working, matrix, duals, discounts, scales, fixed } = this;
    const { rows, excused } = this.chooseRows(columns.slot);
    const cost = new Float64Array(columns.list.length);
    const x = new Float64Array(cost.length);
    const y = new Float64Array(rows.length);
    for (let i = 0; i < x.length; i++) {
      cost[i] = this.program.cost[columns.list[i]];
      x[i] = this.x[columns.list[i]];
    }
    for (let i = 0; i < y.length; i++) y[i] = this.duals[rows[i]];
    const balance =
      (this.cuts.count > sideRowCount(program) ? BALANCE_WITH_CUTS : BALANCE) *
      (program.budget ? OF_BALANCE.budget : program.excuses ? OF_BALANCE.excuses : 1);
    const scale = program.budget ? new Float32Array(rows.length).fill(this.ordinaryCost) : stepScales(working, cost);
    if (program.budget && rows.includes(program.rowCount))
      scale[rows.indexOf(program.rowCount)] = -budgetScale(program);
    const discounted = discounts && scales && new DiscountedRows(program, excused, { duals, discounts }, scales);
    matrix.load(working, x.length);
    runPdhg({ rows: working, matrix, cost, x, y, scale, discounted, fixed }, balance, steps, stop);
    for (let i = 0; i < x.length; i++) this.x[columns.list[i]] = x[i];
    for (let i = 0; i < y.length; i++) this.duals[rows[i]] = y[i];
    this.evaluate();
    this.grace = GRACE_ROUNDS;
  }

  /** Adds cuts, and drops the old ones that have been idle. */
  renewCuts(fresh: Inequalities): void {
    const base = this.program.rowCount;
    const kept = new Inequalities(this.cuts);
    for (let cut = 0; cut < this.cuts.count; cut++) {
      const spare = IDLE_CUT_SLACK * Math.max(1, heaviestOf(this.cuts, cut) / HEAVY_WEIGHT);
      if (cut >= sideRowCount(this.program) && this.duals[base + cut] === 0 && this.slack[base + cut] > spare) continue;
      this.duals[base + kept.count] = this.duals[base + cut];
      kept.append(this.cuts, cut);
    }
    const firstFresh = base + kept.count;
    for (let cut = 0; cut < fresh.count; cut++) kept.append(fresh, cut);
    this.cuts = kept;
    this.duals = withRoom(this.duals, base + kept.count).fill(0, firstFresh);
    this.slack = withRoom(this.slack, base + kept.count).fill(0, base);
    this.rowGrace = withRoom(this.rowGrace, base + kept.count);
  }

  /** A working column's slot is its place in the list; a settled one's is the complement of its value. */
  private chooseColumns(): { list: Int32Array; slot: Int32Array } {
    const { x, reduced, columnGrace } = this;
    const { cost } = this.program;
    if (this.fixed || !isCover(this.program)) return { list: sequence(x.length), slot: sequence(x.length) };
    const slot = new Int32Array(x.length);
    const list = new Int32Array(x.length);
    let count = 0;
    for (let column = 0; column < x.length; column++) {
      const margin = SETTLED_SHARE * cost[column];
      const settled = (x[column] === 0 && reduced[column] > margin) || (x[column] === 1 && reduced[column] < -margin);
      if (!settled) columnGrace[column] = this.grace;
      else if (columnGrace[column] > 0) columnGrace[column]--;
      slot[column] = columnGrace[column] > 0 ? count : ~x[column];
      if (columnGrace[column] > 0) list[count++] = column;
    }
    return { list: list.subarray(0, count), slot };
  }

  /**
   * Fills `working` with the rows that matter, over the columns that have a slot. Those with excuses are listed apart.
   */
  private chooseRows(slot: Int32Array): { rows: Int32Array; excused: Int32Array } {
    const excused: number[] = [];
    const { program, cuts, working, duals, slack, rowGrace } = this;
    const list = new Int32Array(program.rowCount + cuts.count);
    const view = new RowView(program, cuts);
    working.clear();
    for (let row = 0; row < list.length; row++) {
      if (program.budget && row === program.rowCount) {
        if (cuts.start[1] === 0) continue;
        list[working.count] = row;
        working.append(cuts, 0);
        continue;
      }
      if (duals[row] > 0 || slack[row] < SPARE) rowGrace[row] = this.grace;
      else if (rowGrace[row] === 0 || --rowGrace[row] === 0) continue;
      if (row < program.rowCount && excuseCount(program, row) > 0) {
        excused.push(row);
        continue;
      }
      const { items, from, to } = view.moveTo(row);
      let { least } = view;
      let reach = 0;
      for (let at = from; at < to; at++) {
        const weight = view.weightAt(at);
        if (slot[items[at]] < 0) least -= weight * ~slot[items[at]];
        else {
          working.push(slot[items[at]], weight);
          reach += weight;
        }
      }
      if (reach > 0 && (least > 0 || duals[row] > 0)) {
        list[working.count] = row;
        working.close(Math.min(least, reach));
      } else {
        working.abandon();
        if (least < 0) duals[row] = 0;
      }
      // A row that its working columns cannot fill, or that has none, calls the others back.
      if (least > reach || (reach === 0 && least < 0)) {
        for (let at = from; at < to; at++) this.columnGrace[items[at]] = GRACE_ROUNDS + 1;
      }
    }
    return { rows: list.subarray(0, working.count), excused: Int32Array.from(excused) };
  }

  private evaluate(): void {
    const { program, cuts, x, duals, slack } = this;
    spend(TICKS_PER_ENTRY * (entryCount(program) + cuts.entries) + TICKS_PER_VARIABLE * (x.length + program.rowCount));
    this.current = lagrangianBound(program, this, this.reduced);
    if (this.current > this.bound) this.bound = this.current;
    let estimate = 0;
    for (let column = 0; column < x.length; column++) estimate += program.cost[column] * x[column];
    const { start, items } = program.rows;
    for (let row = 0; row < program.rowCount; row++) {
      let held = -program.demand[row];
      if (excuseCount(program, row) > 0) held = excusedSlack(program, row, x);
      else for (let at = start[row], end = start[row + 1]; at < end; at++) held += x[items[at]];
      slack[row] = held;
      if (held < 0) estimate -= held * (duals[row] + SHORTFALL_DUAL * this.ordinaryCost);
    }
    for (let cut = 0, row = program.rowCount; cut < cuts.count; cut++, row++) {
      let held = -cuts.least[cut];
      for (let at = cuts.start[cut], end = cuts.start[cut + 1]; at < end; at++)
        held += cuts.weights[at] * x[cuts.items[at]];
      slack[row] = held;
      if (held < 0) estimate -= held * duals[row];
    }
    this.estimate = estimate;
  }
}
