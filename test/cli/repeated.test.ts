import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { KARATE, mpids, scratch } from "../helpers/files.js";

const file = scratch();
const [refused, absent] = [file("refused.txt", "34\n"), file("absent.txt", "33\n")];
const solved = async (...flags) => JSON.parse((await mpids(["solve", KARATE, "--json", ...flags])).stdout);

test("files of inclusions and of exclusions add up", async () => {
  const lists = ["--include", file("in1.txt", "12\n"), "--include", file("in2.txt", "13\n")];
  const { options, vertices, warnings } = await solved(
    "--threshold",
    "0.3",
    "--exclude",
    refused,
    "--exclude",
    file("out.txt", "2\n"),
    ...lists,
  );
  expect([options.include, options.exclude, warnings]).toEqual([["12", "13"], ["34", "2"], []]);
  expect(["12", "13", "34", "2"].map((label) => vertices.includes(label))).toEqual([true, true, false, false]);
});

test("the library takes files among labels, and an output may replace none of them", async () => {
  const exclude = [{ file: refused }, "12"];
  expect((await solve(KARATE, { exclude })).options.exclude).toEqual(["34", "12"]);
  await expect(solve(KARATE, { exclude, output: refused })).rejects.toThrow("one of the input files");
  await expect(solve(KARATE, { exclude: [{ file: absent }, { file: refused }], include: [34] })).rejects.toThrow(
    /refused.txt, line 1/,
  );
});

test("a stored result cannot name a file", async () => {
  const result = file("result.json", JSON.stringify({ vertices: ["34"], options: { exclude: [{ file: refused }] } }));
  await expect(verify(KARATE, result)).rejects.toThrow("a label must be");
});

test("any other option that is given twice says what it replaced", async () => {
  const [first, second] = [file("first.csv", "1,5\n"), file("second.csv", "1,2\n")];
  const { options, warnings } = await solved("--costs", first, "--costs", second);
  expect(options.costs).toEqual({ 1: 2 });
  expect(warnings[0]).toBe(`--costs was given twice, so ${second} replaces ${first}`);
});
