import { expect, test } from "vitest";
import { partsOf } from "../../../src/base/lists.js";
import { Random } from "../../../src/base/random.js";
import { plainChanges, simdChanges } from "../../../src/solver/teams/changes.js";
import { seatsFor, Team } from "../../../src/solver/teams/team.js";
import { range } from "../../helpers/graphs.js";

test.each([Int32Array, Float32Array])("vectors and plain code add up the same changes, in %o", (Type) => {
  const random = new Random(1);
  const vectors = simdChanges();
  for (const length of [0, 1, 5, 16_384, 40_003]) {
    // Each array lies within a larger one, at an odd place.
    const [first, before, ...copies] = range(4).map(() =>
      new Type(new SharedArrayBuffer(4 * length + 16)).fill(7).subarray(3, 3 + length),
    );
    for (const values of [first, before, ...copies]) values.set(values.map(() => 1e4 * (random.fraction() - 0.5)));
    const [old, plain] = [first.slice(), first.slice()];
    plainChanges(plain, copies, before);
    vectors(first, copies, before);
    expect(first.every((value, at) => value === plain[at])).toBe(true);
    const errorAt = (at) => Math.abs(old[at] + copies[0][at] + copies[1][at] - 2 * before[at] - first[at]);
    expect(range(length).every((at) => errorAt(at) < 0.01)).toBe(true);
    expect([2, 3 + length].map((at) => new Type(first.buffer)[at])).toEqual([7, 7]);
  }
});

test("every job is done once: by its owner, or by whoever helps first", () => {
  const jobsOf = (team) => {
    const jobs = [];
    team.deal(2, (owner, job) => jobs.push(`${owner}.${job}`));
    return jobs.join(" ");
  };
  const apart = seatsFor(3).map((seat) => new Team(seat));
  expect(apart.map(jobsOf)).toEqual(["0.0 0.1", "1.0 1.1", "2.0 2.1"]);
  const [a, b, c] = seatsFor(3, true).map((seat) => new Team(seat));
  expect([a, b, c].map(jobsOf)).toEqual(["0.0 0.1 1.0 1.1 2.0 2.1", "", ""]);
  expect([c, a, b].map(jobsOf)).toEqual(["2.0 2.1 0.0 0.1 1.0 1.1", "", ""]);
  expect([b, a, c].map(jobsOf)).toEqual(["1.0 1.1 2.0 2.1 0.0 0.1", "", ""]);
});

test("parts of equal work cover every list, empty ones too", () => {
  const start = Int32Array.of(0, 9, 9, 10, 11, 12, 12);
  expect([...partsOf({ start }, 1, 2)]).toEqual([0, 1, 6]);
  expect([...partsOf({ start: Int32Array.of(0) }, 1, 3)]).toEqual([0, 0, 0, 0]);
  expect(partsOf({ start }, 4, 49).at(-1)).toBe(6);
});
