import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { Random } from "../../../src/base/random.js";
import { findMixingCuts } from "../../../src/solver/cuts/mixing.js";
import { Inequalities } from "../../../src/solver/lp/inequalities.js";
import { Relaxation } from "../../../src/solver/lp/relaxation.js";
import { allSolutions, excusedPrograms, range } from "../../helpers/graphs.js";

test("every solution meets every mixing cut, at any point", () => {
  const random = new Random(1);
  let count = 0;
  for (const program of excusedPrograms(500, { least: 5 })) {
    const relaxation = new Relaxation(program);
    relaxation.x.forEach((_, column) => (relaxation.x[column] = random.fraction() ** 3));
    relaxation.duals.fill(1);
    const cuts = new Inequalities();
    findMixingCuts(relaxation, cuts, random, never);
    for (const cut of range(cuts.count)) {
      const terms = range(cuts.start[cut + 1]).slice(cuts.start[cut]);
      const weigh = (set) => terms.reduce((sum, at) => sum + cuts.weights[at] * ((set >> cuts.items[at]) & 1), 0);
      expect(Math.min(...allSolutions(program).map(weigh))).toBeGreaterThanOrEqual(cuts.least[cut]);
      count++;
    }
  }
  expect(count).toBeGreaterThan(50);
});
