/** The ways to know who is a person: by a column of the roll or, without one, by a column of the table itself. */
import { joinedColumn, namePairs, partsOf } from "../roll/joined.js";
import { joinedCells, looseName, NOBODY, SEVERAL } from "../roll/name-index.js";
import type { RollTable } from "../roll/roll-table.js";
import { isInteger } from "./cells.js";
import { isCode } from "./codes.js";
import { share, type Column } from "./columns.js";
import type { Table, Top } from "./frame.js";
import { endColumns } from "./headings.js";
import { peopleIn, type Knows } from "./lists.js";
import type { Sample } from "./sample.js";

/** Of a column's distinct names, so many must be known. The rest are slips, people who have left, and "absent". */
const FEWEST_KNOWN = 0.5;
/** Ages, ratings and counts are below this, so they may be on a roll of such numbers by chance. */
const CHANCE_BELOW = 1000;
const MOST_KEYS = 12;
const MOST_NAMES_TESTED = 200;
/** A header and its titles end within so many rows. */
const MOST_ROWS_ABOVE = 14;

/** The label of the person with this name, if there is one. */
export type Resolve = (name: string) => string | undefined;

export interface Register {
  readonly key: Column;
  readonly resolve: Resolve;
  readonly knows: Knows;
  readonly count: number;
  /** Whether a number may be on it by chance. */
  readonly chancy: boolean;
}

function registerOf(key: Column, count: number, resolve: Resolve): Register {
  const chancy = key.sort === "whole" && [...key.labels].some((label) => Number(label) < CHANCE_BELOW);
  return { key, count, resolve, knows: (name) => resolve(name) !== undefined, chancy };
}

const byTelling = (a: Register, b: Register): number => Number(a.chancy) - Number(b.chancy);

/** Those of the roll's columns that may name its people, the telling ones first. */
export function registersOf(roll: RollTable, columns = roll.keys): Register[] {
  const keys = columns.filter(
    ({ sort, labels, cells }) => /text|whole/.test(sort) && labels.size >= FEWEST_KNOWN * cells.length,
  );
  const resolver =
    (key: Column): Resolve =>
    (name) => {
      const row = roll.index(key).find(name);
      return row === NOBODY ? undefined : row === SEVERAL ? name : roll.index(key).label(row);
    };
  return keys
    .sort((a, b) => b.labels.size - a.labels.size || Number(a.parts !== undefined) - Number(b.parts !== undefined))
    .slice(0, MOST_KEYS)
    .map((key) => registerOf(key, roll.parts.rows.length, resolver(key)))
    .sort(byTelling);
}

export function ownRegisters(columns: readonly Column[]): Register[] {
  const registers = columns.slice(0, MOST_KEYS).map((key) => {
    let loose: Map<string, string> | undefined;
    const resolve: Resolve = (name) =>
      key.labels.has(name)
        ? name
        : (loose ??= new Map([...key.labels].map((label) => [looseName(label), label]))).get(looseName(name));
    return registerOf(key, key.labels.size, resolve);
  });
  return registers.sort(byTelling);
}

export function holdsPeople(column: Column, { knows }: Register): boolean {
  const names = new Set([...column.labels].slice(0, MOST_NAMES_TESTED).flatMap((cell) => peopleIn(cell, knows)));
  return (
    share(
      [...names].filter((name) => knows(name) || !isCode(name)),
      knows,
    ) >= FEWEST_KNOWN
  );
}

/** From a person's label in one column of the roll to their label in another. */
export function translation(roll: RollTable, from: Register, to: Register): (cell: string) => string {
  return (cell) => {
    const row = roll.index(from.key).find(cell);
    return row < 0 ? cell : roll.index(to.key).label(row) || cell;
  };
}

/** The data begin with the first row that has someone on the roll, in a column of people. The header is the widest above. */
export function topByRoll({ rows, width }: Sample, roll: RollTable): Top | undefined {
  const top = rows.slice(0, MOST_ROWS_ABOVE);
  if (top.some(({ cells }) => endColumns(cells)) || (width === 2 && top.every(({ cells }) => cells.every(isInteger))))
    return undefined;
  const registers = registersOf(roll).filter(({ chancy }) => !chancy);
  const beginsPeople = (at: number, column: number, { knows }: Register): boolean =>
    knows(rows[at].cells[column]) && rows.slice(at + 1, at + 4).some(({ cells }) => knows(cells[column] ?? ""));
  const first = top.findIndex(({ cells }, at) =>
    cells.some((_, column) => registers.some((register) => beginsPeople(at, column, register))),
  );
  if (first < 0) return undefined;
  const filled = top.slice(0, first).map(({ cells }) => cells.filter((cell) => cell !== "").length);
  const header = filled.indexOf(Math.max(2, ...filled));
  return header < 0
    ? { titles: first, header: false }
    : { titles: header, header: true, mostExtra: first - header - 1 };
}

/** Where a person's name stands in two columns, the first of them has all of it, and the second is left empty. */
export function withJoinedNames(table: Table, roll: RollTable): Table {
  const columns = [...table.columns];
  const joins: (readonly number[])[] = [];
  for (const pair of namePairs(table.columns)) {
    if (pair.some(({ index }) => joins.flat().includes(index))) continue;
    const joined = joinedColumn(pair);
    const needsBoth = (register: Register): boolean =>
      share([...joined.labels].slice(0, MOST_NAMES_TESTED), register.knows) >= FEWEST_KNOWN &&
      !pair.some((part) => holdsPeople(part, register));
    if (!registersOf(roll).some((register) => register.key.sort === "text" && needsBoth(register))) continue;
    const [first, second] = pair.toSorted((a, b) => a.index - b.index);
    columns[first.index] = { ...joined, index: first.index, heading: first.heading };
    columns[second.index] = {
      ...second,
      sort: "empty",
      meaning: "other",
      cells: second.cells.map(() => ""),
      labels: new Set(),
      filled: 0,
    };
    joins.push(partsOf(joined));
  }
  return { ...table, columns, joins };
}

/** A row's cells, with its names joined in the same way. */
export function joinedIn({ joins = [] }: Table, cells: string[]): string[] {
  for (const parts of joins)
    [cells[Math.min(...parts)], cells[Math.max(...parts)]] = [joinedCells(parts.map((part) => cells[part])), ""];
  return cells;
}
