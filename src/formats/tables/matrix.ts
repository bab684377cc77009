/** Adjacency matrices and adjacency lists: tables with a row for each vertex. */
import { counted, quoted } from "../../support/words.js";
import { rowParser, type Row } from "./rows.js";
import { endColumns, isInteger, isNumber } from "./headings.js";
import { isCommentRow, titleLength, type Sample } from "./frame.js";
import { listsBothDirections } from "../bytes/lines.js";
import type { Reading } from "../reading.js";

/** The cells that mean "no edge", besides zero. */
const BLANK = /^(|-|na|nan|false)$/i;

interface MatrixShape {
  readonly firstLine: number;
  /** The labels along the top; `undefined` for a bare square of numbers. */
  readonly labels?: readonly string[];
  readonly size: number;
}

/** The matrix that the sample starts, if it is one. `insist` takes the user's word for it. */
export function matrixShape(sample: Sample, insist: boolean): MatrixShape | undefined {
  const blankCorner = sample.rows
    .slice(0, 5)
    .findIndex(
      ({ cells }, at, top) =>
        cells.length > 1 && cells[0] === "" && top.slice(0, at).every((above) => above.cells.length < cells.length),
    );
  const [top, ...rest] = sample.rows.slice(blankCorner >= 0 ? blankCorner : titleLength(sample));
  if (!top || (!insist && ((rest.length === 0 && top.cells[0] !== "") || endColumns(top.cells, false))))
    return undefined;
  const rows = rest.map(({ cells }) => cells);
  const cornerless = top.cells[0] !== "" && rows[0]?.length === top.cells.length + 1;
  const labels = cornerless ? top.cells : top.cells.slice(1);
  const labelSet = new Set(labels.map((label) => label.toLowerCase()));
  const matched = new Set(rows.map((cells) => cells[0].toLowerCase()).filter((label) => labelSet.has(label)));
  const plausibleCorner = cornerless
    ? labels.length > 2 || !labels.some(isNumber)
    : !isNumber(top.cells[0]) && !labelSet.has(top.cells[0].toLowerCase());
  // A few bad cells or labels must not turn a matrix into an edge list: its own reader will name them.
  const values = rows.flatMap((cells) => cells.slice(1));
  const mostlyNumbers =
    values.filter((cell) => isNumber(cell) || BLANK.test(cell) || /^true$/i.test(cell)).length >= 0.7 * values.length;
  const labelled = matched.size >= 0.6 * rows.length;
  const shape = { firstLine: top.line + 1, labels, size: labels.length };
  const wideWithCorner = top.cells[0] === "" && labels.length > 3 && rows[0]?.[0] !== "";
  if (mostlyNumbers && plausibleCorner && (labelled || wideWithCorner)) return shape;

  const square = [top.cells, ...rows];
  const size = top.cells.length;
  const fits =
    square.every((cells) => cells.length === size && cells.every(isNumber)) &&
    (sample.complete ? square.length === size : square.length <= size);
  const binary = (): boolean =>
    square.every((cells) => cells.every((cell) => Number(cell) === 0 || Number(cell) === 1));
  const hollow = (): boolean => square.every((cells, index) => Number(cells[index]) === 0);
  if (fits && (insist || (size > 2 && binary()) || (size > 3 && hollow()))) return { firstLine: top.line, size };
  return insist ? shape : undefined;
}

/** Rows of many lengths, each starting with a new label. */
export function looksLikeAdjacencyList({ rows }: Sample): boolean {
  const widths = new Set(rows.map(({ cells }) => cells.length));
  const integers = rows.every(({ cells }) => cells.every(isInteger));
  return (
    integers &&
    widths.size > 2 &&
    Math.max(...widths) > 3 &&
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length
  );
}

async function eachRow(reading: Reading, sample: Sample, firstLine: number, visit: (row: Row) => void): Promise<void> {
  const parser = await rowParser(reading.name, sample.delimiter, 0, (row) => {
    while (row.cells.at(-1) === "") row.cells.pop();
    if (row.line >= firstLine && row.cells.length > 0 && !isCommentRow(row.raw, row.cells, sample.hashLabels, Infinity))
      visit(row);
  });
  for await (const block of reading.blocks) await parser.write(block);
  await parser.end();
}

export async function readMatrix(reading: Reading, sample: Sample): Promise<void> {
  const { builder } = reading;
  const shape = matrixShape(sample, true);
  if (!shape) throw reading.error(undefined, "there are no rows");
  const { firstLine, size, labels } = shape;
  if (!labels)
    reading.warn(
      firstLine,
      "this was taken for an adjacency matrix without labels, so its vertices are numbered from 1. If it is an edge list, use --format edges",
    );
  const names = labels ?? Array.from({ length: size }, (_, index) => String(index + 1));
  const codes = names.map((label) => builder.declare(builder.numbering.codeOfText(label)));
  const waiting = new Map(names.map((label, index) => [label, codes[index]]));
  const known = new Set(names);
  if (waiting.size < size) throw reading.error(firstLine - 1, "two columns have the same label. Give each its own");
  await eachRow(reading, sample, firstLine, ({ cells, line }) => {
    const written = labels ? (cells.shift() as string).trim() : String(size - waiting.size + 1);
    const label = known.has(written)
      ? written
      : (names.find((name) => name.toLowerCase() === written.toLowerCase()) ?? written);
    const source = waiting.get(label);
    if (source === undefined) {
      throw reading.error(
        line,
        `the row ${quoted(label)} is repeated, or has no column. An adjacency matrix has the same labels down its side as along its top`,
      );
    }
    waiting.delete(label);
    if (cells.length > size)
      throw reading.error(
        line,
        `expected ${counted(size, "value")}, found ${cells.length}. Check the row for stray separators`,
      );
    cells.forEach((cell, column) => {
      const value = BLANK.test(cell.trim()) ? 0 : /^true$/i.test(cell) ? 1 : Number(cell.replace(",", "."));
      if (Number.isNaN(value)) throw reading.error(line, `expected a number, found ${quoted(cell)}. Use 0 for no edge`);
      if (value === 0) return;
      builder.addEdge(source, codes[column]);
      if (value !== 1) reading.weigh(value, line);
    });
  });
  if (waiting.size > 0)
    throw reading.error(
      undefined,
      `the matrix has no row for ${quoted([...waiting.keys()][0])}. The file may be truncated`,
    );
  reading.mirrored = listsBothDirections(reading);
  reading.directed = !reading.mirrored;
}

export async function readAdjacencyList(reading: Reading, sample: Sample): Promise<void> {
  const { builder } = reading;
  await eachRow(reading, { ...sample, hashLabels: false }, sample.rows[0]?.line ?? 1, ({ cells }) => {
    const [source, ...targets] = cells.filter((cell) => cell !== "").map((cell) => builder.numbering.codeOfText(cell));
    builder.declare(source);
    for (const target of targets) builder.addEdge(source, target);
  });
}
