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
  const { options, warnings } = await solved("--seed", "1", "--seed", "2");
  expect([options.seed, warnings[0]]).toEqual([2, "--seed was given twice, so 2 replaces 1"]);
});

test.each(["--people", "--costs", "--needs", "--start", "--output", "--report"])(
  "a second file for %s is refused",
  async (flag) => {
    const { code, stderr } = await mpids(["solve", KARATE, flag, file("first"), flag, file("second")]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(`${flag} takes one file`)]);
  },
);
