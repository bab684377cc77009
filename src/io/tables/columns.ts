/** A column's role, from its heading and its values together, and what two columns have in common. */
import { quoted } from "../../base/words.js";
import type { ColumnAccount, Role } from "../account.js";
import type { Row } from "../bytes/splitter.js";
import { isBareExponent, isFormulaError, isMissing, isNumber, isTime, wholeOf, wordFlag } from "./cells.js";
import { isAttribute, isUnnamed, meaningOf, stemOf, type Meaning } from "./headings.js";

/** What its values are. `"data"` is NetworkX's attributes. */
export type Sort = "empty" | "whole" | "number" | "time" | "flag" | "data" | "text";

export interface Column {
  /** From 0. */
  readonly index: number;
  /** Only for a name that is joined from several columns: their positions. */
  readonly parts?: readonly number[];
  readonly heading: string | undefined;
  readonly meaning: Meaning | undefined;
  readonly sort: Sort;
  /** By row: empty where missing, and whole numbers in their plain spelling. */
  readonly cells: readonly string[];
  readonly labels: ReadonlySet<string>;
  readonly filled: number;
}

/** A column is of a sort if this share of its values is. The rest are typing slips, which its reader names. */
const MOST = 0.9;
const NEARLY_ALL = 0.8;
const MOST_LISTED = 6;

export function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.reduce((count, item) => count + Number(test(item)), 0) / items.length;
}

export function sortOf(values: readonly string[]): Sort {
  if (values.length === 0) return "empty";
  // One odd value is a slip in any column that is long enough to show a pattern.
  const most = (test: (value: string) => boolean): boolean =>
    share(values, test) >= (values.length > 4 ? Math.min(MOST, 1 - 1.5 / values.length) : 1);
  // `7e3` is a number among plain ones, and a name among its like.
  if (most((value) => wholeOf(value) !== undefined) && share(values, isBareExponent) < 0.5)
    return values.every((value) => wholeOf(value) ?? !isNumber(value)) ? "whole" : "number";
  if (most(isNumber)) return "number";
  if (most(isTime)) return "time";
  // Single letters are names too.
  if (
    values.every((value) => wordFlag(value) !== undefined) &&
    new Set(values.map((value) => value.toLowerCase())).size <= 2
  )
    return "flag";
  return values.every((value) => /^\{.*\}$/.test(value)) ? "data" : "text";
}

export function columnsOf(rows: readonly Row[], headings: readonly string[] | undefined): Column[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), headings?.length ?? 0);
  return Array.from({ length: width }, (_, index) => {
    const written = rows.map(({ cells: { [index]: cell = "" } }) =>
      isMissing(cell) || isFormulaError(cell) ? "" : cell,
    );
    const sort = sortOf(written.filter((cell) => cell !== ""));
    const cells = sort === "whole" ? written.map((cell) => wholeOf(cell) ?? cell) : written;
    const values = cells.filter((cell) => cell !== "");
    const heading = headings && (headings[index] ?? "");
    const meaning = heading === undefined || index >= (headings?.length ?? 0) ? undefined : meaningOf(heading);
    return { index, heading, meaning, sort, cells, labels: new Set(values), filled: values.length };
  });
}

export function valuesOf({ cells }: Column): string[] {
  return cells.filter((cell) => cell !== "");
}

export function countsOf(cells: readonly string[]): Map<string, number> {
  return cells.reduce((counts, cell) => counts.set(cell, (counts.get(cell) ?? 0) + 1), new Map<string, number>());
}

export function labelsIn(columns: readonly Column[]): Set<string> {
  return new Set(columns.flatMap(({ labels }) => [...labels]));
}

export function isUnique({ labels, cells }: Column): boolean {
  return labels.size === cells.length;
}

/** Whole numbers that never fall, as row numbers and times do. */
export function rises({ sort, cells }: Column): boolean {
  return sort === "whole" && cells.every((cell, row) => row === 0 || Number(cell) >= Number(cells[row - 1]));
}

/** 0, 1, 2 and so on, or the same from 1. */
export function countsRows({ cells }: Column): boolean {
  return (cells[0] === "0" || cells[0] === "1") && cells.every((cell, row) => cell === String(Number(cells[0]) + row));
}

export function isRowNumber(column: Column): boolean {
  // Tables that were stacked keep their own row numbers, so an unnamed column of them need not be unique.
  return column.meaning === "row number" && column.sort === "whole" && (isUnique(column) || column.heading === "");
}

export function isBinary({ sort, labels }: Column): boolean {
  return sort === "flag" || (sort === "whole" && [...labels].every((label) => label === "0" || label === "1"));
}

/** Names speak for themselves. Numbers may be anything, so their heading must not say otherwise. */
export function mayBePeople(column: Column): boolean {
  return column.sort === "text" || (column.sort === "whole" && !isRowNumber(column) && !isAttribute(column.meaning));
}

/** The labels that two sets share, of all that they have. */
export function overlap(one: ReadonlySet<string>, other: ReadonlySet<string>): number {
  let common = 0;
  for (const label of one) common += Number(other.has(label));
  return common / (one.size + other.size - common || 1);
}

/** In how many of the rows that fill both they are equal. */
export function sameness(one: Column, other: Column): number {
  const both = one.cells.flatMap((cell, row) => (cell !== "" && other.cells[row] !== "" ? [row] : []));
  return share(both, (row) => one.cells[row] === other.cells[row]);
}

/** Whether each label in `these` always goes with one value in `those`, as a person goes with a class. */
export function determines(these: readonly Column[], those: readonly Column[]): boolean {
  const values = new Map<string, string>();
  return these.every((column, at) =>
    column.cells.every((label, row) => {
      const value = those[at].cells[row];
      if (label === "" || value === "") return true;
      return (values.get(label) ?? values.set(label, value).get(label)) === value;
    }),
  );
}

/** The role of a column that holds no ends. */
function roleOf(column: Column): Role {
  const { sort, meaning, index } = column;
  if (isRowNumber(column) || (index === 0 && meaning === undefined && countsRows(column))) return "row number";
  if (sort === "time" || meaning === "time") return "time";
  if (sort === "flag" || (isBinary(column) && column.labels.size === 2)) return "yes or no";
  if (sort === "number" || (sort === "whole" && meaning === "weight")) return "weight";
  return meaning === "person" && sort === "text" ? "person" : "other";
}

export interface Uses {
  readonly source?: number;
  readonly targets: readonly number[];
  readonly where: readonly { readonly column: Column }[];
  readonly weight?: number;
}

export function accountFor(columns: readonly Column[], { source, targets, where, weight }: Uses): ColumnAccount[] {
  const named = new Set(targets);
  return columns.map((column) => {
    const { index, heading, sort } = column;
    const filters = where.some((filter) => filter.column.index === index);
    const use = index === source ? "source" : named.has(index) ? "target" : filters ? "where" : undefined;
    const weighs = (index === weight || (filters && !isBinary(column))) && (sort === "whole" || sort === "number");
    const flags = filters && isBinary(column);
    const role = use && use !== "where" ? "person" : weighs ? "weight" : flags ? "yes or no" : roleOf(column);
    return { position: index + 1, ...(heading !== undefined && { name: heading }), role, ...(use && { use }) };
  });
}

/** For messages. */
export function nameOf({ heading, index }: Column): string {
  return heading ? quoted(heading) : `column ${index + 1}`;
}

/** For options: its heading where that is safe, else its position. */
export function keyOf({ heading, index }: Column, all: readonly Column[]): string | number {
  const safe =
    heading &&
    !/^-|^\d+(-\d+)?$|[,\p{Cc}]|^\s|\s$/u.test(heading) &&
    all.filter((other) => other.heading === heading).length === 1;
  return safe ? heading : index + 1;
}

/** The same for several. Many that follow each other are a range of positions. */
export function keysOf(columns: readonly Column[], all: readonly Column[]): (string | number)[] {
  const runs: Column[][] = [];
  columns.forEach((column, at) =>
    at > 1 && columns[at - 1].index + 1 === column.index ? runs.at(-1)?.push(column) : runs.push([column]),
  );
  return runs.flatMap((run) =>
    run.length > MOST_LISTED
      ? `${run[0].index + 1}-${run[0].index + run.length}`
      : run.map((column) => keyOf(column, all)),
  );
}

/** Nearly every row has a respondent, and few answer twice. */
export function isRespondent({ filled, labels, cells }: Column): boolean {
  return filled >= NEARLY_ALL * cells.length && labels.size >= NEARLY_ALL * filled;
}

/** The columns by the stem of their headings: `friend1` and `friend2` are one question. */
export function questions(columns: readonly Column[]): Column[][] {
  const byStem = new Map<string, Column[]>();
  for (const column of columns) {
    const stem = isUnnamed(column.heading ?? "") ? "" : stemOf(column.heading ?? "");
    // Q1_1 and Q2_1 are two questions.
    const key = `${stem} ${/\d+(?=\D+\d+\D*$)/.exec(column.heading ?? "")?.[0] ?? ""}`;
    byStem.set(key, [...(byStem.get(key) ?? []), column]);
  }
  return [...byStem.values()];
}
