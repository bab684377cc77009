/**
 * Edge lists and edge tables. Each line takes the fastest way that is right for it: two plain integers are parsed in
 * place, other unquoted labels go from bytes to the label table, and from the first quote on, a CSV parser takes over.
 */
import { quoted } from "../../support/words.js";
import { rowParser, type Row, type RowParser } from "./rows.js";
import { LINE_FEED } from "../bytes/decode.js";
import { SPACES } from "./delimiter.js";
import { applyComments, applyCounts, checkCountLines, isBipartite } from "./edge-counts.js";
import { isCommentRow, layOut, type Layout, type Sample } from "./frame.js";
import { Line } from "../bytes/lines.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";

const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const ZERO = 48;

export async function readEdgeTable(reading: Reading, sample: Sample, options: ReadOptions): Promise<void> {
  const layout = layOut(reading, sample, options);
  checkCountLines(reading, layout);
  const parser = new EdgeParser(reading, sample, layout);
  for await (const block of reading.blocks) await parser.write(block);
  await parser.end();
  applyCounts(reading, layout, options.header);
  applyComments(reading, sample.comments);
}

class EdgeParser {
  private readonly reading: Reading;
  private readonly sample: Sample;
  private readonly layout: Layout;
  private readonly line: Line;
  /** The delimiter's byte; 0 for white space. */
  private readonly delimiter: number;
  private readonly bipartite: boolean;
  private readonly width: number;
  private readonly noted = new Set<string>();
  private quotedRows: RowParser | undefined;

  constructor(reading: Reading, sample: Sample, layout: Layout) {
    this.reading = reading;
    this.sample = sample;
    this.layout = layout;
    this.line = new Line(reading);
    this.delimiter = sample.delimiter === SPACES ? 0 : sample.delimiter.charCodeAt(0);
    this.bipartite = isBipartite(sample.comments);
    this.width = sample.rows.reduce((most, { cells }) => Math.max(most, cells.length), 2);
    if (this.bipartite)
      reading.warn(
        undefined,
        'it is marked "% bip", so its two columns are separate vertices, labelled left:1, right:1 and so on',
      );
  }

  async write(block: Buffer): Promise<void> {
    if (this.quotedRows) return this.quotedRows.write(block);
    const at = this.scan(block);
    if (at === block.length) return;
    this.quotedRows = await rowParser(this.reading.name, this.sample.delimiter, this.line.number, (row) =>
      this.takeRow(row),
    );
    await this.quotedRows.write(block.subarray(at));
  }

  async end(): Promise<void> {
    await this.quotedRows?.end();
  }

  /** Reads up to the first edge with a quote in it, and returns where it stopped. */
  private scan(block: Buffer): number {
    const { line, layout } = this;
    const simple = layout.ends[0] === 0 && layout.ends[1] === 1 && !this.bipartite;
    let quote = block.indexOf(QUOTE);
    for (let at = 0; at < block.length;) {
      if (simple && line.number + 1 >= layout.firstLine && (at = this.scanIntegers(block, at)) === block.length) break;
      const next = line.scan(block, at, this.delimiter);
      const hasQuote = quote >= 0 && quote < next;
      if (hasQuote) quote = block.indexOf(QUOTE, next);
      if (line.number >= layout.firstLine) {
        if (
          hasQuote &&
          !(line.isComment && isCommentRow(line.text, this.cells(), this.sample.hashLabels, this.width))
        ) {
          line.number--;
          return at;
        }
        if (!this.takeBytes()) this.takeRow({ cells: this.cells(), line: line.number, raw: line.text });
      }
      at = next;
    }
    return block.length;
  }

  /** Takes lines of exactly two plain integers below 10⁹, and returns the start of the first line that is not one. */
  private scanIntegers(block: Buffer, from: number): number {
    const { builder } = this.reading;
    const separator = this.delimiter || SPACE;
    const alternative = this.delimiter || TAB;
    const before = builder.edgeCount;
    let start = from;
    while (start < block.length) {
      let at = start;
      let one = 0;
      let byte = block[at];
      for (; (byte - ZERO) >>> 0 < 10; byte = block[++at]) one = (Math.imul(one, 10) + byte - ZERO) | 0;
      if (
        (byte !== separator && byte !== alternative) ||
        (at - start - 1) >>> 0 > 8 ||
        (block[start] === ZERO && at - start > 1)
      )
        break;
      const second = ++at;
      let other = 0;
      for (byte = block[at]; (byte - ZERO) >>> 0 < 10; byte = block[++at])
        other = (Math.imul(other, 10) + byte - ZERO) | 0;
      if (byte !== LINE_FEED || (at - second - 1) >>> 0 > 8 || (block[second] === ZERO && at - second > 1)) break;
      builder.addEdge(one, other);
      start = at + 1;
    }
    this.line.number += builder.edgeCount - before;
    return start;
  }

  /** Takes an ordinary line without making strings of it. */
  private takeBytes(): boolean {
    const { line, layout } = this;
    const { bytes, bounds } = line;
    const { builder } = this.reading;
    const source = 2 * layout.ends[0];
    const target = 2 * layout.ends[1];
    if (this.bipartite || line.isComment || 2 * line.count <= Math.max(source, target)) return false;
    if (
      !isOrdinary(bytes, bounds[source], bounds[source + 1]) ||
      !isOrdinary(bytes, bounds[target], bounds[target + 1])
    )
      return false;
    if (line.count > 2 && this.delimiter === 0 && line.whole(layout.ends[0]) < 0) return false;
    builder.addEdge(
      builder.numbering.codeOf(bytes, bounds[source], bounds[source + 1]),
      builder.numbering.codeOf(bytes, bounds[target], bounds[target + 1]),
    );
    if (layout.weight >= 0) line.weigh(layout.weight);
    return true;
  }

  private takeRow({ cells, line, raw }: Row): void {
    const { reading, layout, sample } = this;
    if (isCommentRow(raw, cells, sample.hashLabels, this.width)) return;
    cells = cells.map((cell) => (raw.includes('"') ? cell : cell.trim()));
    if (cells.every((cell) => cell.trim() === "") || raw.trim() === "\x1a") return;
    if (cells.length === 1 && /^\d+\s+\d+$/.test(cells[0])) cells = cells[0].split(/\s+/);
    const [source, target] = layout.ends.map((column) => cells[column] ?? "");
    if (source === "" || target === "" || (this.delimiter === 0 && target === "#")) {
      const advice = "Complete or remove the line; if it is the last, the file may be truncated";
      throw reading.error(line, `expected two labels, found ${quoted(raw.trim())}. ${advice}`);
    }
    if (/^\s*[#%]/.test(raw))
      this.noteOnce("hash", line, `${quoted(source)} was taken for a label. A comment needs a space after its # or %`);
    if (this.delimiter === 0 && cells.length > 2 && cells.length > layout.namedColumns && /^\p{L}/u.test(cells[2])) {
      this.noteOnce(
        "spaces",
        line,
        `only ${quoted(source)} and ${quoted(target)} were read as labels. If labels hold spaces, put them in quotes`,
      );
    }
    if (this.bipartite) reading.builder.addLabelledEdge(`left:${source}`, `right:${target}`);
    else reading.builder.addLabelledEdge(source, target);
    reading.weigh(cells[layout.weight], line);
  }

  private cells(): string[] {
    return Array.from({ length: this.line.count }, (_, index) => this.line.field(index));
  }

  private noteOnce(topic: string, line: number, message: string): void {
    if (!this.noted.has(topic)) this.reading.warn(line, message);
    this.noted.add(topic);
  }
}

/** Not empty, not a lone `#`, and without a no-break space at either end, which must be trimmed. */
function isOrdinary(bytes: Buffer, from: number, to: number): boolean {
  return (
    to > from &&
    bytes[from] !== 0xc2 &&
    !(bytes[to - 1] === 0xa0 && bytes[to - 2] === 0xc2) &&
    !(to - from === 1 && bytes[from] === 35)
  );
}
