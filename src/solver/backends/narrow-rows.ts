/**
 * A back end's tolerances are relative to a row's largest weight, and both have proved wrong optima where its weights
 * span 10⁷. So they only see such a row divided and rounded up (a Chvátal–Gomory rounding), which keeps every solution:
 * their bound stays true. If their optimum then breaks the true row, a cover inequality cuts it off, and they go again.
 */
import { costOf, type Outcome } from "../../model/program.js";
import { meets, type Backend, type Constraints, type Mip } from "./backend.js";

const HEAVIEST = 1e4;

export function solveWithNarrowRows(
  backend: Backend,
  mip: Mip,
  repair?: (chosen: Uint8Array) => Uint8Array | undefined,
): Outcome {
  const exact = mip.rows;
  if (!exact.weights.some((weight) => Math.abs(weight) > HEAVIEST)) return backend.solve(mip);
  let best = mip.start;
  const onSolution = (found: Uint8Array): void => {
    const chosen = meets(exact, found) ? found : repair?.(found);
    if (!chosen || !meets(exact, chosen) || costOf(mip, chosen) >= costOf(mip, best)) return;
    best = chosen;
    mip.onSolution?.(chosen);
  };
  for (let constraints = narrowed(exact), bound = 0; ;) {
    const outcome = backend.solve({ ...mip, rows: constraints, start: best, onSolution });
    onSolution(outcome.chosen);
    bound = Math.max(bound, outcome.bound);
    const cut = withCover(constraints, exact, outcome.chosen);
    const solved = outcome.finished || outcome.bound >= costOf(mip, outcome.chosen);
    if (!cut || !solved || bound >= costOf(mip, best) || mip.stop?.())
      return { chosen: best, bound, finished: outcome.finished && !cut };
    mip.onBound?.(bound);
    constraints = cut;
  }
}

function narrowed(rows: Constraints): Constraints {
  const [weights, least] = [rows.weights.slice(), rows.least.slice()];
  for (let row = 0; row < rows.count; row++) {
    const own = weights.subarray(rows.start[row], rows.start[row + 1]);
    const heaviest = own.reduce((most, weight) => Math.max(most, Math.abs(weight)), 1);
    // Dividing by a power of two is exact.
    const unit = 2 ** Math.max(0, Math.ceil(Math.log2(heaviest / HEAVIEST)));
    own.forEach((weight, at) => (own[at] = Math.ceil(weight / unit)));
    least[row] = Math.ceil(least[row] / unit);
  }
  return { ...rows, weights, least };
}

/**
 * `rows`, and that one of the columns by which `chosen` breaks an `exact` row must change. Nothing if it breaks none.
 */
function withCover(rows: Constraints, exact: Constraints, chosen: Uint8Array): Constraints | undefined {
  const { start, items, weights, least } = exact;
  for (let row = 0; row < exact.count; row++) {
    const entries = Array.from({ length: start[row + 1] - start[row] }, (_, at) => start[row] + at);
    let short = entries.reduce((sum, at) => sum - weights[at] * chosen[items[at]], least[row]);
    if (short <= 0) continue;
    const helpful = entries.filter((at) => weights[at] > 0 === (chosen[items[at]] === 0));
    helpful.sort((one, other) => Math.abs(weights[one]) - Math.abs(weights[other]));
    // The lightest are left out, while all of them together would not be enough.
    const cover = helpful.filter((at) => (short -= Math.abs(weights[at])) <= 0);
    const signs = cover.map((at) => 1 - 2 * chosen[items[at]]);
    return {
      count: rows.count + 1,
      start: Int32Array.from([...rows.start, rows.items.length + cover.length]),
      items: Int32Array.from([...rows.items, ...cover.map((at) => items[at])]),
      weights: Float64Array.from([...rows.weights, ...signs]),
      least: Float64Array.from([...rows.least, 1 - signs.filter((sign) => sign < 0).length]),
    };
  }
  return undefined;
}
