/** Verdicts, alternatives and other people's plans, held to trying every set. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { compare, explain, InfeasibleError, reach, solve, verify } from "../../src/index.js";
import { maskOfLabels, randomCase } from "../helpers/cases.js";
import { KARATE, LES_MISERABLES, mpids, ROOT, scratch } from "../helpers/files.js";
import { allSolutions, bitCount, dimacs, programOf, randomGraph, range, tangle } from "../helpers/graphs.js";

const file = scratch();
const CASES = Number(process.env.MPIDS_CASES ?? 1) * 30;
const SCHOOL = [
  `${ROOT}instances/school/survey.csv`,
  { people: `${ROOT}instances/school/roll.csv`, eligible: "Consent" },
];

const verdictAmong = (sets, vertex) => {
  const count = sets.filter((set) => (set >> vertex) & 1).length;
  return count === 0 ? "never" : count === sets.length ? "always" : "sometimes";
};

test.each([false, true])(
  "verdicts, alternatives and one person's case are exact with every option (budget: %s)",
  async (budgeted) => {
    const random = new Random(400 + Number(budgeted));
    for (let trial = 0; trial < CASES; trial++) {
      const { network, options, truth } = randomCase(random, budgeted, trial % 2 === 0);
      const [wanted, person] = [1 + random.below(6), trial % 3 === 0 ? random.below(5) : undefined];
      const asked = {
        ...options,
        alternatives: wanted,
        person: person === undefined ? undefined : `p${person}`,
        threads: 1,
        workLimit: 20,
      };
      const shown = JSON.stringify({ network, asked });
      const result = await explain(network, asked).catch((error) => error);
      if (truth.valid.length === 0) expect(result, shown).toBeInstanceOf(InfeasibleError);
      if (truth.valid.length === 0) continue;
      expect(result, shown).toMatchObject({
        status: "optimal",
        warnings: expect.not.arrayContaining([expect.stringContaining("worker")]),
      });
      const worth = (set) => (budgeted ? truth.expected(set) : -truth.costOf(set));
      const own = maskOfLabels(result.vertices);
      // With an attendance, the result may be a hair below the very best.
      const optima = truth.valid.filter((set) => worth(set) >= worth(own) - 1e-9);
      expect(result.people, shown).toEqual(
        options.people.map(({ name }, at) => ({ vertex: name, verdict: verdictAmong(optima, at) })),
      );
      const others = result.alternatives.map(maskOfLabels);
      expect(new Set([own, ...others]).size, shown).toBe(Math.min(wanted + 1, optima.length));
      expect(optima, shown).toEqual(expect.arrayContaining(others));
      for (const side of person === undefined ? [] : [0, 1]) {
        const [sets, scenario] = [
          truth.valid.filter((set) => ((set >> person) & 1) === side),
          result.person[side ? "with" : "without"],
        ];
        if (sets.length === 0) expect(scenario, shown).toBeNull();
        if (sets.length === 0) continue;
        const found = maskOfLabels(scenario.vertices);
        expect([sets.includes(found), maskOfLabels(scenario.joining)], shown).toEqual([true, found & ~own]);
        expect(Math.max(...sets.map(worth)) - worth(found), shown).toBeLessThanOrEqual(0.001);
      }
    }
  },
);

test("on networks large enough for reduced costs, a short limit leaves verdicts unknown and never false", async () => {
  const random = new Random(402);
  let unknown = 0;
  for (let trial = 0; trial < CASES / 3; trial++) {
    const graph = randomGraph(random, 14 + random.below(4));
    const sets = [...allSolutions(programOf(graph))];
    const least = sets.reduce((size, set) => Math.min(size, bitCount(set)), Infinity);
    const truth = range(graph.count).map((vertex) =>
      verdictAmong(
        sets.filter((set) => bitCount(set) === least),
        vertex,
      ),
    );
    const verdictsOf = async (options) => (await explain(dimacs(graph), options)).people.map(({ verdict }) => verdict);
    expect(await verdictsOf({ threads: 2 })).toEqual(truth);
    const controller = new AbortController();
    const interrupted = {
      signal: controller.signal,
      onProgress: ({ settled }) => settled !== undefined && controller.abort(),
    };
    for (const options of [{ workLimit: 0.402 }, { timeLimit: 0 }, interrupted]) {
      const verdicts = await verdictsOf({ ...options, threads: 1 });
      expect(verdicts).toEqual(truth.map((verdict, at) => (verdicts[at] === "unknown" ? "unknown" : verdict)));
      unknown += verdicts.filter((verdict) => verdict === "unknown").length;
    }
  }
  expect(unknown).toBeGreaterThan(0);
});

test("each verdict on a network that needs the tree agrees with a solve for that vertex", async () => {
  const network = dimacs(tangle(44, 3, 2));
  const { people, size, vertices } = await explain(network);
  for (const { vertex, verdict } of people) {
    const changed = await solve(network, { [vertices.includes(vertex) ? "exclude" : "include"]: [vertex], threads: 1 });
    expect(verdict).toBe(changed.size === size ? "sometimes" : vertices.includes(vertex) ? "always" : "never");
  }
});

test("the command lists the ten of Les Misérables, and the workbook and the page have verdicts and alternatives", async () => {
  const outputs = ["--alternatives", "2", "--output", file("why.xlsx"), "--report", file("why.html")];
  const { stdout } = await mpids(["explain", LES_MISERABLES, ...outputs]);
  expect(stdout).toMatch(
    /Of the 77, 10 are in every optimal set.*\nIn every optimal set: [^\n]*Valjean.*2 other sets are just as good/s,
  );
  expect(readFileSync(file("why.html"), "utf8")).toMatch(/10 are in every optimal set.*Alternative 2/s);
  expect(await verify(LES_MISERABLES, file("why.xlsx"))).toMatchObject({ valid: true, size: 31 });
  expect(await solve(LES_MISERABLES, { include: file("why.xlsx"), includeColumn: "Alternative 2=1" })).toMatchObject({
    size: 31,
  });
  expect((await mpids(["explain", LES_MISERABLES, "--person", "Valjean"])).stdout).toMatch(
    /"Valjean" is in every optimal set/,
  );
  expect((await mpids(["explain", KARATE, "--person", "nobody"])).stderr).toMatch(/--person.*"nobody" is not a vertex/);
});

test("a set that is not proved optimal still gets alternatives, and a page without names has none of theirs", async () => {
  const network = dimacs(tangle(600, 4));
  const { alternatives, size, status } = await solve(network, { alternatives: 3, workLimit: 1, threads: 1 });
  expect([status, alternatives.length]).toEqual(["feasible", 3]);
  for (const set of alternatives) expect(await verify(network, set)).toMatchObject({ valid: true, size });
  await explain(LES_MISERABLES, { alternatives: 2, person: "Valjean", report: file("bare.html"), hideNames: true });
  expect(readFileSync(file("bare.html"), "utf8")).not.toMatch(/Valjean|Myriel|Gavroche/);
});

test("the page says how many would be lost without each of the chosen", async () => {
  for (const options of [{ budget: 5 }, { budget: 4, exemptChosen: true }, { budget: 2, problem: "mds" }]) {
    const { vertices, reached } = await reach(KARATE, { ...options, report: file("lost.html") });
    const { table } = JSON.parse(/id="data">(.*?)<\/script>/s.exec(readFileSync(file("lost.html"), "utf8"))[1]);
    for (const [label, ...cells] of table.rows) {
      const without = await verify(
        KARATE,
        vertices.filter((other) => other !== label),
        options,
      );
      expect(cells[table.headings.indexOf("Lost without")]).toBe(reached - without.reached);
    }
  }
});

test("plans are compared under the same rules, and key players give the most people a chosen neighbour", async () => {
  // The hub's leaves each need the hub alone. The clique's members are better connected, and need three each.
  const clique = range(7).flatMap((one) => range(one).map((other) => [`c${one}`, `c${other}`]));
  const network = [...clique, ...range(5).map((leaf) => ["hub", `leaf${leaf}`])];
  const [theirs, broken] = [file("theirs.txt", "hub\nleaf0\n"), file("broken.txt", "hub\nc0\nc1\n")];
  const { methods, skipped, reference } = await compare(network, {
    budget: 2,
    exclude: ["c0"],
    methods: [theirs, broken],
  });
  const pairs = range(12).flatMap((one) => range(one).map((other) => [one, other]));
  expect(Object.fromEntries(methods.map(({ method, reached }) => [method, reached]))).toEqual({
    ...{ hybrid: 5, "most-connected": 0, "key-players": 5, [theirs]: 5 },
    random: expect.closeTo((5 * 11) / pairs.length, 0),
  });
  expect([reference, skipped]).toEqual([
    "optimum",
    [
      {
        method: broken,
        reason: "not valid, as it goes against the inclusions or exclusions and is over the budget; it reaches 5",
      },
    ],
  ]);
});

test("verify scores a list that breaks rules, and names each of them", async () => {
  const [survey, { people }] = SCHOOL;
  const list = file(
    "teachers.txt",
    readFileSync(people, "utf8")
      .split("\n")
      .slice(1, 9)
      .map((row) => row.split(",")[0])
      .join("\n"),
  );
  const rules = ["--people", people, "--eligible", "Consent", "--budget", "7", "--balance", "Year=2"];
  const { code, stdout } = await mpids(["verify", survey, list, ...rules]);
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/exclusions, misses \d quotas? and is over the budget of 7\. As it stands, it reaches \d+\./),
  ]);
});

test("with quotas in proportion, the curve has smaller budgets, each within what that budget can reach", async () => {
  const [survey, rules] = SCHOOL;
  await reach(survey, { ...rules, budget: 15, balance: "Year", workLimit: 1, report: file("curve.html") });
  const rows = readFileSync(file("curve.html"), "utf8").matchAll(
    /<th scope="row">(\d+)<\/th><td>(\d+)<\/td><td>\d+<\/td><\/tr>/g,
  );
  const smaller = [...rows].map((row) => row.slice(1).map(Number)).filter(([budget]) => budget > 0 && budget < 12);
  expect(smaller.length).toBeGreaterThan(1);
  for (const [budget, reached] of smaller)
    expect(reached).toBeLessThanOrEqual((await reach(survey, { ...rules, budget, balance: "Year" })).reached);
});
