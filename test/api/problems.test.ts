import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { InfeasibleError, solve, verify } from "../../src/index.js";
import { KARATE, scratch } from "../helpers/files.js";
import { bitCount, dimacs, neighboursOf, randomGraph, range } from "../helpers/graphs.js";

const file = scratch();
const maskOf = (vertices) => vertices.reduce((mask, vertex) => mask | (1 << vertex), 0);

/** The least cost in hundredths, straight from the definition; Infinity if there is no valid set. */
function bruteForce(graph, rule, cents, include, exclude) {
  const neighbours = neighboursOf(graph).map(maskOf);
  const covered = (set, around, vertex) =>
    rule === "mds" ? (around | (1 << vertex)) & set : rule[1] * bitCount(around & set) >= rule[0] * bitCount(around);
  return range(1 << graph.count)
    .filter(
      (set) =>
        (set & maskOf(include)) === maskOf(include) &&
        (set & maskOf(exclude)) === 0 &&
        neighbours.every((around, vertex) => covered(set, around, vertex)),
    )
    .reduce(
      (least, set) =>
        Math.min(
          least,
          cents.reduce((sum, cost, vertex) => sum + cost * ((set >> vertex) & 1), 0),
        ),
      Infinity,
    );
}

const combinations = [[1, 2], [3, 10], [2, 3], [1, 1], "mds"].flatMap((rule) =>
  ["equal", "whole", "decimal"].flatMap((pricing) => [0, 1, 2, 3].map((fixing) => [rule, pricing, fixing])),
);

test.each(combinations)("rule %j, %s costs, fixing %i agrees with brute force", async (rule, pricing, fixing) => {
  const random = new Random(combinations.findIndex((entry) => entry.join() === [rule, pricing, fixing].join()));
  for (const trial of range(15)) {
    const graph = randomGraph(random, 3 + random.below(8));
    const cents = range(graph.count).map(
      () => ({ equal: 100, whole: 100 * random.below(6), decimal: random.below(300) })[pricing],
    );
    const include = range(graph.count).filter(() => fixing & 1 && random.below(5) === 0);
    const exclude = range(graph.count).filter(
      (vertex) => fixing & 2 && random.below(6) === 0 && !include.includes(vertex),
    );
    const options = {
      ...(rule === "mds" ? { problem: rule } : { threshold: rule.join("/") }),
      costs: pricing === "equal" ? undefined : cents.map((cost, vertex) => [vertex + 1, cost / 100]),
      include: include.map((vertex) => vertex + 1),
      exclude: exclude.map((vertex) => vertex + 1),
    };
    const optimum = bruteForce(graph, rule, cents, include, exclude) / 100;
    const network = dimacs(graph);
    if (optimum === Infinity) {
      await expect(solve(network, options)).rejects.toThrow(InfeasibleError);
      continue;
    }
    const result = await solve(network, { ...options, method: trial === 0 ? "ilp" : "hybrid" });
    expect([result.status, result.cost, result.lowerBound]).toEqual(["optimal", optimum, optimum]);
    expect(await verify(network, result.vertices, result.options)).toMatchObject({ valid: true, cost: optimum });
    const certificate = file("proof.vipr");
    const certified = await solve(network, { ...options, certificate });
    expect((await verify(network, certified.vertices, { ...options, certificate })).certificate).toMatchObject({
      accepted: true,
      lowerBound: optimum,
      optimal: true,
    });
    const greedy = await solve(network, { ...options, method: "iga" });
    expect(greedy.lowerBound <= optimum && optimum <= greedy.cost).toBe(true);
  }
});

test("0.07 of 100 is 7", async () => {
  const star = range(100).map((leaf) => ["hub", leaf]);
  expect((await solve(star, { threshold: 0.07 })).size).toBe(8);
  expect((await verify(star, ["hub", ...range(6)], { threshold: "0,07" })).short).toEqual([
    { vertex: "hub", needs: 7, has: 6 },
  ]);
});

test("costs too fine for exact arithmetic are never called optimal wrongly", async () => {
  const costs = { hub: "1", a: "1.00000000000000000002", b: "1.00000000000000000001" };
  const result = await solve(
    [
      ["hub", "a"],
      ["hub", "b"],
    ],
    { costs },
  );
  expect([result.status, result.stoppedBy]).toEqual(["feasible", "completion"]);
});

test("an impossible problem names who cannot be covered, and why", async () => {
  const error = await solve(KARATE, { exclude: [1] }).catch((thrown) => thrown);
  expect(error.uncoverable).toEqual([{ vertex: "12", needs: 1, available: 0 }]);
  expect(error.message).toContain('"12" needs 1 of its 1 neighbour, and only 0 may be chosen; excluded: "1"');
});

test("a vertex both included and excluded is an error with both lines", async () => {
  const options = { include: file("in.txt", "3\n4\n"), exclude: file("out.txt", "5\n\n4\n") };
  await expect(solve(KARATE, options)).rejects.toThrow(
    /out.txt, line 3: "4" is excluded, but also included \(.*in.txt, line 2\)/,
  );
});

test("a stored result is verified against the problem that it records, and names no file to read", async () => {
  await solve(KARATE, { threshold: 0.3, costs: { 1: 2.5 }, include: [17], output: file("result.json") });
  expect((await verify(KARATE, file("result.json"))).valid).toBe(true);
  expect((await verify(KARATE, file("result.json"), { threshold: 0.5 })).valid).toBe(false);
  const stored = {
    vertices: range(34).map((vertex) => vertex + 1),
    options: { exclude: file("all.txt", "1\n"), costs: "missing.csv" },
  };
  expect((await verify(KARATE, file("stored.json", JSON.stringify(stored)))).valid).toBe(true);
});
