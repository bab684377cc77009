import { expect, test } from "vitest";
import { isSame, movesOf } from "../../reports/studies/perf-verdict.js";

const samples = (values, more = {}) =>
  values.map((value) => ({ value, bound: 90, nodes: 5, work: 4, digest: "a", seconds: 1, maximised: false, ...more }));

test("a figure has moved only beyond its spread over seeds, and seconds never count", () => {
  const baseline = samples([100, 102, 101]);
  expect(movesOf(samples([102], { seconds: 99 }), baseline)).toEqual({ worse: [], better: [] });
  expect(movesOf(samples([103], { bound: 91 }), baseline)).toEqual({ worse: ["set"], better: ["bound"] });
  expect(movesOf(samples([103, 101, 101]), baseline).worse).toEqual([]);
  expect([{ seconds: 9 }, { digest: "b" }].map((more) => isSame(samples([100], more)[0], baseline[0]))).toEqual([
    true,
    false,
  ]);
});

test("under a budget more is better, and a proof is judged by its work", () => {
  const maximised = true;
  expect(movesOf(samples([79], { maximised, bound: 91 }), samples([80, 80], { maximised })).worse).toEqual([
    "set",
    "bound",
  ]);
  expect(movesOf(samples([90], { work: 5 }), samples([90, 90])).worse).toEqual(["work"]);
});
