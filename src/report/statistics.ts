/**
 * Comparing methods over many networks (Demšar 2006): the Friedman test with Nemenyi's at 0.05 for all at once, and
 * Wilcoxon's signed-rank test with Holm's correction for pairs.
 */

/** Up to so many pairs, Wilcoxon's test counts every assignment of signs. Beyond, it uses the normal approximation. */
const MOST_EXACT = 300;

export interface Ranking {
  /** 1 is best. */
  readonly meanRanks: readonly number[];
  /** Friedman's statistic, corrected for ties, and its chi-squared p-value. */
  readonly chiSquared: number;
  readonly pValue: number;
  /** Methods whose mean ranks differ by less than this cannot be told apart. */
  readonly criticalDifference: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The sample standard deviation. It is not a number for a single value. */
export function deviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1));
}

/** The two-sided p-value. Differences of 0 are dropped, and equal ones share their ranks. */
export function signedRankTest(differences: readonly number[]): number {
  const signed = differences.filter((difference) => difference !== 0);
  // Twice a shared rank is a whole number.
  const ranks = ranksOf(signed.map(Math.abs)).map((rank) => 2 * rank);
  const sumOf = (sign: number): number => ranks.reduce((sum, rank, at) => sum + (signed[at] * sign > 0 ? rank : 0), 0);
  const [above, below] = [sumOf(1), sumOf(-1)];
  if (ranks.length > MOST_EXACT)
    return chiSquaredTail((above - below) ** 2 / ranks.reduce((sum, rank) => sum + rank ** 2, 0), 1);
  const chances = new Float64Array(Math.min(above, below) + 1);
  chances[0] = 1;
  for (const rank of ranks)
    for (let sum = chances.length - 1; sum >= 0; sum--)
      chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
  return Math.min(1, 2 * chances.reduce((sum, chance) => sum + chance, 0));
}

/** The p-values adjusted for their number, in the same order. */
export function holm(values: readonly number[]): number[] {
  const adjusted = [...values];
  let highest = 0;
  [...values.keys()]
    .sort((one, other) => values[one] - values[other])
    .forEach(
      (at, place) => (adjusted[at] = highest = Math.min(1, Math.max(highest, (values.length - place) * values[at]))),
    );
  return adjusted;
}

/** Tied values share the mean of their ranks. */
function ranksOf(values: readonly number[]): number[] {
  return values.map(
    (value) =>
      values.filter((other) => other < value).length + (values.filter((other) => other === value).length + 1) / 2,
  );
}

/** `table[network][method]`, lower being better. It needs two methods or more. */
export function rankMethods(table: readonly (readonly number[])[]): Ranking {
  const networks = table.length;
  const methods = table[0].length;
  const ranks = table.map(ranksOf);
  const middle = (methods + 1) / 2;
  const meanRanks = table[0].map((_, method) => ranks.reduce((sum, row) => sum + row[method], 0) / networks);
  const between = meanRanks.reduce((sum, rank) => sum + (networks * (rank - middle)) ** 2, 0);
  const within = ranks.flat().reduce((sum, rank) => sum + (rank - middle) ** 2, 0);
  const chiSquared = within === 0 ? 0 : ((methods - 1) * between) / within;
  return {
    meanRanks,
    chiSquared,
    pValue: chiSquaredTail(chiSquared, methods - 1),
    criticalDifference: rangeQuantile(methods, 0.95) * Math.sqrt((methods * (methods + 1)) / (12 * networks)),
  };
}

/** Simpson's rule. */
function integral(integrand: (x: number) => number, from: number, to: number, steps: number): number {
  const width = (to - from) / steps;
  let sum = integrand(from) + integrand(to);
  for (let step = 1; step < steps; step++) sum += (step % 2 ? 4 : 2) * integrand(from + step * width);
  return (sum * width) / 3;
}

function normalDensity(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** The closed form for whole degrees of freedom, built up two at a time. */
function chiSquaredTail(value: number, freedom: number): number {
  const root = Math.sqrt(value);
  const odd = freedom % 2 === 1;
  let tail = odd ? 2 * integral(normalDensity, root, root + 10, 4000) : 0;
  let term = odd ? 2 * root * normalDensity(root) : Math.exp(-value / 2);
  for (let reached = odd ? 1 : 0; reached < freedom; reached += 2) {
    tail += term;
    term *= value / (reached + 2);
  }
  return Math.min(1, tail);
}

/** The quantile of the range of `count` standard normal values, by bisection. */
function rangeQuantile(count: number, level: number): number {
  const below = (range: number): number =>
    count * integral((x) => normalDensity(x) * integral(normalDensity, x, x + range, 60) ** (count - 1), -8, 8, 160);
  let low = 0;
  let high = 10;
  while (high - low > 1e-7) {
    if (below((low + high) / 2) < level) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}
