import { streamSource } from "../../../src/network/formats/bytes/source.js";
import { readNetwork } from "../../../src/network/formats/read-network.js";
import { range } from "../../helpers/graphs.js";

/** Reads content as a file of that name would be, in pieces of `piece` bytes. Edges come back as sorted "a~b" texts. */
export async function read(content, { name = "input", piece = Infinity, ...options } = {}) {
  const bytes = Buffer.from(content);
  const pieces =
    piece === Infinity
      ? [bytes]
      : range(Math.ceil(bytes.length / piece)).map((at) => bytes.subarray(at * piece, (at + 1) * piece));
  const warnings = [];
  const { vertexCount, labels, neighbours, origin } = await readNetwork(
    streamSource(name, pieces),
    options,
    (warning) => warnings.push(warning),
  );
  const names = range(vertexCount).map((vertex) => labels.at(vertex));
  const edges = names.flatMap((label, v) =>
    [...neighbours.items.subarray(neighbours.start[v], neighbours.start[v + 1])]
      .filter((u) => u > v)
      .map((u) => edgeText(label, names[u])),
  );
  return { labels: names.toSorted(), edges: edges.sort(), warnings: warnings.join("\n"), options: origin.options };
}

export const edgeText = (...ends) => ends.sort().join("~");
