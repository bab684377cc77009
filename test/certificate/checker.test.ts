import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { solve, verify } from "../../src/index.js";
import { KARATE, mpids, scratch } from "../helpers/files.js";
import { dimacs, range, tangle } from "../helpers/graphs.js";

const file = scratch();

/** In a triangle everyone needs one of the other two. The LP gives 3/2, and a split on the first vertex gives 2. */
const TRIANGLE = [
  ["a", "b"],
  ["b", "c"],
  ["c", "a"],
];
const BY_SPLIT = `VER 1.0
VAR 3 a b c
INT 3 0 1 2
OBJ min 3 0 1 1 1 2 1
CON 9 6
la G 0 1 0 1  ua L 1 1 0 1  lb G 0 1 1 1  ub L 1 1 1 1  lc G 0 1 2 1  uc L 1 1 2 1
ra G 1 2 1 1 2 1  rb G 1 2 0 1 2 1  rc G 1 2 0 1 1 1
RTP range 2 2
SOL 1 best 2 0 1 1 1
DER 5
out L 0 1 0 1 { asm } -1
low G 2 OBJ { lin 3 7 1 8 1 9 -1 } -1
in G 1 1 0 1 { asm } -1
high G 2 OBJ { lin 2 6 1 11 1 } -1
both G 2 OBJ { uns 10 9 12 11 } -1
`;
const rounding = (rule, bound = 2) =>
  BY_SPLIT.replace(/DER.*/s, `DER 1\nsum G ${bound} OBJ { ${rule} 3 6 1/2 7 0.5 8 2/4 } -1\n`);

async function check(text, network = TRIANGLE, set = ["a", "b"], options = {}) {
  return (await verify(network, set, { ...options, certificate: file("checked.vipr", text) })).certificate;
}

test("proofs that no solver wrote are accepted, and say only what they prove", async () => {
  const proved = { accepted: true, lowerBound: 2, upperBound: 2, optimal: true };
  expect(await check(BY_SPLIT)).toEqual({ ...proved, steps: 5 });
  expect(await check(rounding("rnd"))).toEqual({ ...proved, steps: 1 });
  expect(await check(rounding("lin", "3/2").replace("2 2", "1.5 3"))).toMatchObject({
    lowerBound: 1.5,
    upperBound: 2,
    optimal: false,
  });
  for (const set of [["a", "b", "c"], ["a"]]) expect((await check(BY_SPLIT, TRIANGLE, set)).optimal).toBe(false);
});

test.each([
  ["a sum that is rounded without saying so", rounding("lin"), 11, "right-hand side is weaker"],
  ["a rounding of fractions", rounding("rnd").replace("0.5", "0.4"), 11, "cannot be rounded"],
  ["a split with a gap", ["in G 1", "in G 2"], 15, "not the two cases"],
  [
    "a split on two sums",
    [
      "out L 0 1 0 1 { asm } -1\nlow G 2 OBJ { lin 3 7 1 8 1 9 -1",
      "out L 0 1 0 2 { asm } -1\nlow G 2 OBJ { lin 3 7 1 8 1 9 -1/2",
    ],
    15,
    "not the two cases",
  ],
  ["a case that keeps the other's assumption", ["uns 10 9 12 11", "uns 10 9 10 11"], 15, "still assumes constraint 9"],
  ["the bound as an assumption", ["uns 10 9 12 11", "asm"], 15, "still assumes"],
  ["a weaker case", ["low G 2", "low G 1"], 15, "one case ends in constraint 10"],
  ["a multiplier of the wrong sign", ["9 -1", "9 1"], 12, "wrong sign"],
  ["a step that cites itself", ["11 1 }", "12 1 }"], 14, "an earlier constraint"],
  ["a step that is used after its last use", ["{ asm } -1\nlow", "{ asm } 10\nlow"], 15, "needed no more"],
  ["a rule that it does not know", ["uns 10 9 12 11", "sol"], 15, "expected asm, lin, rnd or uns"],
  ["a division by zero", ["7 1 8", "7 1/0 8"], 12, "expected a number"],
  ["a variable that is not whole", ["INT 3 0 1 2", "INT 2 0 1"], 3, "expected"],
  ["a maximum", ["min", "max"], 4, "expected"],
  ["a stronger row", ["ra G 1", "ra G 2"], 7, '"a" needs 1 of 2'],
  ["a row that names a vertex twice", ["ra G 1 2 1 1 2 1", "ra G 1 2 1 1 1 1"], 7, "comes twice"],
  ["a set that is not valid", ["best 2 0 1 1 1", "best 1 0 1"], 9, "its set is not valid"],
  ["a set of halves", ["best 2 0 1 1 1", "best 3 0 1/2 1 1/2 2 1/2"], 9, "neither 0 nor 1"],
  ["a set above its range", ["best 2", "best 3 2 1"], 9, "costs more"],
  ["more after the end", BY_SPLIT + "more", 16, "more after"],
  ["another kind of file", "a,b\n", 1, "not a VIPR certificate"],
  ["an empty file", "", 1, "the file ends here"],
])("it refuses %s", async (_, change, line, cause) => {
  const text = Array.isArray(change) ? BY_SPLIT.replace(...change) : change;
  expect(await check(text)).toEqual({ accepted: false, line, cause: expect.stringContaining(cause) });
});

const GRAPH = tangle(70, 4);
const network = file("tangle.col", dimacs(GRAPH));
let [result, lines] = [];
const checkLines = (changed) => check(changed.join("\n"), network, result.vertices);
const linesWith = (pattern) => range(lines.length).filter((at) => pattern.test(lines[at]));

beforeAll(async () => {
  result = await solve(network, {
    certificate: file("real.vipr"),
    output: file("set.txt"),
    workLimit: 100,
    threads: 1,
  });
  lines = readFileSync(file("real.vipr"), "latin1").split("\n");
});

test("a real one is accepted: plain, gzipped, with Windows' line ends, and for the network in another order", async () => {
  const text = lines.join("\n");
  const reversed = GRAPH.edges.map(([u, v]) => [v + 1, u + 1]).reverse();
  for (const [content, given] of [
    [text, network],
    [gzipSync(text), network],
    [lines.join("\r\n"), network],
    [text, reversed],
  ])
    expect(await check(content, given, result.vertices)).toMatchObject({ accepted: true, optimal: true });
});

test("a raised bound is refused where it is claimed, or where it is derived", async () => {
  const [[claim], [last]] = [linesWith(/^RTP/), linesWith(/^bound/)];
  const raised = lines.with(claim, `RTP range ${result.cost + 1} ${result.cost + 1}`);
  expect(await checkLines(raised)).toMatchObject({ line: claim + 1, cause: expect.stringContaining("is not proved") });
  const derived = raised.with(last, lines[last].replace(`G ${result.cost}`, `G ${result.cost + 1}`));
  expect(await checkLines(derived)).toMatchObject({ line: last + 1, cause: expect.stringContaining("weaker") });
});

test("a changed multiplier is refused on its line", async () => {
  const random = new Random(1);
  const sums = linesWith(/\{ lin \d+ \d+ -?\d+ /);
  for (const at of range(25).map(() => sums[random.below(sums.length)])) {
    const changed = lines[at].replace(/(\{ lin \d+ \d+ )(-?\d+)/, (_, head, value) => `${head}${2 * value}`);
    expect(await checkLines(lines.with(at, changed))).toMatchObject({ accepted: false, line: at + 1 });
  }
});

test("a missing branch is refused, whether it is cut out or passed over", async () => {
  const joins = linesWith(/G 1 0 \{ uns/);
  expect(joins.length).toBeGreaterThan(3);
  for (const at of joins.slice(0, 4)) {
    const passed = lines[at].replace(/uns (\d+) .* \}/, "lin 1 $1 1 }");
    expect(await checkLines(lines.with(at, passed))).toMatchObject({ cause: expect.stringContaining("is missing") });
    expect(await checkLines(lines.toSpliced(at - 1, 1))).toMatchObject({ accepted: false, line: at });
  }
});

test("a file that is cut off anywhere is refused there", async () => {
  const text = lines.join("\n").trimEnd();
  for (const share of [0.001, 0.01, 0.1, 0.5, 0.99]) {
    const cut = text.slice(0, share * text.length).trimEnd();
    expect(await checkLines([cut])).toMatchObject({ accepted: false, line: cut.split("\n").length });
  }
  expect((await checkLines([text.slice(0, -1)])).accepted).toBe(false);
  const zipped = gzipSync(text);
  for (const cut of [zipped.subarray(0, zipped.length / 2), zipped.subarray(0, -4)])
    expect(await check(cut, network, result.vertices)).toMatchObject({ accepted: false, line: expect.any(Number) });
});

test.each([
  [KARATE, {}, "it has 70 variables, and the network 34 vertices"],
  [dimacs({ count: 70, edges: GRAPH.edges.slice(1) }), {}, '"1" needs'],
  [network, { threshold: 0.3 }, '"1" needs'],
  [network, { problem: "mds" }, '"1" needs'],
  [network, { costs: { 7: 2 } }, '"7" has another cost'],
  [network, { include: [5] }, 'whether "5" is included'],
  [network, { exclude: [5] }, 'whether "5" is excluded'],
])("another network or problem is refused: %#", async (other, options, cause) => {
  const verdict = await check(lines.join("\n"), other, [1], options);
  expect(verdict).toEqual({ accepted: false, line: expect.any(Number), cause: expect.stringContaining(cause) });
});

test("the command says what is known, or where the certificate fails", async () => {
  const args = ["verify", network, file("set.txt"), "--certificate"];
  const good = await mpids([...args, file("real.vipr")]);
  expect(good.code).toBe(0);
  expect(good.stdout).toContain(`It proves that every valid set has at least ${result.size}, so this set is optimal.`);
  const bad = await mpids([...args, file("cut.vipr", lines.slice(0, 100).join("\n"))]);
  expect(bad.code).toBe(1);
  expect(bad.stdout).toMatch(/^Valid: .*\nThe certificate is refused: .*cut.vipr, line 100: the file ends here/);
});
