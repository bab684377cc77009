/** Quotas, attendance, groups and stand-ins, held to the definitions by trying every set. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare } from "../../src/api/compare.js";
import { explain } from "../../src/api/explain.js";
import { exportModel, verify } from "../../src/api/inspect.js";
import { reach } from "../../src/api/reach.js";
import { solve } from "../../src/api/solve.js";
import { InfeasibleError, InputError } from "../../src/base/errors.js";
import { Random } from "../../src/base/random.js";
import { maskOfLabels, randomCase } from "../helpers/cases.js";
import { mpids, scratch } from "../helpers/files.js";
import { bitCount, range, tangle } from "../helpers/graphs.js";
import { solveText } from "../helpers/model-text.js";

const file = scratch();
const CASES = Number(process.env.MPIDS_CASES ?? 1) * 40;

test.each(["hybrid", "ilp"])("reach by %s is exact with every option at once", async (method) => {
  const random = new Random(27 + method.length);
  let refused = 0;
  for (let trial = 0; trial < (method === "ilp" ? CASES / 4 : CASES * 2); trial++) {
    const { network, options, truth } = randomCase(random, true);
    const shown = JSON.stringify({ network, options });
    const certificate = method === "hybrid" && (options.attendance ?? 1) === 1 ? file("proof.vipr") : undefined;
    const result = await reach(network, { ...options, method, certificate, threads: 1 }).catch((error) => error);
    if (truth.valid.length === 0) {
      expect(result, shown).toBeInstanceOf(InfeasibleError);
      refused++;
      continue;
    }
    expect(result, shown).toMatchObject({ status: "optimal", stoppedBy: "proof" });
    const [set, best] = [maskOfLabels(result.vertices), Math.max(...truth.valid.map(truth.expected))];
    const value = result.expectedReached ?? result.reached;
    expect(truth.valid, shown).toContain(set);
    expect(value, shown).toBeCloseTo(truth.expected(set), 7);
    expect(result.upperBound, shown).toBeGreaterThanOrEqual(best - 1e-9);
    expect(result.upperBound, shown).toBeLessThanOrEqual(value + 0.001);
    expect([result.reached, result.reachable]).toEqual(
      [set, truth.allowed].map((each) => bitCount(truth.reachedBy(each))),
    );
    expect(result.mostConnected).toBeLessThanOrEqual(value);
    for (const { column, value: group, members, atLeast } of truth.quotas)
      expect(
        result.groups.find((each) => each.column === column && each.value === group),
        shown,
      ).toMatchObject({
        people: bitCount(members),
        chosen: bitCount(members & set),
        reached: bitCount(members & truth.reachedBy(set)),
        atLeast,
      });
    // A stand-in takes over an inclusion too.
    const offers = result.vertices.map((label) => {
      const rest = set ^ maskOfLabels([label]);
      const takers = options.people.map(({ name }) => name).filter((name) => !result.vertices.includes(name));
      const swaps = takers
        .map((name) => [name, rest | maskOfLabels([name])])
        .filter(([, swap]) => truth.isValid(swap, label === "p0"));
      return new Map(swaps.map(([name, swap]) => [name, truth.expected(swap)]));
    });
    /** Of all ways to give each one who can have a stand-in one: the most different ones, and then the greatest reach. */
    const bestFrom = (at, used) =>
      at === offers.length
        ? 1000 * new Set(used).size
        : offers[at].size === 0
          ? bestFrom(at + 1, used)
          : Math.max(...[...offers[at]].map(([name, gain]) => gain + bestFrom(at + 1, [...used, name])));
    const given = result.vertices.map((label) => result.standIns[label]);
    expect(
      given.map((name, at) => (name === null ? offers[at].size === 0 : offers[at].has(name))),
      shown,
    ).not.toContain(false);
    const total = given.reduce((sum, name, at) => sum + (offers[at].get(name) ?? 0), 0);
    expect(total + 1000 * new Set(given.filter(Boolean)).size, shown).toBeCloseTo(bestFrom(0, []), 7);
    const verdict = await verify(network, JSON.parse(JSON.stringify(result)), { people: options.people, certificate });
    expect(verdict, shown).toMatchObject({ valid: true, ...(certificate && { certificate: { optimal: true } }) });
  }
  expect(refused).toBeGreaterThan(0);
});

test("solve is exact with quotas, and its certificate holds only for those", async () => {
  const random = new Random(270);
  for (let trial = 0; trial < CASES * 2; trial++) {
    const { network, options, truth } = randomCase(random, false);
    const shown = JSON.stringify({ network, options });
    const certificate = trial % 2 ? file("cover.vipr") : undefined;
    const result = await solve(network, { ...options, certificate, threads: 1 }).catch((error) => error);
    if (truth.valid.length === 0) expect(result, shown).toBeInstanceOf(InfeasibleError);
    if (truth.valid.length === 0) continue;
    expect(result, shown).toMatchObject({ status: "optimal", cost: Math.min(...truth.valid.map(truth.costOf)) });
    expect(truth.valid).toContain(maskOfLabels(result.vertices));
    expect(truth.valid).toContain(maskOfLabels((await solve(network, { ...options, method: "iga" })).vertices));
    if (!certificate) continue;
    expect((await verify(network, result, { ...options, certificate })).certificate, shown).toMatchObject({
      optimal: true,
    });
    const asked = truth.quotas.some(({ atLeast }) => atLeast > 0);
    expect((await verify(network, result, { ...options, balance: [], certificate })).certificate.accepted).toBe(!asked);
  }
});

test.each(["lp", "mps"])("a model with quotas, as %s, has the same optimum in another solver", async (to) => {
  const random = new Random(272);
  for (let trial = 0; trial < CASES; trial++) {
    const {
      network,
      options: { attendance, ...options },
      truth,
    } = randomCase(random, trial % 2 === 0);
    if (truth.valid.length === 0 || (attendance ?? 1) < 1) continue;
    const best = options.budget
      ? Math.max(...truth.valid.map(truth.expected))
      : Math.min(...truth.valid.map(truth.costOf));
    expect(Math.abs(solveText(to, await exportModel(network, { ...options, to })).cost)).toBeCloseTo(best, 6);
  }
});

const RING = range(8).map((at) => [`p${at}`, `p${(at + 1) % 8}`]);
const PEOPLE = range(8).map((at) => ({ name: `p${at}`, year: 7 + (at % 4), sex: "FM"[at >> 2], mail: `m${at}` }));

test.each([
  [{ balance: "form" }, InputError, /no column "form". It has "name", "year"/],
  [{ balance: "mail" }, InputError, /"mail" has values that all differ/],
  [{ balance: "year=half" }, InputError, /whole number/],
  [{ balance: "year", costs: { p0: 2 } }, InputError, /needs a number where there are costs/],
  [{ balance: ["year=1", "sex=1"] }, InfeasibleError, /the quotas take 4 people, and the budget is 3/],
  [
    { balance: "sex=1", costs: Object.fromEntries(PEOPLE.map(({ name }) => [name, 2.5])) },
    InfeasibleError,
    /the quotas cost 5, and the budget is 3/,
  ],
  [{ balance: "year", people: undefined }, InputError, /--balance needs a roll/],
  [{ attendance: 0 }, InputError, /attendance must be from 0.001 to 1/],
  [{ attendance: "1e-400" }, InputError, /attendance must be from 0.001 to 1/],
  [{ attendance: 80 }, InputError, /such as 0.8 or 80%/],
  [{ attendance: 0.8, certificate: file("none.vipr") }, InputError, /certificate needs exact numbers/],
  [{ hideNames: true }, InputError, /only to the page/],
])("%j is refused before the solve", async (options, kind, message) => {
  const error = await reach(RING, { people: PEOPLE, budget: 3, ...options, onProgress: expect.fail }).catch(
    (thrown) => thrown,
  );
  expect([error.constructor, error.message]).toEqual([kind, expect.stringMatching(message)]);
});

test("verify names an unmet quota, and gives the expected reach of a bare set", async () => {
  const verdict = await verify(RING, ["p0", "p2"], { people: PEOPLE, balance: "sex=1", attendance: "50%" });
  expect(verdict).toMatchObject({
    valid: false,
    reached: 3,
    expectedReached: 1.75,
    unmet: [{ column: "sex", value: "M", chosen: 0, atLeast: 1 }],
  });
});

test.each([compare, explain])("an attendance without a budget is refused before the network is read", async (call) => {
  await expect(call("no such file", { attendance: 0.8 })).rejects.toThrow("--attendance needs --budget");
});

test("a checkpoint goes on under an attendance and quotas, and only under the same", async () => {
  const { edges } = tangle(60, 3);
  const people = range(60).map((id) => ({ id, year: id % 3 }));
  const options = {
    people,
    budget: 12,
    attendance: 0.8,
    balance: "year",
    checkpoint: file("plan.checkpoint"),
    threads: 1,
    workLimit: 1,
  };
  const [first, second] = [await reach(edges, options), await reach(edges, { ...options, workLimit: 0.1 })];
  expect(second.upperBound).toBeLessThanOrEqual(first.upperBound);
  expect(second.expectedReached).toBeGreaterThan(first.expectedReached - 0.001);
  for (const other of [{ attendance: 0.7 }, { balance: [] }])
    await expect(reach(edges, { ...options, ...other })).rejects.toThrow("other options");
});

test("the summary names a group that is left behind, and the tables have the stand-ins", async () => {
  const ties = [...range(11).map((at) => `a0,a${at + 1}`), ...range(6).map((at) => `b${2 * at},b${2 * at + 1}`)];
  const roll = ["a", "b"].flatMap((year) => range(12).map((at) => `${year}${at},${year}`));
  const flags = [
    file("stars.csv", ["from,to", ...ties].join("\n")),
    "--people",
    file("years.csv", ["name,Year", ...roll].join("\n")),
    "--budget",
    "2",
  ];
  const { stdout } = await mpids(["reach", ...flags, "--output", file("plan.csv")]);
  expect(stdout).toMatch(/of 24 people.*Where "Year" is "b", only \d+% are reached.*--balance Year/s);
  expect(readFileSync(file("plan.csv"), "utf8")).toMatch(/^Id,Label,Chosen,Stand-in,name\na0,a0,1,\w+,a0\n/);
});
