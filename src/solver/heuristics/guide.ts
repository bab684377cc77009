/** What the LP tells the search: where to start, what to leave alone, and how much each row matters. */
import { lengthOf } from "../../base/lists.js";
import type { Cover } from "../../model/program.js";
import { FREE, IN, OUT } from "../../model/restrict.js";
import { ordinaryCost, typicalCost } from "../lp/scales.js";
import type { LpPoint } from "../lp/warm-start.js";
import { anneal, type Schedule } from "./anneal.js";

export interface Guide {
  /** The LP without cuts, whose duals all lie on the program's own rows. */
  readonly plain: LpPoint;
  /** The best LP so far, cuts included. */
  readonly sharp: LpPoint;
}

type Leaning = Record<keyof Guide, Pick<LpPoint, "x" | "reduced">>;

/** Decides the columns that both LPs push to a bound by more than `margin`. */
export function leaningsOf({ plain, sharp }: Leaning, margin: number): Uint8Array {
  const state = new Uint8Array(sharp.x.length).fill(FREE);
  for (let column = 0; column < state.length; column++) {
    const reduced = sharp.reduced[column];
    if (reduced > margin && plain.reduced[column] > margin / 2 && sharp.x[column] < 0.1) state[column] = OUT;
    if (reduced < -margin && plain.reduced[column] < -margin / 2 && sharp.x[column] > 0.9) state[column] = IN;
  }
  return state;
}

/** The same, but every row can still be met. */
export function decideByLp(program: Cover, guide: Leaning, margin: number): Uint8Array {
  const state = leaningsOf(guide, margin);
  const { start, items } = program.rows;
  for (let row = 0; row < program.rowCount; row++) {
    let available = 0;
    for (let at = start[row], end = start[row + 1]; at < end; at++) if (state[items[at]] !== OUT) available++;
    if (available >= program.demand[row]) continue;
    for (let at = start[row], end = start[row + 1]; at < end; at++)
      if (state[items[at]] === OUT) state[items[at]] = FREE;
  }
  return state;
}

/** Anneals from the rounded LP. */
export function annealGuided(program: Cover, { plain, sharp }: Guide, run: Omit<Schedule, "scale">): Uint8Array {
  const start = new Uint8Array(sharp.x.length).map((_, column) => (sharp.x[column] > 0.5 ? 1 : 0));
  return anneal(program, plain.duals, start, { ...run, scale: typicalCost(program, sharp.x) });
}

/** Anneals before there is an LP. Short rows tend to have the high duals. */
export function annealBlind(program: Cover, from: Uint8Array, run: Omit<Schedule, "scale">): Uint8Array {
  const scale = ordinaryCost(program);
  const duals = new Float64Array(program.rowCount);
  for (let row = 0; row < duals.length; row++) duals[row] = (0.7 * scale) / lengthOf(program.rows, row);
  return anneal(program, duals, from, { ...run, scale });
}
