import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { solve } from "../../../src/index.js";
import { countNode, emptyCensus, subtreeWork } from "../../../src/solver/tree/tree-size.js";
import { dimacs, tangle } from "../../helpers/graphs.js";

test("the census of small trees foretells one that is a hundred times as large", () => {
  const random = new Random(1);
  const nodesUnder = (room, census) => {
    const left = room - 2 * random.fraction();
    if (census) countNode(census, room, 1, left < 0 ? 0 : 2, left);
    return left < 0 ? 1 : 1 + nodesUnder(left, census) + nodesUnder(left, census);
  };
  const census = emptyCensus(1);
  let [small, large] = [0, 0];
  for (let trial = 0; trial < 64; trial++) small += nodesUnder(9, census) / 64;
  for (let trial = 0; trial < 16; trial++) large += nodesUnder(15) / 16;
  const ratio = subtreeWork(census, 1)(15) / large;
  expect(large / small).toBeGreaterThan(50);
  expect(Math.max(ratio, 1 / ratio)).toBeLessThan(3);
});

test("onProgress hears how a round stands, and the history does not", async () => {
  const [controller, rounds] = [new AbortController(), []];
  const onProgress = ({ round }) => round && rounds.push(round) === 2 && controller.abort();
  const result = await solve(dimacs(tangle(200, 4)), { signal: controller.signal, onProgress, threads: 2 });
  expect(rounds.length).toBeGreaterThanOrEqual(2);
  for (const { share, secondsLeft } of rounds)
    expect([share >= 0, share < 1, secondsLeft > 0, secondsLeft < Infinity]).toEqual([true, true, true, true]);
  expect(JSON.stringify(result)).not.toContain("secondsLeft");
});
