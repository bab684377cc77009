import type { Selection } from "../../../model/selection.js";

/** A column's score is the sum, over its uncovered rows, of `cover + need × the row's need`, divided by its cost. */
export interface Scoring {
  readonly cover: number;
  readonly need: number;
}

export const BY_COVER: Scoring = { cover: 1, need: 0 };
export const BY_NEED: Scoring = { cover: 0, need: 1 };

/** Cover-degree first, need-degree for ties: one more row outweighs any column's total need. */
export function byCoverThenNeed({ need }: Selection): Scoring {
  let total = 1;
  for (let row = 0; row < need.length; row++) if (need[row] > 0) total += need[row];
  return { cover: total, need: 1 };
}
