import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { Ladder } from "../../../src/solver/tree/cutoff-search.js";
import { LANES, SHOWN } from "../../../src/solver/tree/lanes/layout.js";
import { plainKernel, simdKernel } from "../../../src/solver/tree/lanes/load.js";
import { explore } from "../../../src/solver/tree/subtree.js";
import {
  bruteForce,
  everything,
  programOf,
  range,
  samplePrograms,
  satisfies,
  tangle,
  totalCost,
} from "../../helpers/graphs.js";
import { pointOf, solveByHighs } from "../../helpers/solvers.js";

const ladderOf = (program, point = pointOf(program)) =>
  new Ladder(program, point, totalCost(program, everything(program)));

/** Runs a ladder to its end, and checks each bound and set on the way. */
function climb(program, optimum, controls = {}, ladder = ladderOf(program)) {
  while (!ladder.isDone) {
    const stretch = ladder.lend(1e7);
    const outcome = explore(stretch, controls);
    if (outcome.found) expect(satisfies(program, outcome.found)).toBe(true);
    ladder.giveBack(stretch, outcome);
    expect(ladder.bound).toBeLessThanOrEqual(optimum);
  }
  expect([ladder.bound, ladder.ceiling]).toEqual([optimum, optimum]);
  return ladder;
}

const branching = range(9).map((seed) => {
  const options = [{}, { cost: (_, column) => 10 + ((column * 7 + seed) % 5) }, { demand: () => 1, closed: true }][
    seed % 3
  ];
  const program = programOf(tangle(seed % 3 === 2 ? 90 : 56, 3, seed), options);
  return { program, optimum: solveByHighs(program).bound };
});

test("it finds and proves what brute force finds, with any costs and demands", () => {
  for (const program of samplePrograms(250)) climb(program, bruteForce(program).cost);
});

test("it agrees with HiGHS where it really branches, and the plain kernel grows the same tree", () => {
  const ladders = branching.map(({ program, optimum }) => climb(program, optimum, { kernel: simdKernel() }));
  expect(ladders.reduce((sum, { nodes }) => sum + nodes, 0)).toBeGreaterThan(1000);
  branching.slice(0, 2).forEach(({ program, optimum }, at) => {
    const { nodes, work } = climb(program, optimum, { kernel: plainKernel() });
    expect({ nodes, work }).toEqual({ nodes: ladders[at].nodes, work: ladders[at].work });
  });
});

test("stretches may be shared, stopped, lost and returned in any order", () => {
  const random = new Random(3);
  let mostAtOnce = 0;
  for (const { program, optimum } of branching) {
    const ladder = ladderOf(program);
    const lent = [];
    while (!ladder.isDone) {
      while (lent.length < 3 && ladder.waiting > 0) lent.push(ladder.lend(1e6, 3));
      mostAtOnce = Math.max(mostAtOnce, lent.length);
      const [stretch] = lent.splice(random.below(lent.length), 1);
      const stop = () => random.below(4) === 0;
      // As between threads, each side has only a copy of what the other sends.
      ladder.giveBack(
        stretch,
        random.below(5) === 0 ? undefined : structuredClone(explore(structuredClone(stretch), { stop })),
      );
      expect(ladder.bound).toBeLessThanOrEqual(optimum);
    }
    expect(ladder.bound).toBe(optimum);
  }
  expect(mostAtOnce).toBe(3);
});

test("a round that is not the last lifts the bound, though the best set is far off", () => {
  const { program, optimum } = branching[0];
  const ladder = ladderOf(program, pointOf(program, 0));
  const first = ladder.bound;
  while (ladder.bound === first) {
    const stretch = ladder.lend(1e6);
    expect(stretch.target).toBeLessThan(optimum);
    ladder.giveBack(stretch, explore(stretch));
  }
  expect(ladder.bound).toBeGreaterThan(first);
});

test.each([
  ["drifting", (value, random) => value * (0.5 + random.fraction()) + 0.05],
  ["wild", (value, random) => (random.below(20) > 0 ? value : [NaN, Infinity, -1e30, 1e30, -3][random.below(5)])],
])("%s prices and points cost time, and never the truth", (_, corrupt) => {
  const random = new Random(1);
  for (const program of samplePrograms(60, { most: 11, seed: 4 })) {
    const point = pointOf(program);
    const { loops, memory } = simdKernel();
    const bound = (owns, columnCount, rowCount, ...rest) => {
      for (let word = SHOWN / 4; word < SHOWN / 4 + LANES * (columnCount + rowCount); word++)
        memory.floats[word] = corrupt(memory.floats[word], random);
      loops.bound(owns, columnCount, rowCount, ...rest);
    };
    const start = { ...point, x: point.x.map((value) => corrupt(value, random)), bound: 0 };
    climb(
      program,
      bruteForce(program).cost,
      { kernel: { loops: { ...loops, bound }, memory } },
      ladderOf(program, start),
    );
  }
});

/** A float32, times 2^149: always whole. */
const exact = (value) => BigInt(value * 2 ** 149);

/** The safe bound of a record, in exact arithmetic and times 2^149. */
function exactBound({ program, rows }, record) {
  const count = program.columnCount;
  const reduced = Array.from(program.cost, exact);
  let bound = 0n;
  for (const row of range(rows.count)) {
    const price = exact(record[count + row]);
    bound += price * BigInt(rows.least[row] + (price < 0n ? record[3 * count + rows.count + row] : 0));
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++)
      reduced[rows.items[at]] -= price * BigInt(rows.weights[at]);
  }
  const limit = (column) => record[(reduced[column] < 0n ? 2 : 1) * count + rows.count + column];
  return reduced.reduce((sum, value, column) => sum + value * BigInt(limit(column)), bound);
}

test("it says why it closed each node, and exact arithmetic agrees", () => {
  let closed = 0;
  for (const { program } of branching) {
    const ladder = ladderOf(program);
    while (!ladder.isDone) {
      const stretch = ladder.lend(1e7);
      const { columns, rows } = stretch.model;
      let verdicts = 0;
      const witness = ({ record, target, children }) => {
        verdicts++;
        const lower = columns.count + rows.count;
        const isLeaf = range(columns.count).every((at) => record[lower + at] === record[lower + columns.count + at]);
        if (children.length > 0 || isLeaf) return;
        closed++;
        expect(exactBound(stretch.model, record)).toBeGreaterThan(exact(target));
      };
      const outcome = explore(stretch, { witness });
      expect(verdicts).toBe(outcome.nodes);
      ladder.giveBack(stretch, outcome);
    }
  }
  expect(closed).toBeGreaterThan(200);
});
