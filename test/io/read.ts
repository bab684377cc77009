import { Command } from "commander";
import { withReading } from "../../src/cli/options.js";
import { streamSource } from "../../src/io/bytes/source.js";
import { readNetwork } from "../../src/io/read-network.js";
import { readRoll } from "../../src/io/roll/read-roll.js";
import { range } from "../helpers/graphs.js";

/** Reads content as a file of that name would be, in pieces of `piece` bytes. Edges come back as sorted "a~b" texts. */
export async function read(content, { name = "input", piece = Infinity, ...options } = {}) {
  const bytes = Buffer.from(content);
  const pieces =
    piece === Infinity
      ? [bytes]
      : range(Math.ceil(bytes.length / piece)).map((at) => bytes.subarray(at * piece, (at + 1) * piece));
  const warnings = [];
  const warn = (warning) => warnings.push(warning);
  const { people } = options;
  const table =
    people &&
    (await readRoll(Array.isArray(people) ? people : streamSource("roll", [Buffer.from(people)]), options, warn));
  const { vertexCount, labels, neighbours, origin, roll } = await readNetwork(
    streamSource(name, pieces),
    { ...options, people: undefined, roll: table },
    warn,
  );
  const names = range(vertexCount).map((vertex) => labels.at(vertex));
  const edges = names.flatMap((label, v) =>
    [...neighbours.items.subarray(neighbours.start[v], neighbours.start[v + 1])]
      .filter((u) => u > v)
      .map((u) => edgeText(label, names[u])),
  );
  return {
    labels: names.toSorted(),
    edges: edges.sort(),
    warnings: warnings.join("\n"),
    options: origin.options,
    offRoll: roll?.offRoll,
  };
}

export const edgeText = (...ends) => ends.sort().join("~");

/** The options in a line of advice, as the command would take them. */
export function pasted(line) {
  const words = line.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^["']|["']$/g, ""));
  return withReading(new Command()).parse(words, { from: "user" }).opts();
}
