import { expect, test } from "vitest";
import { never } from "../../../src/base/clock.js";
import { iga } from "../../../src/solver/heuristics/greedy/iga.js";
import { kernelOf } from "../../../src/solver/portfolio/kernel.js";
import { programOf, range, satisfies, tangle, totalCost } from "../../helpers/graphs.js";
import { solveByHighs } from "../../helpers/solvers.js";

const optimumOf = (program) => solveByHighs(program).bound;

test("a kernel that runs out of time still holds a solution and a true bound", () => {
  const blocks = range(6).flatMap((block) =>
    tangle(20, 3, block).edges.map((edge) => edge.map((vertex) => vertex + 20 * block)),
  );
  const program = programOf({ count: 120, edges: blocks });
  const { settled, open } = kernelOf(program, iga(program, true), never, () => true);
  const settledCost = totalCost(program, settled);
  expect(open.length).toBeGreaterThan(0);
  for (const part of open) part.origin.forEach((column, index) => (settled[column] = part.chosen[index]));
  expect(satisfies(program, settled)).toBe(true);
  expect(open.reduce((sum, part) => sum + optimumOf(part.program), settledCost)).toBe(optimumOf(program));
  for (const part of open) expect(part.bound).toBeLessThanOrEqual(optimumOf(part.program));
});
