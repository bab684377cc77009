import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { isCover } from "../../../src/model/program.js";
import { decode, encode } from "../../../src/solver/run/checkpoint/plain-data.js";
import { CutoffSearch } from "../../../src/solver/tree/cutoff-search.js";
import { itemsOf } from "../../../src/base/lists.js";
import { Inequalities } from "../../../src/solver/lp/inequalities.js";
import { LANES, LINE, OWN, SHOWN } from "../../../src/solver/tree/lanes/layout.js";
import { simdLanes } from "../../../src/solver/tree/lanes/load.js";
import { suitsFixedPoint } from "../../../src/solver/tree/lanes/phases.js";
import { Batch } from "../../../src/solver/tree/lanes/simd-batch.js";
import { nodeLpOf } from "../../../src/solver/tree/node-lp.js";
import { rootNode } from "../../../src/solver/tree/node.js";
import { exploreSubtree } from "../../../src/solver/tree/subtree.js";
import {
  anyPrograms,
  bruteForce,
  excusedProgramOf,
  poorSolution,
  programOf,
  range,
  satisfies,
  tangle,
  totalCost,
} from "../../helpers/graphs.js";
import { lpValue, pointOf, solveByHighs } from "../../helpers/solvers.js";

const searchOf = (program, point = pointOf(program)) =>
  new CutoffSearch(program, point, totalCost(program, poorSolution(program)));

/** Runs a search to its end, and checks each bound and set on the way. */
function climb(program, optimum, controls = {}, search = searchOf(program)) {
  while (!search.isDone) {
    const task = search.lend(1e7);
    const outcome = exploreSubtree(task, controls);
    if (outcome.found) expect(satisfies(program, outcome.found)).toBe(true);
    search.giveBack(task, outcome);
    expect(search.bound).toBeLessThanOrEqual(optimum);
  }
  expect([search.bound, search.primalBound]).toEqual([optimum, optimum]);
  return search;
}

const branching = range(12).map((seed) => {
  const question = [{ exempt: true }, { most: 7 }, { exempt: true, most: 6 }][seed - 9];
  const options = [{}, { cost: (_, column) => 10 + ((column * 7 + seed) % 5) }, { demand: () => 1, closed: true }][
    seed % 3
  ];
  const program = question
    ? excusedProgramOf(tangle(30, 3, seed), question)
    : programOf(tangle(seed % 3 === 2 ? 90 : 56, 3, seed), options);
  return { program, optimum: solveByHighs(program).bound };
});

test("it finds and proves what brute force finds, with any costs and demands", () => {
  for (const program of anyPrograms(250)) climb(program, bruteForce(program).cost);
});

test("it agrees with HiGHS where it really branches", () => {
  const searches = branching.map(({ program, optimum }) => climb(program, optimum));
  expect(searches.reduce((sum, { nodes }) => sum + nodes, 0)).toBeGreaterThan(1000);
});

test.each([
  ["fixed point", true, () => 1, 0],
  ["fixed point, with large costs", true, (_, column) => 1000 + 37 * (column % 11), 0],
  ["fixed point, with heavy cuts", true, () => 1, 24],
  ["floats, with one very dear column", false, (_, column) => (column === 0 ? 1e6 : 1), 0],
])("steps in %s bring a node's bound to its LP's value", (_, fixedPoint, cost, weight) => {
  const program = programOf(tangle(120, 3, 5), { cost });
  // With a weight, each row is there only as a cut that is its multiple.
  const cuts = new Inequalities();
  for (const row of weight ? range(program.rowCount) : []) {
    for (const column of itemsOf(program.rows, row)) cuts.push(column, weight);
    cuts.close(weight * program.demand[row]);
  }
  const lp = nodeLpOf(weight ? { ...program, demand: program.demand.map(() => 1) } : program, cuts);
  expect(suitsFixedPoint(program)).toBe(fixedPoint);
  const batch = new Batch(lp, simdLanes());
  const x = new Float64Array(program.columnCount).fill(0.5);
  const records = range(LANES).map(() => rootNode(lp, { x, duals: new Float64Array(lp.rows.count) }).record);
  for (let turn = 0; turn < 12; turn++) {
    // Each lane takes one column.
    records.forEach((record, lane) => batch.load(lane, record, 2 * (10 + lane) + 1));
    batch.solve();
    for (const lane of range(LANES)) records[lane] = batch.recordOf(lane);
  }
  for (const lane of [0, 7, 8, 15]) {
    const value = lpValue(program, 10 + lane);
    expect(batch.boundOf(lane)).toBeLessThanOrEqual(value + 1e-6);
    expect(batch.boundOf(lane)).toBeGreaterThan(0.999 * value);
  }
});

test("tasks may be shared, stopped, lost and returned in any order", () => {
  const random = new Random(3);
  let mostAtOnce = 0;
  for (const { program, optimum } of branching) {
    const search = searchOf(program);
    const lent = [];
    while (!search.isDone) {
      while (lent.length < 3 && search.waiting > 0) lent.push(search.lend(1e6, 3));
      mostAtOnce = Math.max(mostAtOnce, lent.length);
      const [task] = lent.splice(random.below(lent.length), 1);
      const stop = () => random.below(4) === 0;
      // As between threads, each side has only a copy of what the other sends.
      search.giveBack(
        task,
        random.below(5) === 0 ? undefined : structuredClone(exploreSubtree(structuredClone(task), { stop })),
      );
      expect(search.bound).toBeLessThanOrEqual(optimum);
    }
    expect(search.bound).toBe(optimum);
  }
  expect(mostAtOnce).toBe(3);
});

test("a search that is saved while nodes are lent, and resumed after every task, ends at the optimum", () => {
  for (const { program, optimum } of branching) {
    let search = searchOf(program, pointOf(program, 0));
    while (!search.isDone) {
      const [task] = [search.lend(1e6, 2), search.waiting > 0 && search.lend(1e6, 2)];
      search.giveBack(task, exploreSubtree(task));
      search = CutoffSearch.resume(program, decode(Buffer.concat(encode(search.save()))), search.primalBound);
      expect(search.bound).toBeLessThanOrEqual(optimum);
    }
    expect(search.bound).toBe(optimum);
  }
});

test("a round that is not the last lifts the bound, though the best set is far off", () => {
  const { program, optimum } = branching[0];
  const search = searchOf(program, pointOf(program, 0));
  const first = search.bound;
  while (search.bound === first) {
    const task = search.lend(1e6);
    expect(task.cutoff).toBeLessThan(optimum);
    search.giveBack(task, exploreSubtree(task));
  }
  expect(search.bound).toBeGreaterThan(first);
});

test.each([
  ["drifting", (value, random) => value * (0.5 + random.fraction()) + 0.05],
  ["wild", (value, random) => (random.below(20) > 0 ? value : [NaN, Infinity, -1e30, 1e30, -3][random.below(5)])],
])("%s duals and points cost time, and never the truth", (_, corrupt) => {
  const random = new Random(1);
  const simd = simdLanes();
  let spoilt = 0;
  for (const program of anyPrograms(60, { most: 11, seed: 4 })) {
    const point = pointOf(program);
    const lanes = (bytes) => {
      const { routines, buffer } = simd(bytes);
      const floats = new Float32Array(buffer);
      // The safe bound begins here, so every shown line and every price is spoilt first.
      const settleDiscounted = (owns, packed, end, earned) => {
        const variables = (owns - SHOWN - OWN) / LINE;
        const prices = program.excuses ? [(owns + variables * OWN) / 4, earned / 4] : [0, 0];
        for (const [from, to] of [[SHOWN / 4, SHOWN / 4 + LANES * variables], prices])
          for (let word = from; word < to; word++) floats[word] = corrupt(floats[word], random);
        spoilt++;
        routines.settleDiscounted(owns, packed, end, earned);
      };
      return { routines: { ...routines, settleDiscounted }, buffer };
    };
    const start = { ...point, x: point.x.map((value) => corrupt(value, random)), bound: 0 };
    climb(program, bruteForce(program).cost, { lanes }, searchOf(program, start));
  }
  expect(spoilt).toBeGreaterThan(60);
});

/** A float32, times 2^149: always whole. */
const exact = (value) => BigInt(value * 2 ** 149);

/** The safe bound of a record, in exact arithmetic and times 2^149. */
function exactBound({ program, rows }, record) {
  const count = program.columnCount;
  const reduced = Array.from(program.cost, exact);
  let bound = 0n;
  for (const row of range(rows.count)) {
    const dual = exact(record[count + row]);
    bound += dual * BigInt(rows.least[row] + (dual < 0n ? record[3 * count + rows.count + row] : 0));
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
      reduced[rows.items[at]] -= dual * BigInt(rows.weights[at]);
  }
  const limit = (column) => record[(reduced[column] < 0n ? 2 : 1) * count + rows.count + column];
  return reduced.reduce((sum, value, column) => sum + value * BigInt(limit(column)), bound);
}

test("it says why it closed each node, and exact arithmetic agrees", () => {
  let closed = 0;
  for (const { program } of branching.filter((each) => isCover(each.program))) {
    const search = searchOf(program);
    while (!search.isDone) {
      const task = search.lend(1e7);
      const { columns, rows } = task.lp;
      let verdicts = 0;
      const witness = ({ record, cutoff, children }) => {
        verdicts++;
        const lower = columns.count + rows.count;
        const isLeaf = range(columns.count).every((at) => record[lower + at] === record[lower + columns.count + at]);
        if (children.length > 0 || isLeaf) return;
        closed++;
        expect(exactBound(task.lp, record)).toBeGreaterThan(exact(cutoff));
      };
      const outcome = exploreSubtree(task, { witness });
      expect(verdicts).toBe(outcome.nodes);
      search.giveBack(task, outcome);
    }
  }
  expect(closed).toBeGreaterThan(200);
});
