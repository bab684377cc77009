/**
 * UCINET's DL: settings such as `N=5 FORMAT=EDGELIST1`, perhaps labels, then `DATA:` and a matrix, an edge list or
 * lists of neighbours. As in UCINET, a value of 0 is no tie, and labels match in any case.
 */
import { vertexWord } from "../../base/voice.js";
import { counted, grouped, quoted } from "../../base/words.js";
import { eachLine } from "../bytes/lines.js";
import { listsBothDirections } from "../counts.js";
import type { Reading } from "../reading.js";
import { MatrixCells } from "../tables/matrix-cells.js";
import type { Format } from "./format.js";
import { NodeTable } from "./node-table.js";

/** A semicolon is a slip that published files have. */
const DATA = /(?:^|[\s,])data\s*(?:[:;]|$)/i;
const LABEL_LIST = /\b(?:(row|col(?:umn)?|matrix|level)\s+)?labels\s*:/gi;
const SETTING = /\b(?:(?:row|col(?:umn)?)\s+)?labels\s*=?\s*embedded\b:?|\b(?:n[rcm]?|format|diagonal)\s*=\s*\w+/gi;
/** By the first letters of their names, or by their abbreviations. */
const LAYOUTS = {
  full: /^f[um]/,
  lower: /^l[oh]/,
  upper: /^u[ph]/,
  edges: /^(edgelist1?|el1?)$/,
  nodes: /^(nodelist1?|nl1?)$/,
};

interface DlHeader {
  readonly count: number;
  readonly matrices: number;
  readonly layout: keyof typeof LAYOUTS;
  readonly diagonal: boolean;
  /** Whether labels stand in the data: before each row, and above the columns. */
  readonly embedded: { readonly rows: boolean; readonly columns: boolean };
  readonly labels: readonly string[];
}

export const dl: Format = {
  names: ["dl"],
  title: "a UCINET DL file",
  endings: /\.(dl|dat)$/,
  recognise: ({ code }) =>
    /^dl[\s,].*\bn[rc]?\s*[=\s]\s*\d/is.test(code.slice(0, 5).join(" ")) &&
    !/^dl\s+\S+$/i.test(code[0].replace(/=/, " = ")),
  async read(reading) {
    const top: string[] = [];
    let data: Data | undefined;
    await eachLine(reading, (line) => {
      let { text } = line;
      if (!data) {
        const start = DATA.exec(text);
        top.push(text.slice(0, start?.index));
        if (!start) return;
        data = new Data(reading, headerOf(reading, top.join(" ")));
        text = text.slice(start.index + start[0].length);
      }
      data.take(wordsOf(text), line.number);
    });
    (data ?? unannounced(reading, top)).finish();
  },
};

/** Without a line `DATA:`, the data begin after the last setting, or after the N labels that it announces. */
function unannounced(reading: Reading, lines: readonly string[]): Data {
  let first =
    lines.findLastIndex((line) => line.search(SETTING) >= 0 || line.search(LABEL_LIST) >= 0 || /^dl\b/i.test(line)) + 1;
  const [, ...lists] = lines.slice(0, first).join(" ").split(LABEL_LIST);
  const count = Number(/\bn[rc]?\s*[=\s]\s*(\d+)/i.exec(lines.slice(0, first).join(" "))?.[1]);
  let labels = lists.length > 0 ? wordsOf(lists[lists.length - 1].replace(SETTING, "")).length : count;
  while (labels < count && first < lines.length) labels += wordsOf(lines[first++]).length;
  if (lines.slice(first).every((line) => line === ""))
    throw reading.error(
      undefined,
      'there are no data after the settings. Data in a separate file must follow a line "DATA:" here',
    );
  const data = new Data(reading, headerOf(reading, lines.slice(0, first).join(" ")));
  for (let at = first; at < lines.length; at++) data.take(wordsOf(lines[at]), at + 1);
  return data;
}

function wordsOf(text: string): string[] {
  return Array.from(
    text.matchAll(/"((?:""|[^"])*)"|[^\s,]+/g),
    ([word, inner]) => inner?.replaceAll('""', '"') ?? word,
  );
}

function headerOf(reading: Reading, text: string): DlHeader {
  // What follows a list of labels, up to the next list, is labels, but for any settings among them.
  const [opening, ...lists] = text.split(LABEL_LIST);
  const settings = `${opening} ${lists.join(" ").match(SETTING)?.join(" ") ?? ""}`.toLowerCase();
  const value = (key: string): string | undefined => new RegExp(`\\b${key}\\s*[=\\s]\\s*(\\w+)`).exec(settings)?.[1];
  const listOf = (kind: RegExp): string[] | undefined => {
    const at = lists.findIndex((word = "", index) => index % 2 === 0 && kind.test(word));
    return at < 0 ? undefined : wordsOf(lists[at + 1].replace(SETTING, ""));
  };
  const labels = listOf(/^(row|)$/i) ?? listOf(/^col/i) ?? [];
  const [rows, columns] = [value("n") ?? value("nr"), value("n") ?? value("nc")].map(Number);
  const format = value("format") ?? "fullmatrix";
  const differ = (listOf(/^col/i) ?? labels).join().toLowerCase() !== labels.join().toLowerCase();
  if (format.endsWith("2") || differ || (rows !== columns && rows >= 0 && columns >= 0)) {
    const advice = "Turn it into ties between people first, as UCINET's Data > Affiliations does";
    throw reading.error(1, `this is a two-mode DL file: its rows and its columns are different things. ${advice}`);
  }
  const layout = (Object.keys(LAYOUTS) as DlHeader["layout"][]).find((key) => LAYOUTS[key].test(format));
  if (!layout)
    throw reading.error(1, `the DL format ${quoted(format)} is not supported. Export it as FULLMATRIX or EDGELIST1`);
  if (!Number.isInteger(rows)) throw reading.error(1, 'expected the number of vertices, such as "N=34"');
  reading.checkClaim(1, rows, 0);
  if (labels.length > 0 && labels.length !== rows) {
    const counts = `N is ${grouped(rows)}, and there are ${counted(labels.length, "label")}`;
    throw reading.error(1, `${counts}. Put any label with a space or a comma in quotes`);
  }
  const embeds = (side: string): boolean =>
    new RegExp(`(${side}\\s+|(?<!(row|col|column)\\s+))labels\\s*=?\\s*embedded`).test(settings);
  const embedded = { rows: embeds("row"), columns: embeds("col(umn)?") };
  return {
    count: rows,
    matrices: Number(value("nm") ?? 1),
    layout,
    diagonal: value("diagonal") !== "absent",
    embedded,
    labels,
  };
}

class Data {
  private readonly reading: Reading;
  private readonly header: DlHeader;
  private readonly labels: string[] = [];
  private readonly numbers = new Map<string, number>();
  /** Takes a matrix word by word, as its rows may be wrapped. */
  private readonly matrix: Generator<void, void, string> | undefined;
  private readonly values: MatrixCells;
  private line = 0;
  private done = false;

  constructor(reading: Reading, header: DlHeader) {
    this.reading = reading;
    this.header = header;
    this.values = new MatrixCells(reading);
    for (const label of header.labels) this.numbers.set(label.toLowerCase(), this.labels.push(label) - 1);
    if (header.matrices > 1) reading.askIfFirst(1);
    this.matrix = header.layout === "edges" || header.layout === "nodes" ? undefined : this.cells();
    this.done = this.matrix?.next().done ?? false;
  }

  take(words: readonly string[], line: number): void {
    this.line = line;
    if (this.matrix) {
      for (const word of words) {
        if (!this.done) this.done = this.matrix.next(word).done ?? false;
        else if (this.header.matrices === 1)
          throw this.reading.error(line, `the matrix has more values than N=${this.header.count} allows`);
      }
    } else if (/^[!|]$/.test(words[0] ?? "")) this.done = true;
    else if (words.length > 0 && !this.done) {
      const source = this.vertex(words[0]);
      if (this.header.layout === "nodes") for (const word of words.slice(1)) this.tie(source, this.vertex(word));
      else if (words.length > 1) this.tie(source, this.vertex(words[1]), words[2]);
    }
  }

  finish(): void {
    const { reading, header } = this;
    if (this.matrix && !this.done)
      throw reading.error(this.line, `the matrix has too few values for N=${header.count}. The file may be truncated`);
    this.values.finish(header.count);
    const half = header.layout === "lower" || header.layout === "upper";
    reading.mirrored = !half && listsBothDirections(reading);
    reading.directed = !half && !reading.mirrored;
    reading.undirected = half;
    const nodes = new NodeTable(reading);
    for (let vertex = 0; vertex < header.count; vertex++) nodes.node(String(vertex + 1), this.labels[vertex]);
    nodes.finish();
  }

  private *cells(): Generator<void, void, string> {
    const { count, layout, diagonal, embedded } = this.header;
    const columns: number[] = [];
    for (let column = 0; column < count; column++) columns.push(embedded.columns ? this.labelled(yield) : column);
    for (let row = 0; row < count; row++) {
      const source = embedded.rows ? this.labelled(yield) : row;
      for (let column = layout === "upper" ? row : 0; column < (layout === "lower" ? row + 1 : count); column++)
        if (diagonal || column !== row) this.tie(source, columns[column], yield);
    }
  }

  private tie(source: number, target: number, written = "1"): void {
    const value = /^(\.|na)$/i.test(written) ? 0 : Number(written);
    if (Number.isNaN(value)) throw this.reading.error(this.line, `expected a number, found ${quoted(written)}`);
    if (this.header.layout !== "edges") return this.values.add(source, target, value, this.line);
    this.reading.builder.addEdge(source, target);
    this.reading.values.weigh(value, this.line);
  }

  private vertex(word: string): number {
    const { count, embedded } = this.header;
    if (embedded.rows || embedded.columns) return this.labelled(word);
    if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= count) return Number(word) - 1;
    const advice = 'Correct it or N; names need "LABELS EMBEDDED"';
    throw this.reading.error(
      this.line,
      `expected a ${vertexWord()} number from 1 to ${grouped(count)}, found ${quoted(word)}. ${advice}`,
    );
  }

  private labelled(label: string): number {
    const known = this.numbers.get(label.toLowerCase());
    if (known !== undefined) return known;
    if (this.labels.length === this.header.count)
      throw this.reading.error(
        this.line,
        `${quoted(label)} is one label more than N=${this.header.count} allows. Correct it or N`,
      );
    this.numbers.set(label.toLowerCase(), this.labels.length);
    return this.labels.push(label) - 1;
  }
}
