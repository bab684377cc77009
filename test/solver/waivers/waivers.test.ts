import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { Random } from "../../../src/base/random.js";
import { FREE, IN, OUT } from "../../../src/model/restrict.js";
import { valueOf, waivableOf } from "../../../src/model/waivable.js";
import { annealWaivable } from "../../../src/solver/heuristics/anneal-excused.js";
import { mend } from "../../../src/solver/heuristics/greedy/mend.js";
import { solveWaivable } from "../../../src/solver/waivers/back-end.js";
import { firstPrices, waivableBound } from "../../../src/solver/waivers/bound.js";
import { WaivableLp } from "../../../src/solver/waivers/lp.js";
import { waivableRules } from "../../../src/solver/waivers/start.js";
import { explore } from "../../../src/solver/waivers/tree.js";
import { programOf, randomGraph, range, totalCost } from "../../helpers/graphs.js";
import { highs, lpSolver } from "../../helpers/solvers.js";

const random = new Random(3);

/** Straight from the definition. */
function plainValue({ cover, waiver, budget }, chosen) {
  const held = (row) =>
    cover.rows.items.subarray(cover.rows.start[row], cover.rows.start[row + 1]).filter((column) => chosen[column])
      .length;
  const missed = range(cover.rowCount).filter((row) => held(row) < cover.demand[row] && !chosen[waiver[row]]).length;
  if (budget === undefined) return missed > 0 ? Infinity : totalCost(cover, chosen);
  return totalCost(cover, chosen) > budget ? Infinity : missed;
}

const SAMPLES = range(240).flatMap((index) => {
  const cost = [() => 1, () => random.below(4), () => 1 + random.below(50)][index % 3];
  const whole = programOf(randomGraph(random, 5 + random.below(7)), { cost });
  const state = Uint8Array.from(whole.cost, () => [IN, OUT][random.below(14)] ?? FREE);
  const budgeted = index % 4 > 0;
  // Without a budget, the formulation has settled every row that lacks columns.
  if (!budgeted && state.includes(OUT)) return [];
  const budget =
    totalCost(
      whole,
      state.map((value) => value === IN),
    ) + Math.floor(0.4 * random.fraction() * whole.cost.reduce((a, b) => a + b));
  const { program } = waivableOf(whole, state, index % 2 === 0, budgeted ? budget : undefined);
  const sets = range(1 << program.cover.columnCount).map((mask) =>
    Uint8Array.from(program.cover.cost, (_, column) => (mask >> column) & 1),
  );
  const lp = new WaivableLp(program);
  lp.advance(200, never);
  return [
    {
      program,
      lp,
      best: Math.min(...sets.map((set) => plainValue(program, set))),
      any: () => sets[random.below(sets.length)],
    },
  ];
});

test("no prices give a bound above the optimum", () => {
  for (const { program, lp, best } of SAMPLES) {
    const wild = lp.prices.map(() => [0, -1, NaN, 3 * random.fraction(), random.fraction()][random.below(5)]);
    for (const prices of [firstPrices(program), lp.prices, wild])
      expect(waivableBound(program, prices)).toBeLessThanOrEqual(best);
  }
});

test("mending, annealing and crossing give solutions", () => {
  for (const { program, any } of SAMPLES) {
    const found = [
      mend(program, any()),
      annealWaivable(program, any(), { heat: 1, credit: 0.5, seed: 1, progress: (done) => done / 30 }),
    ];
    const values = found.map((set) => plainValue(program, set));
    expect(found.map((set) => valueOf(program, set))).toEqual(values);
    expect(Math.max(...values)).toBeLessThan(Infinity);
    const child = waivableRules(program).cross?.(...found);
    if (child) expect(plainValue(program, child.chosen)).toBeLessThanOrEqual(Math.min(...values));
  }
});

test("the tree finds the optimum and nothing better, however often it is stopped", () => {
  for (const [index, { program, lp, best }] of SAMPLES.entries()) {
    const search = (target) => {
      const stretch = { program, point: lp.point, target, gains: new Float64Array(4 * program.cover.columnCount) };
      for (const open = [[]]; open.length > 0;) {
        const explored = explore({ ...stretch, path: open.pop() }, () => index % 8 < 4);
        if (explored.found) return plainValue(program, explored.found);
        open.push(...explored.open);
      }
    };
    expect([search(best), search(best - 1)]).toEqual([best, undefined]);
  }
});

test("both back ends find the optimum, with our rows and without", () => {
  for (const [index, { program, lp, best, any }] of SAMPLES.slice(0, 60).entries()) {
    const request = { program, start: mend(program, any()), x: index % 5 > 0 ? lp.point.x : undefined };
    for (const backend of [highs, lpSolver]) {
      const { chosen, bound } = solveWaivable(backend, request);
      expect([plainValue(program, chosen), bound]).toEqual([best, best]);
    }
  }
});
