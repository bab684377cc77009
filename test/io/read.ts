import { streamSource } from "../../src/io/bytes/source.js";
import { readNetwork } from "../../src/io/read-network.js";
import { readAliases } from "../../src/io/roll/aliases.js";
import { readRoll } from "../../src/io/roll/read-roll.js";
import { range } from "../helpers/graphs.js";

/** Reads content as a file of that name would be, in pieces of `piece` bytes. Edges come back as sorted "a~b" texts. */
export async function read(content, { name = "input", piece = Infinity, ...options } = {}) {
  const bytes = Buffer.from(content);
  const pieces =
    piece === Infinity
      ? [bytes]
      : range(Math.ceil(bytes.length / piece)).map((at) => bytes.subarray(at * piece, (at + 1) * piece));
  const { people } = options;
  const table =
    people && (await readRoll(Array.isArray(people) ? people : streamSource("roll", [Buffer.from(people)]), options));
  const { vertexCount, labels, neighbours, origin, roll } = await readNetwork(streamSource(name, pieces), {
    ...options,
    people: undefined,
    roll: table,
    meanings: options.alias && (await readAliases(undefined, options)),
  });
  const names = range(vertexCount).map((vertex) => labels.at(vertex));
  const edges = names.flatMap((label, v) =>
    [...neighbours.items.subarray(neighbours.start[v], neighbours.start[v + 1])]
      .filter((u) => u > v)
      .map((u) => edgeText(label, names[u])),
  );
  return {
    labels: names.toSorted(),
    edges: edges.sort(),
    notes: origin.notes.join("\n"),
    options: origin.options,
    offRoll: roll?.offRoll,
  };
}

export const edgeText = (...ends) => ends.sort().join("~");
