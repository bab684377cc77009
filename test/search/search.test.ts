import { expect, test } from "vitest";
import { addCuts, solvePlainLp } from "../../src/bound/tighten.js";
import { iga, repair } from "../../src/greedy/iga.js";
import { loadHighs } from "../../src/mip/highs.js";
import { crossover } from "../../src/search/crossover.js";
import { dive } from "../../src/search/dive.js";
import { annealBlind, annealCore } from "../../src/search/guide.js";
import { recombine } from "../../src/search/subproblem.js";
import { never } from "../../src/support/clock.js";
import { Random } from "../../src/support/random.js";
import { allSolutions, programOf, samplePrograms, satisfies, tangle, totalCost } from "../helpers/graphs.js";

const backend = await loadHighs();
const random = new Random(5);
const someSolution = (program) =>
  repair(
    program,
    Uint8Array.from(program.cost, () => random.below(2)),
  );
const schedule = (seed, sweeps) => ({ heat: 1, margin: 0.1, seed, progress: (done) => done / sweeps });
/** An allowance that is counted in questions, not seconds. */
const means = (seed, exactColumns, asked = 0) => ({
  backend,
  seed,
  exactColumns,
  seconds: () => 1e6,
  used: () => asked++ / 20_000,
});

function guideOf(program) {
  const control = { stop: never, enough: () => Infinity };
  const plain = solvePlainLp(program, control);
  return { plain, sharp: addCuts(program, plain, 2, 1, control) };
}

test("every search returns a solution, on all kinds of program", () => {
  for (const program of samplePrograms(60, { most: 40 })) {
    const guide = guideOf(program);
    const found = [
      annealCore(program, guide, schedule(1, 40)),
      annealBlind(program, iga(program, false), schedule(1, 40)),
      dive(program, guide, means(1, 8)).chosen,
    ];
    for (const chosen of found) expect(satisfies(program, chosen)).toBe(true);
  }
});

const program = programOf(tangle(600, 3));
const guide = guideOf(program);

test.each([
  ["annealing", (seed) => annealCore(program, guide, schedule(seed, 1500))],
  ["diving", (seed) => dive(program, guide, means(seed, 60)).chosen],
])("%s depends only on its seed, and beats the greedy set", (_, search) => {
  const chosen = search(1);
  expect(search(1)).toEqual(chosen);
  expect(search(2)).not.toEqual(chosen);
  expect(totalCost(program, chosen)).toBeLessThan(0.97 * totalCost(program, iga(program, true)));
});

test("crossover gives a solution no worse than either parent", () => {
  for (const sample of samplePrograms(300, { most: 50 })) {
    const parents = [someSolution(sample), someSolution(sample)];
    const child = crossover(sample, ...parents);
    expect(satisfies(sample, child)).toBe(true);
    expect(totalCost(sample, child)).toBeLessThanOrEqual(
      Math.min(...parents.map((parent) => totalCost(sample, parent))),
    );
  }
});

test("recombination finds the best solution that keeps what the parents agree on", () => {
  for (const sample of samplePrograms(150)) {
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
