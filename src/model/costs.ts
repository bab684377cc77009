/** Decimal costs as the whole numbers that a program needs, and the way back. */
import { sharedFloats } from "../base/arrays.js";
import { greatestCommonDivisor, toNumber, type Decimal, type Decimals } from "../base/decimal.js";
import type { Budget, Problem } from "./problem.js";
import { sizeOf } from "./program.js";
import { FREE, IN } from "./restrict.js";

/** Each column's cost as a whole number, exactly. */
export type Digits = (column: number) => bigint;

/**
 * A set's true cost and a bound, in the user's terms. The exact ones can be compared with others of the same problem.
 */
export interface Appraisal {
  readonly cost: number;
  readonly exactCost: bigint;
  readonly exactBound: bigint;
}

export interface CostScale {
  /** Each vertex's cost in whole units. With costs, a decided vertex has none: `value` adds what it costs. */
  readonly units: Float64Array;
  /** A unit, in the digits of the exact costs. */
  readonly unit: bigint;
  /**
   * Set if the costs have too many digits, and the units are rounded down, so that bounds stay true: a unit's value.
   */
  readonly roundedTo?: number;
  /** A number of units in the user's terms. */
  value(units: number): number;
  /** The same for a difference, which leaves out the decided vertices. */
  worth(units: number): number;
  /** As `value`, in the digits of the exact costs. */
  digitsOf(units: number): bigint;
  /** The reverse of `value`, from exact digits, rounded down. */
  unitsIn(digits: bigint): number;
  appraise(chosen: Uint8Array, bound?: number): Appraisal;
}

/** Sums of units stay exact in floating point. */
const MOST_UNITS = 2 ** 50;
const ONE: Decimal = { digits: 1n, places: 0 };

/** One vertex's cost in the user's terms. */
export function vertexCost({ costs }: Problem, vertex: number): number {
  return toNumber(costs?.at(vertex) ?? ONE);
}

/** In steps of the costs' last decimal place. */
export function digitsOf(costs: Decimals | undefined): Digits {
  return costs ? (vertex) => costs.scaled(vertex) : () => 1n;
}

/** Of the columns from 0 to `count` − 1. */
export function sumOf(count: number, digits: Digits): bigint {
  let sum = 0n;
  for (let column = 0; column < count; column++) sum += digits(column);
  return sum;
}

/** A budget with the costs' decimal places, rounded down. */
export function exactBudget(vertexCount: number, { amount, percent }: Budget, costs?: Decimals): Decimal {
  const places = costs?.places ?? 0;
  const total = costs ? sumOf(vertexCount, digitsOf(costs)) : BigInt(vertexCount);
  const scaled = percent ? (amount.digits * total) / 100n : amount.digits * 10n ** BigInt(places);
  return { digits: scaled / 10n ** BigInt(amount.places), places };
}

/** Costs to search by, none above the true one, and the most units that they may add up to, and one may be. */
export interface Searched {
  readonly digits: Digits;
  readonly most: number;
  readonly heaviest?: bigint;
}

/** `state` says which vertices are decided, if any are. */
export function scaleCosts(vertexCount: number, costs?: Decimals, state?: Uint8Array, searched?: Searched): CostScale {
  const units = sharedFloats(vertexCount).fill(1);
  if (!costs) {
    const appraise: CostScale["appraise"] = (chosen, bound = 0) => {
      const cost = sizeOf(chosen);
      return { cost, exactCost: BigInt(cost), exactBound: BigInt(bound) };
    };
    const unitsIn = (amount: bigint): number => Math.min(vertexCount, Number(amount));
    return { units, unit: 1n, value: (count) => count, worth: (count) => count, digitsOf: BigInt, unitsIn, appraise };
  }
  const { places } = costs;
  const digits = digitsOf(costs);
  const sumWhere = (counts: (vertex: number) => boolean): bigint =>
    sumOf(vertexCount, (vertex) => (counts(vertex) ? digits(vertex) : 0n));
  const free: Digits = (vertex) => (!state || state[vertex] === FREE ? (searched?.digits ?? digits)(vertex) : 0n);
  const fixed = sumWhere((vertex) => state?.[vertex] === IN);
  let divisor = 0n;
  for (let vertex = 0; vertex < vertexCount && divisor !== 1n; vertex++)
    divisor = greatestCommonDivisor(free(vertex), divisor);
  divisor ||= 1n;
  const total = sumOf(vertexCount, free);
  let unit = divisor;
  while (total / unit > (searched?.most ?? MOST_UNITS)) unit *= 10n;
  for (let vertex = 0; searched?.heaviest && vertex < vertexCount; vertex++)
    while (free(vertex) / unit > searched.heaviest) unit *= 10n;
  for (let vertex = 0; vertex < vertexCount; vertex++) units[vertex] = Number(free(vertex) / unit);
  return {
    units,
    unit,
    roundedTo: unit > divisor ? toNumber({ digits: unit, places }) : undefined,
    value: (count) => toNumber({ digits: fixed + BigInt(count) * unit, places }),
    worth: (count) => toNumber({ digits: BigInt(count) * unit, places }),
    digitsOf: (count) => fixed + BigInt(count) * unit,
    unitsIn: (amount) => Number((amount - fixed < total ? amount - fixed : total) / unit),
    appraise(chosen, bound = 0) {
      const exactCost = sumWhere((vertex) => chosen[vertex] === 1);
      return { cost: toNumber({ digits: exactCost, places }), exactCost, exactBound: fixed + BigInt(bound) * unit };
    },
  };
}
