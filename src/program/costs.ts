/** Decimal costs as the whole numbers that a program needs, and the way back. */
import { sharedFloats } from "../support/arrays.js";
import { greatestCommonDivisor, toNumber, type Decimal } from "../support/decimal.js";
import type { Budget, Problem } from "./problem.js";
import { sizeOf } from "./program.js";
import { FREE, IN } from "./restrict.js";

/** Each vertex's cost, exactly: `digits` × 10^−`places`. */
export interface ExactCosts {
  readonly digits: readonly bigint[];
  readonly places: number;
}

/** A set's true cost and a bound, in the user's terms. The exact ones can be compared with others of the same problem. */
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
  /** Set if the costs have too many digits, and the units are rounded down, so that bounds stay true: a unit's value. */
  readonly roundedTo?: number;
  /** A number of units in the user's terms. */
  value(units: number): number;
  /** The same for a difference, which leaves out the decided vertices. */
  worth(units: number): number;
  /** The reverse of `value`, from exact digits, rounded down. */
  unitsIn(digits: bigint): number;
  appraise(chosen: Uint8Array, bound?: number): Appraisal;
}

/** Sums of units stay exact in floating point. */
const MOST_UNITS = 2 ** 50;
const ONE: Decimal = { digits: 1n, places: 0 };

/** One vertex's cost in the user's terms. */
export function vertexCost({ costs }: Problem, vertex: number): number {
  return toNumber(costs?.[vertex] ?? ONE);
}

export function exactCosts(vertexCount: number, { costs }: Problem): ExactCosts | undefined {
  if (!costs) return undefined;
  const places = costs.reduce((most, cost) => Math.max(most, cost?.places ?? 0), 0);
  const digits = Array.from({ length: vertexCount }, (_, vertex) => {
    const cost = costs[vertex] ?? ONE;
    return cost.digits * 10n ** BigInt(places - cost.places);
  });
  return { digits, places };
}

/** A budget with the costs' decimal places, rounded down. */
export function exactBudget(vertexCount: number, { amount, percent }: Budget, costs?: ExactCosts): Decimal {
  const places = costs?.places ?? 0;
  const total = costs ? costs.digits.reduce((sum, cost) => sum + cost, 0n) : BigInt(vertexCount);
  const scaled = percent ? (amount.digits * total) / 100n : amount.digits * 10n ** BigInt(places);
  return { digits: scaled / 10n ** BigInt(amount.places), places };
}

/** Costs to search by, none above the true one, and the most units that they may add up to. */
interface Searched {
  readonly digits: readonly bigint[];
  readonly most: number;
}

/** `state` says which vertices are decided, if any are. */
export function scaleCosts(
  vertexCount: number,
  costs?: ExactCosts,
  state?: Uint8Array,
  searched?: Searched,
): CostScale {
  const units = sharedFloats(vertexCount).fill(1);
  if (!costs) {
    const appraise: CostScale["appraise"] = (chosen, bound = 0) => {
      const cost = sizeOf(chosen);
      return { cost, exactCost: BigInt(cost), exactBound: BigInt(bound) };
    };
    const unitsIn = (amount: bigint): number => Math.min(vertexCount, Number(amount));
    return { units, unit: 1n, value: (count) => count, worth: (count) => count, unitsIn, appraise };
  }
  const { digits, places } = costs;
  const sumWhere = (counts: (vertex: number) => boolean): bigint =>
    digits.reduce((sum, cost, vertex) => (counts(vertex) ? sum + cost : sum), 0n);
  const free = (searched?.digits ?? digits).map((cost, vertex) => (!state || state[vertex] === FREE ? cost : 0n));
  const fixed = sumWhere((vertex) => state?.[vertex] === IN);
  const divisor = free.reduce(greatestCommonDivisor, 0n) || 1n;
  const total = free.reduce((sum, cost) => sum + cost, 0n);
  let unit = divisor;
  while (total / unit > (searched?.most ?? MOST_UNITS)) unit *= 10n;
  free.forEach((cost, vertex) => (units[vertex] = Number(cost / unit)));
  return {
    units,
    unit,
    roundedTo: unit > divisor ? toNumber({ digits: unit, places }) : undefined,
    value: (count) => toNumber({ digits: fixed + BigInt(count) * unit, places }),
    worth: (count) => toNumber({ digits: BigInt(count) * unit, places }),
    unitsIn: (amount) => Number((amount - fixed < total ? amount - fixed : total) / unit),
    appraise(chosen, bound = 0) {
      const exactCost = sumWhere((vertex) => chosen[vertex] === 1);
      return { cost: toNumber({ digits: exactCost, places }), exactCost, exactBound: fixed + BigInt(bound) * unit };
    },
  };
}
