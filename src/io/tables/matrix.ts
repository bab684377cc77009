/** An adjacency matrix: a row names its columns. Labels may stand on both sides, on one or on none. */
import { forCommand, verticesWord } from "../../base/voice.js";
import { counted, quoted } from "../../base/words.js";
import type { ColumnAccount } from "../account.js";
import { listsBothDirections } from "../counts.js";
import type { Reading } from "../reading.js";
import { flagOf, isInteger, isNumber, numberOf, wholeOf } from "./cells.js";
import { findGrid, isTotal, labelKey, type Grid } from "./grid.js";
import { MatrixCells } from "./matrix-cells.js";
import type { Proposal } from "./proposal.js";
import { eachRow, type Sample } from "./sample.js";

/** `header` is the user's word on the first row, and `insist` on the table being a matrix. */
export function proposeMatrix(sample: Sample, header: boolean | undefined, insist: boolean): Proposal[] {
  const grid = findGrid(sample, header, insist);
  if (!grid) return [];
  const { headings, side, columns, width, names, firstLine } = grid;
  const targets = new Set(columns);
  const account = Array.from({ length: width }, (_, index): ColumnAccount => {
    const use = index === side ? "source" : targets.has(index) ? "target" : undefined;
    return {
      position: index + 1,
      ...(headings && { name: headings[index] ?? "" }),
      role: use ? "person" : "other",
      ...(use && { use }),
    };
  });
  const guess = {
    none: `without labels, so its ${verticesWord()} are numbered from 1`,
    top: "whose rows are in the order of its columns",
    side: "whose columns are in the order of its rows",
    both: undefined,
  }[names];
  const message = `an adjacency matrix ${guess}`;
  return [
    {
      shape: "matrix",
      fit: "explains",
      summary: "an adjacency matrix",
      columns: account,
      options: { format: "matrix", header: headings !== undefined },
      notes: guess && !insist ? [{ line: firstLine, message }] : [],
      read: (reading) => readMatrix(reading, sample, grid),
    },
  ];
}

async function readMatrix(reading: Reading, sample: Sample, grid: Grid): Promise<void> {
  const { builder } = reading;
  const { headings = [], side, columns, width, names, firstLine } = grid;
  const labels = columns.map((column, vertex) =>
    names === "top" || names === "both" ? headings[column] : String(vertex + 1),
  );
  const couldLabel = (_: string, column: number): boolean =>
    column < columns[0] &&
    sample.rows.every(({ cells }) => isInteger(cells[column] ?? "")) &&
    new Set(sample.rows.map(({ cells }) => cells[column])).size === sample.rows.length;
  if (names === "side" && couldLabel("", side) && sample.rows[0].cells.filter(couldLabel).length > 1)
    throw reading.error(
      firstLine,
      "more than one column of this matrix could hold its labels. Put the labels along its top too",
    );
  const vertexOf = finder(labels);
  const done = new Set<number>();
  const values = new MatrixCells(reading);
  const blank = headings.findIndex(
    (heading, column) =>
      heading === "" && column > columns[0] && column < columns[columns.length - 1] && column !== side,
  );
  await eachRow(reading, sample, firstLine, ({ cells, line }) => {
    const label = (cells[side] ?? "").trim();
    const vertex = names === "both" ? vertexOf(label) : done.size;
    if (isTotal(label) && (vertex < 0 || vertex >= labels.length)) return;
    if (label === "" && side >= 0 && (names === "both" || names === "side"))
      throw reading.error(
        line,
        "this row of the matrix has no label. Give each person one, both here and above their column",
      );
    if (vertex < 0 && blank >= 0)
      throw reading.error(
        firstLine - 1,
        `column ${blank + 1} of the matrix has no label, and the row ${quoted(label)} has no column. Give each person a label on both sides`,
      );
    if (vertex < 0 || vertex >= labels.length || done.has(vertex)) {
      const advice = "An adjacency matrix has the same labels down its side as along its top";
      throw reading.error(
        line,
        `the row ${quoted(label || String(vertex + 1))} is repeated, or has no column. ${advice}`,
      );
    }
    if (cells.length > width)
      throw reading.error(
        line,
        `expected ${counted(width, "cell")}, found ${cells.length}. Check the row for stray separators`,
      );
    done.add(vertex);
    // R rewrites the names along the top, and leaves those down the side.
    if (names === "side" || (names === "both" && labels[vertex].toLowerCase() !== label.toLowerCase()))
      labels[vertex] = label;
    columns.forEach((column, other) => {
      const cell = (cells[column] ?? "").trim();
      if (cell === "0" || (other === vertex && !isNumber(cell) && !/^true$/i.test(cell))) return;
      const tied = /^x$/i.test(cell) && !grid.ticks ? undefined : flagOf(cell);
      if (tied === undefined) throw reading.error(line, `expected a number, found ${quoted(cell)}. Use 0 for no edge`);
      if (tied) values.add(vertex, other, isNumber(cell) ? numberOf(cell) : 1, line);
    });
  });
  values.finish(columns.length);
  const lacking = labels.findIndex((_, vertex) => !done.has(vertex));
  if (lacking >= 0) {
    const advice =
      lacking === done.size
        ? "The file may be truncated"
        : `Add one with zeros if they named nobody, or give the roll${forCommand(` with --people`)}`;
    throw reading.error(undefined, `the matrix has no row for ${quoted(labels[lacking])}. ${advice}`);
  }
  const whole = labels.every((label) => wholeOf(label) !== undefined);
  const codes = labels.map((label) =>
    builder.declare(builder.numbering.codeOfText(whole ? (wholeOf(label) ?? label) : label)),
  );
  if (new Set(codes).size < codes.length)
    throw reading.error(undefined, "two rows have the same label. Give each its own");
  for (const chunk of builder.edgeChunks()) for (let i = 0; i < chunk.length; i++) chunk[i] = codes[chunk[i]];
  reading.mirrored = listsBothDirections(reading);
  reading.directed = !reading.mirrored;
}

/** Finds a row's label among the columns': as it is written, or else by its letters and digits. */
function finder(labels: readonly string[]): (label: string) => number {
  const exact = new Map(labels.map((label, vertex) => [label, vertex]));
  const loose = new Map(labels.map((label, vertex) => [labelKey(label), vertex]));
  return (label) => exact.get(label) ?? loose.get(labelKey(label)) ?? -1;
}
