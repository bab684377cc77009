import { expect, test } from "vitest";
import { loadNetwork, Warnings } from "../../../../src/api/inputs.js";
import { Random } from "../../../../src/base/random.js";
import { formulate } from "../../../../src/model/formulate.js";
import { PLAIN } from "../../../../src/model/problem.js";
import { sizeOf } from "../../../../src/model/program.js";
import { iga, repair } from "../../../../src/solver/heuristics/greedy/iga.js";
import { HEURISTIC_RUNS } from "../../../../src/solver/run/methods.js";
import { readTsv, shared } from "../../../helpers/files.js";
import {
  neighboursOf,
  programOf,
  randomGraph,
  range,
  samplePrograms,
  satisfies,
  SHAPES,
  tangle,
} from "../../../helpers/graphs.js";
import { literal } from "./literal.js";

const random = new Random(3);
/** Hubs long enough to take the queue's grouped path. */
const withHubs = (hubs, loose = true) => {
  const spokes = range(220).flatMap((v) => range(1 + random.below(3)).map(() => [hubs + v, random.below(hubs)]));
  return {
    count: 220 + hubs,
    edges: [...spokes, ...tangle(220 + hubs, 1, hubs).edges.filter(() => loose && random.below(3) === 0)],
  };
};
const graphs = [
  ...SHAPES,
  ...range(150).map(() => randomGraph(random, 2 + random.below(40))),
  ...[1, 2, 3, 4, 5, 6, 8].flatMap((hubs) => [withHubs(hubs), withHubs(hubs, false)]),
  tangle(90, 40),
];

test.each(Object.keys(HEURISTIC_RUNS))("%s picks the same vertices as its pseudo-code", (method) => {
  for (const graph of graphs)
    expect([...HEURISTIC_RUNS[method](programOf(graph), true)]).toEqual(literal(method, neighboursOf(graph)));
});

test("the general greedy and repair give sets from which no column can be dropped", () => {
  for (const program of samplePrograms(300, { most: 40 })) {
    for (const chosen of [
      iga(program, false),
      repair(
        program,
        Uint8Array.from(program.cost, () => random.below(2)),
      ),
    ]) {
      expect(satisfies(program, chosen)).toBe(true);
      expect(chosen.some((flag, column) => flag && satisfies(program, chosen.with(column, 0)))).toBe(false);
    }
  }
});

test("the heuristics agree with the paper's tables", async (context) => {
  const rows = readTsv(shared(context, "networks/published.tsv")).filter(({ file }) => file !== "-");
  expect(rows).not.toEqual([]);
  for (const [index, row] of rows.entries()) {
    const { neighbourhoods: whole } = formulate(
      await loadNetwork(shared(context, `networks/${row.file}`), {}, new Warnings({})),
      PLAIN,
    );
    const excess = (method) => Math.abs(sizeOf(HEURISTIC_RUNS[method](whole, true)) - row[method]);
    if (index < 17) expect(["wang", "raei", "fei"].map(excess), row.network).toEqual([0, 0, 0]);
    for (const method of ["pan", "iga"])
      expect(excess(method), row.network).toBeLessThanOrEqual(index < 4 ? 2 : 0.007 * row[method]);
  }
});
