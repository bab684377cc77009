/** Decimal costs as the whole numbers that a program needs, and the way back. */
import { sharedFloats } from "../support/arrays.js";
import { greatestCommonDivisor, toNumber, type Decimal } from "../support/decimal.js";
import type { Problem } from "./problem.js";
import { sizeOf } from "./program.js";

export interface CostScale {
  /** Each vertex's cost in whole units. Rounded down if the costs have too many digits, so bounds stay true. */
  readonly units: Float64Array;
  /** A number of units in the user's terms. */
  value(units: number): number;
  /** A set's true cost, and whether a bound in units reaches it, both worked out exactly. */
  appraise(chosen: Uint8Array, bound: number): { cost: number; reached: boolean };
}

/** Sums of units stay exact in floating point. */
const MOST_UNITS = 2n ** 50n;
const ONE: Decimal = { digits: 1n, places: 0 };

/** One vertex's cost in the user's terms. */
export function vertexCost({ costs }: Problem, vertex: number): number {
  return toNumber(costs?.[vertex] ?? ONE);
}

export function scaleCosts(vertexCount: number, costs?: readonly (Decimal | undefined)[]): CostScale {
  const units = sharedFloats(vertexCount).fill(1);
  if (!costs) {
    const appraise: CostScale["appraise"] = (chosen, bound) => {
      const cost = sizeOf(chosen);
      return { cost, reached: bound >= cost };
    };
    return { units, value: (count) => count, appraise };
  }
  const places = costs.reduce((most, cost) => Math.max(most, cost?.places ?? 0), 0);
  const exact = Array.from({ length: vertexCount }, (_, vertex) => {
    const cost = costs[vertex] ?? ONE;
    return cost.digits * 10n ** BigInt(places - cost.places);
  });
  let unit = exact.reduce(greatestCommonDivisor, 0n) || 1n;
  const total = exact.reduce((sum, cost) => sum + cost, 0n);
  while (total / unit > MOST_UNITS) unit *= 10n;
  exact.forEach((cost, vertex) => (units[vertex] = Number(cost / unit)));
  return {
    units,
    value: (count) => toNumber({ digits: BigInt(count) * unit, places }),
    appraise(chosen, bound) {
      const digits = exact.reduce((sum, cost, vertex) => (chosen[vertex] ? sum + cost : sum), 0n);
      return { cost: toNumber({ digits, places }), reached: BigInt(bound) * unit >= digits };
    },
  };
}
