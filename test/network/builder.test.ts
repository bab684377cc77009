import { expect, test } from "vitest";
import { GraphBuilder, graphOf } from "../../src/network/builder.js";
import { graphInfo } from "../../src/network/graph.js";
import { neighboursOf, range, tangle } from "../helpers/graphs.js";

function build(pairs) {
  const builder = new GraphBuilder();
  for (const [one, other] of pairs) builder.addLabelledEdge(String(one), String(other));
  return graphOf(builder.finish());
}

test.each([
  ["small integers", ["10", "9", "0", "40"], ["0", "9", "10", "40"]],
  ["sparse integers", ["2000000000", "5", "70000", "6"], ["5", "6", "70000", "2000000000"]],
  [
    "64-bit ids",
    ["18446744073709551615", "9007199254740993", "9007199254740992", "1"],
    ["1", "9007199254740992", "9007199254740993", "18446744073709551615"],
  ],
  [
    "signed, padded and longer integers",
    ["18446744073709551616", "007", "-3", "7"],
    ["-3", "007", "7", "18446744073709551616"],
  ],
  ["texts", ["b", "4294967296", "__proto__", "1"], ["b", "4294967296", "__proto__", "1"]],
])("%s are numbered as the contract says, and found again", async (_, given, expected) => {
  const { labels } = await build([given.slice(0, 2), given.slice(2)]);
  expect(range(4).map((vertex) => labels.at(vertex))).toEqual(expected);
  expect([...expected, "8", "x", "07"].map((label) => labels.find(label))).toEqual([0, 1, 2, 3, -1, -1, -1]);
});

test.each([(vertex) => vertex, (vertex) => 3 * vertex + 1, (vertex) => 2n ** 60n + BigInt(vertex)])(
  "many edges survive the tables' growth: %#",
  async (label) => {
    const network = tangle(3000, 4);
    const graph = await build([...network.edges, [5, 5], network.edges[0].toReversed()].map((edge) => edge.map(label)));
    const expected = neighboursOf(network).flat();
    expect([...graph.neighbours.items]).toEqual(expected);
    expect(graphInfo(graph)).toEqual({
      vertices: 3000,
      edges: expected.length / 2,
      isolated: 0,
      selfLoops: 1,
      duplicateEdges: 12_001 - expected.length / 2,
    });
  },
);
