/** A ball as a program of its own, with a cut's weights as costs. A tree's bound on that program is the cut. */
import type { Lemma } from "../../certificate/log/proof.js";
import { excuseCount, excusesFrom, programOfRows } from "../../model/program.js";
import { Inequalities } from "../lp/inequalities.js";
import { lagrangianBound } from "../lp/lagrangian.js";
import { RowView } from "../lp/row-view.js";
import type { WarmStart } from "../lp/warm-start.js";
import { CutoffSearch } from "../tree/cutoff-search.js";
import type { NodeLp } from "../tree/node-lp.js";
import { exploreSubtree } from "../tree/subtree.js";
import type { Ball } from "./ball.js";

export class BallProof {
  readonly search: CutoffSearch;
  private readonly ball: Ball;
  private readonly weights: Float64Array;
  private readonly view: RowView;
  /** The program's rows come before the cuts, as in any LP. */
  private readonly order: number[];

  /** `weights` are for the ball's columns, and `factor` turns the point's duals into their terms. */
  constructor(lp: NodeLp, point: WarmStart, ball: Ball, cut: { weights: Float64Array; factor: number; most: number }) {
    const { start, items, weights, least } = lp.rows;
    const name = new Map(ball.columns.map((column, at) => [column, at]));
    this.ball = ball;
    this.weights = cut.weights;
    this.view = new RowView(lp.program, point.cuts);
    this.order = ball.rows.toSorted((one, other) => one - other);
    const [own, excuses, cuts] = [new Inequalities(), new Inequalities(), new Inequalities(point.cuts)];
    const discounts: number[] = [];
    for (const [place, row] of this.order.entries()) {
      const list = row < lp.program.rowCount ? own : cuts;
      const end = start[row + 1] - (list === own ? excuseCount(lp.program, row) : 0);
      for (let at = start[row]; at < start[row + 1]; at++)
        (at < end ? list : excuses).push(name.get(items[at]) as number, weights[at]);
      list.close(least[row], place);
      if (list === cuts) continue;
      excuses.close(0);
      const entries = lp.program.rows.start;
      for (const discount of point.discounts?.subarray(entries[row], entries[row + 1]) ?? [])
        discounts.push(cut.factor * discount);
    }
    const rows = own.trimmed();
    const cover = programOfRows(rows, Int32Array.from(rows.least), cut.weights);
    const program = { ...cover, excuses: excusesFrom(excuses.trimmed(), cover.columnCount) };
    const x = Float64Array.from(ball.columns, (column) => point.x[column]);
    const duals = Float64Array.from(this.order, (row) => cut.factor * point.duals[row]);
    const first = { x, duals, cuts, discounts: program.excuses && Float64Array.from(discounts) };
    const bound = lagrangianBound(program, first, new Float64Array(x.length));
    this.search = new CutoffSearch(program, { ...first, bound }, cut.most);
  }

  /** Of the bound so far, if the point's cuts have reasons. */
  get lemma(): Lemma | undefined {
    const { proof, bound } = this.search;
    const given = this.order.map((row) => this.view.reasonOf(row));
    return (
      proof && {
        columns: Int32Array.from(this.ball.columns),
        cost: this.weights,
        given,
        proof: { ...proof, least: bound },
      }
    );
  }

  advance(): void {
    const task = this.search.lend(TASK_WORK);
    this.search.giveBack(task, exploreSubtree(task));
  }
}

/** In the units of `Batch.work`, between two looks at the tree. */
const TASK_WORK = 3e6;
