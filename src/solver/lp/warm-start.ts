/** Carries an LP point, with its cuts and duals, over to what is left of its program once columns are decided. */
import { needsOf, type Cover } from "../../model/program.js";
import type { Restriction } from "../../model/restrict.js";
import { Inequalities, type WeightedRows } from "./inequalities.js";
import type { Duals } from "./lagrangian.js";

export interface WarmStart extends Duals {
  readonly x: Float64Array;
  readonly cuts: WeightedRows;
}

/** A point of the LP. `bound` and `reduced` are exact for its duals. */
export interface LpPoint extends WarmStart {
  readonly reduced: Float64Array;
  readonly bound: number;
}

/** `rest` must have kept exactly the rows that its fixed columns leave short.  */
export function narrow(program: Cover, point: WarmStart, rest: Restriction<Cover>): WarmStart {
  const { cuts } = point;
  const renamed = new Int32Array(program.columnCount).fill(-1);
  const x = new Float64Array(rest.origin.length);
  for (let column = 0; column < x.length; column++) {
    renamed[rest.origin[column]] = column;
    x[column] = point.x[rest.origin[column]];
  }
  const duals = new Float64Array(rest.program.rowCount + cuts.count);
  const need = needsOf(program, rest.fixed);
  let count = 0;
  for (let row = 0; row < program.rowCount; row++) if (need[row] > 0) duals[count++] = point.duals[row];
  const kept = new Inequalities(cuts);
  for (let cut = 0; cut < cuts.count; cut++) {
    let least = cuts.least[cut];
    let reach = 0;
    for (let at = cuts.start[cut]; at < cuts.start[cut + 1]; at++) {
      const column = cuts.items[at];
      if (renamed[column] < 0) least -= cuts.weights[at] * rest.fixed[column];
      else {
        kept.push(renamed[column], cuts.weights[at]);
        reach += cuts.weights[at];
      }
    }
    if (least <= 0 || least > reach) kept.abandon();
    else {
      kept.close(least, cuts.reasons?.[cut]);
      duals[count++] = point.duals[program.rowCount + cut];
    }
  }
  return { x, duals: duals.subarray(0, count), cuts: kept };
}
