/** Matrix Market, as coordinates or as a dense array. A matrix that is not square joins its rows to its columns. */
import { verticesWord } from "../../base/voice.js";
import { grouped } from "../../base/words.js";
import { eachLine, type Line } from "../bytes/lines.js";
import { checkEdgeCount } from "../counts.js";
import type { Reading } from "../reading.js";
import { opening, type Format } from "./format.js";

export const matrixMarket: Format = {
  names: ["mtx"],
  title: "a Matrix Market file",
  endings: /\.(mtx|mm)$/,
  recognise: (text, named) =>
    named ? /^(\d+)\s+\1\s+\d+$/.test(text.code[0] ?? "") : /^%+\s*matrixmarket/i.test(opening(text)),
  read: readMatrixMarket,
};

async function readMatrixMarket(reading: Reading): Promise<void> {
  const { builder } = reading;
  let banner = "";
  let size: { line: number; rows: number; columns: number; entries: number } | undefined;
  let dense: Generator<[number, number]> | undefined;
  const join = (row: number, column: number): void => {
    if (size?.rows === size?.columns) builder.addEdge(row, column);
    else builder.addLabelledEdge(`row:${row}`, `column:${column}`);
  };

  function readSize(line: Line): void {
    const isDense = /\barray\b/.test(banner);
    const [rows, columns, entries] = [line.whole(0), line.whole(1), isDense ? 0 : line.whole(2)];
    if (Math.min(rows, columns, entries) < 0)
      throw line.error(
        "expected the numbers of rows, columns and entries",
        "Add that line, or take the % off it if it is a comment",
      );
    reading.checkClaim(line.number, rows === columns ? rows : rows + columns, entries);
    size = { line: line.number, rows, columns, entries };
    const symmetric = /symmetric|hermitian/.test(banner);
    reading.directed = !symmetric && rows === columns;
    reading.undirected = symmetric;
    if (isDense) dense = densePositions(rows, columns, !symmetric ? undefined : banner.includes("skew") ? 1 : 0);
    if (rows === columns) return builder.declareRange(1, rows);
    reading.note(
      line.number,
      `the matrix is not square, so its rows and columns are separate ${verticesWord()}, labelled row:1, column:1 and so on`,
    );
    for (let row = 1; row <= rows; row++) builder.declare(builder.numbering.codeOfText(`row:${row}`));
    for (let column = 1; column <= columns; column++) builder.declare(builder.numbering.codeOfText(`column:${column}`));
  }

  await eachLine(reading, (line) => {
    if (line.count === 0) return;
    if (line.isComment) {
      if (!banner && /^%+\s*matrixmarket/i.test(line.text)) banner = line.text.toLowerCase();
    } else if (!size) readSize(line);
    else if (dense) {
      const position = dense.next();
      const value = Number(line.cell(0));
      if (position.done || Number.isNaN(value)) throw line.error("expected one number for each cell of the matrix");
      if (value === 0 && Number(line.cell(1)) === 0) return;
      join(...position.value);
      if (!banner.includes("complex")) reading.values.weighCell(line, 0);
    } else {
      join(line.vertex(0, size.rows), line.vertex(1, size.columns));
      if (!banner.includes("complex")) reading.values.weighCell(line, 2);
    }
  });
  if (!size) throw reading.error(undefined, "the line with the matrix's size is missing. The file may be truncated");
  if (!dense) checkEdgeCount(reading, size.line, size.entries);
  else if (!dense.next().done) {
    throw reading.error(
      size.line,
      `there are too few values for ${grouped(size.rows)} rows. The file may be truncated`,
    );
  }
}

/** Column by column; a symmetric matrix stores each from `below` rows under the diagonal. */
function* densePositions(rows: number, columns: number, below?: number): Generator<[number, number]> {
  for (let column = 1; column <= columns; column++) {
    for (let row = below === undefined ? 1 : column + below; row <= rows; row++) yield [row, column];
  }
}
