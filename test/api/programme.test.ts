/** Quotas, attendance, groups and stand-ins, held to the definitions by trying every set. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exportModel, verify } from "../../src/api/inspect.js";
import { reach } from "../../src/api/reach.js";
import { solve } from "../../src/api/solve.js";
import { InfeasibleError, InputError } from "../../src/base/errors.js";
import { Random } from "../../src/base/random.js";
import { mpids, scratch } from "../helpers/files.js";
import { bitCount, range, tangle } from "../helpers/graphs.js";
import { solveText } from "../helpers/model-text.js";

const file = scratch();
const CASES = Number(process.env.MPIDS_CASES ?? 1) * 40;

function randomCase(random, budgeted) {
  const chance = (percent) => random.below(100) < percent;
  const pick = (items) => items[random.below(items.length)];
  const count = 5 + random.below(5);
  const names = range(count).map((at) => `p${at}`);
  const density = 20 + random.below(60);
  const ties = [
    [0, 1],
    ...range(count).flatMap((one) =>
      range(count)
        .filter((other) => other !== one && chance(density))
        .map((other) => [one, other]),
    ),
  ];
  const people = names.map((name, at) => ({
    name,
    year: at < 2 ? 7 : pick([7, 8, 9, ""]),
    sex: at < 2 ? "F" : pick(["F", "M"]),
    club: at < 2 ? "a" : pick(["a", "b"]),
    ok: at === 0 || chance(85),
  }));
  const mds = chance(10);
  const costs = chance(35) ? Object.fromEntries(names.map((name) => [name, pick([0, 0.5, 1, 1, 2, 3.25])])) : undefined;
  const options = {
    people,
    eligible: "ok",
    costs,
    direction: pick(["both", "both", "out", "in", "mutual"]),
    include: chance(20) ? ["p0"] : [],
    balance: ["year", "sex", "club"]
      .filter(() => chance(40))
      .map((column) => (costs || !budgeted || chance(30) ? `${column}=${1 + random.below(2)}` : column)),
    ...(mds
      ? { problem: "mds" }
      : {
          threshold: pick([0.5, 0.5, 0.25, 1]),
          exemptChosen: chance(35),
          needs: chance(25) ? { p1: random.below(5), p2: 0 } : undefined,
        }),
    ...(budgeted && { budget: 1 + random.below(count), attendance: pick([undefined, 1, 0.8, 0.8, 0.5, 0.15, 0.97]) }),
  };
  return { network: ties.map((tie) => tie.map((at) => names[at])), options, truth: truthOf(count, ties, options) };
}

/** Sets are bit masks. The expectation is a sum over who comes. */
function truthOf(
  count,
  ties,
  { people, costs, direction, include, balance, problem, threshold, exemptChosen, needs, budget, attendance = 1 },
) {
  const everyone = range(count);
  const maskOf = (test) => everyone.reduce((mask, at) => mask | (Number(test(at)) << at), 0);
  const names = (one, other) => ties.some(([from, to]) => from === one && to === other);
  const counts = (one, other) =>
    ({
      both: names(one, other) || names(other, one),
      out: names(one, other),
      in: names(other, one),
      mutual: names(one, other) && names(other, one),
    })[direction];
  const around = everyone.map((one) => maskOf((other) => counts(one, other) || (problem === "mds" && one === other)));
  const need = everyone.map((at) =>
    problem === "mds" ? 1 : (needs?.[`p${at}`] ?? Math.ceil(threshold * bitCount(around[at]))),
  );
  const reachedBy = (set) =>
    maskOf(
      (at) =>
        need[at] > 0 && (bitCount(set & around[at]) >= need[at] || (exemptChosen === true && ((set >> at) & 1) === 1)),
    );
  const allowed = maskOf((at) => people[at].ok);
  const quotas = balance.flatMap((text) => {
    const [column, given] = text.split("=");
    return [...new Set(people.map((person) => person[column]))]
      .filter((value) => value !== "")
      .map((value) => {
        const members = maskOf((at) => people[at][column] === value);
        return {
          column,
          value: String(value),
          members,
          atLeast: Math.min(
            Number(given ?? Math.floor((budget * bitCount(members)) / count)),
            bitCount(members & allowed),
          ),
        };
      });
  });
  const costOf = (set) => everyone.reduce((sum, at) => sum + ((set >> at) & 1) * (costs?.[`p${at}`] ?? 1), 0);
  const sets = range(2 ** count);
  const reach = sets.map((set) => bitCount(reachedBy(set)));
  const expected = (set) => {
    let sum = 0;
    for (let coming = set; coming > 0; coming = (coming - 1) & set)
      sum += attendance ** bitCount(coming) * (1 - attendance) ** bitCount(set ^ coming) * reach[coming];
    return sum;
  };
  const isValid = (set) =>
    (set & ~allowed) === 0 &&
    (include.length === 0 || (set & 1) === 1) &&
    quotas.every(({ members, atLeast }) => bitCount(set & members) >= atLeast) &&
    (budget === undefined ? reachedBy(set) === maskOf((at) => need[at] > 0) : costOf(set) <= budget);
  return { valid: sets.filter(isValid), expected, costOf, reachedBy, quotas, allowed };
}

const maskOfLabels = (labels) => labels.reduce((mask, label) => mask | (1 << Number(label.slice(1))), 0);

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
    for (const label of result.vertices) {
      const rest = set ^ maskOfLabels([label]);
      const swaps = truth.valid.filter(
        (other) => other !== set && (other & rest) === rest && bitCount(other) === bitCount(set),
      );
      const standIn = result.standIns[label];
      if (swaps.length === 0) expect(standIn, shown).toBeNull();
      else {
        expect(swaps, shown).toContain(rest | maskOfLabels([standIn]));
        expect(truth.expected(rest | maskOfLabels([standIn])), shown).toBeCloseTo(
          Math.max(...swaps.map(truth.expected)),
          9,
        );
      }
    }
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
