/** The rows and cuts that an LP point nearly meets, seen over its fractional columns: where cuts are looked for. */
import { scramble } from "../../base/arrays.js";
import type { Random } from "../../base/random.js";
import { excuseCount } from "../../model/program.js";
import { Inequalities } from "../lp/inequalities.js";
import type { Relaxation } from "../lp/relaxation.js";
import { RowView } from "../lp/row-view.js";
import { Aggregate } from "./mir.js";
import { tightestSubsets } from "./subsets.js";

/** Tuned on co-authorship, peer-to-peer and web networks. */
const FRACTIONAL = 0.01;
const MOST_SLACK = 0.8;
const LONGEST_ROW = 400;
const LEAST_VIOLATION = 0.005;
const HEAVIEST_WEIGHT = 100;
const LONGEST_CUT = 2000;

export class TightRows {
  readonly x: Float64Array;
  /** Each column's distance from the nearer of 0 and 1. */
  readonly distance: Float64Array;
  /** The other columns count as rounded, and are taken off the right-hand sides. */
  readonly rows = new Inequalities();
  readonly slack: number[] = [];
  /** The cuts found, and how many of them each row has gone into. */
  readonly found: Inequalities;
  readonly uses: Int32Array;
  private readonly view: RowView;
  /** The relaxation's row or cut that each row is. */
  private readonly source: number[] = [];
  private readonly sum: Aggregate;
  private readonly seen = new Set<number>();

  constructor(relaxation: Relaxation, random: Random) {
    const { program, cuts, slack, duals, x } = relaxation;
    const view = (this.view = new RowView(program, cuts, program.excuses && tightestSubsets(relaxation, random)));
    this.found = new Inequalities(cuts);
    this.x = x;
    this.distance = x.map((value) => Math.min(value, 1 - value));
    this.sum = new Aggregate(x.length);
    for (let row = 0; row < program.rowCount + cuts.count; row++) {
      if (slack[row] > MOST_SLACK || (row >= program.rowCount && duals[row] === 0)) continue;
      if (program.budget && row === program.rowCount) continue;
      const { items, from, to } = view.moveTo(row);
      let { least } = view;
      let surplus = slack[row];
      if (row < program.rowCount && excuseCount(program, row) > 0) {
        surplus = -least;
        for (let at = from; at < to; at++) surplus += view.weightAt(at) * x[items[at]];
        if (surplus > MOST_SLACK) continue;
      }
      const first = this.rows.entries;
      for (let at = from; at < to; at++) {
        const weight = view.weightAt(at);
        if (this.distance[items[at]] > FRACTIONAL) this.rows.push(items[at], weight);
        else if (x[items[at]] > 0.5) least -= weight;
      }
      const length = this.rows.entries - first;
      if (length < 2 || length > LONGEST_ROW) this.rows.abandon();
      else {
        this.rows.close(least);
        this.source.push(row);
        this.slack.push(Math.max(0, surplus));
      }
    }
    this.uses = new Int32Array(this.rows.count);
  }

  /** Sums some rows, now with all their columns, and keeps the rounding if it is violated and new. */
  cut(summed: readonly number[], divisor: number, pivot: number): void {
    const { sum, found, x, view } = this;
    for (const tight of summed) {
      const { items, from, to, least } = view.moveTo(this.source[tight]);
      sum.least += least;
      for (let at = from; at < to; at++) sum.add(items[at], view.weightAt(at));
    }
    const first = found.entries;
    const least = sum.size > LONGEST_CUT ? 0 : sum.round(x, divisor, pivot, found);
    let violation = least;
    let heaviest = 0;
    let hash = least;
    for (let at = first; at < found.entries; at++) {
      violation -= found.weights[at] * x[found.items[at]];
      heaviest = Math.max(heaviest, found.weights[at]);
      hash = (hash + Math.imul(scramble(found.items[at] + 1), found.weights[at])) | 0;
    }
    if (least === 0 || violation < LEAST_VIOLATION * heaviest || heaviest > HEAVIEST_WEIGHT || this.seen.has(hash)) {
      found.abandon();
    } else {
      const reasons = found.reasons && summed.map((tight) => view.reasonOf(this.source[tight]));
      this.seen.add(hash);
      found.close(least, reasons && sum.reason(reasons, x, divisor, pivot));
      for (const tight of summed) this.uses[tight]++;
    }
    sum.clear();
  }
}
