/** An answer is never lost, and what is written keeps to its format and to the time limit. */
import { unzipSync } from "fflate";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { writingSeconds } from "../../src/api/outputs.js";
import { compare, info, InputError, reach, solve, verify } from "../../src/index.js";
import { KARATE, MAIN, mpids, scratch, start } from "../helpers/files.js";
import { dimacs, range, tangle } from "../helpers/graphs.js";

const file = scratch();
const ring = (labels) => labels.map((label, at) => [label, labels[(at + 1) % labels.length]]);

test.each([
  ["solve", (options) => solve(KARATE, options), "output", { size: 15 }],
  ["reach", (options) => reach(KARATE, { ...options, budget: 5 }), "output", { reached: 23 }],
  ["compare", (options) => compare(KARATE, { ...options, methods: ["hybrid"] }), "report", { bestCost: 15 }],
])("where %s cannot write its file at the end, the error carries the result", async (name, call, key, expected) => {
  mkdirSync(file(name));
  const onProgress = () => rmSync(file(name), { recursive: true, force: true });
  const error = await call({ [key]: file(`${name}/out`), onProgress }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.result).toMatchObject(expected);
});

test("a set that is too long to print is saved, and the file is named", async () => {
  const network = file("long.txt", dimacs(tangle(400, 3)));
  const { stdout } = await mpids(["solve", network, "--method", "iga"], { env: { ...process.env, TMPDIR: file() } });
  const [, size, path] = /All (\d+) are saved in (.*) \(/.exec(stdout);
  expect(dirname(dirname(path))).toBe(file());
  expect(await verify(network, path)).toMatchObject({ valid: true, size: Number(size) });
  const printed = await mpids(["solve", network, "--method", "iga"], { env: { ...process.env, TMPDIR: file("none") } });
  expect(/Chosen: (.*)/.exec(printed.stdout)[1].split(", ")).toHaveLength(Number(size));
});

test("the time limit keeps back what writing will take", async () => {
  const network = dimacs(tangle(60_000, 2));
  const timeLimit = writingSeconds(
    "a.xlsx",
    { graph: { vertexCount: 60_000, neighbours: { start: { 60_000: 0 } } }, details: [] },
    {},
  );
  const { warnings } = await solve(network, { timeLimit, threads: 1, output: file("a.xlsx") });
  expect(warnings.join()).toContain("less the time to write the set");
  expect(
    writingSeconds("a.gexf", { graph: { vertexCount: 1, neighbours: { start: [0, 2e6] } }, details: [] }, {}),
  ).toBeGreaterThan(0.5);
});

test.each(["xlsx", "graphml", "gexf", "csv"])("odd labels come back from .%s", async (ending) => {
  const network = ring([
    "Ren\ufffde",
    "Rene",
    "Ann Lee",
    "Ann_x0020_Lee",
    "a\0b",
    "ab",
    "constructor",
    "<&>",
    "\u{1f600}",
  ]);
  const output = file(`odd.${ending}`);
  await solve(network, { threshold: 1, output });
  expect(await verify(network, output, { threshold: 1 })).toMatchObject({ valid: true, size: 9 });
  const bytes = readFileSync(output);
  const text = Buffer.from(ending === "xlsx" ? unzipSync(bytes)["xl/worksheets/sheet1.xml"] : bytes).toString();
  expect(text).not.toContain("\0");
  if (ending !== "graphml") return;
  expect(
    Array.from(text.matchAll(/<node id="([^"]*)"/g), ([, id]) => id).filter((id) => !/^[\w.:-]+$/.test(id)),
  ).toEqual([]);
  expect(await info(output)).toMatchObject({ vertices: 9, edges: 9 });
});

test("a label that is too long for a cell is refused before the solve", async () => {
  const solving = solve(ring(["x".repeat(32_768), "a", "b"]), { output: file("long.xlsx") });
  await expect(solving).rejects.toThrow(/32,767 characters.*Write \.csv/);
});

test("a result keeps every digit of its costs, as a file and as an object", async () => {
  const costs = range(34).map((vertex) => [vertex + 1, (1 + (vertex % 7) / 10).toExponential(18)]);
  const [output, certificate] = [file("digits.json"), file("digits.vipr")];
  const result = await solve(KARATE, { costs, output, certificate, workLimit: 2, threads: 1 });
  expect([result.options.costs[2], result.options.exactCosts[2]]).toEqual([1.1, "1.100000000000000089"]);
  for (const set of [output, result]) expect((await verify(KARATE, set, { certificate })).valid).toBe(true);
  expect((await verify(KARATE, result.vertices, { ...result.options, certificate })).valid).toBe(true);
});

test("costs and needs stay off the heap", async () => {
  const vertices = range(150_000).slice(1);
  const network = file("tree.txt", vertices.map((vertex) => `${vertex} ${vertex >> 1}\n`).join(""));
  const table = file(
    "people.csv",
    `label,cost,needs\n${vertices.map((vertex) => `${vertex},${vertex / 10},1\n`).join("")}`,
  );
  const flags = [
    "--costs",
    table,
    "--default-cost",
    "1",
    "--needs",
    table,
    "--method",
    "iga",
    "--output",
    file("tree-set.txt"),
  ];
  const { code } = await start(process.execPath, ["--max-old-space-size=32", MAIN, "solve", network, ...flags]).done;
  expect(code).toBe(0);
});
