/** The SIMD sweep, on programs small enough for brute force or HiGHS. Eight copies of a program fill the lanes. */
import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { costOf, excusesOf } from "../../../src/model/program.js";
import { mend } from "../../../src/solver/heuristics/greedy/mend.js";
import { passMessages } from "../../../src/solver/heuristics/message-passing.js";
import { sweptDuals } from "../../../src/solver/lp/first-duals.js";
import { lagrangianBound } from "../../../src/solver/lp/lagrangian.js";
import { Team } from "../../../src/solver/teams/team.js";
import {
  anyPrograms,
  bruteForce,
  excusedProgramOf,
  listAt,
  programFrom,
  programOf,
  range,
  satisfies,
  tangle,
} from "../../helpers/graphs.js";
import { lpValue, pointOf } from "../../helpers/solvers.js";

const boundOf = (program, passes) =>
  lagrangianBound(program, sweptDuals(program, passes), new Float64Array(program.columnCount));

const believed = (program, scale, sweeps) =>
  passMessages(program, { scale, seed: 1, totals: [], progress: (done) => done / sweeps }, new Team());

/** Without a budget, so that the copies have nothing to do with each other. */
function copiesOf(program, count) {
  const shifted = (columns, copy) => [...columns].map((column) => column + copy * program.columnCount);
  const rows = range(count).flatMap((copy) =>
    range(program.rowCount).map((row) => ({
      columns: shifted(listAt(program.rows, row), copy),
      demand: program.demand[row],
      excuses: shifted(excusesOf(program, row), copy),
    })),
  );
  return programFrom(
    rows,
    range(count).flatMap(() => [...program.cost]),
  );
}

test("its duals never bound above the optimum, in lanes or alone", () => {
  for (const program of anyPrograms(200)) {
    const { cost } = bruteForce(program);
    expect(boundOf(program, 10)).toBeLessThanOrEqual(cost + 1e-9);
    if (!program.budget) expect(boundOf(copiesOf(program, 8), 10)).toBeLessThanOrEqual(8 * cost + 1e-9);
  }
});

test.each([
  ["short rows", programOf(tangle(150, 3)), 0.95],
  [
    "a few long rows",
    programOf({ count: 152, edges: [...tangle(150, 3).edges, ...range(140).map((v) => [v, 150 + (v % 2)])] }),
    0.9,
  ],
  ["costs", programOf(tangle(150, 3), { cost: (_, column) => 1 + (column % 10) }), 0.95],
])("with %s, its bound is near the LP's", (_, program, share) => {
  expect(boundOf(program, 40) / lpValue(program)).toBeGreaterThan(share);
  expect(boundOf(program, 40) / lpValue(program)).toBeLessThan(1 + 1e-6);
});

test("with excuses, it comes near the bound of the LP with discounts", () => {
  for (const question of [{ exempt: true }, { most: 60 }]) {
    const program = excusedProgramOf(tangle(400, 4), question);
    expect(boundOf(program, 40) / pointOf(program).bound).toBeGreaterThan(0.85);
  }
});

test("messages are exact where rows, columns and excuses form a tree", () => {
  const random = new Random(3);
  for (let trial = 0; trial < 60; trial++) {
    // Each row shares one column with the earlier rows.
    const rows = [];
    let count = 1;
    for (let fresh = 2 + random.below(5); count + fresh <= 14; count += fresh, fresh = 2 + random.below(5)) {
      const [excuse, ...others] = range(fresh).map((column) => count + column);
      const columns = [random.below(count), ...others];
      rows.push({ columns, demand: 1 + random.below(columns.length), excuses: [excuse] });
    }
    const program = programFrom(
      rows,
      range(count).map(() => 200 + random.below(1000)),
    );
    const { cost } = bruteForce(program);
    for (const copies of [1, 8]) {
      const many = copiesOf(program, copies);
      const chosen = believed(many, 1000, 400);
      expect(satisfies(many, chosen)).toBe(true);
      // The noise that breaks ties is 0.4% of a cost.
      expect(costOf(many, chosen)).toBeLessThan(1.004 * copies * cost);
    }
  }
});

test("under a budget, messages spend about that where there are hubs, and give up where they cannot", () => {
  const random = new Random(1);
  const edges = [[0, 1]];
  for (let vertex = 2; vertex < 5000; vertex++)
    for (const other of new Set(range(4).map(() => edges[random.below(edges.length)][random.below(2)])))
      edges.push([other, vertex]);
  const program = excusedProgramOf({ count: 5000, edges }, { most: 750 });
  const chosen = believed(program, 1, 60);
  expect(Math.abs(costOf({ cost: program.budget.weights }, chosen) - 750)).toBeLessThan(60);
  expect(satisfies(program, mend(program, chosen))).toBe(true);
  expect(believed(excusedProgramOf(tangle(3000, 4), { most: 450 }), 1, 60)).toBeUndefined();
});
