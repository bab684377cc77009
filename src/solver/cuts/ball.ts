/** Balls: small groups of nearly tight rows that share their doubtful columns, grown greedily around one column. */
import { spend } from "../../base/work.js";
import { excuseCount } from "../../model/program.js";
import { excusedSlack } from "../lp/discounts.js";
import { sideRowCount } from "../lp/program-rows.js";
import type { LpPoint } from "../lp/warm-start.js";
import type { NodeLp } from "../tree/node-lp.js";

/** Tuned on co-authorship networks, as is the rest. A column's doubt halves at this share of a typical cost. */
const HELD_SHARE = 0.1;
/**
 * The doubt of a whole column without a reduced cost; one at a half has 1 more. A ball does not grow through the least.
 */
const WHOLE_DOUBT = 0.3;
const LEAST_DOUBT = 0.02;
/** A row without a dual is taken only if it has less than this to spare, and counts as having this dual. */
const MOST_SLACK = 0.9;
const IDLE_DUAL = 0.3;
const LONGEST_ROW = 400;
/** A row that brings less doubt than this is always taken, and none counts as bringing less than that. */
const ENCLOSED = 0.05;
const LEAST_BROUGHT = 0.3;
const TICKS_PER_ENTRY = 25;
const TICKS_PER_LOOK = 30;

export interface Ball {
  /** The LP's rows, and all their columns, in the order of taking. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

export class Balls {
  private readonly lp: NodeLp;
  private readonly doubt: Float64Array;
  /** Each row's columns' doubt, and how much it matters: 0 if it is never taken. */
  private readonly mass: Float64Array;
  private readonly worth: Float64Array;

  constructor(lp: NodeLp, { x, duals, reduced }: LpPoint, typical: number) {
    const { start, items, weights, least, count } = lp.rows;
    this.lp = lp;
    this.doubt = x.map(
      (value, column) =>
        (WHOLE_DOUBT + 4 * value * (1 - value)) / (1 + (reduced[column] / (HELD_SHARE * typical)) ** 2),
    );
    this.mass = new Float64Array(count);
    this.worth = new Float64Array(count);
    for (let row = 0; row < count; row++) {
      let slack = -least[row];
      for (let at = start[row]; at < start[row + 1]; at++) {
        this.mass[row] += this.doubt[items[at]];
        slack += weights[at] * x[items[at]];
      }
      const { rowCount } = lp.program;
      if (row < rowCount && excuseCount(lp.program, row) > 0) slack = excusedSlack(lp.program, row, x);
      const matters =
        row < rowCount ? slack < MOST_SLACK : row >= rowCount + sideRowCount(lp.program) && duals[row] > 0;
      if (matters && start[row + 1] - start[row] <= LONGEST_ROW) this.worth[row] = duals[row] / typical + IDLE_DUAL;
    }
    spend(TICKS_PER_ENTRY * start[count]);
  }

  /** A ball whose columns have about `size` of doubt. It takes the row that is most inside it already. */
  around(seed: number, size: number): Ball {
    const { doubt, mass, worth } = this;
    const { rows, columns } = this.lp;
    const inside = new Set<number>();
    const taken = new Set<number>();
    /** The doubt that each row on the rim has inside. */
    const rim = new Map<number, number>();
    let held = 0;
    const add = (column: number): void => {
      inside.add(column);
      held += doubt[column];
      if (doubt[column] < LEAST_DOUBT) return;
      spend(TICKS_PER_LOOK * (columns.start[column + 1] - columns.start[column]));
      for (let at = columns.start[column]; at < columns.start[column + 1]; at++) {
        const row = columns.items[at];
        if (worth[row] > 0 && !taken.has(row)) rim.set(row, (rim.get(row) ?? 0) + doubt[column]);
      }
    };
    add(seed);
    while (rim.size > 0) {
      let best = -1;
      let bestScore = -1;
      spend(TICKS_PER_LOOK * rim.size);
      for (const [row, within] of rim) {
        const brought = mass[row] - within;
        const score = brought < ENCLOSED ? Infinity : (worth[row] * within) / (brought + LEAST_BROUGHT);
        if (score > bestScore) [best, bestScore] = [row, score];
        if (score === Infinity) break;
      }
      if (best < 0 || (held >= size && bestScore < Infinity)) break;
      rim.delete(best);
      taken.add(best);
      for (let at = rows.start[best]; at < rows.start[best + 1]; at++)
        if (!inside.has(rows.items[at])) add(rows.items[at]);
    }
    return { rows: [...taken], columns: [...inside] };
  }
}
