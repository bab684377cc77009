import type { Stop } from "../../base/clock.js";
import type { Outcome } from "../../model/program.js";
import type { WeightedRows } from "../lp/inequalities.js";

/** Rows with any whole coefficients. */
export interface Constraints extends Omit<WeightedRows, "weights"> {
  readonly weights: Float64Array;
}

export interface BackendControls {
  /** A solution, as the incumbent. */
  readonly start: Uint8Array;
  /** A back end soon heeds it. Only ending its thread is certain to stop it. */
  readonly stop?: Stop;
  readonly seed?: number;
  readonly onSolution?: (chosen: Uint8Array) => void;
  readonly onBound?: (bound: number) => void;
}

/** Minimise the cost of 0-1 columns that meet the rows. */
export interface Mip extends BackendControls {
  readonly cost: Float64Array;
  readonly rows: Constraints;
}

/** Another's solver for integer programs. What it returns is a claim: callers check the set. */
export interface Backend {
  canHold(size: { rows: number; columns: number; entries: number }): boolean;
  solve(mip: Mip): Outcome;
}

const DEAREST_COST = 2 ** 20;

export const TOO_WIDE = "the costs span more than the back end can tell apart, so the bound stays short; round them";

/** What to divide the costs by, so that a solver's absolute tolerances still mean something. A power of two. */
export function costUnit({ cost }: Pick<Mip, "cost">): number {
  const dearest = cost.reduce((most, value) => Math.max(most, value), 1);
  return 2 ** Math.max(0, Math.ceil(Math.log2(dearest / DEAREST_COST)));
}

/** What a solver's tolerances let pass: on the whole, relative to the bound, and on each column's cost. */
const ABSOLUTE_ERROR = 1e-4;
const RELATIVE_ERROR = 1e-11;
const ERROR_PER_COLUMN = 2e-7;

/**
 * A solver's floating-point bound as a whole number, erring low: 2587.000000000001 proves 2587, not 2588. A cost below
 * its tolerance counts as nothing to it, so its bound may be too high by that much on every column.
 */
export function trustedBound(bound: number | undefined, { cost }: Mip, unit: number): number {
  if (bound === undefined || !Number.isFinite(bound)) return 0;
  const error = ABSOLUTE_ERROR + RELATIVE_ERROR * Math.abs(bound) + ERROR_PER_COLUMN * cost.length;
  return Math.max(0, Math.ceil((bound - error) * unit));
}

export function meets({ count, start, items, weights, least }: Constraints, chosen: Uint8Array): boolean {
  for (let row = 0; row < count; row++) {
    let held = 0;
    for (let at = start[row]; at < start[row + 1]; at++) held += weights[at] * chosen[items[at]];
    if (held < least[row]) return false;
  }
  return true;
}

export function rounded(values: ArrayLike<number>): Uint8Array {
  const chosen = new Uint8Array(values.length);
  for (let column = 0; column < chosen.length; column++) chosen[column] = values[column] > 0.5 ? 1 : 0;
  return chosen;
}
