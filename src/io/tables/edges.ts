/** A table with a row for each tie. Its other columns may hold anything but more of the same people. */
import { flagsText } from "../../base/ask.js";
import { listed } from "../../base/words.js";
import type { ReadOptions } from "../options.js";
import { missingCodes, strangersNote } from "./codes.js";
import {
  accountFor,
  determines,
  isBinary,
  isRowNumber,
  isUnique,
  keyOf,
  labelsIn,
  mayBePeople,
  nameOf,
  sameness,
  share,
  valuesOf,
  type Column,
} from "./columns.js";
import { SPACES } from "./delimiter.js";
import { isBipartite } from "./edge-counts.js";
import { readEdgeRows } from "./edge-rows.js";
import { sharing, type Ends, type Pair } from "./ends.js";
import type { Note, Table } from "./frame.js";
import { isUnnamed, stemOf, weightColumn } from "./headings.js";
import type { Fit, Proposal } from "./proposal.js";
import { whereOption, type Filter } from "./row-rules.js";
import type { Row } from "./rows.js";

/** A column of names holds the same people if this share of them are ends too. */
const SAME_PEOPLE = 0.4;
/** Numbers match by chance, so more of them must. */
const SAME_NUMBERS = 0.8;
/** In fewer rows, two columns may share no label by chance. */
const FEWEST_TELLING_ROWS = 5;

/** The first row, if it may be `n m` or `n n m`. */
function possibleCounts({ sample, header, rows, countLines }: Table, options: ReadOptions): Row | undefined {
  const first = options.header ? header : header ? undefined : rows[0];
  const declared = sample.comments.some(({ raw }) => /^\s*%\s*(bip|a?sym)\b|^\s*#\s*FromNodeId/i.test(raw));
  if (!first || options.header === false || options.columns || countLines.length > 0 || declared) return undefined;
  const { cells } = first;
  const sized = cells.length === 2 || (cells.length === 3 && cells[0] === cells[1]);
  return sized && cells.every((cell) => /^\d+$/.test(cell)) ? first : undefined;
}

/** The reading that joins two given columns, in the rows that `where` allows. */
export function joining(table: Table, pair: Pair, options: ReadOptions, where: readonly Filter[] = []): Proposal {
  const { columns, header } = table;
  const [source, target] = pair.map(({ index }) => index);
  const leading = source === 0 && target === 1 && where.length === 0;
  const maybeCounts = leading ? possibleCounts(table, options) : undefined;
  const headed = columns[0].heading !== undefined;
  const weight = headed
    ? weightColumn(columns.map(({ heading = "" }) => heading))
    : options.columns || !leading
      ? -1
      : 2;
  const between = `ties between ${listed(pair.map(nameOf))}`;
  const codes = missingCodes(table, pair[0], [pair[1]]);
  const plan = { table, source, target, weight, where, codes, maybeCounts, header: options.header };
  const named = [...pair[1].labels].filter((label) => !codes.has(label));
  return {
    shape: "edges",
    fit: "explains",
    summary:
      where.length > 0
        ? `${between}, in the rows that ${listed(where.map(({ column }) => nameOf(column)))} allows`
        : between,
    columns: accountFor(columns, { source, targets: [target], where, weight }),
    options: {
      format: "edges",
      columns: pair.map((column) => keyOf(column, columns)),
      header: header !== undefined,
      ...whereOption(where),
    },
    notes: table.notes,
    read(reading) {
      for (const { line, message } of reading.roll ? [] : strangersNote(table, pair[0], named, true))
        reading.warn(line, message);
      return readEdgeRows(reading, plan);
    },
  };
}

/** The likeliest ends first, then their rivals. */
export function proposeEdges(table: Table, ends: Ends, options: ReadOptions): Proposal[] {
  const best = joining(table, ends.pair, options);
  const { fit, doubt } = judge(table, ends);
  const notes = [...best.notes, ...guesses(table, ends, fit), ...flagNotes(table, ends.pair)];
  const rivals = ends.rivals.map((pair): Proposal => ({ ...joining(table, pair, options), fit: "possible" }));
  return [{ ...best, fit, doubt, notes }, ...rivals];
}

function others({ columns }: Table, pair: Pair): Column[] {
  return columns.filter((column) => !pair.includes(column) && column.sort !== "empty");
}

function judge(table: Table, { pair, strength, rivals }: Ends): { fit: Fit; doubt?: string } {
  const rest = others(table, pair);
  const labels = labelsIn(pair);
  const isSister = (column: Column): boolean =>
    column.heading !== undefined &&
    !isUnnamed(column.heading) &&
    column.meaning === "person" &&
    pair.some((end) => end.sort === column.sort && stemOf(end.heading ?? "") === stemOf(column.heading ?? ""));
  const strays = rest.filter(
    (column) =>
      pair.every((end) => sameness(column, end) < 0.5) &&
      (isSister(column) ||
        (column.sort === "text" && share(valuesOf(column), (value) => labels.has(value)) >= SAME_PEOPLE)),
  );
  if (strays.length > 0) {
    const doubt = `${listed(strays.slice(0, 3).map(nameOf))} ${strays.length > 1 ? "hold" : "holds"} people too`;
    const series =
      strays.some(isSister) && strength < 0 && stemOf(pair[0].heading ?? "") !== stemOf(pair[1].heading ?? "");
    return {
      fit: series || (!table.header && isRagged(table) && sharing(pair) === 0) ? "unlikely" : "possible",
      doubt,
    };
  }
  if (rivals.length > 0) return { fit: "possible", doubt: "more than one pair of columns could be the ends of ties" };
  if (!table.header && isRagged(table)) {
    const alike = pair[0].sort === pair[1].sort && pair[0].index === 0;
    return {
      fit: alike ? "possible" : "unlikely",
      doubt: "its rows differ in length, and it has no header to say why",
    };
  }
  const listing = (column: Column): boolean =>
    column.labels.size > 2 && share(valuesOf(column), (value) => labels.has(value)) >= SAME_NUMBERS;
  if (!table.header && table.rows.length >= FEWEST_TELLING_ROWS && pair.some(isUnique) && rest.some(listing))
    return { fit: "possible", doubt: "it has a row for each person, and more columns of numbers like theirs" };
  if (strength <= 0 && sharing(pair) === 0 && table.sample.complete && !isBipartite(table.sample.comments))
    return judgeApart(table, pair);
  const person = rest.find(
    (column) =>
      column.meaning === "person" && column.sort === pair[0].sort && mayBePeople(column) && !describesEnd(column, pair),
  );
  if (
    strength < 2 &&
    person &&
    !(person.sort === "whole" ? isUnique(person) && /id$/i.test(person.heading ?? "") : person.labels.size === 1)
  )
    return { fit: "possible", doubt: `${nameOf(person)} may hold people too` };
  return { fit: "explains" };
}

/** Whether rows go on for different lengths with cells like their ends. Weights and remarks may be left out at will. */
function isRagged({ rows, columns, sample }: Table): boolean {
  const widths = new Set(rows.map(({ cells }) => cells.length).filter((width) => width > 1));
  const more = columns.slice(2).filter((column) => column.sort === columns[1].sort && column.filled < rows.length);
  return more.length > 0 && (widths.size > 2 || (sample.delimiter === SPACES && columns[1].sort === "text"));
}

/** Whether it is constant for each person at one end, without being constant throughout. */
function describesEnd(column: Column, pair: Pair): boolean {
  return column.labels.size > 1 && pair.some((end) => determines([end], [column]));
}

/**
 * No label is at both ends. That is a network of two kinds of things, or a list of people and what is known of them.
 */
function judgeApart(table: Table, pair: Pair): { fit: Fit; doubt?: string } {
  const { rows, header } = table;
  const [first, second] = pair;
  const list =
    (isUnique(first) || (first.labels.size === 1 && isUnique(second) && others(table, pair).length > 1)) &&
    rows.length > 1;
  const described =
    header &&
    (first.meaning === "other" ||
      (second.meaning !== "person" && (second.meaning !== undefined || first.meaning === "person")));
  const listing =
    /^id,label/i.test(header?.cells.join() ?? "") ||
    (others(table, pair).length > 0 && header && first.sort !== second.sort);
  if (list && ((described && rows.length >= FEWEST_TELLING_ROWS) || listing)) {
    const doubt =
      "no two columns share their labels, as the ends of ties do. It may be a table of nodes, or of attributes";
    return { fit: "unlikely", doubt };
  }
  const plain = !header && first.sort === second.sort && others(table, pair).every(({ sort }) => sort !== "text");
  if (plain || (rows.length < FEWEST_TELLING_ROWS && first.sort === second.sort && others(table, pair).length === 0))
    return { fit: "explains" };
  return { fit: "possible", doubt: `${listed(pair.map(nameOf))} share no label` };
}

/** Ends that neither their headings nor their place name, among other columns, are worth a word. */
function guesses(table: Table, { pair, strength, inferred }: Ends, fit: Fit): Note[] {
  const line = (table.header ?? table.rows[0])?.line;
  const unsure =
    inferred || (strength < 0 && table.header && others(table, pair).some((column) => mayBePeople(column)));
  const spaced =
    !table.header && table.sample.delimiter === SPACES && table.columns[pair[1].index + 1]?.sort === "text";
  return [
    unsure &&
      fit === "explains" &&
      `edges were taken to join ${listed(pair.map(nameOf))}. To choose others, use --columns`,
    spaced &&
      pair[1].sort === "text" &&
      "only two words of each line were read as labels. If labels hold spaces, put them in quotes",
  ].flatMap((message) => (message ? [{ line, message }] : []));
}

/** A column of yes and no may say which rows are ties. Zeros among weights have a warning of their own. */
export function flagNotes(table: Table, pair: Pair): Note[] {
  const weight = table.header ? weightColumn(table.columns.map(({ heading = "" }) => heading)) : 2;
  const flag = others(table, pair).find(
    (column) =>
      isBinary(column) &&
      !isRowNumber(column) &&
      (column.labels.size === 2 || (column.sort === "flag" && column.filled < table.rows.length)) &&
      !(column.index === weight && column.sort === "whole") &&
      !/other|time/.test(column.meaning ?? ""),
  );
  if (!flag) return [];
  const advice = `If it says which rows are ties, use ${flagsText({ where: keyOf(flag, table.columns) })}`;
  return [
    { line: table.header?.line, message: `every row was taken for a tie, whatever ${nameOf(flag)} says. ${advice}` },
  ];
}
