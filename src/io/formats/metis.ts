/** METIS: `n m [fmt [ncon]]`, then line i lists vertex i's neighbours. An empty line is a vertex without any. */
import { vertexWord } from "../../base/voice.js";
import { grouped } from "../../base/words.js";
import { eachLine } from "../bytes/lines.js";
import { listsBothDirections } from "../counts.js";
import type { Reading } from "../reading.js";
import type { Format } from "./format.js";

interface MetisHeader {
  readonly vertices: number;
  readonly edges: number;
  /** How many numbers come before a line's neighbours, and how many each neighbour takes. */
  readonly skip: number;
  readonly stride: number;
}

function parseHeader(text: string): MetisHeader | undefined {
  const match = /^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?$/.exec(text.trim());
  if (!match) return undefined;
  const [sizes, weights, edgeWeights] = [...(match[3] ?? "").padStart(3, "0")].map(Number);
  return {
    vertices: Number(match[1]),
    edges: Number(match[2]),
    skip: sizes + weights * Number(match[4] ?? 1),
    stride: 1 + edgeWeights,
  };
}

/** Whether these first lines read as mutual lists of neighbours, which an edge list's do not. */
function looksLikeMetis(sample: readonly string[], complete: boolean, named: boolean): boolean {
  const lines = sample.filter((line) => !line.trimStart().startsWith("%"));
  const first = lines.findIndex((line) => line.trim() !== "");
  const header = first >= 0 && parseHeader(lines[first]);
  const body = lines.slice(first + 1);
  if (!header || !body.every((line) => /^[\d\s]*$/.test(line))) return false;
  const rows = body.map((line) => line.match(/\d+/g)?.map(Number) ?? []);
  const widths = new Set(rows.map((row) => row.length).filter((width) => width > 0));
  if (named && (widths.size !== 1 || rows[0].length > 3)) return true;
  if (rows.slice(header.vertices).some((row) => row.length > 0)) return false;
  const lists = rows.map(
    (row) => new Set(row.filter((_, at) => at >= header.skip && (at - header.skip) % header.stride === 0)),
  );
  let mutual = 0;
  let total = 0;
  for (const [index, list] of lists.entries()) {
    for (const other of list) {
      if (other < 1 || other > header.vertices || other === index + 1) return false;
      total++;
      if (other > lists.length - (complete ? 1 : 0) && !lists[other - 1]?.has(index + 1)) continue;
      if (!lists[other - 1].has(index + 1)) return false;
      mutual++;
    }
  }
  return (
    (complete && mutual === total && total === 2 * header.edges && body.length > 0) ||
    mutual > 20 ||
    widths.size > 2 ||
    (widths.size === 2 && mutual > 0)
  );
}

export const metis: Format = {
  names: ["metis"],
  title: "a METIS file",
  endings: /\.(graph|metis|chaco)$/,
  recognise: ({ lines, complete }, named) => looksLikeMetis(lines, complete, named),
  read: readMetis,
};

async function readMetis(reading: Reading): Promise<void> {
  const { builder } = reading;
  let header: MetisHeader | undefined;
  let headerLine = 0;
  let vertex = 0;
  await eachLine(reading, (line) => {
    if (line.isComment || (!header && line.count === 0)) return;
    if (!header) {
      header = parseHeader(line.text);
      if (!header) throw line.error('expected the METIS header, such as "34 78"');
      reading.checkClaim((headerLine = line.number), header.vertices, header.edges);
      builder.declareRange(1, header.vertices);
    } else if (line.count > 0 && vertex >= header.vertices) {
      throw line.error(
        `expected only ${grouped(header.vertices)} ${vertexWord()} lines`,
        `An empty line counts as a ${vertexWord()}: remove any that are not`,
      );
    } else {
      vertex++;
      if (line.count > 0 && (line.count - header.skip) % header.stride !== 0)
        throw line.error("expected a weight after each neighbour");
      for (let at = header.skip; at < line.count; at += header.stride) {
        builder.addEdge(vertex, line.vertex(at, header.vertices));
        if (header.stride === 2) reading.values.weighCell(line, at + 1);
      }
    }
  });
  if (!header) throw reading.error(undefined, "the METIS header is missing");
  if (builder.edgeCount !== 2 * header.edges) {
    const counts = `${grouped(header.edges)} edges are declared, and the lines hold ${grouped(builder.edgeCount / 2)}`;
    if (vertex < header.vertices || builder.edgeCount !== header.edges) {
      throw reading.error(headerLine, `${counts}. The file may be truncated: get it again, or correct the count`);
    }
    reading.note(headerLine, `${counts}, as when both directions are counted`);
  }
  if (!listsBothDirections(reading)) {
    throw reading.error(
      headerLine,
      `some ${vertexWord()} lists a neighbour that does not list it. Look for a missing or extra line`,
    );
  }
  if (vertex < header.vertices)
    reading.note(
      headerLine,
      `the last ${grouped(header.vertices - vertex)} ${vertexWord()} lines are missing, and count as empty`,
    );
  reading.mirrored = reading.undirected = true;
}
