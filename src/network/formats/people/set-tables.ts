/**
 * A set in a table. Who is in it comes from a column that an option or its exact heading names, or else every row is.
 * Who may be chosen is never a guess, so whatever could be read the other way round is refused.
 */
import type { InputError } from "../../../base/errors.js";
import { listed, quoted, shellWord } from "../../../base/words.js";
import type { Graph } from "../../graph.js";
import { errorAt } from "../bytes/source.js";
import { flagOf, isMissing, isNumber, numberOf, wordFlag } from "../tables/cells.js";
import { columnsOf, isBinary, keyOf, nameOf, share, valuesOf, type Column } from "../tables/columns.js";
import { findColumn } from "../tables/frame.js";
import { normalised, wordsOf } from "../tables/headings.js";
import { unknownLabel, vertexOfCell, type SetMember } from "./labels.js";
import { namesVertex, splitRows, type PeopleTable, type Setting } from "./people-table.js";
import type { SideText } from "./side-text.js";

/** What a set is for, and the user's word on its column. */
export interface Purpose {
  readonly name: "include" | "exclude" | "start" | "the set";
  readonly column?: string | number;
}

const WORDS = { include: /^include[ds]?$/, exclude: /^exclude[ds]?$/ };
const NEUTRAL = /^(chosen|choose|select(ed)?|pick(ed)?|flag|(in|is)?(set|seed))$/;
/** Yes under such a heading keeps someone out. */
const KEEPS_OUT = /exclu|opt(ed)?out|refus|declin|withdr|ineligible|unavailable|absent|^left$|^donot|^no(t|consent)/;
/** What our own tables have beside their labels. */
const OUR_COUNTS = /^(neighbours|has|needs|cost|reached)$/;
/** A list of more than this share of everyone may be the whole class, with a column that says who is meant. */
const MOST_LISTED = 0.5;
const MOST_STATUSES = 4;

export function isChoosing(heading: string): boolean {
  return [normalised(heading), ...wordsOf(heading)].some((word) =>
    [NEUTRAL, WORDS.include, WORDS.exclude].some((kind) => kind.test(word)),
  );
}

/** 1 if a heading, or a sheet's name, says what the set is for, −1 if it says the opposite, and else 0. */
export function senseOf(text: string, { name }: Purpose): number {
  if (name !== "include" && name !== "exclude") return 0;
  const says = (purpose: keyof typeof WORDS): boolean => wordsOf(text).some((word) => WORDS[purpose].test(word));
  const negated = /\b(not|no|don'?t|never)\b/i.test(text) ? -1 : 1;
  return negated * (Number(says(name)) - Number(says(name === "include" ? "exclude" : "include")));
}

export function optionFor({ name }: Purpose): string | undefined {
  return name === "include" || name === "exclude" ? `--${name}-column` : undefined;
}

export function opposed(
  name: string,
  line: number | undefined,
  what: string,
  purpose: Purpose,
  key?: string | number,
): InputError {
  const remedy = key === undefined ? "rename it" : `use ${optionFor(purpose)} ${shellWord(String(key))}`;
  return errorAt(
    name,
    line,
    `${what} says the opposite of --${purpose.name}. If its people are to be ${purpose.name}d all the same, ${remedy}`,
  );
}

/** A table with lists side by side, such as Include and Exclude; `undefined` if the column that is meant is no list. */
export function membersOfList(side: SideText, setting: Setting, purpose: Purpose): SetMember[] | undefined {
  const { graph } = setting;
  const { count, rowAt } = splitRows(side, setting, false);
  const [header, ...rows] = Array.from({ length: count }, (_, row) => rowAt(row));
  if (!header || header.cells.some((cell) => cell !== "" && namesVertex(graph, cell))) return undefined;
  const columns = columnsOf(rows, header.cells);
  const isList = (column: Column): boolean =>
    share(valuesOf(column), (cell) => namesVertex(graph, cell)) >= 0.5 && !isBinary(column);
  const lists = columns.filter(isList);
  const [against] = lists.filter(({ heading = "" }) => senseOf(heading, purpose) < 0);
  const own = columns.filter(({ heading = "" }) => senseOf(heading, purpose) > 0);
  const meant =
    purpose.column === undefined ? own[0] : findColumn({ name: side.name, columns, header, rows }, purpose.column);
  if (!meant && against)
    throw opposed(side.name, header.line, `the heading ${nameOf(against)}`, purpose, keyOf(against, columns));
  if (!meant || !(lists.includes(meant) || (meant.filled === 0 && against))) return undefined;
  return rows.flatMap(({ cells: { [meant.index]: cell = "" }, line }) => {
    const vertex = vertexOfCell(graph.labels, cell);
    if (vertex < 0 && cell !== "") throw unknownLabel(side.name, line, cell);
    return cell === "" ? [] : [{ vertex, line }];
  });
}

export function membersOfTable(table: PeopleTable, graph: Graph, purpose: Purpose): SetMember[] {
  const { name, rows, vertices } = table;
  const flag = table.given ?? flagColumn(table, graph, purpose);
  const worded = flag !== undefined && [...flag.labels].some((cell) => senseOf(cell, purpose) !== 0);
  const members = rows.flatMap(({ cells, line }, row) => {
    const cell = flag ? (cells[flag.index] ?? "") : "1";
    const chosen = worded ? senseOf(cell, purpose) > 0 : flagOf(cell);
    if (
      chosen === undefined ||
      (chosen && isNumber(cell) && numberOf(cell) !== 1) ||
      (worded && !chosen && flagOf(cell) === true)
    )
      throw errorAt(name, line, `expected 1 or 0 under ${flag && nameOf(flag)}, found ${quoted(cell)}`);
    return chosen ? [{ vertex: vertices[row], line }] : [];
  });
  if (members.length === 0) table.warn(`${name} lists no vertices`);
  return members;
}

/** The column that says which rows are in the set, if one does. */
function flagColumn(table: PeopleTable, graph: Graph, purpose: Purpose): Column | undefined {
  const { name, columns, label, rows, vertices, warn } = table;
  if (purpose.column !== undefined) return findColumn({ name, columns, header: undefined, rows }, purpose.column);
  const others = columns.filter(
    (column) => column !== label && !(column.meaning === "row number" && column.index === 0),
  );
  const option = optionFor(purpose);
  const line = rows[0]?.line;
  const advice = (column: Column): string =>
    option ? `use ${option} ${shellWord(String(keyOf(column, columns)))}` : 'head it "Chosen"';
  const isFlags = ({ cells }: Column): boolean =>
    share(cells, (cell) => isMissing(cell) || wordFlag(cell) !== undefined || /^[01]([.,]0+)?$/.test(cell)) >= 0.5;
  const headed = others.filter(
    (column) =>
      isChoosing(column.heading ?? "") && (isFlags(column) || /^(chosen|selected)$/i.test(column.heading ?? "")),
  );
  const [meant, named, against] = [1, 0, -1].map((sense) =>
    headed.filter(({ heading = "" }) => senseOf(heading, purpose) === sense),
  );
  const worded = others.filter(
    ({ labels }) =>
      labels.size <= MOST_STATUSES &&
      [...labels].some((cell) => senseOf(cell, purpose) !== 0 && wordsOf(cell).length === 1),
  );
  const mixed = others.filter(
    (column) =>
      isBinary(column) &&
      !OUR_COUNTS.test(normalised(column.heading ?? "")) &&
      [true, false].every((flag) => column.cells.some((cell) => flagOf(cell) === flag)),
  );
  const listedShare = new Set(vertices).size / graph.vertexCount;
  const flags = [meant, worded, named, against, mixed].find(({ length }) => length > 0) ?? [];
  const decides = flags !== mixed || listedShare === 1 || others.length === 1;
  if (flags.length > 1 && decides)
    throw errorAt(
      name,
      line,
      `${listed(flags.map(nameOf), "or")} could say who is in the set. For the first, ${advice(flags[0])}${option ? "" : ", and remove the others"}`,
    );
  const [flag] = flags;
  if (flag && flags !== mixed && flags !== against) return flag;
  const keepsOut = flags === mixed && KEEPS_OUT.test(normalised(flag?.heading ?? ""));
  if (
    flag &&
    decides &&
    (flags === against ||
      (purpose.name === "exclude" ? flag.heading !== undefined && !keepsOut : purpose.name === "include" && keepsOut))
  ) {
    const consent = `--people ${shellWord(name)} --eligible ${shellWord(String(keyOf(flag, columns)))}`;
    const reverse =
      purpose.name === "exclude" ? ` If only they may be chosen, use ${consent} in place of --exclude.` : "";
    throw errorAt(
      name,
      line,
      `it is unclear what yes means under ${nameOf(flag)}.${reverse} To ${purpose.name} those with yes, ${advice(flag)}`,
    );
  }
  const status =
    flag ??
    (option && listedShare > MOST_LISTED
      ? others.find(({ labels, filled }) => labels.size <= MOST_STATUSES && (labels.size > 1 || filled < rows.length))
      : undefined);
  if (option && !flag && listedShare === 1 && others.length > 0 && graph.vertexCount > 2)
    throw errorAt(
      name,
      line,
      `this lists everyone, and no column says yes or no. List only those to ${purpose.name}, or add such a column and name it with ${option}`,
    );
  const message =
    flag && decides
      ? `only rows with 1 or yes in ${nameOf(flag)} were taken. To take them all, remove that column`
      : status &&
        `every row was taken, whatever ${nameOf(status)} says. If it says who is in the set, ${advice(status)}`;
  if (message) warn(errorAt(name, line, message).message);
  return decides ? flag : undefined;
}
