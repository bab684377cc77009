/**
 * What sets, costs and needs share: a table with a row for each person. Its label column is the one whose values are
 * the network's labels, or its nodes' ids. The same test chooses the sheet and the delimiter.
 */
import { ask } from "../../base/ask.js";
import { utf8Text } from "../../base/bytes.js";
import type { InputError } from "../../base/errors.js";
import { inWords } from "../../base/voice.js";
import { flagOfKey, listed, quoted } from "../../base/words.js";
import type { ReadGraph } from "../account.js";
import { errorAt, type ArchivePart, type Source, type Unpacked } from "../bytes/source.js";
import { cellsOf, SPACES, type Row } from "../bytes/splitter.js";
import { unpack } from "../bytes/unpack.js";
import type { ReadOptions } from "../options.js";
import { isInteger, wordFlag } from "../tables/cells.js";
import { columnsOf, countsRows, isRowNumber, keysOf, nameOf, type Column } from "../tables/columns.js";
import { conditionsOf } from "../tables/condition.js";
import { declaredDelimiter, DELIMITERS } from "../tables/delimiter.js";
import { findColumn } from "../tables/frame.js";
import { isTotal } from "../tables/grid.js";
import { endColumns, headsPeople, isUnnamed, meaningOf, normalised } from "../tables/headings.js";
import { isAside } from "../tables/sample.js";
import { StoredRows } from "../tables/stored-rows.js";
import { unknownLabel, vertexOfCell, type Finder } from "./labels.js";
import { looksNumeric } from "./numbers.js";
import { sideTextOf, type SideText } from "./side-text.js";

export interface Setting {
  readonly graph: ReadGraph;
  /** The user's word on the encoding of files about people. */
  readonly encoding?: string;
  readonly hiddenRows?: ReadOptions["hiddenRows"];
  /** The user's word on the decimal mark in costs. */
  readonly decimal?: "point" | "comma";
  /** Whether the question has a budget, whose model has further variables. */
  readonly hasBudget?: boolean;
  readonly warn: (warning: string) => void;
}

export interface TableTerms {
  /** What each row has besides its label, such as "cost"; nothing for a set. */
  readonly what?: string;
  /** Whether a heading names that. */
  readonly isValue: (heading: string) => boolean;
  /** The user's word on the label's column and the value's. */
  readonly columns?: readonly (string | number)[];
  /** The library's option that gives that word. */
  readonly option?: string;
  /** For a set: the column that the user has named, which shows that the row with that heading is a header. */
  readonly heading?: string | number;
  /** How much a sheet's name speaks for it, or against it. By default, 1 if it is such a heading. */
  readonly rateName?: (name: string) => number;
  readonly ifAlike?: string;
}

export interface PeopleTable {
  readonly name: string;
  readonly delimiter: string;
  readonly header: readonly string[] | undefined;
  /** The rows that the columns were judged on, and what those hold. */
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  readonly label: Column;
  /** The value's column, if the user gave it. */
  readonly given: Column | undefined;
  /** For every row of the table: its vertex, and the row itself. */
  readonly vertices: Int32Array;
  readonly rowAt: (row: number) => Row;
}

/** Columns, delimiters and sheets are judged on so many rows. */
const JUDGED_ROWS = 500;
const JUDGED_BYTES = 1 << 20;
/** So many rows of costs or needs are profiled. A set's all are, as one "no" anywhere changes how it is read. */
const PROFILED_ROWS = 2000;
const MOST_ROWS_ABOVE = 10;
/** A column is still that of the labels when up to half of them are misspelt; the first of those is then the error. */
const FEWEST_KNOWN = 0.5;

export async function readSideText(source: Source, setting: Setting, terms: TableTerms): Promise<SideText> {
  return sideTextOf(await openSide(source, setting, terms), setting.encoding);
}

export function openSide(source: Source, { graph, encoding, warn }: Setting, terms: TableTerms): Promise<Unpacked> {
  async function rate(part: ArchivePart): Promise<number> {
    const { columns, label } = peopleTable(await sideTextOf(part.open(), encoding), { graph, warn }, terms);
    const headings = columns.map(({ heading = "" }) => heading);
    if (
      endColumns(headings) ||
      (terms.what && !columns.some((column) => column !== label && column.cells.some(looksNumeric)))
    )
      return 0;
    return 1 + Number(headings.some(terms.isValue)) + (terms.rateName?.(part.name) ?? Number(terms.isValue(part.name)));
  }
  return unpack(source, { rate, ifAlike: terms.ifAlike });
}

/** The rows that are neither blank nor comments, split by the delimiter that yields most labels. */
export function splitRows(
  { name, bytes, spreadsheet }: SideText,
  { graph }: Setting,
  valued: boolean,
): { count: number; rowAt: (row: number) => Row; delimiter: string } {
  const isPerson = (cell: string): boolean => namesVertex(graph, cell);
  // Where spaces separate cells, a name with spaces is still one.
  const joined = (cells: string[], delimiter: string): string[] =>
    delimiter === SPACES && cells.length > 2 && isPerson(cells.slice(0, -1).join(" "))
      ? [cells.slice(0, -1).join(" "), cells[cells.length - 1]]
      : cells;
  const lines = utf8Text(bytes, 0, JUDGED_BYTES)
    .split("\n", JUDGED_ROWS)
    .filter((line) => line.trim() !== "");
  const score = (delimiter: string): number => {
    const split = lines.map((line) => joined(cellsOf(line, delimiter), delimiter));
    const fitting = split.filter(
      (cells) => cells.some(isPerson) && (!valued || (cells.length > 1 && cells.some(looksNumeric))),
    );
    return fitting.length + (delimiter !== SPACES && split.some(({ length }) => length > 1) ? 0.5 : 0);
  };
  const declared = declaredDelimiter(lines[0] ?? "");
  const scores = DELIMITERS.map(score);
  const delimiter = spreadsheet ? "," : (declared ?? DELIMITERS[scores.indexOf(Math.max(...scores))]);
  const all = StoredRows.of(
    name,
    bytes,
    delimiter,
    (row) => !isPerson(row.cells[0]) && isAside(row, { hashLabels: false, width: 0 }),
  );
  const rows = declared ? all.fromLine(all.line(0) + 1) : all;
  const rowAt = (at: number): Row => {
    const row = rows.at(at);
    return { ...row, cells: joined(row.cells, delimiter) };
  };
  return { count: rows.length, rowAt, delimiter };
}

function findersOf({ labels, findId }: ReadGraph): Finder[] {
  return findId ? [labels, { find: findId }] : [labels];
}

export function namesVertex(graph: ReadGraph, cell: string): boolean {
  return findersOf(graph).some((finder) => vertexOfCell(finder, cell) >= 0);
}

/** Whether a column could hold a value for each person: it has numbers, and is no row number before the labels. */
export function mayHoldAmounts(column: Column, label: Column): boolean {
  const isIndex = column.index < label.index && (isRowNumber(column) || countsRows(column));
  return column !== label && !isIndex && column.cells.some(looksNumeric);
}

interface Match {
  readonly index: number;
  readonly finder: Finder;
  /** The share of rows that name a vertex there, each a new one. */
  readonly known: number;
}

/** For each column, the labels or else the ids. */
function matches(rows: readonly Row[], graph: ReadGraph): Match[] {
  const judged = rows.slice(0, JUDGED_ROWS);
  const width = judged.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, index) =>
    findersOf(graph)
      .map((finder) => {
        const vertices = new Set(
          judged.map(({ cells }) => (cells[index] === undefined ? -1 : vertexOfCell(finder, cells[index]))),
        );
        return { index, finder, known: (vertices.size - Number(vertices.has(-1))) / judged.length };
      })
      .reduce((best, other) => (other.known > best.known ? other : best)),
  );
}

export function peopleTable(side: SideText, setting: Setting, terms: TableTerms): PeopleTable {
  const { name, bytes } = side;
  const { graph } = setting;
  if (terms.what && /^\s*(\{\s*"|\[\s*[["{])/.test(utf8Text(bytes, 0, JUDGED_BYTES)))
    throw errorAt(
      name,
      undefined,
      `this is JSON. Give a table with a label and its ${terms.what} on each line, such as a CSV file`,
    );
  const { count, rowAt: storedAt, delimiter } = splitRows(side, setting, terms.what !== undefined);
  const all = Array.from({ length: Math.min(count, terms.what ? PROFILED_ROWS : Infinity) }, (_, row) => storedAt(row));
  if (terms.what && !all.some(({ cells }) => cells.length > 1))
    throw errorAt(name, all[0]?.line, `no line has both a label and a ${terms.what}. Give one of each on every line`);
  const first = firstDataRow(all, graph, terms);
  const rows = all.slice(first);
  if (rows.length === 0 && terms.what)
    throw errorAt(
      name,
      all[0].line,
      `there is no row with a label of the network and a ${terms.what}. Give one of each on every line`,
    );
  const top = all[first - 1] as Row | undefined;
  const found = matches(rows, graph);
  // R leaves the column of row names out of the header.
  const short = top && rows.length > 0 && rows.every(({ cells }) => cells.length === top.cells.length + 1);
  const shifted = short && (found[1].known > found[0].known || (delimiter !== "," && top.raw.startsWith('"')));
  const header = top && (shifted ? ["", ...top.cells] : top.cells);

  const columns = columnsOf(rows, header);
  const [named, given] = (terms.columns ?? []).map((key) => findColumn({ name, columns, header: top, rows }, key));
  const label = named ?? labelColumn(name, rows, columns, found, terms);
  const { finder } = found[label.index] ?? { finder: graph.labels };
  // A misspelt name at the top of a list looks like a header, and whoever it is would be missing from the list.
  const isPlain = (cell: string): boolean => terms.isValue(cell) || (label.sort === "whole" && isHeading(cell, terms));
  if (!terms.what && top && !top.cells.some(isPlain) && !isKnownHeading(label.heading ?? "", label.sort === "whole"))
    checkHeading(name, top.line, label.heading ?? "", terms, header);
  const rowAt = (row: number): Row => storedAt(first + row);
  const lastCell = count - first > 1 ? (storedAt(count - 1).cells[label.index] ?? "") : "";
  const totals = Number(isTotal(lastCell) && vertexOfCell(finder, lastCell) < 0);
  const vertices = new Int32Array(count - first - totals).map((_, row) => {
    const { cells, line } = rowAt(row);
    const cell = cells[label.index] ?? "";
    const vertex = vertexOfCell(finder, cell);
    if (vertex < 0) throw unknownLabel(name, line, cell);
    return vertex;
  });
  return { name, delimiter, header, rows, columns, label, given, vertices, rowAt };
}

/** Whether a list's first line is plainly no name. Among numbers, a word is none. */
export function isKnownHeading(heading: string, amongNumbers: boolean): boolean {
  return /^(x|V1|\d?)$/.test(heading) || headsPeople(heading) || (amongNumbers && !/\d/.test(heading));
}

/** Any other first line that names nobody is a header only if the user has named a column in it. */
export function checkHeading(
  name: string,
  line: number,
  heading: string,
  { option, heading: given }: TableTerms,
  header: readonly string[] = [heading],
): void {
  if (
    conditionsOf(given, header).some(({ key }) => header.some((cell) => normalised(cell) === normalised(String(key))))
  )
    return;
  const cause = `${quoted(heading)} is not ${inWords(`a vertex of`, `in`)} the network. If it is a name, correct it`;
  if (!option) throw errorAt(name, line, `${cause}; if it is a heading, change it to "Name"`);
  throw ask(errorAt(name, line, cause), [
    { summary: `${quoted(heading)} is a heading`, options: { [option]: heading } },
  ]);
}

/** The question where several columns could have the value, with the option for each. */
export function undecided(
  { name, rows, columns, label }: PeopleTable,
  { what, option }: TableTerms,
  candidates: readonly Column[],
): InputError {
  return ask(
    errorAt(name, rows[0].line, `the ${what} could be in ${listed(candidates.map(nameOf), "or")}`),
    candidates.map((column) => ({
      summary: `The ${what} is in ${nameOf(column)}`,
      options: { [option as string]: keysOf([label, column], columns) },
    })),
  );
}

function isHeading(cell: string, { isValue }: TableTerms): boolean {
  return isValue(cell) || meaningOf(cell) !== undefined || /^(x|V1)$/.test(cell);
}

/** Titles and a header name nobody and have no number. A row that does either is data, and must be right. */
function firstDataRow(rows: readonly Row[], graph: ReadGraph, terms: TableTerms): number {
  const isPerson = (cell: string): boolean => cell !== "" && namesVertex(graph, cell);
  const isData = ({ cells }: Row, at: number): boolean => {
    const below = rows[at + 1]?.cells ?? [];
    // An index has no name. Below a header, though, even an empty label is one.
    const headed = rows[at - 1]?.cells.some(terms.isValue) && namesVertex(graph, "");
    if (cells[0] === "" && below[0] !== "" && below.length > 0) return headed;
    if (
      at > 0 &&
      rows[at - 1].cells.length >= cells.length &&
      cells.some((cell) => isPerson(cell) && !isHeading(cell, terms) && (cell === cells[0] || !isInteger(cell)))
    )
      return true;
    // Yes or no under the value's heading is an answer, however the name beside it is spelt.
    const above = rows[at - 1]?.cells ?? [];
    if (
      above.length > 1 &&
      above.some((heading, column) => terms.isValue(heading) && wordFlag(cells[column] ?? "") !== undefined)
    )
      return true;
    // "No" may head the row numbers, but "no" is an answer.
    const words = cells.filter(
      (cell) => cell !== "" && cell !== "no" && isHeading(cell, terms) && !below.includes(cell),
    );
    if (
      words.length > 0 &&
      (words.length === cells.length || words.some(terms.isValue) || words.includes(cells[0])) &&
      !cells.slice(1).some((cell) => looksNumeric(cell) && isPerson(cells[0]))
    )
      return false;
    // pandas numbers the columns that have no names.
    if (
      at === 0 &&
      cells.length > 1 &&
      cells.every((cell, column) => cell === String(column)) &&
      !looksNumeric(below[0])
    )
      return false;
    return (
      cells.some(isPerson) ||
      (cells.length > 1 && cells.some(looksNumeric)) ||
      cells.some((cell) => cell !== "" && below.includes(cell))
    );
  };
  const first = rows.slice(0, MOST_ROWS_ABOVE).findIndex(isData);
  if (first < 0) return rows.length === 1 && rows[0].cells.some((cell) => isHeading(cell, terms)) ? 1 : 0;
  // A set's first lines may be misspelt names. Only a header makes titles of them.
  return terms.what ||
    first === 0 ||
    rows[first - 1].cells.some((cell) => isHeading(cell, terms)) ||
    (first === 1 && rows[0].cells.length > 1)
    ? first
    : 0;
}

function labelColumn(
  name: string,
  rows: readonly Row[],
  columns: readonly Column[],
  found: readonly Match[],
  terms: TableTerms,
): Column {
  const open = found.filter(({ index }) => !terms.isValue(columns[index].heading ?? ""));
  const best = Math.max(...open.map(({ known }) => known));
  const likely = open.filter(({ known }) => known > 0 && known >= FEWEST_KNOWN * best);
  const rank = ({ index }: Match): number => {
    const column = columns[index];
    // A value follows its label, whatever labels it may look like.
    if (terms.what && columns.length === 2) return -index;
    if (isRowNumber(column) || (index === 0 && column.heading === undefined && countsRows(column) && rows.length > 2))
      return 0;
    if (column.sort === "text" || column.meaning === "person") return 3;
    return column.meaning === undefined || isUnnamed(column.heading ?? "") ? 2 : 1;
  };
  const [one, other] = likely.sort((a, b) => rank(b) - rank(a) || b.known - a.known);
  if (!one) return columns.find(({ meaning }) => meaning === "person") ?? columns[0];
  const differ = (row: Row): boolean =>
    vertexOfCell(one.finder, row.cells[one.index] ?? "") !== vertexOfCell(other.finder, row.cells[other.index] ?? "");
  const leads = other && columns[one.index].meaning === "person" && columns[other.index].meaning !== "person";
  if (other && !leads && rank(one) === rank(other) && one.known === other.known && rows.some(differ)) {
    const both = listed([one, other].map(({ index }) => nameOf(columns[index])));
    const advice = terms.what
      ? `Name the label's column and the ${terms.what}'s with ${flagOfKey(terms.option ?? "")}`
      : terms.option
        ? `Name the one you mean with ${flagOfKey(terms.option)}`
        : "Keep one of them";
    throw errorAt(name, rows[0].line, `both ${both} hold people of the network. ${advice}`);
  }
  return columns[one.index];
}
