/** What set files and cost files share: the same decoding as networks, and a delimiter chosen by the labels it yields. */
import type { Labels } from "../../graph/graph.js";
import { collect, type Source } from "../bytes/source.js";
import { rowParser, type Row } from "../tables/rows.js";
import { decode } from "../bytes/decode.js";
import { declaredDelimiter, DELIMITERS, roughCells } from "../tables/delimiter.js";
import { unpack } from "../bytes/unpack.js";

export async function readSideText(source: Source, warn: (warning: string) => void): Promise<string> {
  const unpacked = await unpack(source, warn);
  return (await collect({ name: source.name, chunks: decode(unpacked, warn) })).toString();
}

/** The vertex that a cell names, or −1. The apostrophe that keeps a spreadsheet from running a cell is taken off. */
export function vertexOfCell(labels: Labels, cell: string): number {
  const bare = /^'+[\s=+@-]/.test(cell) ? cell.slice(1) : cell;
  for (const spelling of spellings(bare, cell)) {
    const vertex = labels.find(spelling);
    if (vertex >= 0) return vertex;
  }
  return -1;
}

/** Other programs change line ends, no-break spaces and the encoding of accents; our decoding changes line ends too. */
function* spellings(bare: string, cell: string): Generator<string> {
  yield* [bare, cell, cell.trim()];
  yield* [bare.replaceAll("\n", "\r\n"), bare.replaceAll("\n", "\r")];
  yield* [bare.normalize("NFC"), bare.normalize("NFD"), bare.replaceAll("\u00a0", " ")];
}

/** The rows that are neither blank nor comments, split by the delimiter under which most rows `fit`. */
export async function sideRows(
  name: string,
  text: string,
  labels: Labels,
  fits: (cells: string[]) => boolean,
): Promise<{ rows: Row[]; delimiter: string }> {
  const lines = text.split("\n", 300).filter((line) => line.trim() !== "");
  const declared = declaredDelimiter(lines[0] ?? "");
  const score = (delimiter: string): number =>
    lines.filter((line) => fits(roughCells(line, delimiter))).length +
    (lines.some((line) => roughCells(line, delimiter).length > 1) ? 0.5 : 0);
  const scores = DELIMITERS.map(score);
  const delimiter = declared ?? DELIMITERS[scores.indexOf(Math.max(...scores))];
  const rows: Row[] = [];
  const parser = await rowParser(name, delimiter, 0, (row) => {
    while (row.cells.length > 0 && row.cells.at(-1) === "") row.cells.pop();
    if (row.cells.length > 0 && !(/^\s*[#%]/.test(row.raw) && vertexOfCell(labels, row.cells[0]) < 0)) rows.push(row);
  });
  await parser.write(Buffer.from(text));
  await parser.end();
  return { rows: declared ? rows.slice(1) : rows, delimiter };
}
