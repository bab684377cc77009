import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { addCuts } from "../../../src/solver/cuts/separate.js";
import { iga } from "../../../src/solver/heuristics/greedy/iga.js";
import { solvePlainLp } from "../../../src/solver/lp/solve-lp.js";
import { prove } from "../../../src/solver/portfolio/back-end-proof.js";
import { kernelOf } from "../../../src/solver/portfolio/kernel.js";
import { everything, programOf, range, samplePrograms, satisfies, tangle, totalCost } from "../../helpers/graphs.js";
import { highs } from "../../helpers/solvers.js";

const optimumOf = (program) => highs.solve({ program, start: everything(program) }).bound;
const programs = [
  ...samplePrograms(60, { least: 15, most: 45 }),
  ...range(12).map((seed) => programOf(tangle(40, 3, seed))),
].map((program) => ({ program, optimum: optimumOf(program) }));

test("a proof finds a set within its cutoff or shows that there is none, and claims no more", () => {
  for (const { program, optimum } of programs) {
    const control = { stop: never, enough: Infinity };
    const point = addCuts(program, solvePlainLp(program, control), 1, 1, control);
    const start = iga(program, false);
    for (const cutoff of [optimum - 2, optimum - 1, optimum, optimum + 1].filter(
      (cost) => cost >= 0 && cost < totalCost(program, start),
    )) {
      const onBound = (bound) => expect(bound).toBeLessThanOrEqual(optimum);
      const { chosen, bound } = prove({ program, start, point, cutoff, onBound }, highs);
      expect(satisfies(program, chosen)).toBe(true);
      expect(bound).toBe(Math.min(optimum, cutoff + 1));
      if (cutoff >= optimum) expect(totalCost(program, chosen)).toBe(optimum);
    }
  }
});

test("a kernel that runs out of time still holds a solution and a true bound", () => {
  const blocks = range(6).flatMap((block) =>
    tangle(20, 3, block).edges.map((edge) => edge.map((vertex) => vertex + 20 * block)),
  );
  const program = programOf({ count: 120, edges: blocks });
  const { settled, settledCost, open } = kernelOf(program, iga(program, true), never, () => true);
  expect(open.length).toBeGreaterThan(0);
  for (const part of open) part.origin.forEach((column, index) => (settled[column] = part.chosen[index]));
  expect(satisfies(program, settled)).toBe(true);
  expect(open.reduce((sum, part) => sum + optimumOf(part.program), settledCost)).toBe(optimumOf(program));
  for (const part of open) expect(part.bound).toBeLessThanOrEqual(optimumOf(part.program));
});
