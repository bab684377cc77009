import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { Random } from "../../../src/base/random.js";
import { programOfRows } from "../../../src/model/program.js";
import { FREE } from "../../../src/model/restrict.js";
import { addCuts } from "../../../src/solver/cuts/separate.js";
import { annealExcused, USUAL_COOLING } from "../../../src/solver/heuristics/anneal-excused.js";
import { crossover } from "../../../src/solver/heuristics/crossover.js";
import { dive } from "../../../src/solver/heuristics/dive.js";
import { iga, repair } from "../../../src/solver/heuristics/greedy/iga.js";
import { mend } from "../../../src/solver/heuristics/greedy/mend.js";
import { annealBlind, annealGuided, leaningsOf } from "../../../src/solver/heuristics/guide.js";
import { settleField } from "../../../src/solver/heuristics/mean-field.js";
import { passMessages } from "../../../src/solver/heuristics/message-passing.js";
import { searchNeighbourhood } from "../../../src/solver/heuristics/neighbourhood.js";
import { weighRows } from "../../../src/solver/heuristics/row-weighting.js";
import { recombine } from "../../../src/solver/heuristics/sub-mip.js";
import { solvePlainLp } from "../../../src/solver/lp/solve-lp.js";
import { Team } from "../../../src/solver/teams/team.js";
import { roomForTotals } from "../../../src/solver/teams/totals.js";
import {
  allSolutions,
  anyPrograms,
  bruteForce,
  everything,
  excusedPrograms,
  poorSolution,
  programOf,
  range,
  samplePrograms,
  satisfies,
  tangle,
  totalCost,
} from "../../helpers/graphs.js";

const random = new Random(5);
const someSet = (program) => Uint8Array.from(program.cost, () => random.below(2));
const someSolution = (program) => mend(program, someSet(program)) ?? poorSolution(program);
const schedule = (seed, sweeps) => ({ seed, progress: (done) => done / sweeps });
/** An allowance that is counted in questions, not seconds. */
const means = (seed, exactColumns, asked = 0) => ({
  seed,
  exactColumns,
  used: () => asked++ / 20_000,
});

const weighed = (program, { plain }, seed, steps) =>
  weighRows(program, plain.duals, everything(program), { scale: 1, floor: 0, seed, stop: (done) => done > steps });

const searchedAround = (program, guide, best, seed, asked = 0) =>
  searchNeighbourhood(program, guide, best, { used: means(seed, 0, asked).used, random: new Random(seed) });

function believed(program, state, sweeps) {
  const passing = { state, scale: 50, seed: 1, totals: roomForTotals(program.columnCount, 1) };
  return passMessages(program, { ...passing, progress: (done) => done / sweeps }, new Team());
}

test("message passing is exact where rows and columns form a tree", () => {
  for (let trial = 0; trial < 60; trial++) {
    // Each row shares one column with the earlier rows.
    const rows = [];
    let count = 1;
    for (let fresh = 1 + random.below(8); count + fresh <= 14; count += fresh, fresh = 1 + random.below(8))
      rows.push([random.below(count), ...range(fresh).map((column) => count + column)]);
    const start = Int32Array.from(range(rows.length + 1), (row) => rows.slice(0, row).flat().length);
    const program = programOfRows(
      { start, items: Int32Array.from(rows.flat()) },
      Int32Array.from(rows, (row) => 1 + random.below(row.length)),
      Float64Array.from(range(count), () => 1 + random.below(60)),
    );
    const chosen = believed(program, new Uint8Array(count).fill(FREE), 400);
    expect([satisfies(program, chosen), totalCost(program, chosen)]).toEqual([true, bruteForce(program).cost]);
  }
});

test("the mean field beats the greedy set where every row is long", () => {
  const program = programOf(tangle(600, 60));
  const greedy = totalCost(program, iga(program, false));
  const field = { target: 0.98 * greedy, scale: 1, seed: 1, progress: (sweeps) => sweeps / 150 };
  const chosen = repair(program, settleField(program, field));
  expect(satisfies(program, chosen)).toBe(true);
  expect(totalCost(program, chosen)).toBeLessThan(greedy);
});

function guideOf(program) {
  const control = { stop: never, enough: Infinity };
  const plain = solvePlainLp(program, control);
  return { plain, sharp: addCuts(program, plain, 2, 1, control) };
}

test("every search returns a solution, on all kinds of program", () => {
  for (const program of samplePrograms(60, { most: 40 })) {
    const guide = guideOf(program);
    const found = [
      annealGuided(program, guide, schedule(1, 40)),
      annealBlind(program, iga(program, false), schedule(1, 40)),
      dive(program, guide, means(1, 8)).chosen,
      dive(program, guide, means(1, 0, 19_990)).chosen,
      searchedAround(program, guide, poorSolution(program), 1, 20_000),
      weighed(program, guide, 1, 200),
      repair(program, believed(program, leaningsOf(guide, 0.3), 30)),
    ];
    for (const chosen of found) expect(satisfies(program, chosen)).toBe(true);
  }
});

test("row weighting finds what brute force finds", () => {
  for (const program of samplePrograms(100))
    expect(totalCost(program, weighed(program, guideOf(program), 1, 20_000))).toBe(bruteForce(program).cost);
});

test("neighbourhood search never loses, and on tiny programs mostly ends where brute force does", () => {
  const optimal = [...samplePrograms(60)].filter((program) => {
    const guide = guideOf(program);
    let best = poorSolution(program);
    for (const seed of range(4)) {
      const chosen = searchedAround(program, guide, best, seed, 19_000);
      expect(satisfies(program, chosen)).toBe(true);
      expect(totalCost(program, chosen)).toBeLessThanOrEqual(totalCost(program, best));
      best = chosen;
    }
    return totalCost(program, best) === bruteForce(program).cost;
  });
  expect(optimal.length).toBeGreaterThan(54);
});

const program = programOf(tangle(600, 3));
const guide = guideOf(program);

test.each([
  ["annealing", (seed) => annealGuided(program, guide, schedule(seed, 1500))],
  ["row weighting", (seed) => weighed(program, guide, seed, 5000)],
  ["diving", (seed) => dive(program, guide, means(seed, 60)).chosen],
])("%s depends only on its seed, and beats the greedy set", (_, search) => {
  const chosen = search(1);
  expect(search(1)).toEqual(chosen);
  expect(search(2)).not.toEqual(chosen);
  expect(totalCost(program, chosen)).toBeLessThan(0.97 * totalCost(program, iga(program, true)));
});

test("crossover gives a solution no worse than either parent", () => {
  for (const sample of anyPrograms(300, { most: 50 })) {
    const parents = [someSolution(sample), someSolution(sample)];
    const child = crossover(sample, ...parents);
    expect(satisfies(sample, child)).toBe(true);
    expect(totalCost(sample, child)).toBeLessThanOrEqual(
      Math.min(...parents.map((parent) => totalCost(sample, parent))),
    );
  }
});

test("recombination finds the best solution that keeps what the parents agree on", () => {
  for (const sample of anyPrograms(150)) {
    const [best, ...others] = [someSolution(sample), someSolution(sample), someSolution(sample)];
    const costs = allSolutions(sample)
      .map((set) => best.map((_, column) => (set >> column) & 1))
      .filter((chosen) =>
        chosen.every((flag, column) => flag === best[column] || others.some((other) => other[column] === flag)),
      )
      .map((chosen) => totalCost(sample, chosen));
    expect(totalCost(sample, recombine(sample, best, others, means(1, 500)).chosen)).toBe(Math.min(...costs));
  }
});

test("with excuses or a budget, mending gives a solution, and annealing mostly the best", () => {
  let missed = 0;
  for (const sample of excusedPrograms(300)) {
    const annealed = annealExcused(sample, someSet(sample), { ...USUAL_COOLING, ...schedule(1, 300) });
    for (const chosen of [mend(sample, someSet(sample)), annealed])
      if (chosen) expect(satisfies(sample, chosen)).toBe(true);
    if (!annealed || totalCost(sample, annealed) > bruteForce(sample).cost) missed++;
  }
  expect(missed).toBeLessThan(30);
});
