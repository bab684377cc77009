/** Sets of vertices in files: one label a line, a table, a network with an attribute, or a result's JSON. */
import { distance } from "fastest-levenshtein";
import { utf8Bytes, utf8Text } from "../../../base/bytes.js";
import { listed, quoted } from "../../../base/words.js";
import type { Graph, Labels } from "../../graph.js";
import { parseJson } from "../bytes/json.js";
import { errorAt, type Source } from "../bytes/source.js";
import { labelText } from "../in-memory.js";
import { flagOf, isInteger, isMissing, wholeOf, wordFlag } from "../tables/cells.js";
import { isBinary, nameOf, share, type Column } from "../tables/columns.js";
import { meaningOf, normalised, wordsOf } from "../tables/headings.js";
import { allRows } from "../tables/rows.js";
import { unescaped, unknownLabel, vertexOfCell, vertexOfLabel } from "./labels.js";
import { peopleTable, readSideText, splitRows, type PeopleTable, type Setting, type SideText } from "./people-table.js";

export interface SetMember {
  readonly vertex: number;
  readonly line?: number;
}

export interface VertexSet {
  readonly name: string;
  readonly members: readonly SetMember[];
}

const CHOOSING = /^(chosen|choose|select(ed)?|include[ds]?|exclude[ds]?|pick(ed)?|flag)$/;
/** What our own tables have beside their labels. */
const OUR_COUNTS = /^(neighbours|has|needs|cost|reached)$/;
/** A first line this near to a label is a slip, and no header. */
const MOST_SLIPS = 2;
const MOST_LABELS_COMPARED = 100_000;

const isChoosing = (heading: string): boolean =>
  wordsOf(heading).some((word) => CHOOSING.test(word)) || /^(in|is)?(set|seed)$/.test(normalised(heading));

export function setOfLabels(name: string, given: Iterable<unknown>, labels: Labels): VertexSet {
  const members = Array.from(given, (item): SetMember => {
    const label = labelText(item, name);
    const vertex = vertexOfLabel(labels, label);
    if (vertex < 0) throw unknownLabel(name, undefined, label);
    return { vertex };
  });
  return { name, members };
}

/** `purpose` is the option that the set is for. It chooses among a table's columns of flags. */
export async function readSet(source: Source, setting: Setting, purpose: string): Promise<VertexSet> {
  const { labels } = setting.graph;
  const terms = { isValue: isChoosing };
  let side = await readSideText(source, setting, terms);
  const { name } = side;
  const text = utf8Text(side.bytes);
  const members = side.spreadsheet && text.includes(",") ? undefined : linesOf(name, text, setting);
  if (members) return { name, members };
  if (/^\s*(\{\s*"|\[\s*["\d\]])/.test(text)) return setOfJson(name, text, labels);
  if (/^\s*<(!doctype html|html)/i.test(text))
    throw errorAt(name, undefined, "this is an HTML page, not a set. Give a file with one label a line");
  if (/^\s*<(\?xml|graphml|gexf|!--)/.test(text))
    side = await (await import("./node-attributes.js")).nodesAsTable(side, isChoosing);

  const own = side.spreadsheet ? await membersOfRoster(side, labels) : undefined;
  if (own) return { name, members: own };

  const bare = utf8Bytes(utf8Text(side.bytes).replace(/^\s*[[{(](.*)[\])}]\s*$/, "$1\n"));
  const rows = (await splitRows({ ...side, bytes: bare }, setting, false)).rows.slice(0, 2);
  const inRow =
    rows.length === 1 ? rows[0].cells.map((cell) => vertexOfCell(labels, cell.replace(/^'(.*)'$/, "$1"))) : [];
  if (inRow.some((vertex) => vertex >= 0) && !rows[0].cells.some(isChoosing)) {
    if (inRow.includes(-1)) throw unknownLabel(name, rows[0].line, rows[0].cells[inRow.indexOf(-1)]);
    return {
      name,
      members: checked(
        name,
        inRow.map((vertex) => ({ vertex, line: rows[0].line })),
        labels,
      ),
    };
  }
  return { name, members: membersOfTable(await peopleTable(side, setting, terms), setting.graph, purpose) };
}

/**
 * A table of everyone as we write it. Its labels are exact, so none is tried in another spelling or taken for a header.
 */
async function membersOfRoster({ name, bytes }: SideText, labels: Labels): Promise<SetMember[] | undefined> {
  const text = utf8Text(bytes);
  if (!/^("?id"?,"?label"?,"?chosen"?\n|"?Label"?,"?Chosen"?,"?Neighbours"?,)/.test(text)) return undefined;
  const [header, ...rows] = (await allRows(name, ",", text)).filter(({ raw }) => raw.trim() !== "");
  const flag = header.cells.findIndex(isChoosing);
  const people = rows.map(({ cells, line }) => ({
    vertex: labels.find(unescaped(cells[flag - 1]) ?? cells[flag - 1]),
    chosen: /^(1|true)$/i.test(cells[flag]) || (flagOf(cells[flag]) === false ? false : undefined),
    line,
  }));
  if (people.some(({ vertex, chosen }) => vertex < 0 || chosen === undefined)) return undefined;
  return people.filter(({ chosen }) => chosen).map(({ vertex, line }) => ({ vertex, line }));
}

function vertexOfLine(labels: Labels, raw: string): number {
  const line = raw.trim();
  const cell = line
    .replace(/[\s,;]{1,200}$/, "")
    .replace(/^"(.*)"$/s, (_, inner: string) => inner.replaceAll('""', '"'));
  for (const label of [unescaped(line), line])
    if (label !== undefined && labels.find(label) >= 0) return labels.find(label);
  const vertex = cell === "" ? -1 : vertexOfCell(labels, cell);
  return vertex < 0 && /\S\s+#/.test(line) ? vertexOfLine(labels, line.replace(/\s+#.*/s, "")) : vertex;
}

/** One label a line, perhaps under a header or their number; `undefined` if the file is something else. */
function linesOf(name: string, text: string, { graph, warn }: Setting): SetMember[] | undefined {
  const say = (line: number, message: string): void => warn(errorAt(name, line, message).message);
  const lines = text
    .split("\n")
    .map((raw, index) => ({
      raw: raw.trim(),
      line: index + 1,
      vertex: raw.trim() === "" ? -1 : vertexOfLine(graph.labels, raw),
    }))
    .filter(({ raw, vertex }) => vertex >= 0 || !/^[#%]+(\s|$)|^[\s,;]*$/.test(raw));
  if (lines.length === 0) warn(`${name} lists no vertices`);
  if (lines.length > 2 && lines.every(({ raw }) => /^[01]$/.test(wholeOf(raw) ?? "")))
    throw errorAt(
      name,
      undefined,
      "this is a column of 0 and 1, which does not say whose each is. List the chosen labels, or put each one's label beside it",
    );
  const [first, ...rest] = lines;
  if (!first || rest.some(({ vertex }) => vertex < 0)) return first ? undefined : [];
  const members = rest.map(({ vertex, line }) => ({ vertex, line }));
  const counts = rest.length > 0 && first.raw === String(rest.length);
  // pandas heads a column that has no name with 0. We write no bare lines under this ending.
  const unnamed = rest.length > 0 && first.raw === "0" && /\.csv$/i.test(name);
  if (first.vertex >= 0) {
    if (counts || unnamed)
      say(
        first.line,
        `${first.raw} was taken for a vertex. If it is ${counts ? "their number" : "a header"}, remove it`,
      );
    return [{ vertex: first.vertex, line: first.line }, ...members];
  }
  const heading = first.raw.replace(/^"(.*)"$/, "$1");
  if (rest.length === 0 || /^[[{<]/.test(heading)) return undefined;
  if (meaningOf(heading) === "person" || isChoosing(heading) || /^(x|V1)$/.test(heading) || unnamed) return members;
  const apart = /^[#%]/.test(heading) || (rest.every(({ raw }) => isInteger(raw)) && !/\d/.test(heading));
  if (!counts && !apart && !(/\.(csv|tsv|xlsx)$/i.test(name) && !isInteger(heading) && !isNearLabel(heading, graph)))
    return undefined;
  say(first.line, `${quoted(heading)} is not a vertex, and was taken for ${counts ? "their number" : "a header"}`);
  return members;
}

function isNearLabel(text: string, { labels, vertexCount }: Graph): boolean {
  for (let vertex = 0; vertex < Math.min(vertexCount, MOST_LABELS_COMPARED); vertex++)
    if (distance(text.toLowerCase(), labels.at(vertex).toLowerCase()) <= MOST_SLIPS) return true;
  return false;
}

/** A row of 0 and 1 would be vertices 0 and 1, over and over. */
function checked(name: string, members: SetMember[], labels: Labels): SetMember[] {
  if (members.length > 2 && members.every(({ vertex }) => /^[01]$/.test(labels.at(vertex))))
    throw errorAt(
      name,
      undefined,
      "this is a list of 0 and 1, which does not say whose each is. List the chosen labels",
    );
  return members;
}

function setOfJson(name: string, text: string, labels: Labels): VertexSet {
  const parsed = parseJson(name, text) as Record<string, unknown>;
  const vertices = Array.isArray(parsed) ? parsed : parsed.vertices;
  if (!Array.isArray(vertices))
    throw errorAt(
      name,
      undefined,
      'this JSON has no list "vertices". Give a result of "mpids solve", or one label a line',
    );
  return { name, members: checked(name, [...setOfLabels(name, vertices, labels).members], labels) };
}

function membersOfTable(table: PeopleTable, graph: Graph, purpose: string): SetMember[] {
  const { name, rows, vertices } = table;
  const flag = flagColumn(table, graph, purpose);
  const members = rows.flatMap(({ cells, line }, row) => {
    const cell = flag ? (cells[flag.index] ?? "") : "1";
    const chosen = flagOf(cell);
    if (chosen === undefined || (chosen && wordFlag(cell) === undefined && Number(cell.replace(",", ".")) !== 1))
      throw errorAt(name, line, `expected 1 or 0 under ${flag && nameOf(flag)}, found ${quoted(cell)}`);
    return chosen ? [{ vertex: vertices[row], line }] : [];
  });
  if (members.length === 0) table.warn(`${name} lists no vertices`);
  return checked(name, members, graph.labels);
}

/** The column that says which rows are in the set, if one does. */
function flagColumn(
  { name, columns, label, rows, vertices, warn }: PeopleTable,
  graph: Graph,
  purpose: string,
): Column | undefined {
  const others = columns.filter(
    (column) => column !== label && !(column.meaning === "row number" && column.index === 0),
  );
  const isFlags = (column: Column): boolean =>
    share(column.cells, (cell) => isMissing(cell) || wordFlag(cell) !== undefined || /^[01]([.,]0+)?$/.test(cell)) >=
    0.5;
  const named = others.filter(
    (column) =>
      isChoosing(column.heading ?? "") && (isFlags(column) || /^(chosen|selected)$/i.test(column.heading ?? "")),
  );
  const meant = named.filter(({ heading = "" }) => normalised(heading).startsWith(purpose));
  const mixed = others.filter(
    (column) =>
      (isBinary(column) || column.sort === "flag") &&
      !OUR_COUNTS.test(normalised(column.heading ?? "")) &&
      column.cells.some((cell) => !flagOf(cell)),
  );
  const everyone = new Set(vertices).size === graph.vertexCount;
  const flags = [meant, named, mixed].find(({ length }) => length > 0) ?? [];
  const line = rows[0]?.line;
  if (flags.length > 1 && (flags !== mixed || everyone))
    throw errorAt(
      name,
      line,
      `${listed(flags.map(nameOf), "or")} could say who is in the set. Head the one you mean "Chosen", and remove the others`,
    );
  if (flags !== mixed) return flags[0];
  const obeyed = everyone || others.length === 1;
  const message = obeyed
    ? `only rows with 1 or yes in ${nameOf(mixed[0])} were taken. To take them all, remove that column`
    : `every row was taken, whatever ${nameOf(mixed[0])} says. If it says who is in the set, head it "Chosen"`;
  warn(errorAt(name, line, message).message);
  return obeyed ? mixed[0] : undefined;
}
