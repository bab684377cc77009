/** Comparing methods over many networks by their ranks (Demšar 2006): the Friedman test, and Nemenyi's at 0.05. */

export interface Ranking {
  /** 1 is best. */
  readonly meanRanks: readonly number[];
  /** Friedman's statistic, corrected for ties, and its chi-squared p-value. */
  readonly chiSquared: number;
  readonly pValue: number;
  /** Methods whose mean ranks differ by less than this cannot be told apart. */
  readonly criticalDifference: number;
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
