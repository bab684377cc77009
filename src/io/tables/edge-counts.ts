/** The counts that an edge list may give for itself: on top, or in SNAP's and KONECT's comments. */
import { ask } from "../../base/ask.js";
import { verticesWord } from "../../base/voice.js";
import { grouped, quoted } from "../../base/words.js";
import type { Row } from "../bytes/splitter.js";
import { checkEdgeCount, listsBothDirections } from "../counts.js";
import type { Reading } from "../reading.js";

export interface Counts {
  /** The rows on top that hold one integer each, and a first row that may be both counts. */
  readonly countLines: readonly Row[];
  readonly maybeCounts?: Row;
}

/** The lowest and highest label, or `undefined` unless all are small integers. */
function labelRange({ builder }: Reading): { low: number; high: number } | undefined {
  let low = 1;
  let high = 0;
  for (const chunk of builder.edgeChunks()) {
    for (let i = 0; i < chunk.length; i++) {
      if (chunk[i] < low) low = chunk[i];
      if (chunk[i] > high) high = chunk[i];
    }
  }
  return low < 0 ? undefined : { low, high };
}

/** Declares the vertices from 1, or from 0 if the edges use it. False if the labels do not fit. */
function declareAll(reading: Reading, line: number, vertices: number): boolean {
  const range = labelRange(reading);
  if (!range || range.high >= range.low + vertices) return false;
  reading.checkClaim(line, vertices, 0);
  reading.builder.declareRange(range.low, vertices);
  return true;
}

export function checkCountLines(reading: Reading, { countLines }: Counts): void {
  if (countLines.length === 2)
    reading.checkClaim(countLines[0].line, Number(countLines[0].cells[0]), Number(countLines[1].cells[0]));
}

/** Runs once the edges are read. */
export function applyCounts(reading: Reading, { countLines, maybeCounts }: Counts): void {
  if (maybeCounts) settleFirstRow(reading, maybeCounts, reading.options.header);
  if (countLines.length === 0) return;
  const [{ line }] = countLines;
  const [vertices, edges] = countLines.map(({ cells }) => Number(cells[0]));
  if (countLines.length > 2)
    throw reading.error(countLines[2].line, "expected two labels, found one. Give an edge on each line");
  if (countLines.length === 1) {
    const taken = vertices !== reading.builder.edgeCount && declareAll(reading, line, vertices);
    reading.note(
      line,
      taken
        ? `${grouped(vertices)} was taken for the number of ${verticesWord()}`
        : `the lone number ${vertices} was skipped`,
    );
    return;
  }
  checkEdgeCount(reading, countLines[1].line, edges);
  if (!declareAll(reading, line, vertices)) {
    reading.note(
      line,
      `${grouped(vertices)} ${verticesWord()} are declared, but the labels do not run from 1 to that; only those in edges were kept`,
    );
  }
}

function settleFirstRow(reading: Reading, { line, cells }: Row, header: boolean | undefined): void {
  const { builder } = reading;
  const [vertices, edges] = [Number(cells[0]), Number(cells.at(-1))];
  const shown = quoted(cells.join(" "));
  const counted = builder.edgeCount === edges || (builder.edgeCount === 2 * edges && listsBothDirections(reading));
  if (counted && (builder.edgeCount > 0 || vertices > 0) && declareAll(reading, line, vertices)) {
    if (reading.table) reading.table = { ...reading.table, options: { ...reading.table.options, header: true } };
    if (!header) reading.note(line, `${shown} gives the numbers of ${verticesWord()} and edges`);
  } else if (!header) {
    const suspect = counted ? edges > 2 : edges > vertices && builder.edgeCount > 2;
    const high = suspect ? (labelRange(reading)?.high ?? Infinity) : Infinity;
    if (suspect && (counted || high <= vertices)) {
      const found = `${grouped(builder.edgeCount)} edges follow, with labels up to ${grouped(high)}`;
      throw ask(
        reading.error(line, `${shown} may be an edge, or counts that do not hold: ${found}. The file may be truncated`),
        [
          { summary: "The first row is an edge", options: { header: false } },
          { summary: "Skip the first row", options: { header: true } },
        ],
      );
    }
    builder.prependEdge(builder.numbering.codeOfText(cells[0]), builder.numbering.codeOfText(cells[1]));
  }
}

export function isBipartite(comments: readonly Row[]): boolean {
  return comments.some(({ raw }) => /^\s*%\s*bip\b/i.test(raw));
}

/** Counts in comments are often loose, so a shortfall is a question, and no error. */
export function applyComments(reading: Reading, comments: readonly Row[]): void {
  const { builder } = reading;
  const text = comments.map(({ raw }) => raw.trim()).join("\n");
  reading.directed ||= /^%\s*asym\b|^#\s*directed graph/im.test(text);
  reading.undirected ||= /^%\s*(sym|bip)\b|^#\s*undirected graph/im.test(text);
  const konect = /^%\s*(?:a?sym|bip)\b.*\n%\s*(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]*$/im.exec(text)?.slice(1).map(Number);
  const declared = konect?.[0] ?? Number(/^#.*\bEdges:\s*(\d+)/im.exec(text)?.[1] ?? 0);
  if (builder.edgeCount < declared) {
    reading.askIfWhole(
      undefined,
      `its comments declare ${grouped(declared)} edges, and only ${grouped(builder.edgeCount)} are listed`,
    );
  }
  if (!konect) return;
  if (!isBipartite(comments)) declareAll(reading, 2, konect[1]);
  else {
    reading.checkClaim(2, konect[1] + konect[2], 0);
    for (let id = 1; id <= konect[1]; id++) builder.declare(builder.numbering.codeOfText(`left:${id}`));
    for (let id = 1; id <= konect[2]; id++) builder.declare(builder.numbering.codeOfText(`right:${id}`));
  }
}
