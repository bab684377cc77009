/** Direction, needs, exemption and budgets, in every combination, against their definitions. */
import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { InfeasibleError, reach, solve, verify } from "../../src/index.js";
import { scratch } from "../helpers/files.js";
import { bitCount, range } from "../helpers/graphs.js";

const file = scratch();
const maskOf = (vertices) => vertices.reduce((mask, vertex) => mask | (1 << vertex), 0);

function draw(random, { direction, needing, exempt, budgeted, priced, fixing }) {
  const people = range(6 + random.below(5));
  const density = direction === "mutual" ? 0.65 : 0.35;
  const names = people.map((one) => people.filter((other) => one !== other && random.fraction() < density));
  const counts = {
    both: (out, back) => out || back,
    out: (out) => out,
    in: (_, back) => back,
    mutual: (out, back) => out && back,
  };
  const around = people.map((v) =>
    maskOf(people.filter((u) => counts[direction](names[v].includes(u), names[u].includes(v)))),
  );
  const [top, bottom] = [
    [1, 2],
    [2, 3],
  ][random.below(2)];
  const own = people.map((v) => {
    const count = Math.min(random.below(4), bitCount(around[v]) + Number(exempt || budgeted));
    return needing ? [undefined, count, "1/4", "100%"][random.below(4)] : undefined;
  });
  const needs = people.map((v) => {
    const share = { undefined: top / bottom, "1/4": 0.25, "100%": 1 }[own[v]];
    return share === undefined ? own[v] : Math.ceil(share * bitCount(around[v]) - 1e-9);
  });
  const cents = people.map(() => (priced ? random.below(8) * [100, 37][random.below(2)] : 100));
  const include = people.filter(() => fixing && random.below(7) === 0);
  const exclude = people.filter((v) => fixing && random.below(7) === 0 && !include.includes(v));
  const budget = budgeted ? (priced ? random.below(1200) : 100 * random.below(5)) : undefined;
  const arcs = names.flatMap((others, v) => others.map((u) => `a ${v + 1} ${u + 1}\n`));
  const options = {
    direction,
    threshold: `${top}/${bottom}`,
    exemptChosen: exempt,
    needs: needing ? people.flatMap((v) => (own[v] === undefined ? [] : [[v + 1, own[v]]])) : undefined,
    costs: priced ? cents.map((cost, v) => [v + 1, cost / 100]) : undefined,
    include: include.map((v) => v + 1),
    exclude: exclude.map((v) => v + 1),
    ...(budgeted && { budget: budget / 100 }),
  };
  const costOf = (set) => cents.reduce((sum, cost, v) => sum + cost * ((set >> v) & 1), 0);
  const reachOf = (set) =>
    people.filter((v) => needs[v] > 0 && (bitCount(around[v] & set) >= needs[v] || (exempt && (set >> v) & 1))).length;
  const allowed = range(1 << people.length).filter(
    (set) =>
      (set & maskOf([...include, ...exclude])) === maskOf(include) &&
      (budgeted ? costOf(set) <= budget : reachOf(set) === needs.filter((need) => need > 0).length),
  );
  return {
    network: Buffer.from(`p sp ${people.length} ${arcs.length}\n${arcs.join("")}`),
    options,
    allowed,
    costOf,
    reachOf,
  };
}

const combinations = ["both", "out", "in", "mutual"].flatMap((direction) =>
  range(32).map((bits) => {
    const [needing, exempt, budgeted, priced, fixing] = range(5).map((bit) => Boolean((bits >> bit) & 1));
    return { direction, needing, exempt, budgeted, priced, fixing };
  }),
);

test.concurrent.each(combinations)("%j agrees with brute force", async (combination) => {
  const index = combinations.indexOf(combination);
  const random = new Random(index);
  const certificate = index % 2 === index % 3 || index % 7 === 0 ? undefined : file(`${index}.vipr`);
  for (const method of index % 5 === 0 ? ["hybrid", "ilp"] : ["hybrid"]) {
    const proof = method === "hybrid" ? { certificate } : {};
    const { network, options, allowed, costOf, reachOf } = draw(random, combination);
    const call = (combination.budgeted ? reach : solve)(network, { ...options, ...proof, method, threads: 1 });
    if (allowed.length === 0) {
      await expect(call).rejects.toThrow(InfeasibleError);
      continue;
    }
    const result = await call;
    const set = maskOf(result.vertices.map((label) => label - 1));
    const [most, least] = [Math.max(...allowed.map(reachOf)), Math.min(...allowed.map(costOf)) / 100];
    expect(allowed).toContain(set);
    expect(result).toMatchObject({
      status: "optimal",
      cost: costOf(set) / 100,
      ...(combination.budgeted ? { reached: most, upperBound: most } : { cost: least, lowerBound: least }),
    });
    expect(reachOf(set)).toBe(most);
    const again = JSON.parse(JSON.stringify(result.options));
    expect(await verify(network, result.vertices, { ...again, ...proof })).toMatchObject({
      ...(proof.certificate && { certificate: { optimal: true } }),
      valid: true,
      ...(combination.budgeted && { reached: most }),
    });
  }
});
