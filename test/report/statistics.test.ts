import { expect, test } from "vitest";
import { rankMethods } from "../../src/report/statistics.js";
import { markdownTable } from "../../src/report/tables.js";

const TABLE = [
  [5, 3, 3, 1, 2],
  [7, 7, 6, 4, 4],
  [9, 8, 8, 8, 5],
  [2, 2, 2, 2, 2],
  [10, 12, 9, 11, 8],
  [4, 5, 3, 2, 1],
];

// The expected values are SciPy's: rankdata, friedmanchisquare and studentized_range.ppf.
test.each([
  [5, [4.08333333, 4, 2.91666667, 2.41666667, 1.58333333], 14.021505376344077, 0.007226734800962812, 2.490105924516947],
  [4, [3.16666667, 3.08333333, 2, 1.75], 7.84090909090909, 0.04941664509793384, 1.9148432265902373],
])("the ranking of %i methods agrees with SciPy", (methods, meanRanks, chiSquared, pValue, criticalDifference) => {
  expect(rankMethods(TABLE.map((row) => row.slice(0, methods)))).toEqual({
    meanRanks: meanRanks.map((rank) => expect.closeTo(rank, 7)),
    chiSquared: expect.closeTo(chiSquared, 9),
    pValue: expect.closeTo(pValue, 9),
    criticalDifference: expect.closeTo(criticalDifference, 5),
  });
});

test("methods that always tie do not differ", () => {
  expect(
    rankMethods([
      [1, 1],
      [4, 4],
    ]),
  ).toMatchObject({ meanRanks: [1.5, 1.5], chiSquared: 0, pValue: expect.closeTo(1, 9) });
});

test("a name stays text in Markdown", () => {
  expect(markdownTable({ head: ["name"], rows: [["a|<b>\n[c](d)"]] })).toContain("| a\\|\\<b\\> \\[c\\](d) |");
});
