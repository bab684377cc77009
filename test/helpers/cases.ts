/** Small random cases with every option at once, and their truth by trying every set. */
import { bitCount, range } from "./graphs.js";

export function randomCase(random, budgeted, twins = false) {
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
  // The last is then the twin of the one before, or has only some of that one's ties.
  if (twins) {
    const copies = ties
      .filter((tie) => tie.includes(count - 2) && chance(90))
      .map((tie) => tie.map((at) => (at === count - 2 ? count - 1 : at)));
    ties.splice(
      0,
      ties.length,
      ...[...ties.filter((tie) => !tie.includes(count - 1)), ...copies].filter(([one, other]) => one !== other),
    );
  }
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
  const isValid = (set, isExcused = false) =>
    (set & ~allowed) === 0 &&
    (include.length === 0 || isExcused || (set & 1) === 1) &&
    quotas.every(({ members, atLeast }) => bitCount(set & members) >= atLeast) &&
    (budget === undefined ? reachedBy(set) === maskOf((at) => need[at] > 0) : costOf(set) <= budget);
  return { valid: sets.filter((set) => isValid(set)), isValid, expected, costOf, reachedBy, quotas, allowed };
}

export const maskOfLabels = (labels) => labels.reduce((mask, label) => mask | (1 << Number(label.slice(1))), 0);
