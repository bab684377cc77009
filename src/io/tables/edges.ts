/** A table with a row for each tie. Its other columns may hold anything but more of the same people. */
import { listed } from "../../base/words.js";
import { SPACES, type Row } from "../bytes/splitter.js";
import { listOf, type ReadOptions } from "../options.js";
import { ALL_TIES } from "../tie-values.js";
import { checkStrangers, missingCodes } from "./codes.js";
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
  rises,
  sameness,
  share,
  valuesOf,
  type Column,
} from "./columns.js";
import { speaksOfConsent } from "./consent.js";
import { question } from "./doubts.js";
import { isBipartite } from "./edge-counts.js";
import { DIRECTION, readEdgeRows } from "./edge-rows.js";
import { sharing, type Ends, type Pair } from "./ends.js";
import type { Table } from "./frame.js";
import { isAttribute, isUnnamed, namesKind, stemOf, weightColumn } from "./headings.js";
import type { Fit, Proposal } from "./proposal.js";
import { whereOption, type Filter } from "./row-rules.js";

/** A column of names holds the same people if this share of them are ends too. */
const SAME_PEOPLE = 0.4;
/** Numbers match by chance, so more of them must. */
const SAME_NUMBERS = 0.8;
/** In fewer rows, two columns may share no label by chance. */
const FEWEST_TELLING_ROWS = 5;
const MOST_KINDS = 6;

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
  // A third column that rises through many values is a time.
  const third =
    source === 0 && target === 1 && !(columns[2] && rises(columns[2]) && columns[2].labels.size > MOST_KINDS);
  const weighed = headed ? weightColumn(columns.map(({ heading = "" }) => heading)) : third ? 2 : -1;
  const isOpen = (index: number): boolean =>
    !where.some(({ column }) => column.index === index) && index !== source && index !== target;
  const weight = isOpen(weighed) ? weighed : -1;
  const kinds = others(table, pair).filter((column) => saysKind(column, pair));
  const kind = kinds.every(({ index }) => isOpen(index)) ? kinds[0] : undefined;
  const between = `ties between ${listed(pair.map(nameOf))}`;
  const codes = missingCodes(table, pair[0], [pair[1]]);
  const plan = { table, source, target, weight, kind, where, codes, maybeCounts };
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
      checkStrangers(reading, table, pair[0], named, true);
      return readEdgeRows(reading, plan);
    },
  };
}

/** A column of words is the kind of tie if its heading says so, or if it has no known heading and a few words that recur. */
function saysKind(column: Column, pair: Pair): boolean {
  const { sort, heading = "", meaning, labels, filled } = column;
  if (sort !== "text" || [...labels].every((label) => DIRECTION.test(label)) || speaksOfConsent(heading)) return false;
  if (namesKind(heading)) return true;
  const few = labels.size > 1 && labels.size <= MOST_KINDS && 2 * labels.size <= filled;
  return few && (meaning === undefined || /^label$/i.test(heading)) && !pair.some((end) => determines([end], [column]));
}

/** The likeliest ends first, then their rivals. */
export function proposeEdges(table: Table, ends: Ends, options: ReadOptions): Proposal[] {
  const best = joining(table, ends.pair, options);
  const { fit, doubt } = judge(table, ends);
  // The first two columns stay on offer where only their values have spoken against them.
  const first = table.columns.filter(mayBePeople).slice(0, 2);
  const passed = ends.inferred && first.length === 2 && !first.every((column) => ends.pair.includes(column));
  const pairs = [...ends.rivals, ...(passed ? [[first[0], first[1]] as const] : [])];
  return [
    { ...best, fit, doubt },
    ...pairs.map((pair): Proposal => ({ ...joining(table, pair, options), fit: "possible" })),
  ];
}

function others({ columns }: Table, pair: Pair): Column[] {
  return columns.filter((column) => !pair.includes(column) && column.sort !== "empty");
}

function judge(table: Table, { pair, strength, rivals, inferred }: Ends): { fit: Fit; doubt?: string } {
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
        (strength < 2 &&
          column.sort === "text" &&
          share(valuesOf(column), (value) => labels.has(value)) >= SAME_PEOPLE)),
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
  if (rivals.length > 0 || (inferred && pair[0].sort !== "text"))
    return { fit: "possible", doubt: "more than one pair of columns could be the ends of ties" };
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
  // The start of a long list of ties may well share no label, but it does not have a row for each person.
  const telling = table.sample.complete || (table.header !== undefined && isUnique(pair[0]));
  if (strength <= 0 && sharing(pair) === 0 && telling && !isBipartite(table.sample.comments))
    return judgeApart(table, pair);
  const attribute = strength < 0 && pair.find(({ meaning }) => isAttribute(meaning));
  if (attribute)
    return {
      fit: isUnique(pair[0]) ? "unlikely" : "possible",
      doubt: `${nameOf(attribute)} does not seem to hold people`,
    };
  const after = table.columns[pair[1].index + 1];
  if (
    !table.header &&
    table.sample.delimiter === SPACES &&
    pair[1].sort === "text" &&
    after?.sort === "text" &&
    !saysKind(after, pair) &&
    after.labels.size > 1
  )
    return { fit: "possible", doubt: "its lines have more than two words. If labels hold spaces, put them in quotes" };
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
    const doubt = "no two columns share their labels, as the ends of ties do. It may be a roll, or a table of nodes";
    return { fit: "unlikely", doubt };
  }
  const plain =
    !header &&
    first.sort === second.sort &&
    !(list && first.sort === "text") &&
    others(table, pair).every(({ sort }) => sort !== "text");
  if (plain || (rows.length < FEWEST_TELLING_ROWS && first.sort === second.sort && others(table, pair).length === 0))
    return { fit: "explains" };
  const spaced = table.sample.delimiter === SPACES && others(table, pair).length > 0;
  const cause = list
    ? ". It may be a roll, and no list of ties"
    : spaced
      ? ". If labels hold spaces, put them in quotes"
      : "";
  return { fit: list ? "unlikely" : "possible", doubt: `${listed(pair.map(nameOf))} share no label${cause}` };
}

/** A column of yes and no may say which rows are ties. Zeros among weights are none anyway. */
export function checkFlags(table: Table, pair: Pair, options: ReadOptions): void {
  const weight = table.header ? weightColumn(table.columns.map(({ heading = "" }) => heading)) : 2;
  const flags = others(table, pair).filter(
    (column) =>
      isBinary(column) &&
      !isRowNumber(column) &&
      (column.labels.size === 2 || (column.sort === "flag" && column.filled < table.rows.length)) &&
      !(column.index === weight && column.sort === "whole") &&
      !/other|time/.test(column.meaning ?? "") &&
      !/recipro|mutual|direct|^same/i.test(column.heading ?? "") &&
      !speaksOfConsent(column.heading ?? ""),
  );
  if (flags.length === 0 || listOf(options.assume).includes("all-ties")) return;
  throw question(table, `${listed(flags.map(nameOf), "or")} may say which rows are ties`, [
    ...flags.map((flag) => ({
      summary: `Only rows with yes in ${nameOf(flag)} are ties`,
      options: { where: [keyOf(flag, table.columns)] },
    })),
    ALL_TIES,
  ]);
}
