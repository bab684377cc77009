/**
 * A set in a table. Who is in it comes from a column that an option or its exact heading names, or else every row is.
 * Who may be chosen is never a guess, so whatever could be read the other way round is refused.
 */
import { ask, type Offer } from "../../base/ask.js";
import type { InputError } from "../../base/errors.js";
import { listed, quoted } from "../../base/words.js";
import type { Graph } from "../../network/graph.js";
import { errorAt } from "../bytes/source.js";
import { flagOf, isMissing, isNumber, wordFlag, yesOrNo } from "../tables/cells.js";
import { columnsOf, countsOf, isBinary, keyOf, nameOf, share, valuesOf, type Column } from "../tables/columns.js";
import { conditionsOf, testOf } from "../tables/condition.js";
import { keepsOut, saysYesOrNo, speaksOfConsent } from "../tables/consent.js";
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

/** The library's option that names the column, if there is one. */
export function optionFor({ name }: Purpose): string | undefined {
  return name === "include" || name === "exclude" ? `${name}Column` : undefined;
}

export function opposed(
  name: string,
  line: number | undefined,
  what: string,
  purpose: Purpose,
  key?: string | number,
): InputError {
  const cause = `${what} says the opposite of --${purpose.name}`;
  if (key === undefined)
    return errorAt(name, line, `${cause}. If its people are to be ${purpose.name}d all the same, rename it`);
  return ask(errorAt(name, line, cause), [offer(purpose, "those under it all the same", key)]);
}

function offer(purpose: Purpose, whom: string, condition: string | number): Offer {
  const verb = purpose.name === "include" ? "Include" : "Exclude";
  return { summary: `${verb} ${whom}`, options: { [optionFor(purpose) as string]: condition } };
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
  const [given] = conditionsOf(purpose.column, header.cells);
  if (given?.operator) return undefined;
  const meant = given ? findColumn({ name: side.name, columns, header, rows }, given.key) : own[0];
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
  const { name, rows, columns, label, vertices } = table;
  const [given] = conditionsOf(
    purpose.column,
    columns.map(({ heading = "" }) => heading),
  );
  const named = given && findColumn({ name, columns, header: undefined, rows }, given.key);
  const flag =
    named === label && !given.operator ? undefined : (named ?? table.given ?? flagColumn(table, graph, purpose));
  const test = flag && given?.operator ? testOf(given, flag.labels) : undefined;
  const worded = flag !== undefined && [...flag.labels].some((cell) => senseOf(cell, purpose) !== 0);
  const isIn = (cell: string): boolean | undefined => {
    if (test) return test(cell);
    if (worded) return senseOf(cell, purpose) > 0 || (flagOf(cell) === true ? undefined : false);
    return isNumber(cell) ? yesOrNo(cell) : flagOf(cell);
  };
  return rows.flatMap(({ cells, line }, row) => {
    const cell = flag ? (cells[flag.index] ?? "") : "1";
    const chosen = isIn(cell);
    if (chosen === undefined)
      throw errorAt(
        name,
        line,
        `expected ${test ? "a number" : "1 or 0"} under ${flag && nameOf(flag)}, found ${quoted(cell)}`,
      );
    return chosen ? [{ vertex: vertices[row], line }] : [];
  });
}

/** The column that says which rows are in the set, if one does. One that only may is a question. */
function flagColumn(table: PeopleTable, graph: Graph, purpose: Purpose): Column | undefined {
  const { name, columns, label, rows, vertices } = table;
  const others = columns.filter(
    (column) => column !== label && !(column.meaning === "row number" && column.index === 0),
  );
  const isFlags = ({ cells }: Column): boolean =>
    share(cells, (cell) => isMissing(cell) || (yesOrNo(cell) ?? wordFlag(cell)) !== undefined) >= 0.5;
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
      !OUR_COUNTS.test(normalised(column.heading ?? "")) &&
      column.labels.size <= MOST_STATUSES &&
      saysYesOrNo(column.heading ?? "", countsOf(column.cells)),
  );
  const listedShare = new Set(vertices).size / graph.vertexCount;
  const sure = [meant, worded, named].find(({ length }) => length > 0) ?? [];
  if (sure.length === 1) return sure[0];
  const keepingOut = mixed.filter(({ heading = "" }) => keepsOut(heading));
  if (!optionFor(purpose)) {
    const flags = sure.length > 0 ? sure : listedShare === 1 || others.length === 1 ? mixed : [];
    if (flags.length < 2 && !keepingOut.includes(flags[0])) return flags[0];
    throw errorAt(
      name,
      rows[0]?.line,
      `it is unclear whether ${listed(flags.map(nameOf), "or")} says who is in the set. Head one column "Chosen", with yes for those who are`,
    );
  }
  const everyone = listedShare === 1 && graph.vertexCount > 2;
  const [only] = sure.length === 0 && mixed.length === 1 ? keepingOut : [];
  if (purpose.name === "exclude" && only && (everyone || speaksOfConsent(only.heading ?? ""))) return only;

  // Nobody is forced in beside a column that may say that they refused, even if it says so of them all.
  const refusing = others.filter(
    ({ heading = "", cells }) =>
      purpose.name === "include" &&
      speaksOfConsent(heading) &&
      cells.some((cell) => (yesOrNo(cell) ?? false) === keepsOut(heading)),
  );
  const statuses = others.filter(
    ({ labels, filled }) =>
      listedShare > MOST_LISTED &&
      labels.size <= MOST_STATUSES &&
      labels.size < rows.length &&
      (labels.size > 1 || (filled > 0 && filled < rows.length)),
  );
  const doubtful =
    [sure, against, [...new Set([...refusing, ...mixed])], statuses].find(({ length }) => length > 0) ?? [];
  if (doubtful.length === 0 && everyone && others.length > 0)
    throw errorAt(
      name,
      rows[0]?.line,
      `this lists everyone, and no column says yes or no. List only those to ${purpose.name}`,
    );
  if (doubtful.length === 0) return undefined;
  const offers = doubtful.flatMap((column) => {
    const key = keyOf(column, columns);
    const under = `under ${nameOf(column)}`;
    if (column.cells.every((cell) => cell === "" || yesOrNo(cell) !== undefined))
      return [
        offer(purpose, `those with yes ${under}`, `${key}=yes`),
        offer(purpose, `those without yes ${under}`, `${key}!=yes`),
      ];
    return [...column.labels].map((value) => offer(purpose, `those with ${quoted(value)} ${under}`, `${key}=${value}`));
  });
  throw ask(
    errorAt(
      name,
      rows[0]?.line,
      `it is unclear whether ${listed(doubtful.map(nameOf), "or")} says whom to ${purpose.name}`,
    ),
    [...offers, ...(everyone ? [] : [offer(purpose, "everyone who is listed", keyOf(label, columns))])],
  );
}
