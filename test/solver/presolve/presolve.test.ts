import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { Random } from "../../../src/base/random.js";
import { isCover } from "../../../src/model/program.js";
import { compose, FREE, lift, place, restrict } from "../../../src/model/restrict.js";
import { mergeCliqueRows } from "../../../src/solver/presolve/clique-rows.js";
import { components } from "../../../src/solver/presolve/components.js";
import { discardDominatedColumns } from "../../../src/solver/presolve/dominated-columns.js";
import { chooseDominatingColumns } from "../../../src/solver/presolve/dominating-columns.js";
import { fixForced } from "../../../src/solver/presolve/forced.js";
import { dropImpliedRows } from "../../../src/solver/presolve/implied-rows.js";
import { presolve } from "../../../src/solver/presolve/presolve.js";
import { whileItPays } from "../../../src/solver/presolve/sampling.js";
import { markUnaffordableRows } from "../../../src/solver/presolve/unaffordable-rows.js";
import { Workspace } from "../../../src/solver/presolve/workspace.js";
import {
  allSolutions,
  bruteForce,
  everything,
  excusedPrograms,
  samplePrograms,
  satisfies,
  totalCost,
} from "../../helpers/graphs.js";

const programs = [...samplePrograms(800, { most: 11 }), ...excusedPrograms(800)].map((program) => ({
  program,
  optimum: bruteForce(program).cost,
}));

function expectExact({ program, optimum }, kernel, chosen = bruteForce(kernel.program).chosen) {
  const lifted = lift(kernel, chosen);
  expect(satisfies(program, lifted)).toBe(true);
  expect(totalCost(program, lifted)).toBe(optimum);
  expect(kernel.fixedCost + totalCost(kernel.program, chosen)).toBe(optimum);
}

test.each(Object.entries({ fixForced, discardDominatedColumns, chooseDominatingColumns, dropImpliedRows }))(
  "%s alone keeps an optimum",
  (_, rule) => {
    const fired = { plain: 0, excuses: 0, budget: 0 };
    for (const sample of programs) {
      const workspace = new Workspace(sample.program);
      const before = workspace.changes;
      rule(workspace, never);
      const { budget, excuses } = sample.program;
      if (workspace.changes > before) fired[budget ? "budget" : excuses ? "excuses" : "plain"]++;
      expectExact(sample, workspace.remainder());
    }
    expect(Math.min(...Object.values(fired))).toBeGreaterThan(10);
  },
);

test("rows that the budget cannot fill are marked, and every solution is kept", () => {
  let fired = 0;
  for (const { program } of programs.filter((sample) => sample.program.budget)) {
    const workspace = new Workspace(program);
    markUnaffordableRows(workspace);
    if (workspace.changes > 0 && ++fired)
      expect(allSolutions(workspace.remainder().program)).toEqual(allSolutions(program));
  }
  expect(fired).toBeGreaterThan(50);
});

test("with inclusions and exclusions, the kernel has the best solution that keeps them", () => {
  const random = new Random(1);
  for (const { program } of programs.filter((_, index) => index % 3 === 0)) {
    const solutions = allSolutions(program).map((set) => everything(program).map((_, column) => (set >> column) & 1));
    const some = solutions[random.below(solutions.length)];
    const state = some.map((value) => (random.below(4) === 0 ? value : FREE));
    const kept = solutions.filter((chosen) =>
      state.every((value, column) => value === FREE || value === chosen[column]),
    );
    const rest = restrict(program, state);
    const optimum = Math.min(...kept.map((chosen) => totalCost(program, chosen)));
    expectExact({ program, optimum }, compose(rest, presolve(rest.program)));
  }
});

test("merging a clique's rows keeps exactly the same solutions", () => {
  let fired = 0;
  for (const { program } of programs.filter((sample) => isCover(sample.program))) {
    const open = restrict(program, new Uint8Array(program.columnCount).fill(2)).program;
    const merged = mergeCliqueRows(open, never);
    if (merged && ++fired) expect(allSolutions(merged)).toEqual(allSolutions(program));
  }
  expect(fired).toBeGreaterThan(50);
});

test("all rules together, solved component by component, give an optimum", () => {
  for (const sample of programs) {
    const kernel = presolve(sample.program);
    const chosen = new Uint8Array(kernel.program.columnCount);
    for (const part of components(kernel.program)) place(part, bruteForce(part.program).chosen, chosen);
    expectExact(sample, kernel, chosen);
  }
});

test("a kernel is exact when the reductions are stopped early", () => {
  for (const [index, sample] of programs.slice(0, 200).entries()) {
    let asked = 0;
    expectExact(
      sample,
      presolve(sample.program, () => asked++ >= index % 3),
    );
  }
});

test("on a large program a rule sees everything once while it pays, and only a sample when it does not", () => {
  const visits = (pays) => {
    const seen = new Uint8Array(200_001);
    let found = 0;
    whileItPays(
      seen.length,
      never,
      () => found,
      (index) => (seen[index]++, (found += pays)),
    );
    return seen;
  };
  expect(visits(1).every((count) => count === 1)).toBe(true);
  expect(visits(0).reduce((sum, count) => sum + count, 0)).toBeLessThan(20_000);
});
