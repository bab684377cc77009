import { expect, test } from "vitest";
import { holm, rankMethods, signedRankTest } from "../../src/report/statistics.js";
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

test("Wilcoxon's test keeps to the published table of critical values at 0.05, two-sided", () => {
  // The greatest significant sum of the ranks on one side, by the number of pairs (Wilcoxon and Wilcox 1964).
  for (const [pairs, critical] of [
    [6, 0],
    [10, 8],
    [15, 25],
    [20, 52],
    [25, 89],
    [30, 137],
    [50, 434],
  ]) {
    const withSum = (sum) =>
      Array.from({ length: pairs }, (_, at) => pairs - at).map((rank) => (rank <= sum ? ((sum -= rank), -rank) : rank));
    expect([critical, critical + 1].map((sum) => signedRankTest(withSum(sum)) <= 0.05)).toEqual([true, false]);
  }
});

test("it drops zeros, shares ranks, and goes over smoothly into the normal approximation", () => {
  // Of the 16 assignments of signs to the ranks 2, 2, 2 and 4, four give at most 2 on one side.
  expect([signedRankTest([0, 1, 1, -1, 5]), signedRankTest([0, 0])]).toEqual([0.5, 1]);
  const mixed = (count) => Array.from({ length: count }, (_, at) => (at % 16 < 7 ? -1 : 1) * (at + 1));
  const [exact, normal] = [300, 301].map((count) => signedRankTest(mixed(count)));
  expect(Math.abs(exact - normal)).toBeLessThan(0.02);
});

test("Holm's correction multiplies the smallest most, and keeps their order", () => {
  expect(holm([0.01, 0.04, 0.03, 0.005, 0.6])).toEqual(
    [0.04, 0.09, 0.09, 0.025, 0.6].map((p) => expect.closeTo(p, 12)),
  );
});
