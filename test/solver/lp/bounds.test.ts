import loadHighs from "highs";
import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { Random } from "../../../src/base/random.js";
import { addCuts } from "../../../src/solver/cuts/separate.js";
import { Ascent, roomForAscent } from "../../../src/solver/lp/coordinate-ascent.js";
import { firstBound } from "../../../src/solver/lp/first-duals.js";
import { Inequalities } from "../../../src/solver/lp/inequalities.js";
import { lagrangianBound, roundUp } from "../../../src/solver/lp/lagrangian.js";
import { CompressedMatrix, TiledMatrix } from "../../../src/solver/lp/matrix.js";
import { solvePlainLp } from "../../../src/solver/lp/solve-lp.js";
import { Team } from "../../../src/solver/teams/team.js";
import {
  allSolutions,
  anyPrograms,
  bitCount,
  bruteForce,
  excusedProgramOf,
  listAt,
  programOf,
  range,
  samplePrograms,
  tangle,
} from "../../helpers/graphs.js";

const control = { stop: never, enough: Infinity };

test("no bound passes the optimum, and no cut removes a solution", () => {
  const random = new Random(1);
  const wild = (length) => Float64Array.from({ length }, () => (random.below(30) ? 3 * random.fraction() - 1 : NaN));
  let cutCount = 0;
  let lifted = 0;
  for (const program of anyPrograms(300, { most: 12 })) {
    const optimum = bruteForce(program).cost;
    const plain = solvePlainLp(program, control);
    const { cuts, bound } = addCuts(program, plain, 5, 1, control);
    const arbitrary = lagrangianBound(
      program,
      { cuts, duals: wild(program.rowCount + cuts.count), discounts: wild(program.rows.items.length) },
      new Float64Array(program.columnCount),
    );
    for (const value of [firstBound(program), plain.bound, bound, arbitrary])
      expect(roundUp(value)).toBeLessThanOrEqual(optimum);
    const solutions = allSolutions(program);
    for (const cut of range(cuts.count)) {
      const terms = range(cuts.start[cut + 1] - cuts.start[cut]).map((index) => cuts.start[cut] + index);
      expect(
        solutions.every(
          (set) =>
            terms.reduce((sum, at) => sum + cuts.weights[at] * ((set >> cuts.items[at]) & 1), 0) >= cuts.least[cut],
        ),
      ).toBe(true);
    }
    cutCount += cuts.count;
    if (roundUp(bound) > roundUp(plain.bound)) lifted++;
  }
  expect(cutCount).toBeGreaterThan(200);
  expect(lifted).toBeGreaterThan(5);
});

test("the first-order bound comes close to the simplex method's LP value, from below, wherever it is stopped", async () => {
  const program = programOf(tangle(500, 3));
  const sum = (columns) => [...columns].map((column) => `x${column}`).join(" + ");
  const rows = range(500).map(
    (row) =>
      `${sum(program.rows.items.subarray(program.rows.start[row], program.rows.start[row + 1]))} >= ${program.demand[row]}`,
  );
  const text = [
    "Minimize",
    sum(range(500)),
    "Subject To",
    ...rows,
    "Bounds",
    ...range(500).map((column) => `x${column} <= 1`),
    "End",
  ].join("\n");
  const value = (await loadHighs()).solve(text, { output_flag: false }).ObjectiveValue;
  expect(solvePlainLp(program, control).bound).toBeGreaterThan(0.999 * value);
  for (let steps of [0, 3, 20, 100, 1e9])
    expect(solvePlainLp(program, { ...control, stop: () => steps-- <= 0 }).bound).toBeLessThanOrEqual(value + 1e-7);
});

test.each([CompressedMatrix, TiledMatrix])("matrix layout %# multiplies as the definition does", (Layout) => {
  const random = new Random(2);
  const columnCount = 300_000;
  const entries = [0, 3, 5000, 0, 1, 2044, 7].map((length) =>
    range(length).map(() => [random.below(columnCount), 1 + random.below(3)]),
  );
  const rows = new Inequalities();
  for (const row of entries) {
    for (const [column, weight] of row) rows.push(column, weight);
    rows.close(0);
  }
  const matrix = new Layout();
  matrix.load(rows, columnCount);
  const [byRow, byColumn, expected] = [entries.length, columnCount, columnCount].map(
    (length) => new Float32Array(length),
  );
  matrix.times(
    byColumn.map((_, column) => column % 7),
    byRow,
  );
  expect([...byRow]).toEqual(
    entries.map((row) => row.reduce((sum, [column, weight]) => sum + weight * (column % 7), 0)),
  );
  matrix.transposeTimes(byRow, byColumn);
  entries.forEach((row, index) => row.forEach(([column, weight]) => (expected[column] += weight * byRow[index])));
  expect(byColumn.every((value, column) => value === expected[column])).toBe(true);
});

test("what is not a finite number is no bound", () => {
  expect([NaN, Infinity, -Infinity, -3, 2.0001].map(roundUp)).toEqual([0, 0, 0, 0, 3]);
});

test("coordinate ascent comes near the other LP's bound, and never above the optimum", () => {
  for (const program of samplePrograms(80)) {
    const room = roomForAscent(program, 1);
    const ascent = Ascent.of(program, room, new Team());
    for (let sweep = 0; sweep < 300; sweep++) ascent.sweep(() => 0);
    ascent.writeDuals();
    const bound = lagrangianBound(program, room, new Float64Array(program.columnCount));
    expect(bound).toBeLessThanOrEqual(bruteForce(program).cost);
    expect(bound).toBeGreaterThanOrEqual(0.9 * solvePlainLp(program, { stop: never, enough: Infinity }).bound - 0.05);
  }
});

test.each([{ exempt: true }, { most: 6 }, { exempt: true, most: 5 }])(
  "prices reach the LP with every subset inequality, as the simplex method solves it: %j",
  async (question) => {
    const program = excusedProgramOf(tangle(30, 2), question);
    const sum = (columns, times = 1) => columns.map((column) => ` + ${times} x${column}`).join("");
    const rows = range(30).flatMap((row) => {
      const columns = listAt(program.rows, row);
      return range(1 << columns.length).flatMap((out) => {
        const left = program.demand[row] - bitCount(out);
        const kept = columns.filter((_, at) => !((out >> at) & 1));
        return left > 0 ? `${sum(kept)}${sum(listAt(program.excuses.rows, row), left)} >= ${left}` : [];
      });
    });
    const all = range(program.columnCount);
    const budget = program.budget ? [`${sum(range(30))} <= ${question.most}`] : [];
    const objective = sum(all.filter((column) => program.cost[column] > 0));
    const text = [
      "Minimize",
      objective,
      "Subject To",
      ...rows,
      ...budget,
      "Bounds",
      ...all.map((column) => `x${column} <= 1`),
      "End",
    ];
    const value = (await loadHighs()).solve(text.join("\n"), { output_flag: false }).ObjectiveValue;
    const { bound } = solvePlainLp(program, control);
    expect(bound).toBeGreaterThan(0.998 * value);
    expect(bound).toBeLessThanOrEqual(value + 1e-7);
  },
);

test("a few passes of coordinate ascent come within a tenth of the LP", () => {
  const program = programOf(tangle(2000, 3));
  expect(firstBound(program)).toBeGreaterThan(0.9 * solvePlainLp(program, control).bound);
});
