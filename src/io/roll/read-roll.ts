/** Reads a roll: a table, a workbook's sheet, the nodes of GraphML or GEXF, or records. */
import { utf8Text } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { askAboutHiddenRows, asTold } from "../bytes/hidden-rows.js";
import { parseJson } from "../bytes/json.js";
import { errorAt, streamSource, type ArchivePart, type Source } from "../bytes/source.js";
import { cellsOf, SPACES, type Row } from "../bytes/splitter.js";
import { openText } from "../bytes/text.js";
import { unpack } from "../bytes/unpack.js";
import { labelText } from "../in-memory.js";
import { listOf, type ReadOptions } from "../options.js";
import { sideTextOf, sideTextOfRows, type SideText } from "../people/side-text.js";
import { isNumber } from "../tables/cells.js";
import { mayBePeople, type Column } from "../tables/columns.js";
import { isColonList } from "../tables/delimiter.js";
import { findColumn, frameTable, isSameRow, titleLength, type Table } from "../tables/frame.js";
import { isText, isUnlikeBelow, type HeaderVerdict } from "../tables/header.js";
import { endColumns, meaningOf, namesNominee, normalised, wordsOf } from "../tables/headings.js";
import { isAside, sampleTable, type Sample } from "../tables/sample.js";
import { StoredRows } from "../tables/stored-rows.js";
import { joinedColumn } from "./joined.js";
import { RollTable } from "./roll-table.js";

type Records = readonly Readonly<Record<string, unknown>>[];

/** What a sheet of people is usually called. */
const SHEET_OF_PEOPLE = /node|vertices|element|people|person|roll|roster|pupil|student|attribute/i;

const MOST_LINES_ABOVE = 15;
/** In a column of labels, this share differ. The rest are namesakes. */
const NEARLY_ALL = 0.85;

/** `inside` says that this is the network's own file. It then has a roll only as a further sheet, or as its nodes. */
export async function readRoll(
  given: Source | Records,
  options: ReadOptions,
  inside = false,
): Promise<RollTable | undefined> {
  if (!("chunks" in given)) return rollOf(tableOfRecords("the roll", given), options, true);
  const rate = (part: ArchivePart): Promise<number> => rateAsRoll(part, options);
  const picker = { wanted: options.peopleSheet, option: "peopleSheet", rate };
  const unpacked = await unpack(given, picker);
  const sheet = (unpacked.parts?.length ?? 0) > 1 ? unpacked.part : undefined;
  if (inside && unpacked.spreadsheet && sheet === undefined && options.peopleSheet === undefined) return undefined;
  const told = asTold(unpacked, "people", options.hiddenRows) ?? askAboutHiddenRows(unpacked, "people");
  const side = await sideTextOf(told, options.peopleEncoding ?? options.encoding, options.peopleEncoding !== undefined);
  const { name, bytes } = side;
  const start = utf8Text(bytes, 0, 1 << 12);
  if (/^\s*<(\?xml|graphml|gexf|!--)/.test(start)) {
    const { nodesAsTable } = await import("../people/node-attributes.js");
    return rollOf(await nodesAsTable(side), options, true);
  }
  if (inside && sheet === undefined && options.peopleSheet === undefined) return undefined;
  if (/^\s*\[\s*\{\s*"/.test(start))
    return rollOf(tableOfRecords(name, parseJson(name, utf8Text(bytes)) as Records), options, true);
  if (/^\s*(<[!h]|\{\s*"|\*(vertices|network))/i.test(start))
    throw errorAt(
      name,
      undefined,
      "a roll is a table with a row for each person, or a GraphML or GEXF file, and this is neither",
    );
  return rollOf(side, options, false, sheet);
}

export async function rollInPart(
  part: ArchivePart,
  { encoding, peopleEncoding = encoding, peopleId }: ReadOptions,
): Promise<RollTable> {
  return rollOf(await sideTextOf(part.open(), peopleEncoding), { peopleId }, false);
}

/** 0 unless it has a column of distinct values, and is no table of ties. */
export async function rateAsRoll(part: ArchivePart, options: ReadOptions): Promise<number> {
  const roll = await rollInPart(part, options);
  const { columns } = roll.parts;
  const isKey = (column: Column): boolean => column.labels.size >= NEARLY_ALL * column.filled && mayBePeople(column);
  if (endColumns(columns.map(({ heading = "" }) => heading)) || !roll.keys.some(isKey)) return 0;
  // A survey's sheet lists its respondents too.
  return columns.some(({ heading = "" }) => namesNominee(heading)) ? 1 : 2 + Number(SHEET_OF_PEOPLE.test(part.name));
}

function tableOfRecords(name: string, records: Records): SideText {
  const headings = new Set<string>();
  records.forEach((record, at) => {
    if (typeof record !== "object" || record === null || Array.isArray(record))
      throw new InputError(`${name}: item ${at + 1} is not a record, such as { name: "Ann", grade: 7 }`);
    for (const heading in record) headings.add(heading);
  });
  const textOf = (value: unknown): string =>
    value == null
      ? ""
      : value instanceof Date
        ? value.toJSON()
        : typeof value === "boolean"
          ? String(value)
          : labelText(value, name);
  function* rows(): Generator<string[]> {
    yield [...headings];
    for (const record of records) yield Array.from(headings, (heading) => textOf(record[heading]));
  }
  return sideTextOfRows(name, rows());
}

/** `headed` says that the first row is the header, and every other a person. */
async function rollOf(side: SideText, options: ReadOptions, headed: boolean, sheet?: string): Promise<RollTable> {
  const { name, bytes } = side;
  const text = await openText({ ...side, ...streamSource(name, [bytes]) });
  const sample = inOneColumn(sampleTable(text));
  const top = headed
    ? 0
    : sample.rows.some(({ cells }) => cells.length > 1)
      ? tableStart(sample)
      : listStart(sample.rows);
  const [first, ...rest] = sample.rows.slice(top);
  const verdict = headed || !first ? { header: true, sure: true } : judgeTop(first, rest);
  const table = frameTable(name, sample, {}, false, {
    titles: top,
    header: verdict.header,
    ...(headed && { mostExtra: 0 }),
  });
  if (table.rows.length === 0)
    throw errorAt(name, undefined, "the roll lists nobody. Give a row for each person, under a header");
  const all = StoredRows.of(name, bytes, sample.delimiter, (row) => isAside(row, { ...sample, width: Infinity }));
  return new RollTable({
    ...table,
    rows: all.fromLine(table.firstLine),
    unheaded: verdict.header && !verdict.sure ? all.fromLine(first.line) : undefined,
    sheet,
    skipped: table.notes.map(({ line = 0 }) => line),
    given: options.peopleId === undefined ? undefined : keyIn(table, options.peopleId),
  });
}

/** A heading may have a comma of its own, as "Surname, First" has. */
function keyIn(table: Table, given: NonNullable<ReadOptions["peopleId"]>): Column {
  const isWhole = table.columns.some(({ heading = "" }) => normalised(heading) === normalised(String(given)));
  const keys = typeof given === "string" && !isWhole ? given.split(",") : listOf(given);
  const parts = keys.map((key) => findColumn(table, key));
  return parts.length === 1 ? parts[0] : joinedColumn(parts);
}

/** Lines such as `Course,Year 7` may stand above a header. They are narrower than it, and than the people's rows. */
function tableStart(sample: Sample): number {
  const { rows } = sample;
  const widths = rows.map(({ cells }) => cells.filter((cell) => cell !== "").length);
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  const first = widths.findIndex((width) => width >= usual);
  const heads = first > 0 && first < MOST_LINES_ABOVE && judgeTop(rows[first], rows.slice(first + 1));
  return heads && heads.header && heads.sure && rows[first].cells.some(isHeading) ? first : titleLength(sample);
}

/** Spaces and commas are parts of the names, in a plain list. Columns between spaces have numbers or quotes. */
function inOneColumn(sample: Sample): Sample {
  const { delimiter, rows } = sample;
  const words =
    delimiter === SPACES && !rows.slice(1).every(({ raw, cells }) => cells.some(isNumber) || raw.includes('"'));
  const firstNames = new Set(rows.map(({ cells }) => cells[1]));
  const surnames =
    delimiter === "," &&
    rows.slice(1).every(({ raw }) => /^[^,"]+, [^,\d]+$/.test(raw)) &&
    (rows[0]?.cells.length === 1 || (2 * firstNames.size > rows.length && !rows[0]?.cells.some(isHeading)));
  if (!words && !surnames && !isColonList(delimiter)) return sample;
  return { ...sample, delimiter: "\t", rows: rows.map((row) => ({ ...row, cells: cellsOf(row.raw, "\t") })) };
}

const isHeading = (cell: string): boolean => isText(cell) && meaningOf(cell) !== undefined && !/\d/.test(cell);

/** In a list of one column, a title may stand above a heading. */
function listStart(rows: readonly Row[]): number {
  return Math.max(
    0,
    rows.slice(0, 3).findLastIndex(({ cells }) => isHeading(cells[0]) && wordsOf(cells[0]).length < 3),
  );
}

/** A roll of several columns has a header, unless its first row is plainly like the others. */
function judgeTop({ cells }: Row, rest: readonly Row[]): HeaderVerdict {
  const below = rest.map((row) => row.cells);
  const recurs = cells.some(
    (cell, column) => cell !== "" && below.some((row) => row[column] === cell && !isSameRow(row, cells)),
  );
  if (recurs || cells.every((cell) => !isText(cell))) return { header: false, sure: true };
  // Above a class or a sex, where every value comes many times, a heading comes once.
  const headsGroups = (column: number): boolean =>
    cells[column] !== "" && 4 * new Set(below.map((row) => row[column])).size <= below.length;
  if (cells.some((cell, column) => isHeading(cell) || isUnlikeBelow(cells, below, column) || headsGroups(column)))
    return { header: true, sure: true };
  return { header: cells.length > 1 && !cells.some(isNumber), sure: false };
}
