/** Which rows of a roll are people, and what each is called. */
import { positionsOf, sequence } from "../../base/arrays.js";
import { forCommand } from "../../base/voice.js";
import { counted, quoted, someOf } from "../../base/words.js";
import { errorAt } from "../bytes/source.js";
import type { Reading } from "../reading.js";
import { isBinary, nameOf, share, type Column } from "../tables/columns.js";
import { speaksOfConsent } from "../tables/consent.js";
import { isSameRow } from "../tables/frame.js";
import { isTotal } from "../tables/grid.js";
import { partsOf } from "./joined.js";
import { NameIndex } from "./name-index.js";
import type { RollTable } from "./roll-table.js";

/** A column that this share of the people in the ties have filled is one that every person has. */
const FILLED_BY_ALL = 0.98;
/** So many people show what a person's row is like. */
const MOST_SAMPLED = 500;
/** With more than this share of its labels twice, a table has several rows for each person. */
const MOST_NAMESAKES = 0.3;
/** What tells namesakes apart goes into every output, so it comes only from such a column. */
const PUBLIC_HEADING =
  /^(class|form|year|grade|group|section|house|homeroom|reg|tutor ?group|year ?group|klasse?|classe|jahrgang)s?$/i;

/** The rows that have a name, and do not repeat the header. A first row that may be a person is among them. */
export function rowsWithNames(table: RollTable, key: Column, reading: Reading): NameIndex {
  const { name, header, unheaded } = table.parts;
  const index = unheaded ? new NameIndex(unheaded, partsOf(key)) : table.index(key);
  const { rows } = index;
  const isHeader = (row: number): boolean => !unheaded && isSameRow(rows.at(row).cells, header?.cells ?? []);
  if (index.blanks > 0) {
    const first = sequence(rows.length).find((row) => index.name(row) === "") ?? 0;
    reading.note(
      rows.line(first),
      `${counted(index.blanks, "row has", "rows have")} no label in ${nameOf(key)}, and so nobody`,
      name,
    );
  }
  if (index.blanks === 0 && !index.fitting(key.heading ?? "").some(isHeader)) return index;
  return new NameIndex(
    rows.filter((row) => index.name(row) !== "" && !(index.name(row) === key.heading && isHeader(row))),
    partsOf(key),
  );
}

/**
 * The rows that are no people, such as a class's heading or a footer. Anyone who is in the ties is a person, and shows
 * what a person's row is like. Another row is none if both its name and its blanks are unlike theirs, and is a question
 * if one of the two is.
 */
export function otherRows(table: RollTable, index: NameIndex, inTies: Uint8Array, reading: Reading): Set<number> {
  const { name, columns, header, unheaded } = table.parts;
  const { rows } = index;
  const people = Array.from(positionsOf(inTies).subarray(0, MOST_SAMPLED));
  if (people.length < 2) return new Set();
  const isFilled = (row: number, column: number): boolean => {
    const { count, bounds, parsed } = rows.split(row);
    return column < count && (parsed ? parsed[column] !== "" : bounds[2 * column] < bounds[2 * column + 1]);
  };
  // Someone who has not answered has a blank under consent.
  const full = columns.filter(
    (column) =>
      !index.columns.includes(column.index) &&
      !(isBinary(column) || speaksOfConsent(column.heading ?? "")) &&
      share(people, (row) => isFilled(row, column.index)) >= FILLED_BY_ALL,
  );
  const forms = [/\d/, /\p{L}/u, /[:=]/].flatMap((form) => {
    const usual = share(people, (row) => form.test(index.name(row)));
    return usual === 0 ? (text: string) => form.test(text) : usual === 1 ? (text: string) => !form.test(text) : [];
  });
  // An id like everyone's is a person's, however little else is known of them.
  const areIds = people.every((row) => /^\S*\d\S*$/.test(index.name(row)));
  const [sure, unsure]: number[][] = [[], []];
  for (let row = 0; row < rows.length; row++) {
    if (inTies[row]) continue;
    const text = index.name(row);
    const blank = 2 * full.reduce((sum, column) => sum + Number(!isFilled(row, column.index)), 0) > full.length;
    const odd = forms.some((isOdd) => isOdd(text));
    const mayHead = row === 0 && (unheaded !== undefined || (!header && columns.length === 1));
    if ((blank && odd) || (row === rows.length - 1 && isTotal(text))) sure.push(row);
    else if ((blank && (!areIds || /\s/.test(text))) || odd || mayHead) unsure.push(row);
  }
  const some = (list: readonly number[]): string =>
    someOf(
      list.slice(0, 5).map((row) => index.name(row)),
      5,
      list.length,
    );
  if (unsure.length > 0 && !reading.assumes("not-people"))
    reading.askUnless(
      "roll-people",
      errorAt(
        name,
        rows.line(unsure[0]),
        `${some(unsure)} ${unsure.length > 1 ? "are" : "is"} in no tie, and may be a heading or a footer`,
      ),
      `Keep ${unsure.length > 1 ? "them as people" : "it as a person"}`,
      [{ summary: `Leave ${unsure.length > 1 ? "them" : "it"} out`, options: { assume: ["not-people"] } }],
    );
  const others = [...sure, ...(reading.assumes("not-people") ? unsure : [])];
  if (others.length > 0)
    reading.note(rows.line(others[0]), `${counted(others.length, "row is", "rows are")} no person, and left out`, name);
  return new Set(others);
}

/** Namesakes are two people, whose labels get their class or the like, or else their rows. An id twice is refused. */
export function tellApart(table: RollTable, key: Column, index: NameIndex, reading: Reading): void {
  const { name, columns } = table.parts;
  const { rows, twins } = index;
  const isMany = twins.size > Math.max(1, MOST_NAMESAKES * rows.length);
  for (const namesakes of twins.values()) {
    const shared = index.name(namesakes[0]);
    if (isMany || /[\d@]/.test(shared))
      throw errorAt(
        name,
        rows.line(namesakes[1]),
        `${quoted(shared)} is on the roll twice, here and on line ${rows.line(namesakes[0])}. Give each person one row, and a label of their own in ${nameOf(key)}${forCommand(`; --people-id names another column`)}`,
      );
    const marks =
      columns
        .filter(({ heading = "" }) => PUBLIC_HEADING.test(heading))
        .map((column) => namesakes.map((row) => rows.cell(row, column.index).trim()))
        .find((cells) => !cells.includes("") && new Set(cells).size === cells.length) ??
      namesakes.map((row) => `row ${rows.line(row)}`);
    namesakes.forEach((row, at) => index.rename(row, `${shared} (${marks[at]})`));
    reading.note(
      rows.line(namesakes[1]),
      `namesakes are told apart as ${someOf(
        namesakes.map((row) => index.label(row)),
        5,
      )}`,
      name,
    );
  }
}
