/**
 * The cuts of `solver/cuts/mir.ts`, step by step. VIPR rounds only right-hand sides, so a mixed-integer rounding is a
 * split on the rounded sum (Nemhauser and Wolsey 1990), unless its remainder is 1.
 */
import { commonDivisor } from "../../base/numbers.js";
import { failure, sideOf, type Algebra, type Multiple } from "./algebra.js";
import type { Fact } from "./vipr-writer.js";

const times = ([fact, sign]: Multiple, factor: number): Multiple => [fact, sign * factor];

/** `complemented` has the original program's columns. */
export function roundingOf(
  algebra: Algebra,
  summed: readonly Fact[],
  divisor: number,
  complemented: Set<number>,
): Fact {
  for (const fact of summed) algebra.add(fact, 1);
  const { columns, weights } = algebra.take();
  const sum = summed.map((fact): Multiple => [fact, 1]);
  // With 1 − x for the complemented columns, each weight is a whole number of divisors and a part of one.
  const signs = Array.from(columns, (column) => (complemented.has(column) ? -1 : 1));
  const wholes = signs.map((sign, at) => Math.floor((sign * weights[at]) / divisor));
  const parts = signs.map((sign, at) => sign * weights[at] - divisor * wholes[at]);
  const shift = (weightAt: (at: number) => number): number =>
    signs.reduce((total, sign, at) => (sign < 0 ? total + weightAt(at) : total), 0);
  const shifted = summed.reduce((total, { least }) => total + least, 0) - shift((at) => weights[at]);
  const remainder = shifted - divisor * Math.floor(shifted / divisor);
  if (remainder === 0) throw failure("a rounding");

  const weightAt = (at: number): number => signs[at] * (remainder * wholes[at] + Math.min(remainder, parts[at]));
  const cut = sideOf(columns, weightAt);
  const least = remainder * Math.ceil(shifted / divisor) + shift(weightAt);
  if (remainder === 1) return simplified(algebra, algebra.infer(cut, sum, divisor, least));
  const roundedAt = (at: number): number => signs[at] * (wholes[at] + (parts[at] >= remainder ? 1 : 0));
  const rounded = algebra.split(
    sideOf(columns, roundedAt),
    Math.ceil(shifted / divisor) + shift(roundedAt),
    (below) => algebra.infer(cut, [...sum, times(below, divisor - remainder)], 1, least),
    (above) => algebra.infer(cut, [times(above, remainder)], 1, least),
  );
  return simplified(algebra, rounded);
}

/** With no weight above the right-hand side. */
export function capped(algebra: Algebra, cut: Fact): Fact {
  const { columns, weights, least } = cut;
  const heaviest = Array.from(weights).reduce((most, weight) => Math.max(most, weight), 0);
  if (heaviest <= least) return cut;
  const light = sideOf(columns, (at) => Math.min(weights[at], least));
  return algebra.split(
    sideOf(columns, (at) => (weights[at] > least ? 1 : 0)),
    1,
    (none) => algebra.infer(light, [[cut, 1], times(none, heaviest - least)], 1, least),
    (some) => algebra.infer(light, [times(some, least)], 1, least),
  );
}

/** That, in lowest terms. */
function simplified(algebra: Algebra, cut: Fact): Fact {
  const light = capped(algebra, cut);
  const common = Array.from(light.weights).reduce(commonDivisor);
  if (common === 1) return light;
  return algebra.infer(
    sideOf(light.columns, (at) => light.weights[at] / common),
    [[light, 1]],
    common,
  );
}
