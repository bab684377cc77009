import Graphology from "graphology";
import { expect, test } from "vitest";
import { loadNetwork, Warnings } from "../../src/api/inputs.js";
import { itemsOf } from "../../src/base/lists.js";
import { range } from "../helpers/graphs.js";
import { xlsx } from "./writers.js";

/** Each vertex's neighbours, as "1:2 2:3". */
async function neighbours(content, direction, options = {}) {
  const network = typeof content === "string" ? Buffer.from(content) : content;
  const graph = await loadNetwork(network, { direction, ...options }, new Warnings({}));
  const pairs = range(graph.vertexCount).flatMap((v) =>
    Array.from(itemsOf(graph.neighbours, v), (u) => `${graph.labels.at(v)}:${graph.labels.at(u)}`),
  );
  return pairs.sort().join(" ");
}

const nodes = [1, 2, 3].map((id) => `<node id="${id}"/>`).join("");
const gml = (head) =>
  `graph [ ${head} node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 2 ] ]`;
const mixed = new Graphology({ type: "mixed" });
mixed.mergeDirectedEdge(1, 2);
mixed.mergeUndirectedEdge(2, 3);

/** In each, 1 names 2, and 2 and 3 name each other. */
test.each([
  ["an edge list", "1 2\n2 3\n3 2\n"],
  ["columns in another order", "Target,Source\n2,1\n3,2\n2,3\n"],
  ["Gephi's types", "Source,Target,Type\n1,2,Directed\n3,2,Undirected\n"],
  ["nominations", "id,friend1,friend2\n1,2,\n2,3,\n3,2,\n"],
  ["a matrix", ",1,2,3\n3,0,1,0\n1,0,1,0\n2,0,0,1\n"],
  [
    "a workbook",
    xlsx({
      Ties: [
        ["from", "to"],
        [1, 2],
        [2, 3],
        [3, 2],
      ],
    }),
  ],
  ["Pajek", "*Vertices 3\n*Arcs\n1 2\n*Edges\n3 2\n"],
  ["Pajek's matrix", "*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 1 0\n"],
  ["DIMACS", "p sp 3 3\na 1 2\na 2 3\na 3 2\n"],
  ["Matrix Market", "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n3 2\n"],
  ["its arrays, by column", `%%MatrixMarket matrix array real general\n3 3\n${[..."000101010"].join("\n")}\n`],
  ["DL", "dl n=3\ndata:\n0 1 0\n0 0 1\n0 1 0\n"],
  ["GML", gml("directed 1")],
  [
    "GraphML",
    `<graphml><graph edgedefault="undirected">${nodes}<edge source="1" target="2" directed="true"/><edge source="3" target="2"/></graph></graphml>`,
  ],
  [
    "GEXF",
    `<gexf><graph defaultedgetype="directed"><nodes>${nodes}</nodes><edges><edge source="1" target="2"/><edge source="2" target="3" type="mutual"/></edges></graph></gexf>`,
  ],
  ["DOT", "digraph { 1 -> 2; 2 -> 3 [dir=both] }"],
  ["JSON", '{"directed":true,"links":[{"source":1,"target":2},{"source":2,"target":3,"undirected":true}]}'],
  ["TGF", "1\n2\n3\n#\n1 2\n2 3\n3 2\n"],
  ["SIF", "1 pd 2\n2 pd 3\n3 pd 2\n", { format: "sif" }],
  [
    "pairs",
    [
      [1, 2],
      [2, 3],
      [3, 2],
      [1, 2],
      [1, 1],
    ],
  ],
  ["graphology", mixed],
])("%s keeps its direction", async (_, content, options = {}) => {
  const read = await Promise.all(
    ["both", "out", "in", "mutual"].map((direction) => neighbours(content, direction, options)),
  );
  expect(read).toEqual(["1:2 2:1 2:3 3:2", "1:2 2:3 3:2", "2:1 2:3 3:2", "2:3 3:2"]);
});

test.each([
  "# Undirected graph: friends\n1 2\n",
  "% sym unweighted\n1 2\n",
  "Source,Target,Type\n1,2,Undirected\n",
  "*Vertices 2\n*Edges\n1 2\n",
  "p edge 2 1\ne 1 2\n",
  "3 2\n2\n1 3\n2\n",
  "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
  "dl n=2 format=lowerhalf\ndata:\n0\n1 0\n",
  gml(""),
  `<graphml><graph edgedefault="undirected">${nodes}<edge source="1" target="2"/></graph></graphml>`,
  `<gexf><graph><nodes>${nodes}</nodes><edges><edge source="1" target="2"/></edges></graph></gexf>`,
  "graph { 1 -- 2 }",
  '{"directed":false,"links":[{"source":1,"target":2}]}',
  new Graphology({ type: "undirected" }),
])("undirected network %# has no direction to ask for", async (content) => {
  await expect(neighbours(content, "out")).rejects.toThrow("says that it is undirected");
});

test("the account says if no tie is returned", async () => {
  const { origin } = await loadNetwork(
    range(12).map((v) => [v, v + 1]),
    { direction: "out" },
    new Warnings({}),
  );
  expect(origin.notes).toEqual([expect.stringContaining("no tie is returned")]);
});
