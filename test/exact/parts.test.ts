import { expect, test } from "vitest";
import { withCuts } from "../../src/bound/tighten.js";
import { Forest } from "../../src/exact/forest.js";
import { findLocalCuts } from "../../src/exact/local-cuts.js";
import { modelOf } from "../../src/exact/model.js";
import { findSplit, splitBy } from "../../src/exact/parts.js";
import { explore } from "../../src/exact/tree.js";
import { never } from "../../src/support/clock.js";
import { Random } from "../../src/support/random.js";
import {
  allSolutions,
  bruteForce,
  chain,
  everything,
  programOf,
  range,
  samplePrograms,
  tangle,
} from "../helpers/graphs.js";
import { pointOf, solveByHighs } from "../helpers/solvers.js";

function boundOfParts(program, point, split) {
  const forest = new Forest(program, point, everything(program));
  forest.adopt(split, everything(program));
  forest.whole.givenUp = true;
  for (let [ladder] = forest.due; ladder; [ladder] = forest.due) {
    const stretch = ladder.lend(1e7);
    ladder.giveBack(stretch, explore(stretch));
  }
  return forest.bound;
}

test("however rows are divided, the parts share out no more than each cost, and their sum is a bound", () => {
  const random = new Random(2);
  for (const program of samplePrograms(120, { least: 5 })) {
    const point = pointOf(program);
    const model = modelOf(program, point.cuts);
    const split = splitBy(
      model,
      point,
      Int32Array.from(range(model.rows.count), () => random.below(3)),
    );
    const left = program.cost.map((cost) => cost * split.scale);
    for (const part of split.parts) part.origin.forEach((column, at) => (left[column] -= part.program.cost[at]));
    expect(Math.min(...left)).toBeGreaterThanOrEqual(0);
    expect(boundOfParts(program, point, split)).toBeLessThanOrEqual(bruteForce(program).cost);
  }
});

test("loosely joined parts are found, and their gains add up", () => {
  const program = programOf(chain(3, 34));
  const point = pointOf(program, 0);
  const split = findSplit(program, point, 1, never);
  expect(split.parts.length).toBeGreaterThan(1);
  const bound = boundOfParts(program, point, split);
  expect(bound).toBeGreaterThan(Math.ceil(point.bound));
  expect(bound).toBeLessThanOrEqual(solveByHighs(program).bound);
});

test("a well-knit program is not split", () => {
  const program = programOf(tangle(200, 4));
  expect(findSplit(program, pointOf(program), 1, never)).toBeUndefined();
});

test("every solution meets every local cut", () => {
  let count = 0;
  for (const program of samplePrograms(500, { least: 8, most: 13 })) {
    const cuts = findLocalCuts(program, pointOf(program, count % 2), everything(program), new Random(1), never);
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
