/** Works out what stands above a table's data (title, counts, header, a second header), and profiles the rest. */
import { listed, quoted } from "../../base/words.js";
import { errorAt } from "../bytes/source.js";
import { cellsOf, SPACES, type Row } from "../bytes/splitter.js";
import { listOf, type ReadOptions } from "../options.js";
import { isAboutTies } from "../tie-values.js";
import { isInteger, isNumber } from "./cells.js";
import { columnsOf, countsRows, isUnique, overlap, type Column } from "./columns.js";
import { conditionsOf } from "./condition.js";
import { isText, isUnlikeBelow, judgeHeader } from "./header.js";
import { endColumns, meaningOf, namedPairs, normalised } from "./headings.js";
import type { Sample } from "./sample.js";

export interface Note {
  readonly line?: number;
  readonly message: string;
}

export interface Table {
  readonly name: string;
  readonly sample: Sample;
  /** The header, unless it is a comment or there is none. */
  readonly header: Row | undefined;
  /** The rows under it in which a survey tool puts its questions, and its own ids. */
  readonly extraHeaders: readonly Row[];
  /** The sampled rows of data, and the line from which on all rows are data. */
  readonly rows: readonly Row[];
  readonly firstLine: number;
  readonly columns: readonly Column[];
  /** The rows on top that hold one integer each. */
  readonly countLines: readonly Row[];
  /** What was skipped, for the account. */
  readonly notes: readonly Note[];
  /** The first row, if the file does not settle whether it is a header. */
  readonly unsettled?: Row;
  /** The columns that make one name, where a roll has shown that. */
  readonly joins?: readonly (readonly number[])[];
}

/** What stands above the data, where the caller knows it: so many titles, perhaps a header, and more headers. */
export interface Top {
  readonly titles: number;
  readonly header: boolean;
  readonly mostExtra?: number;
}

const MOST_TITLE_LINES = 10;
/** Survey tools put the questions, and their own ids, under the header. */
const MOST_EXTRA_HEADERS = 2;
/** A name is shorter than this many words, and a question is not. */
const WORDS_IN_QUESTION = 5;

const cellsIn = (rows: readonly Row[]): string[][] => rows.map(({ cells }) => cells);

/**
 * How many rows at the top are a title, or the counts on lines of their own. `wanted` are headings that the user gave.
 */
export function titleLength({ rows, delimiter }: Sample, wanted: readonly string[] = []): number {
  const top = rows.slice(0, MOST_TITLE_LINES);
  const integers = ({ cells }: Row): boolean => isInteger(cells[0]) && isInteger(cells[1]);
  const width = rows.slice(-MOST_TITLE_LINES).reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const comesAgain = (at: number): boolean => {
    const first = top[at].cells.find(isText);
    return first !== undefined && rows.some(({ cells }, later) => later > at && cells.includes(first));
  };
  const names = ({ cells }: Row, at: number): boolean => {
    if (wanted.length > 0) return wanted.every((name) => cells.map(normalised).includes(normalised(name)));
    if (endColumns(cells)) return true;
    if (at === rows.length - 1) return false;
    if (!cells.some((cell) => isText(cell) && meaningOf(cell) === "person") || (at > 0 && comesAgain(at - 1)))
      return false;
    const { header, sure } = judgeHeader(cells, cellsIn(rows.slice(at + 1)));
    return header && sure;
  };
  const fits = (row: Row, at: number): boolean =>
    (delimiter !== SPACES || row.cells.length <= width + 1) && names(row, at);
  const certain = wanted.length > 0 ? -1 : top.findIndex((row, at) => endColumns(row.cells) && fits(row, at));
  const header = certain >= 0 ? certain : top.findIndex(fits);
  const above = top.slice(0, header);
  if (header >= 0 && !above.some(integers) && (header < 3 || above.every(({ cells }) => cells.length !== width)))
    return header;

  let length = 0;
  while (length < top.length - 1 && top[length].cells.filter((cell) => cell !== "").length < 2 && !comesAgain(length))
    length++;
  const firstIntegers = top.findIndex(integers);
  if (firstIntegers > length && rows.length > firstIntegers + 1 && rows.slice(firstIntegers).every(integers)) {
    const last = top[firstIntegers - 1].cells;
    if (last.some(isInteger) && !last.some(isText)) return length;
    return last.length >= 2 &&
      rows.slice(firstIntegers).some(({ cells }) => cells.length >= last.length) &&
      !isInteger(last[0])
      ? firstIntegers - 1
      : firstIntegers;
  }
  const evenBelow = rows.length > length + 2 && rows.slice(length + 1).every(({ cells }) => cells.length === width);
  const cells = rows[length]?.cells ?? [];
  const prose =
    delimiter === SPACES &&
    cells.length > width &&
    !cells.slice(1).some(isNumber) &&
    !cells.some((cell) => /^[#{]/.test(cell));
  const known = cells.filter((cell) => rows.some((row, at) => at > length && row.cells.includes(cell))).length;
  return evenBelow && prose && 2 * known < cells.length ? length + 1 : length;
}

/** `lists` says that a row of one cell is a vertex, and so no title. */
export function frameTable(name: string, sample: Sample, options: ReadOptions, lists: boolean, top?: Top): Table {
  const onTop = sample.rows.slice(0, MOST_TITLE_LINES).flatMap(({ cells }) => cells);
  const wanted = [
    ...(options.columns ?? []),
    ...conditionsOf(options.where, onTop)
      .filter((condition) => !isAboutTies(condition))
      .map(({ key }) => key),
    ...listOf(options.within),
  ]
    .map(String)
    .filter((column) => !POSITIONS.test(column));
  let skipped = top?.titles ?? titleLength(sample, wanted);
  const [first, ...rest] = sample.rows.slice(skipped);
  const verdict =
    first && !top ? judgeHeader(first.cells, cellsIn(rest)) : { header: top?.header ?? false, sure: true };
  const commented = options.header === true || verdict.header ? undefined : commentHeadings(sample, first);
  const guessed = (wanted.length > 0 && !commented) || (verdict.header && (verdict.sure || !lists));
  const header = (options.header ?? guessed) ? first : undefined;
  const ragged = new Set(sample.rows.slice(skipped).map(({ cells }) => cells.length)).size > 2;
  if (!header && !top && (lists || (ragged && sample.rows.slice(0, skipped).every(({ cells }) => cells.length === 1))))
    skipped = 0;

  const above = sample.rows.slice(0, skipped);
  const isCount = ({ cells }: Row): boolean => cells.length === 1 && isInteger(cells[0]);
  const notes: Note[] = above
    .filter((row) => !isCount(row))
    .map((row) => ({ line: row.line, message: "skipped a title" }));
  const doubtful = header ? !verdict.sure : lists ? verdict.header : !verdict.sure && !commented;
  const unsettled = doubtful && options.header === undefined && wanted.length === 0 ? first : undefined;

  let rows = header ? rest.filter(({ cells }) => !isSameRow(cells, header.cells)) : sample.rows.slice(skipped);
  const extra = header ? extraHeaders(rows).slice(0, top?.mostExtra) : [];
  notes.push(...extra.map((row) => ({ line: row.line, message: "skipped a second header" })));
  rows = rows.slice(extra.length);
  const headings = header ? withRowNames(header, rows) : commented;
  const firstLine = header ? (extra.at(-1) ?? header).line + 1 : (rows[0]?.line ?? Infinity);
  return {
    name,
    sample,
    header,
    extraHeaders: extra,
    rows,
    firstLine,
    columns: columnsOf(rows, headings),
    countLines: above.filter(isCount),
    notes,
    unsettled,
  };
}

export function isSameRow(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((cell, column) => cell.replace(/^\ufeff/, "") === other[column]);
}

/** The last comment above the data, if it names the columns. */
function commentHeadings({ comments, delimiter }: Sample, first: Row | undefined): string[] | undefined {
  const comment = comments.findLast(({ line }) => line < (first?.line ?? 0));
  const cells = cellsOf(comment?.raw.replace(/^\s*[#%]+ */, "") ?? "", delimiter);
  const named = namedPairs(cells).length > 0 || cells.every((cell) => meaningOf(cell) !== undefined);
  return named && cells.length === first?.cells.length && cells.every(isText) ? cells : undefined;
}

function extraHeaders(rows: readonly Row[]): Row[] {
  const below = cellsIn(rows.slice(MOST_EXTRA_HEADERS));
  const isQuestion = (cell = ""): boolean => /\?$/.test(cell.slice(1)) || cell.split(/\s+/).length >= WORDS_IN_QUESTION;
  const isHeader = ({ cells }: Row): boolean => {
    if (cells.some((cell) => cell.startsWith('{"ImportId"')) || endColumns(cells)) return true;
    if (
      !cells.every((cell) => cell === "" || isText(cell)) ||
      below.some((row) => row.some((cell) => cell !== "" && cells.includes(cell)))
    )
      return false;
    const odd = (cell: string, column: number): boolean =>
      isUnlikeBelow(cells, below, column) || (isQuestion(cell) && !below.some((row) => isQuestion(row[column])));
    return below.length > 1 && cells.some(odd);
  };
  return rows.slice(0, rows.slice(0, MOST_EXTRA_HEADERS).findLastIndex(isHeader) + 1);
}

/** R's `write.table` and a printed data frame have a name for each row, and leave that column out of the header. */
function withRowNames(header: Row, rows: readonly Row[]): readonly string[] {
  const { cells } = header;
  const wider = rows.filter((row) => row.cells.length === cells.length + 1).length;
  if (rows.length < 2 || 2 * wider <= rows.length || cells[0] === "") return cells;
  const [names, second, third] = columnsOf(rows, undefined);
  const marked = /^ /.test(header.raw) || (names.sort === "whole" && /^"\d+"\s[^"]/.test(rows[0].raw));
  const apart =
    names.sort !== second.sort ||
    (third && overlap(second.labels, third.labels) > 2 * overlap(names.labels, second.labels));
  const likeR = /^"[^"]*"\s"/.test(header.raw) && rows.every(({ raw }) => raw.startsWith('"'));
  return isUnique(names) && wider === rows.length && (countsRows(names) || marked || apart || likeR)
    ? ["", ...cells]
    : cells;
}

/** A position from 1, or a range of them. */
const POSITIONS = /^(\d+)(?:-(\d+))?$/;

/** The columns that `--columns` names. */
export function findColumns(table: Table, keys: readonly (string | number)[]): Column[] {
  return keys.flatMap((key) => {
    const [, from, to] = POSITIONS.exec(String(key)) ?? [];
    if (to === undefined || table.columns.some(({ heading }) => heading === key)) return findColumn(table, key);
    return table.columns.slice(findColumn(table, from).index, findColumn(table, to).index + 1);
  });
}

/** The column that an option names: by its position from 1, or by its heading. */
export function findColumn(
  { name, columns, header, rows }: Pick<Table, "name" | "columns" | "header" | "rows">,
  key: string | number,
): Column {
  const text = String(key).trim();
  const column = isInteger(text)
    ? columns[Number(text) - 1]
    : (columns.find(({ heading }) => heading === text) ??
      columns.find(({ heading }) => heading && normalised(heading) === normalised(text)));
  if (column) return column;
  const row = header ?? rows[0];
  const cells = listed((row?.cells ?? []).slice(0, 12).map(quoted));
  throw errorAt(name, row?.line, `there is no column ${quoted(text)}. This row has ${cells}; positions count from 1`);
}
