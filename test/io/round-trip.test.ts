import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { info, InputError } from "../../src/index.js";
import { readTsv, shared } from "../helpers/files.js";
import { randomGraph, range } from "../helpers/graphs.js";
import { edgeText, read } from "./read.js";
import { WRITERS } from "./writers.js";

const NAMES = [
  "007",
  "7",
  "__proto__",
  "C#",
  "#tag",
  "Doe, J.",
  'the "Boss"',
  "Zoë",
  "a;b",
  "O'Neil €",
  "<b>&",
  "two words",
  "-1",
  "x",
];

const SAVED_AS = [
  (text) => text,
  (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  (text) => text.replaceAll("\n", "\r"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  (text) => gzipSync(text),
  (text, name = "network") => zipSync({ "data/README.txt": strToU8("About"), [`data/${name}`]: strToU8(text) }),
];

const LEGACY = 5;

function sample(random, named) {
  let graph;
  do graph = randomGraph(random, 5 + random.below(10));
  while (graph.edges.length < 4);
  const order = random.shuffle(Int32Array.from(NAMES.keys()));
  return { graph, names: range(graph.count).map((vertex) => (named ? NAMES[order[vertex]] : String(vertex + 1))) };
}

describe.each(Object.entries(WRITERS))("%s", (format, { write, named, whole, binary, name }) => {
  test("random graphs are read back, however they were saved", async () => {
    const random = new Random(format.length);
    for (const trial of range(24)) {
      const { graph, names } = sample(random, named);
      const content = binary ? write(graph, names) : SAVED_AS[trial % SAVED_AS.length](write(graph, names), name);
      const encoding = !binary && trial % SAVED_AS.length === LEGACY ? "windows-1252" : undefined;
      const piece = [7, 64, Infinity][trial % 3];
      // The names look like slips and comments on purpose.
      const { labels, edges } = await read(content, { name, piece, encoding, assume: ["labels", "people"] });
      expect(edges).toEqual(graph.edges.map(([u, v]) => edgeText(names[u], names[v])).sort());
      expect(labels).toEqual(names.filter((_, vertex) => whole || graph.edges.flat().includes(vertex)).sort());
    }
  });

  test("damaged input gives a graph or a clear error", async () => {
    const random = new Random(format.length + 100);
    const junk = ['"', "[", "]", "{", "<", "\n", "\0", "-", "99999999999", " ", ",", "*", "%", "#", "\xff", "null"];
    for (let trial = 0; trial < (format === "dot" ? 30 : 150); trial++) {
      const { graph, names } = sample(random, named);
      let text = Buffer.from(write(graph, names)).toString("latin1");
      for (let edits = 1 + random.below(3); edits > 0; edits--) {
        const at = random.below(text.length);
        text =
          text.slice(0, at) +
          (random.below(3) ? junk[random.below(junk.length)] : "") +
          text.slice(at + [0, 1, 12, 1e6][random.below(4)]);
      }
      const outcome = await read(Buffer.from(text, "latin1"), { name }).catch((error) => error);
      if (outcome instanceof Error)
        expect([outcome instanceof InputError, outcome.message], text).toEqual([true, expect.stringMatching(/^input/)]);
      else expect(new Set(outcome.labels).size).toBe(outcome.labels.length);
    }
  });
});

test("published files give their published counts", async (context) => {
  const rows = readTsv(shared(context, "formats/expected.tsv"));
  expect(rows).not.toEqual([]);
  for (const { file, vertices, isolated, edges } of rows) {
    expect(await info(shared(context, `formats/${file}`)), file).toMatchObject({
      vertices: +vertices,
      isolated: +isolated,
      edges: +edges,
    });
  }
});
