import { expect, test } from "vitest";
import { trustedBound } from "../../../src/solver/backends/backend.js";
import { solveInBackend } from "../../../src/solver/backends/hand-over.js";
import { cutAndBranch } from "../../../src/solver/cuts/cut-and-branch.js";
import { solveExactly } from "../../../src/solver/tree/tiny/branch-and-bound.js";
import {
  anyPrograms,
  bruteForce,
  everything,
  poorSolution,
  programOf,
  range,
  samplePrograms,
  satisfies,
  tangle,
  totalCost,
} from "../../helpers/graphs.js";
import { lpSolver, solveByHighs } from "../../helpers/solvers.js";

const SOLVERS = {
  highs: solveByHighs,
  "lp-solver": (program) => solveInBackend(lpSolver, { program, start: poorSolution(program) }),
  "our tree": (program) => cutAndBranch({ program, start: poorSolution(program) }),
  "our branch and bound": (program) => solveExactly(program, everything(program), { work: Infinity }),
};

test.each(Object.entries(SOLVERS))("%s finds and proves what brute force finds", (name, solve) => {
  for (const program of anyPrograms(200)) {
    if (program.budget && name === "our branch and bound") continue;
    const { chosen, bound } = solve(program);
    const { cost } = bruteForce(program);
    expect([satisfies(program, chosen), totalCost(program, chosen), bound]).toEqual([true, cost, cost]);
  }
});

test("our branch and bound agrees with HiGHS beyond brute force, and its bound holds when it gives up", () => {
  for (const program of [
    ...samplePrograms(40, { least: 30, most: 60 }),
    ...range(8).map((seed) => programOf(tangle(45, 3, seed))),
  ]) {
    const optimum = SOLVERS.highs(program).bound;
    expect(SOLVERS["our branch and bound"](program).bound).toBe(optimum);
    const early = solveExactly(program, everything(program), { work: 30_000 });
    expect(early.bound).toBeLessThanOrEqual(optimum);
    expect(satisfies(program, early.chosen)).toBe(true);
  }
});

test("costs with many digits never give a bound above the optimum", () => {
  for (const seed of range(15)) {
    const program = programOf(tangle(12, 2, seed), { cost: (_, column) => 1e12 + ((column * 7919 + seed) % 13) });
    for (const solve of Object.values(SOLVERS))
      expect(solve(program).bound).toBeLessThanOrEqual(bruteForce(program).cost);
  }
});

test("lp-solver proves nothing when its time runs out", () => {
  const program = programOf(tangle(60, 3));
  const { chosen, bound } = solveInBackend(lpSolver, { program, start: everything(program), stop: () => true });
  expect([satisfies(program, chosen), bound]).toEqual([true, 0]);
});

test("a solver's bound is rounded in the safe direction", () => {
  expect(
    [4470.999999999991, 2587.000000000001, 14.2, -Infinity, undefined].map((bound) =>
      trustedBound(bound, programOf(tangle(5000, 1)), 1),
    ),
  ).toEqual([4471, 2587, 15, 0, 0]);
});
