/** Works out from a table's first lines what each part of it is: title, counts, header, and the columns to read. */
import { listed, quoted } from "../../support/words.js";
import { declaredDelimiter, guessDelimiter, roughCells, SPACES } from "./delimiter.js";
import { endColumns, isInteger, isNumber, judgeHeader, normalised, weightColumn } from "./headings.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";

export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table's first rows, with its comments apart. */
export interface Sample {
  readonly delimiter: string;
  readonly rows: readonly SampleRow[];
  readonly comments: readonly string[];
  /** Whether `#tag` at the start of a line is a label. It is not among integers, nor where `#` stands alone. */
  readonly hashLabels: boolean;
  /** Whether the sample is the whole file. */
  readonly complete: boolean;
}

export interface Layout {
  /** The line of the first edge. */
  readonly firstLine: number;
  readonly ends: readonly [number, number];
  /** The weight's column, or −1. */
  readonly weight: number;
  /** How many columns a header or the user has accounted for. */
  readonly namedColumns: number;
  /** The rows above the header that hold one integer each, and a first row that may be the counts. */
  readonly countLines: readonly SampleRow[];
  readonly maybeCounts?: SampleRow;
}

const MOST_TITLE_LINES = 10;

/** Whether a line that starts with `#` or `%` is a comment, in a table whose rows have at most `width` cells. */
export function isCommentRow(text: string, cells: readonly string[], hashLabels: boolean, width: number): boolean {
  if (!/^\s*[#%]/.test(text)) return false;
  const filled = cells.filter((cell) => cell !== "").length;
  return !hashLabels || /^\s*[#%]+([\s=*-]|$)/.test(text) || filled < 2 || filled > width;
}

export function sampleTable(lines: readonly string[], complete: boolean, known?: string): Sample {
  const numbered = lines.map((text, index) => ({ text, line: index + 1 })).filter(({ text }) => /[^\s,;"]/.test(text));
  const declared = numbered.length > 0 ? declaredDelimiter(numbered[0].text) : undefined;
  if (declared) numbered.shift();
  const unmarked = numbered.filter(({ text }) => !/^\s*[#%]/.test(text));
  const plain = unmarked.length > 1 ? unmarked : numbered.filter(({ text }) => !/^\s*[#%]+(\s|$)/.test(text));
  const delimiter = known ?? declared ?? guessDelimiter(plain.slice(0, 300).map(({ text }) => text));
  const split = (text: string): string[] => roughCells(text, delimiter);
  const later = unmarked.slice(unmarked.length > 2 ? 1 : 0, 300).map(({ text }) => split(text));
  const hashLabels =
    later.length === 0 || later.filter((cells) => cells.slice(0, 2).every(isInteger)).length < 0.9 * later.length;
  const width = plain.slice(0, 300).reduce((most, { text }) => Math.max(most, split(text).length), 2);
  const rows: SampleRow[] = [];
  const comments: string[] = [];
  for (const { text, line } of numbered) {
    const cells = split(text);
    if (isCommentRow(text, cells, hashLabels, width)) comments.push(text.trim());
    else rows.push({ line, cells });
  }
  return { delimiter, rows, comments, hashLabels, complete };
}

/** How many rows at the top are a title, or the counts on lines of their own. */
export function titleLength({ rows, delimiter }: Sample, wanted: readonly string[] = []): number {
  const top = rows.slice(0, MOST_TITLE_LINES);
  const integers = ({ cells }: SampleRow): boolean => isInteger(cells[0]) && isInteger(cells[1]);
  const names = ({ cells }: SampleRow): boolean =>
    wanted.length > 0
      ? wanted.every((name) => cells.map(normalised).includes(normalised(name)))
      : endColumns(cells, false) !== undefined;
  const width = rows.at(-1)?.cells.length ?? 0;
  const header = top.findIndex((row) => names(row) && (delimiter !== SPACES || row.cells.length <= width + 1));
  if (
    header >= 0 &&
    !top.slice(0, header).some(integers) &&
    (header < 3 || top.slice(0, header).every(({ cells }) => cells.length !== width))
  )
    return header;
  const firstIntegers = top.findIndex(integers);
  let length = 0;
  while (length < top.length - 1 && top[length].cells.filter((cell) => cell !== "").length < 2) length++;
  if (firstIntegers > length && rows.length > firstIntegers + 1 && rows.slice(firstIntegers).every(integers)) {
    const last = top[firstIntegers - 1].cells;
    return last.length >= 2 && last.length <= width && !last.some(isInteger) ? firstIntegers - 1 : firstIntegers;
  }
  const evenBelow = rows.length > length + 2 && rows.slice(length + 1).every(({ cells }) => cells.length === width);
  const prose =
    evenBelow &&
    delimiter === SPACES &&
    rows[length].cells.length > width &&
    !rows[length].cells.slice(1).some(isNumber) &&
    !rows[length].cells.some((cell) => /^[#{]/.test(cell));
  return prose ? length + 1 : length;
}

export function layOut(reading: Reading, sample: Sample, options: ReadOptions): Layout {
  const wanted = (options.columns ?? []).map(String).filter((column) => !isInteger(column));
  const skipped = titleLength(sample, wanted);
  const above = sample.rows.slice(0, skipped);
  const countLines = above.filter(({ cells }) => cells.length === 1 && isInteger(cells[0]));
  for (const { line, cells } of above) {
    if (!(cells.length === 1 && isInteger(cells[0])))
      reading.warn(line, `${quoted(cells.join(" ").trim())} was taken for a title, and skipped`);
  }
  const [first, ...rest] = sample.rows.slice(skipped);
  if (!first || (first.cells.length === 1 && isInteger(first.cells[0]) && countLines.length === 1)) {
    return {
      firstLine: Infinity,
      ends: [0, 1],
      weight: -1,
      namedColumns: 2,
      countLines: first ? [...countLines, first] : countLines,
    };
  }
  const body = rest.map(({ cells }) => cells);
  const names = withRowNames(first.cells, body);
  const named = options.header === false ? undefined : endColumns(names);
  let ends = options.columns
    ? chosenColumns(reading, options.columns, names, first.line)
    : (named ?? filledColumns([first.cells, ...body]));
  const verdict = judgeHeader(names, body, ends);
  const header = options.header ?? (wanted.length > 0 || verdict.header);
  if (!options.columns && !header) ends = filledColumns([first.cells, ...body]);
  if (!options.columns && header && !named) ends = filledColumns([names]);

  const shown = quoted(first.cells.join(" ").trim());
  if (header && !options.columns && !named && /^id,label/.test(names.map(normalised).join())) {
    throw reading.error(
      first.line,
      `${shown} is the header of a table of nodes. Give the table of edges, or name two columns with --columns`,
    );
  }
  if (options.header === undefined && wanted.length === 0 && !verdict.sure) {
    reading.warn(
      first.line,
      header
        ? `${shown} was taken for a header. If it is an edge, use --no-header`
        : `${shown} was taken for an edge. If it is a header, use --header`,
    );
  }
  if (header && !named && !options.columns && names.filter((name) => name !== "").length > 2) {
    reading.warn(
      first.line,
      `edges were taken to join the columns ${listed(ends.map((column) => quoted(names[column])))}. To choose others, use --columns`,
    );
  }
  const counts =
    options.header !== false &&
    !options.columns &&
    countLines.length === 0 &&
    !sample.comments.some((comment) => /^%\s*(bip|a?sym)\b|^#\s*FromNodeId/i.test(comment)) &&
    first.cells.every((cell) => /^\d+$/.test(cell)) &&
    (first.cells.length === 2 || (first.cells.length === 3 && first.cells[0] === first.cells[1]));
  return {
    firstLine: header || counts ? first.line + 1 : first.line,
    ends,
    weight: header ? weightColumn(names) : options.columns ? -1 : ends[1] + 1,
    namedColumns: header || options.columns ? names.length : 2,
    countLines,
    maybeCounts: counts ? first : undefined,
  };
}

/** R's `write.table` numbers the rows, and leaves that column out of the header. */
function withRowNames(header: readonly string[], body: readonly (readonly string[])[]): readonly string[] {
  const shifted =
    body.length > 1 &&
    !header.some(isNumber) &&
    body.every((cells, index) => cells.length === header.length + 1 && cells[0] === String(index + 1));
  return shifted ? ["", ...header] : header;
}

/** The first two columns that are not empty throughout. */
function filledColumns(rows: readonly (readonly string[])[]): [number, number] {
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const filled: number[] = [];
  for (let column = 0; column < width && filled.length < 2; column++)
    if (rows.some((cells) => cells[column])) filled.push(column);
  return filled.length === 2 ? [filled[0], filled[1]] : [0, 1];
}

function chosenColumns(
  reading: Reading,
  columns: readonly (string | number)[],
  names: readonly string[],
  line: number,
): [number, number] {
  const [source, target] = columns.map(String).map((column) => {
    const exact = names.indexOf(column.trim());
    const position = isInteger(column)
      ? Number(column) - 1
      : exact >= 0
        ? exact
        : names.map(normalised).indexOf(normalised(column));
    if (position >= 0 && position < names.length) return position;
    throw reading.error(
      line,
      `there is no column ${quoted(column)}. This row has ${listed(names.slice(0, 12).map(quoted))}; positions count from 1`,
    );
  });
  if (columns.length !== 2 || source === target)
    throw reading.error(undefined, "--columns needs two different columns, such as Source,Target or 2,3");
  return [source, target];
}
