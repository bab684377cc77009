import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportModel, reach, solve, verify } from "../../src/index.js";
import { KARATE, LES_MISERABLES, ROOT, scratch } from "../helpers/files.js";
import { solveText } from "../helpers/model-text.js";

const file = scratch();

const awkward = [
  ["End\nBounds", "é \\ *"],
  ["é \\ *", "x".repeat(900)],
  ["x".repeat(900), "x1 >= 5"],
  ["alone", "alone"],
];

test.each(["lp", "mps"])("%s text is read back, solved and mapped to labels", async (to) => {
  const variant = {
    threshold: "2/3",
    costs: { Valjean: 2.5, Javert: 0.001 },
    include: ["Napoleon"],
    exclude: ["Eponine"],
  };
  for (const [network, options] of [
    [LES_MISERABLES, {}],
    [LES_MISERABLES, variant],
    [awkward, {}],
    [awkward, { problem: "mds" }],
    [LES_MISERABLES, { direction: "in", needs: { Valjean: 0, Javert: "1/1" }, exemptChosen: true }],
  ]) {
    const text = await exportModel(network, { ...options, to });
    expect(text.split("\n").every((line) => line.length < 255)).toBe(true);
    const { cost, chosen } = solveText(to, text);
    expect(cost).toBeCloseTo((await solve(network, options)).cost, 6);
    expect((await verify(network, chosen, options)).valid).toBe(true);
  }
});

test.each(["lp", "mps"])("%s text of reach has the same optimum", async (to) => {
  const thirds = { 1: 1 / 3, 34: 2 / 3 };
  for (const options of [
    { budget: 4 },
    { budget: "9%", costs: thirds, exemptChosen: true, direction: "out", exclude: [2] },
  ]) {
    const { cost, chosen } = solveText(to, await exportModel(KARATE, { ...options, to }));
    const { reached } = await reach(KARATE, options);
    expect(cost).toBeCloseTo(to === "lp" ? reached : -reached, 6);
    expect(await verify(KARATE, chosen, options)).toMatchObject({ valid: true, reached });
  }
});

test.each([
  ["mpids", {}],
  ["campaign", { threshold: "2/3", costs: { Ann: 2.5, Di: 4 }, include: ["Ed"], exclude: ["Bo"] }],
  ["mds", { problem: "mds" }],
  ["exempt", { exemptChosen: true }],
  ["reach", { budget: 2 }],
])("the example in models/%s.md is current", async (name, options) => {
  const text = await exportModel(join(ROOT, "models/example.csv"), { ...options, to: "lp" });
  expect(readFileSync(join(ROOT, `models/${name}.md`), "utf8")).toContain(text);
});

const LONG_COSTS = { Valjean: 1 / 3, Javert: Math.PI / 1e5, Myriel: 1234.567890123456, Eponine: 9876543210123 };

test.for(["lp", "mps"])(
  "glpsol reads %s, with long costs and without edges, and finds the same optimum",
  async (to, context) => {
    context.skip(!process.env.CI && spawnSync("glpsol", ["--version"]).status !== 0, "needs glpsol, from glpk-utils");
    for (const [network, options] of [
      [LES_MISERABLES, { costs: { ...LONG_COSTS, Eponine: 7 }, include: ["Napoleon"] }],
      [awkward, {}],
      [Buffer.from("p edge 3 0\n"), {}],
      [Buffer.from("p edge 3 0\n"), { problem: "mds" }],
      [[], {}],
      [awkward, { exemptChosen: true, needs: { alone: 2 } }],
    ]) {
      const model = file("model", await exportModel(network, { ...options, to }));
      const { status, stdout } = spawnSync("glpsol", [`--${to}`, model, "-w", file("answer")], { encoding: "utf8" });
      expect(status, stdout).toBe(0);
      const cost = Number(/^s .* (\S+)$/m.exec(readFileSync(file("answer"), "utf8"))[1]);
      expect(cost).toBeCloseTo((await solve(network, options)).cost, 9);
    }
    for (const network of [awkward, Buffer.from("p edge 3 0\n")]) {
      const model = file("model", await exportModel(network, { budget: 1, to }));
      expect(spawnSync("glpsol", [`--${to}`, model, "-w", file("answer")]).status).toBe(0);
      const value = Number(/^s .* (\S+)$/m.exec(readFileSync(file("answer"), "utf8"))[1]);
      expect(Math.abs(value)).toBe((await reach(network, { budget: 1 })).reached);
    }
  },
);

test("MPS keeps every digit of a cost, in fields of twelve characters", async () => {
  const text = await exportModel(LES_MISERABLES, { to: "mps", costs: LONG_COSTS });
  const sums = new Map();
  for (const [, vertex, field] of text.matchAll(/^ +[xst](\d+) +cost +(\S+)$/gm)) {
    expect(field.length).toBeLessThanOrEqual(12);
    const [digits, power = 0] = field.split("e");
    sums.set(vertex, (sums.get(vertex) ?? 0n) + BigInt(digits) * 10n ** BigInt(30 + Number(power)));
  }
  const costs = [...sums.values()].map((sum) => Number(`${sum}e-30`)).filter((cost) => cost !== 1);
  expect(costs.sort()).toEqual(Object.values(LONG_COSTS).sort());
});
