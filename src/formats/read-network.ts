/** From a source of bytes to a graph. Readers with a library behind them are loaded only when their format turns up. */
import type { Graph } from "../graph/graph.js";
import { oneOf } from "../support/choice.js";
import { InputError } from "../support/errors.js";
import { counted, listed, quoted } from "../support/words.js";
import { peek, type Source } from "./bytes/source.js";
import { decode } from "./bytes/decode.js";
import { detectFormat } from "./detect.js";
import { readEdgeTable } from "./tables/edge-rows.js";
import { sampleTable } from "./tables/frame.js";
import { lookAlikes } from "./look-alikes.js";
import { looksLikeAdjacencyList, matrixShape, readAdjacencyList, readMatrix } from "./tables/matrix.js";
import { FORMATS, type Format } from "./names.js";
import type { ReadOptions } from "./options.js";
import { Reading } from "./reading.js";
import { unpack } from "./bytes/unpack.js";

type Reader = (reading: Reading) => Promise<void>;

const READERS: Partial<Record<Format, () => Promise<Reader>>> = {
  mtx: async () => (await import("./networks/matrix-market.js")).readMatrixMarket,
  metis: async () => (await import("./networks/metis.js")).readMetis,
  dimacs: async () => (await import("./networks/dimacs.js")).readDimacs,
  pace: async () => (await import("./networks/dimacs.js")).readDimacs,
  pajek: async () => (await import("./networks/pajek.js")).readPajek,
  gml: async () => (await import("./networks/gml.js")).readGml,
  graphml: async () => (await import("./networks/graphml.js")).readGraphml,
  gexf: async () => (await import("./networks/gexf.js")).readGexf,
  dot: async () => (await import("./networks/dot.js")).readDot,
  json: async () => (await import("./networks/node-link.js")).readNodeLink,
};

/** Detection sees this much of a file, however its bytes happen to arrive. */
const SAMPLE_BYTES = 1 << 18;
const SAMPLE_LINES = 2000;

export async function readNetwork(
  source: Source,
  options: ReadOptions,
  warn: (warning: string) => void,
): Promise<Graph> {
  if (options.format !== undefined) oneOf("format", options.format, FORMATS);
  const unpacked = await unpack(source, warn);
  const { name } = unpacked;
  const { head, complete: ended, chunks } = await peek(decode(unpacked, warn), SAMPLE_BYTES);
  const lines = head
    .toString("utf8", 0, Math.min(head.indexOf("\n", SAMPLE_BYTES - 1) + 1 || head.length, 16 * SAMPLE_BYTES))
    .split("\n", SAMPLE_LINES + 1);
  const complete = ended && lines.length <= SAMPLE_LINES;
  if (lines.length > 1) lines.pop();
  if (ended && head.toString().trim() === "")
    throw new InputError(`${name} is empty. Check the download or export that made it`);

  const reading = new Reading(name, chunks, warn);
  const format = options.format ?? (unpacked.spreadsheet ? "edges" : detectFormat(name, lines, complete));
  const reader = await READERS[format]?.();
  if (reader) await reader(reading);
  else {
    const sample = sampleTable(lines, complete, unpacked.spreadsheet ? "," : undefined);
    const open = !options.columns && options.header === undefined && options.format !== "edges";
    if (format === "matrix" || (open && format !== "adjlist" && matrixShape(sample, false)))
      await readMatrix(reading, sample);
    else if (format === "adjlist" || (open && looksLikeAdjacencyList(sample))) {
      if (format !== "adjlist")
        reading.warn(
          undefined,
          "its rows differ in length, so it was read as an adjacency list. If it is an edge list, use --format edges",
        );
      await readAdjacencyList(reading, sample);
    } else await readEdgeTable(reading, sample, options);
  }
  const graph = await finishReading(reading);
  if (graph.vertexCount === 0 && !reader)
    throw new InputError(`${name} holds no edges, only comments or a header. Check the export that made it`);
  return graph;
}

/** Builds the graph, and says in one line what was dropped on the way. */
export async function finishReading(reading: Reading): Promise<Graph> {
  const built = await reading.builder.build();
  const mirrors = reading.mirrored ? built.neighbours.items.length / 2 : 0;
  const graph = { ...built, duplicateEdges: (built.duplicateEdges - mirrors) / (reading.mirrored ? 2 : 1) };
  const dropped = [
    reading.directed && "direction",
    reading.weighted && "weights",
    graph.selfLoops > 0 && counted(graph.selfLoops, "self-loop"),
    graph.duplicateEdges > 0 && counted(graph.duplicateEdges, "repeated edge"),
  ].filter((item) => item !== false);
  if (dropped.length > 0)
    reading.warn(undefined, `dropped ${listed(dropped)}, as the problem is on a simple undirected graph`);
  const alike = lookAlikes(graph)?.map(quoted);
  if (alike)
    reading.warn(
      undefined,
      `${listed(alike)} look alike, but are separate vertices. If they are one, spell them the same`,
    );
  if (reading.nonPositive > 0) {
    const edges = `${counted(reading.nonPositive, "edge has", "edges have")} a zero or negative weight`;
    reading.warn(reading.firstNonPositive, `${edges}. Every listed edge counts as a tie; remove those that are not`);
  }
  return graph;
}
