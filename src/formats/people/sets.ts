/** Sets of vertices in files: one label a line, a table, or a result's JSON. */
import type { Labels } from "../../graph/graph.js";
import { csvLine } from "../../support/csv.js";
import { quoted } from "../../support/words.js";
import type { Source } from "../bytes/source.js";
import type { Row } from "../tables/rows.js";
import { normalised } from "../tables/headings.js";
import { labelText } from "../in-memory.js";
import { parseJson } from "../networks/node-link.js";
import { errorAt } from "../reading.js";
import { readSideText, sideRows, vertexOfCell } from "./people-table.js";

export interface Member {
  readonly vertex: number;
  readonly line?: number;
}

export interface VertexSet {
  readonly name: string;
  readonly members: readonly Member[];
  /** A result file's `options`, unchecked. */
  readonly options?: unknown;
}

export const LABEL_COLUMN = /^(id|labels?|names?|vertex|vertices|nodes?|nodeid|person|people|user|userid|member)$/;
const MOST_TITLE_LINES = 3;

/** A label that a bare line would not give back is written as a JSON string. */
export function setAsLines(labels: readonly string[]): string {
  const line = (label: string): string =>
    /^$|^["\s]|\s$|\p{Cc}|^%PDF-|^BZh/u.test(label) ? JSON.stringify(label) : label;
  return labels.length === 0 ? "" : `${labels.map(line).join("\n")}\n`;
}

/** A table of nodes, as Gephi and spreadsheets read it. The byte-order mark makes Excel read it as UTF-8. */
export function setAsCsv(labels: readonly string[]): string {
  const text = csvLine(["Id", "Label", "Chosen"]) + labels.map((label) => csvLine([label, label, 1])).join("");
  return Buffer.byteLength(text) === text.length ? text : `\ufeff${text}`;
}

export function unknownLabel(name: string, line: number | undefined, label: string): Error {
  return errorAt(
    name,
    line,
    `${quoted(label)} is not a vertex of the network. Check its spelling, and that this is the right network`,
  );
}

export function setOfLabels(name: string, given: Iterable<unknown>, labels: Labels): VertexSet {
  const members = Array.from(given, (item): Member => {
    const label = labelText(item, name);
    const vertex = labels.find(label);
    if (vertex < 0) throw unknownLabel(name, undefined, label);
    return { vertex };
  });
  return { name, members };
}

export async function readSet(source: Source, labels: Labels, warn: (warning: string) => void): Promise<VertexSet> {
  const { name } = source;
  const text = await readSideText(source, warn);
  const members: Member[] = [];
  const unknown: { line: number; text: string }[] = [];
  text.split("\n").forEach((raw, index) => {
    if (raw.trim() === "") return;
    const vertex = vertexOfLine(labels, raw);
    if (vertex >= 0) members.push({ vertex, line: index + 1 });
    else if (!/^\s*[#%](\s|$)|^[\s,;]*$/.test(raw)) unknown.push({ line: index + 1, text: raw.trim() });
  });
  if (unknown.length + members.length === 0) warn(`${name} lists no vertices`);
  if (unknown.length === 0) return { name, members };
  if (/^\s*(\{\s*"|\[\s*["\d\]])/.test(text)) return setOfJson(name, text, labels);
  if (/^\s*<(!doctype|html)/i.test(text))
    throw errorAt(name, undefined, "this is an HTML page, not a set. Give a file with one label a line");

  const { rows } = await sideRows(name, text, labels, (cells) => cells.some((cell) => vertexOfCell(labels, cell) >= 0));
  const headerAt = rows
    .slice(0, MOST_TITLE_LINES + 1)
    .findIndex(({ cells }) => cells.some((cell) => LABEL_COLUMN.test(normalised(cell))));
  const above = headerAt < 0 ? [] : rows.slice(0, headerAt);
  if (headerAt < 0 || above.some(({ cells }) => cells.some((cell) => labels.find(cell) >= 0)))
    throw unknownLabel(name, unknown[0].line, unknown[0].text);
  const header = rows[headerAt];
  const others = unknown.filter(({ line }) => line > header.line);
  if (header.cells.length === 1 && others.length === 0)
    return { name, members: members.filter(({ line = 0 }) => line > header.line) };
  if (header.cells.length === 1) throw unknownLabel(name, others[0].line, others[0].text);
  return { name, members: membersOfTable(name, header, rows.slice(headerAt + 1), labels) };
}

function vertexOfLine(labels: Labels, raw: string): number {
  const line = raw.trim();
  if (/^".*"$/s.test(line)) {
    try {
      const vertex = labels.find(JSON.parse(line) as string);
      if (vertex >= 0) return vertex;
    } catch {
      // It may still be a spreadsheet's quoting, or a label with quotes of its own.
    }
  }
  const exact = labels.find(line);
  if (exact >= 0) return exact;
  const cell = line
    .replace(/[\s,;]{1,200}$/, "")
    .replace(/^"(.*)"$/s, (_, inner: string) => inner.replaceAll('""', '"'));
  return cell === "" ? -1 : vertexOfCell(labels, cell);
}

function setOfJson(name: string, text: string, labels: Labels): VertexSet {
  const parsed = parseJson(name, text) as { vertices?: unknown; options?: unknown };
  const vertices = Array.isArray(parsed) ? parsed : parsed.vertices;
  if (!Array.isArray(vertices))
    throw errorAt(
      name,
      undefined,
      'this JSON has no list "vertices". Give a result of "mpids solve", or one label a line',
    );
  return { ...setOfLabels(name, vertices, labels), options: parsed.options };
}

/** The labels are in whichever label column knows most of them. A `Chosen` column may leave rows out. */
function membersOfTable(name: string, header: Row, rows: readonly Row[], labels: Labels): Member[] {
  const names = header.cells.map(normalised);
  const known = (column: number): number =>
    rows.slice(0, 1000).filter(({ cells }) => vertexOfCell(labels, cells[column] ?? "") >= 0).length;
  const columns = names.flatMap((heading, column) => (LABEL_COLUMN.test(heading) ? [column] : []));
  const column = columns.reduce((best, other) => (known(other) > known(best) ? other : best));
  const flag = names.findIndex((heading) => heading === "chosen" || heading === "selected");
  return rows.flatMap(({ cells, line }) => {
    const vertex = vertexOfCell(labels, cells[column] ?? "");
    if (vertex < 0) throw unknownLabel(name, line, cells[column] ?? "");
    if (flag < 0 || Number(cells[flag]) === 1 || /^(1,0+|true|yes|y|x)$/i.test(cells[flag] ?? ""))
      return [{ vertex, line }];
    if (/^(0([.,]0+)?|false|no|n|)$/i.test(cells[flag] ?? "")) return [];
    throw errorAt(name, line, `expected 1 or 0 under ${quoted(header.cells[flag])}, found ${quoted(cells[flag])}`);
  });
}
