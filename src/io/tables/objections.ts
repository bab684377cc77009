/** Signs that no reading of a table's cells, as they were split, gives its network. Each is said with its remedy. */
import { InputError } from "../../base/errors.js";
import { forCommand, inWords } from "../../base/voice.js";
import { quoted } from "../../base/words.js";
import { SPACES } from "../bytes/splitter.js";
import {
  determines,
  isBinary,
  isRowNumber,
  isUnique,
  mayBePeople,
  nameOf,
  overlap,
  share,
  valuesOf,
  type Column,
} from "./columns.js";
import { question } from "./doubts.js";
import { sharing, type Pair } from "./ends.js";
import type { Table } from "./frame.js";
import { endColumns } from "./headings.js";
import { holdsLists, knownIn } from "./lists.js";
import { naming } from "./nominations.js";
import type { Proposal } from "./proposal.js";

/** A sign counts when half the cells have it, and there are a few. */
const HALF = 0.5;
const FEWEST_ROWS = 3;

/** Its cause, and the reading that would meet it, if there is one. */
type Objection = (table: Table, pair: Pair) => string | readonly [string, Proposal] | undefined;

/** For a table of one column. */
export function oneColumn({ sample }: Table): string {
  const lines = sample.rows.map(({ raw }) => raw.trim());
  const marks = lines[lines.length - 1].match(/[^\p{L}\p{N}\s"._]+/gu) ?? [];
  const mark = marks.find((candidate) => share(lines, (line) => line.includes(candidate)) > HALF);
  if (mark === undefined) return "no row has two labels, so this is no list of ties. Give two people on each line";
  return `its labels seem to be separated by ${quoted(mark)}. ${inWords(`Name it with --delimiter, or replace`, `Replace`)} it by a plain comma`;
}

const lists: Objection = (table, pair) => {
  const { columns } = table;
  const apart = sharing(pair) === 0;
  for (const roster of apart ? columns.filter(mayBePeople).slice(0, 10) : pair) {
    const candidates = apart ? columns.filter((column) => column.sort === "text" || pair.includes(column)) : pair;
    const column = candidates.find((other) => other !== roster && holdsLists(other, knownIn(roster)));
    // Cells that hold whole rows come from a stray quote, which the reading names.
    if (
      !column ||
      column.cells.some((cell) => cell.includes("\n") && cell.split("\n")[1].includes(table.sample.delimiter))
    )
      continue;
    return [`${nameOf(column)} lists several people in a cell`, naming(table, { source: roster, targets: [column] })];
  }
  return undefined;
};

const punctuation: Objection = ({ rows }, pair) => {
  const [source, target] = pair;
  const unbalanced = (label: string): boolean => /^[([{<][^)\]}>]*$|^[^([{<]*[\p{L}\d'"][)\]}][,;]?$/u.test(label);
  const stripped = ({ labels }: Column): Set<string> =>
    new Set([...labels].map((label) => label.replace(/^[[({'"]+|[\])}'",;:.]+$/g, "")));
  const hidden = sharing(pair) === 0 && rows.length >= FEWEST_ROWS && overlap(stripped(source), stripped(target)) > 0;
  const values = pair.flatMap(valuesOf);
  const example =
    share(values, unbalanced) >= HALF
      ? values.find(unbalanced)
      : hidden
        ? values.find((label) => /[^\p{L}\d]$/u.test(label))
        : undefined;
  return (
    example &&
    `punctuation such as that in ${quoted(example)} would become part of the labels. Write two plain labels on each line, in quotes if they hold spaces or commas`
  );
};

/** First names always go with the same surnames, and never stand where those do. */
const spacesInLabels: Objection = ({ sample, header, columns, rows }) => {
  const [first, second, ...rest] = columns;
  if (
    sample.delimiter !== SPACES ||
    rows.length < FEWEST_ROWS ||
    first.sort !== "text" ||
    rows.some(({ raw }) => raw.includes('"'))
  )
    return undefined;
  const wider = header ? columns.length > header.cells.length : true;
  const holds = (column: Column, labels: ReadonlySet<string>): boolean =>
    valuesOf(column).some((value) => labels.has(value));
  const pairedAgain = rest.some(
    (column, at) => rest[at + 1] && holds(column, first.labels) && holds(rest[at + 1], second.labels),
  );
  const longNames =
    rest.length > 1 &&
    rest.some((column) => holds(column, first.labels)) &&
    determines([first], [second]) &&
    second.labels.size > 1;
  if (!wider || overlap(first.labels, second.labels) > 0.1 || !(pairedAgain || (longNames && !isUnique(first))))
    return undefined;
  return "its labels seem to hold spaces, which also separate them. Put the labels in quotes, or separate them by tabs or commas";
};

/** Labels down the side and numbers under other labels, or too few or too many rows of zeros and ones. */
const otherMatrix: Objection = ({ columns, rows, header }, pair) => {
  const filled = columns.filter((column) => column.sort !== "empty" && !isRowNumber(column));
  const isMarks = (column: Column): boolean => isBinary(column) || (column.labels.size <= 2 && column.labels.has("0"));
  const flags = filled.filter(
    (column) => isMarks(column) && (column.labels.size === 2 || column.sort === "flag" || column.filled < rows.length),
  );
  const labelled = filled.filter((column) => !isMarks(column));
  const cornered = header?.cells[0] === "" && columns[0].sort === "text" && isUnique(columns[0]);
  const valued =
    cornered &&
    filled.length > 3 &&
    filled.slice(1).every(({ sort, meaning }) => /whole|number/.test(sort) && meaning === undefined);
  const alone = labelled.length <= 1 && labelled.every(isUnique) && flags.length >= (header ? 2 : 3);
  const unnamed = !endColumns(header?.cells ?? []);
  const binary =
    unnamed &&
    (alone ||
      (flags.length > labelled.length + 1 && (pair.some(isMarks) || !pair.every(mayBePeople) || sharing(pair) === 0)));
  if (rows.length < FEWEST_ROWS || !(binary || valued)) return undefined;
  return `it is a matrix, but its rows and columns are not the same people. If it is a two-mode matrix, such as people by clubs, turn it into ties between people first; if not, give the roll of those who exist${forCommand(` with --people`)}`;
};

/** `pair` is the likeliest two ends. With a roll, several people in a cell are no objection. */
export function objectionTo(table: Table, pair: Pair, all: boolean, rolled: boolean): InputError | undefined {
  for (const objection of all ? [otherMatrix, lists, punctuation, spacesInLabels] : [lists]) {
    if (rolled && objection === lists) continue;
    const found = objection(table, pair);
    if (found) return typeof found === "string" ? question(table, found) : question(table, found[0], [found[1]]);
  }
  return undefined;
}

/** For a file that is named as an adjacency list. */
export function objectionToLists(table: Table): InputError | undefined {
  const found = table.columns.length > 2 && spacesInLabels(table, [table.columns[0], table.columns[1]]);
  return typeof found === "string" ? question(table, found) : undefined;
}
