/** Reads a roll: a table, a workbook's sheet, the nodes of GraphML or GEXF, or records. */
import { utf8Text } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { UTF_8 } from "../bytes/encoding.js";
import { askAboutHiddenRows, asTold } from "../bytes/hidden-rows.js";
import { parseJson } from "../bytes/json.js";
import { errorAt, streamSource, type ArchivePart, type Source } from "../bytes/source.js";
import { openText } from "../bytes/text.js";
import { unpack } from "../bytes/unpack.js";
import { labelText } from "../in-memory.js";
import type { ReadOptions } from "../options.js";
import { sideTextOf, sideTextOfRows, type SideText } from "../people/side-text.js";
import { isNumber } from "../tables/cells.js";
import { mayBePeople, type Column } from "../tables/columns.js";
import { isColonList, roughCells, SPACES } from "../tables/delimiter.js";
import { findColumn, frameTable, isSameRow, titleLength } from "../tables/frame.js";
import { isText, isUnlikeBelow, type HeaderVerdict } from "../tables/header.js";
import { endColumns, meaningOf, wordsOf } from "../tables/headings.js";
import type { Row } from "../tables/rows.js";
import { isAside, sampleTable, type Sample } from "../tables/sample.js";
import { StoredRows } from "../tables/stored-rows.js";
import { RollTable } from "./roll-table.js";

type Records = readonly Readonly<Record<string, unknown>>[];
type Warn = (warning: string) => void;

/** What a sheet of people is usually called. */
const SHEET_OF_PEOPLE = /node|vertices|element|people|person|roll|roster|pupil|student|attribute/i;

/** `inside` says that this is the network's own file. It then has a roll only as a further sheet, or as its nodes. */
export async function readRoll(
  given: Source | Records,
  options: ReadOptions,
  warn: Warn,
  inside = false,
): Promise<RollTable | undefined> {
  if (!("chunks" in given)) return rollOf(tableOfRecords("the roll", given), options, warn, true);
  const rate = (part: ArchivePart): Promise<number> => rateAsRoll(part, options);
  const picker = { wanted: options.peopleSheet, option: "--people-sheet", rate };
  const unpacked = await unpack(given, picker, warn);
  const sheet = (unpacked.parts?.length ?? 0) > 1 ? unpacked.part : undefined;
  if (inside && unpacked.spreadsheet && sheet === undefined && options.peopleSheet === undefined) return undefined;
  const told =
    asTold(unpacked, "people", options.hiddenRows) ?? askAboutHiddenRows(unpacked, "people", options.hiddenRows);
  const side = await sideTextOf(told, options.encoding, warn);
  const { name, bytes } = side;
  const start = utf8Text(bytes, 0, 1 << 12);
  if (/^\s*<(\?xml|graphml|gexf|!--)/.test(start)) {
    const { nodesAsTable } = await import("../people/node-attributes.js");
    return rollOf(await nodesAsTable(side), options, warn, true);
  }
  if (inside && sheet === undefined && options.peopleSheet === undefined) return undefined;
  if (/^\s*\[\s*\{\s*"/.test(start))
    return rollOf(tableOfRecords(name, parseJson(name, utf8Text(bytes)) as Records), options, warn, true);
  if (/^\s*(<[!h]|\{\s*"|\*(vertices|network))/i.test(start))
    throw errorAt(
      name,
      undefined,
      "a roll is a table with a row for each person, or a GraphML or GEXF file, and this is neither",
    );
  return rollOf(side, options, warn, false, sheet);
}

/** 0 unless it has a column of distinct values, and is no table of ties. */
export async function rateAsRoll(part: ArchivePart, { encoding, peopleId }: ReadOptions): Promise<number> {
  const quiet = (): void => {};
  const { columns } = (await rollOf(await sideTextOf(part.open(), encoding, quiet), { peopleId }, quiet, false)).parts;
  const isKey = (column: Column): boolean => column.labels.size === column.filled && mayBePeople(column);
  if (endColumns(columns.map(({ heading = "" }) => heading)) || !columns.some(isKey)) return 0;
  return 1 + Number(SHEET_OF_PEOPLE.test(part.name));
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
async function rollOf(
  side: SideText,
  options: ReadOptions,
  warn: Warn,
  headed: boolean,
  sheet?: string,
): Promise<RollTable> {
  const { name, bytes } = side;
  const text = await openText({ ...side, ...streamSource(name, [bytes]) }, UTF_8, warn);
  const sample = inOneColumn(sampleTable(text));
  const top = headed
    ? 0
    : sample.rows.some(({ cells }) => cells.length > 1)
      ? titleLength(sample)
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
  // A warning goes into the result, so it quotes nothing of the roll.
  for (const { line } of table.notes)
    warn(errorAt(name, line, "this line was taken for a title or a header, and skipped").message);
  const all = StoredRows.of(name, bytes, sample.delimiter, (row) => isAside(row, { ...sample, width: Infinity }));
  return new RollTable({
    ...table,
    rows: all.fromLine(table.firstLine),
    unheaded: verdict.header && !verdict.sure ? all.fromLine(first.line) : undefined,
    sheet,
    given: options.peopleId === undefined ? undefined : findColumn(table, options.peopleId),
  });
}

/** Spaces and commas are parts of the names, in a plain list. Columns between spaces have numbers or quotes. */
function inOneColumn(sample: Sample): Sample {
  const { delimiter, rows } = sample;
  const words =
    delimiter === SPACES && !rows.slice(1).every(({ raw, cells }) => cells.some(isNumber) || raw.includes('"'));
  const surnames =
    delimiter === "," && rows[0]?.cells.length === 1 && rows.slice(1).every(({ raw }) => /^[^,"]+, [^,\d]+$/.test(raw));
  if (!words && !surnames && !isColonList(delimiter)) return sample;
  return { ...sample, delimiter: "\t", rows: rows.map((row) => ({ ...row, cells: roughCells(row.raw, "\t") })) };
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
  if (cells.some((cell, column) => isHeading(cell) || isUnlikeBelow(cells, below, column)))
    return { header: true, sure: true };
  return { header: cells.length > 1 && !cells.some(isNumber), sure: false };
}
