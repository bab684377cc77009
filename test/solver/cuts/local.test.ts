import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { Random } from "../../../src/base/random.js";
import { findLocalCuts } from "../../../src/solver/cuts/local.js";
import { withCuts } from "../../../src/solver/lp/solve-lp.js";
import { allSolutions, anyPrograms, chain, poorSolution, programOf, range } from "../../helpers/graphs.js";
import { pointOf, solveByHighs } from "../../helpers/solvers.js";

test("every solution meets every local cut", () => {
  let count = 0;
  for (const program of anyPrograms(400, { least: 8, most: 13 })) {
    const cuts = findLocalCuts(program, pointOf(program, count % 2), poorSolution(program), new Random(1), never);
    for (const cut of range(cuts.count)) {
      const terms = range(cuts.start[cut + 1]).slice(cuts.start[cut]);
      const weigh = (set) => terms.reduce((sum, at) => sum + cuts.weights[at] * ((set >> cuts.items[at]) & 1), 0);
      expect(Math.min(...allSolutions(program).map(weigh))).toBeGreaterThanOrEqual(cuts.least[cut]);
      count++;
    }
  }
  expect(count).toBeGreaterThan(20);
});

test("local cuts lift the bound of a chain of small obstructions", () => {
  const program = programOf(chain(8, 12, 2));
  const point = pointOf(program, 0);
  const { chosen, bound: optimum } = solveByHighs(program);
  const cuts = findLocalCuts(program, point, chosen, new Random(1), never);
  const { bound } = withCuts(program, point, cuts, { stop: never, enough: Infinity });
  expect(bound).toBeGreaterThan(point.bound + 0.5);
  expect(bound).toBeLessThanOrEqual(optimum);
});
