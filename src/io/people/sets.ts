/** Sets of vertices in files: one label a line, a table, a network with an attribute, a result's JSON, or a solver's solution. */
import { utf8Bytes, utf8Text } from "../../base/bytes.js";
import { vertexWord } from "../../base/voice.js";
import { quoted } from "../../base/words.js";
import type { Graph, Labels } from "../../network/graph.js";
import { askAboutHiddenRows, asTold } from "../bytes/hidden-rows.js";
import { parseJson } from "../bytes/json.js";
import { errorAt, type Source, type Unpacked } from "../bytes/source.js";
import { cellsOf } from "../bytes/splitter.js";
import { labelText } from "../in-memory.js";
import { flagOf, isInteger, wholeOf } from "../tables/cells.js";
import { headsPeople } from "../tables/headings.js";
import { StoredRows } from "../tables/stored-rows.js";
import { unescaped, unknownLabel, vertexOfCell, vertexOfLabel, type SetMember } from "./labels.js";
import {
  checkHeading,
  isKnownHeading,
  openSide,
  peopleTable,
  splitRows,
  type Setting,
  type TableTerms,
} from "./people-table.js";
import { isChoosing, membersOfList, membersOfTable, opposed, optionFor, senseOf, type Purpose } from "./set-tables.js";
import { sideTextOf, type SideText } from "./side-text.js";
import { membersOfSolution } from "./solutions.js";

export interface VertexSet {
  readonly name: string;
  readonly members: readonly SetMember[];
}

/** How the tables that we write begin. */
const OUR_TABLE = /^("?id"?[,;]"?label"?[,;]"?chosen"?[,;\n]|"?Label"?[,;]"?Chosen"?[,;]"?Neighbours"?[,;])/i;

export function setOfLabels(name: string, given: Iterable<unknown>, labels: Labels): VertexSet {
  const members = Array.from(given, (item): SetMember => {
    const label = labelText(item, name);
    const vertex = vertexOfLabel(labels, label);
    if (vertex < 0) throw unknownLabel(name, undefined, label);
    return { vertex };
  });
  return { name, members };
}

export async function readSet(source: Source, setting: Setting, purpose: Purpose): Promise<VertexSet> {
  const { encoding, hiddenRows } = setting;
  const option = optionFor(purpose);
  const terms: TableTerms = {
    isValue: isChoosing,
    option,
    heading: purpose.column,
    rateName: (sheet) => Number(isChoosing(sheet)) + 2 * senseOf(sheet, purpose),
    ifAlike: `Name the one you mean "${option ? purpose.name : "chosen"}", or save it as a file of its own`,
  };
  const read = async (sheet: Unpacked): Promise<VertexSet> =>
    setIn(await sideTextOf(sheet, encoding), setting, purpose, terms);
  const role = purpose.name === "the set" ? "set" : purpose.name;
  const unpacked = await openSide(source, setting, terms);
  const told = asTold(unpacked, role, hiddenRows);
  const set = await read(told ?? unpacked);
  // A table of everyone that is filtered down to its chosen is the same set either way.
  if (!told && (await read(asTold(unpacked, role, "skip") as Unpacked)).members.length < set.members.length)
    askAboutHiddenRows(unpacked, role);
  if (option && set.members.length === 0)
    throw errorAt(
      set.name,
      undefined,
      `this lists nobody to ${purpose.name}. If that is meant, leave --${purpose.name} out`,
    );
  return set;
}

async function setIn(side: SideText, setting: Setting, purpose: Purpose, terms: TableTerms): Promise<VertexSet> {
  const { labels } = setting.graph;
  const { option } = terms;
  const { name, part = "" } = side;
  if (side.spreadsheet && senseOf(part, purpose) < 0 && purpose.column === undefined)
    throw opposed(name, undefined, `the sheet ${quoted(part)}`, purpose);
  const text = utf8Text(side.bytes);
  const solution = membersOfSolution(name, text, setting.graph.vertexCount, setting.hasBudget);
  if (solution) return { name, members: solution };
  const list =
    option &&
    (purpose.column !== undefined || /clude/i.test(text.slice(0, text.indexOf("\n")))) &&
    !OUR_TABLE.test(text) &&
    membersOfList(side, setting, purpose);
  const members =
    list || (side.spreadsheet && text.includes(",") ? undefined : linesOf(name, text, setting.graph, terms));
  if (members) return { name, members };
  if (/^\s*(\{\s*"|\[\s*["\d\]])/.test(text)) return setOfJson(name, text, labels);
  if (/^\s*<(!doctype html|html)/i.test(text))
    throw errorAt(name, undefined, "this is an HTML page, not a set. Give a file with one label a line");
  const xml = /^\s*<(\?xml|graphml|gexf|!--)/.test(text);
  if (xml) side = await (await import("./node-attributes.js")).nodesAsTable(side);
  const own = purpose.column === undefined ? membersOfOurTable(side, labels) : undefined;
  if (own) return { name, members: own };
  if (xml && purpose.column === undefined && !cellsOf(utf8Text(side.bytes).split("\n", 1)[0], ",").some(isChoosing))
    throw errorAt(
      name,
      undefined,
      'this is a network whose nodes have no attribute "chosen". Give one that "mpids solve --output" wrote',
    );

  const bare = utf8Bytes(utf8Text(side.bytes).replace(/^\s*[[{(](.*)[\])}]\s*$/, "$1\n"));
  const { count, rowAt } = splitRows({ ...side, bytes: bare }, setting, false);
  const rows = count === 1 ? [rowAt(0)] : [];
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
  // In a table of ours that has been edited, the roll's columns beside the set must not be taken for it.
  const ours = purpose.column === undefined && OUR_TABLE.test(utf8Text(side.bytes, 0, 100)) && !xml;
  const table = peopleTable(side, setting, ours ? { ...terms, columns: ["Label", "Chosen"] } : terms);
  return { name, members: checked(name, membersOfTable(table, setting.graph, purpose), labels) };
}

/**
 * A table of everyone as we write it. Its labels are exact, so none is tried in another spelling or taken for a header.
 */
function membersOfOurTable({ name, bytes, spreadsheet }: SideText, labels: Labels): SetMember[] | undefined {
  if (!spreadsheet || !OUR_TABLE.test(utf8Text(bytes, 0, 100))) return undefined;
  const [header, ...rows] = StoredRows.of(name, bytes, ",", () => false).slice(0);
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
function linesOf(name: string, text: string, graph: Graph, terms: TableTerms): SetMember[] | undefined {
  const lines = text
    .split("\n")
    .map((raw, index) => ({
      raw: raw.trim(),
      line: index + 1,
      vertex: raw.trim() === "" ? -1 : vertexOfLine(graph.labels, raw),
    }))
    .filter(({ raw, vertex }) => vertex >= 0 || !/^[#%]+(\s|$)|^[\s,;]*$/.test(raw));
  if (lines.length > 2 && lines.every(({ raw }) => /^[01]$/.test(wholeOf(raw) ?? "")))
    throw errorAt(
      name,
      undefined,
      "this is a column of 0 and 1, which does not say whose each is. List the chosen labels, or put each one's label beside it",
    );
  const [first, ...rest] = lines;
  if (!first) return [];
  const unknown = rest.find(({ vertex }) => vertex < 0);
  const isList = !/[,;\t]/.test(first.raw + (unknown?.raw ?? "")) && rest.some(({ vertex }) => vertex >= 0);
  if (unknown && isList && headsPeople(first.raw) && !headsPeople(unknown.raw))
    throw unknownLabel(name, unknown.line, unknown.raw);
  if (unknown) return undefined;
  const members = rest.map(({ vertex, line }) => ({ vertex, line }));
  const counts = rest.length > 0 && first.raw === String(rest.length);
  // pandas heads a column that has no name with 0. We write no bare lines under this ending.
  const unnamed = rest.length > 0 && first.raw === "0" && /\.csv$/i.test(name);
  if (first.vertex >= 0) {
    // Our own lists are in ascending order, and a count on top of a list seldom is.
    const misplaced =
      rest.length > 1 &&
      first.vertex >= rest[0].vertex &&
      rest.every(({ vertex }, at) => at === 0 || vertex > rest[at - 1].vertex);
    if ((counts && misplaced) || unnamed)
      throw errorAt(
        name,
        first.line,
        `${first.raw} could be a ${vertexWord()}, or ${counts ? "their number" : "a header"}. If it is a ${vertexWord()}, put the heading "id" above it; if not, remove it`,
      );
    return [{ vertex: first.vertex, line: first.line }, ...members];
  }
  const heading = first.raw.replace(/^"(.*)"$/, "$1");
  if (rest.length === 0 || /^[[{<]/.test(heading)) return undefined;
  const amongNumbers = rest.every(({ raw }) => isInteger(raw));
  const known =
    counts ||
    unnamed ||
    /^[#%]/.test(heading) ||
    isChoosing(heading) ||
    (!isInteger(heading) && isKnownHeading(heading, amongNumbers));
  if (!known && isInteger(heading)) return undefined;
  if (!known) checkHeading(name, first.line, heading, terms);
  return members;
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
