/**
 * Streams a table of edges. Each line takes the fastest way that is right for it: two plain integers are parsed in
 * place, other unquoted labels go from bytes to the label table, and from the first quote on, a CSV parser takes over.
 */
import { quoted } from "../../base/words.js";
import { LINE_FEED } from "../bytes/decode.js";
import { Line } from "../bytes/lines.js";
import type { Reading } from "../reading.js";
import { isMissing, isNumber } from "./cells.js";
import type { Column } from "./columns.js";
import { DELIMITERS, roughCells, SPACES } from "./delimiter.js";
import { applyComments, applyCounts, checkCountLines, isBipartite } from "./edge-counts.js";
import { isSameRow, type Table } from "./frame.js";
import { People } from "./people.js";
import { RowRules, type Filter } from "./row-rules.js";
import { rowParser, type Row, type RowParser } from "./rows.js";
import { isAside, tidied } from "./sample.js";

const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const ZERO = 48;
const KIND = /^(directed|undirected|mutual)$/i;

/** Columns count from 0, and are −1 where there is none. */
export interface EdgePlan {
  readonly table: Table;
  readonly source: number;
  readonly target: number;
  readonly weight: number;
  readonly where: readonly Filter[];
  /** The numbers that stand for nobody. */
  readonly codes: ReadonlySet<string>;
  /** A first row that may be the numbers of vertices and edges, and the user's word on it. */
  readonly maybeCounts: Row | undefined;
  readonly header: boolean | undefined;
}

export async function readEdgeRows(reading: Reading, plan: EdgePlan): Promise<void> {
  const counts = { countLines: plan.table.countLines, maybeCounts: plan.maybeCounts };
  checkCountLines(reading, counts);
  const parser = new EdgeParser(reading, plan);
  for await (const block of reading.blocks) await parser.write(block);
  await parser.end();
  applyCounts(reading, counts, plan.header);
  applyComments(reading, plan.table.sample.comments);
}

class EdgeParser {
  private readonly reading: Reading;
  private readonly plan: EdgePlan;
  private readonly people: People;
  private readonly rules: RowRules;
  private readonly line: Line;
  private readonly firstLine: number;
  /** The delimiter's byte; 0 for white space. */
  private readonly delimiter: number;
  private readonly bipartite: boolean;
  /** Where direction is asked for: the column in which Gephi says whether a tie has one, or −1. */
  private readonly kind: number;
  private quotedRows: RowParser | undefined;
  /** The last row that stopped short of its second end, and the last that had quotes. */
  private short: Row | undefined;
  private lastLine = 0;

  constructor(reading: Reading, plan: EdgePlan) {
    const { table, source, target, maybeCounts } = plan;
    const { sample, columns } = table;
    this.reading = reading;
    this.plan = plan;
    this.people = new People(reading, table, [columns[source], columns[target]], plan.codes);
    this.rules = new RowRules(reading, table, plan.where, [columns[source], columns[target]], false);
    this.line = new Line(reading);
    this.firstLine = maybeCounts ? maybeCounts.line + 1 : table.firstLine;
    this.delimiter = sample.delimiter === SPACES ? 0 : sample.delimiter.charCodeAt(0);
    this.bipartite = isBipartite(sample.comments);
    const isKind = ({ labels }: Column): boolean => labels.size > 0 && [...labels].every((label) => KIND.test(label));
    this.kind = reading.direction === "both" ? -1 : columns.findIndex(isKind);
    if (this.bipartite)
      reading.warn(
        undefined,
        'it is marked "% bip", so its two columns are separate vertices, labelled left:1, right:1 and so on',
      );
  }

  async write(block: Uint8Array): Promise<void> {
    if (this.quotedRows) return this.quotedRows.write(block);
    const at = this.scan(block);
    if (at === block.length) return;
    const { delimiter } = this.plan.table.sample;
    this.quotedRows = await rowParser(this.reading.name, delimiter, this.line.number, (row) => this.takeRow(row));
    await this.quotedRows.write(block.subarray(at));
  }

  async end(): Promise<void> {
    await this.quotedRows?.end();
    const { reading, short } = this;
    if (short?.line === Math.max(this.lastLine, this.line.number) && reading.decoding.endsMidLine)
      throw reading.error(
        short.line,
        `expected two labels, found ${quoted(short.raw.trim())}. The file ends in mid-line, so it may be truncated; if it is whole, end the line`,
      );
    this.people.finish();
    this.rules.finish();
  }

  /** Reads up to the first edge with a quote in it, and returns where it stopped. */
  private scan(block: Uint8Array): number {
    const { line, plan, firstLine } = this;
    const simple =
      plan.source === 0 && plan.target === 1 && this.rules.isIdle && !this.bipartite && plan.codes.size === 0;
    let quote = block.indexOf(QUOTE);
    for (let at = 0; at < block.length;) {
      if (simple && line.number + 1 >= firstLine && (at = this.scanIntegers(block, at)) === block.length) break;
      const next = line.scan(block, at, this.delimiter);
      const hasQuote = quote >= 0 && quote < next;
      if (hasQuote) quote = block.indexOf(QUOTE, next);
      if (line.number >= firstLine) {
        if (hasQuote && !(line.isComment && isAside(this.row(), plan.table.sample))) {
          line.number--;
          return at;
        }
        if (!this.takeBytes()) this.takeRow(this.row());
      }
      at = next;
    }
    return block.length;
  }

  /** Takes lines of exactly two plain integers below 10⁹, and returns the start of the first line that is not one. */
  private scanIntegers(block: Uint8Array, from: number): number {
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
    const { line, people } = this;
    const { bytes, bounds, count, number } = line;
    const { source, target, weight, table } = this.plan;
    if (this.bipartite || !this.rules.isIdle || this.kind >= 0 || line.isComment || count <= Math.max(source, target))
      return false;
    if (count > table.sample.width && bounds[2 * table.sample.width] < bounds[2 * table.sample.width + 1]) return false;
    const from = people.quickCodeOf(bytes, bounds[2 * source], bounds[2 * source + 1], number);
    const to =
      from === undefined ? from : people.quickCodeOf(bytes, bounds[2 * target], bounds[2 * target + 1], number);
    if (from === undefined || to === undefined) return false;
    this.reading.builder.addEdge(from, to);
    if (weight >= 0) line.weigh(weight);
    return true;
  }

  private takeRow(row: Row): void {
    const { reading, people, plan } = this;
    const { sample, header } = plan.table;
    const { line, raw } = row;
    this.lastLine = line;
    if (isAside(row, sample) || raw.trim() === "\x1a") return;
    const cells = this.cellsOf(row);
    if (cells.length === 0 || (header && isSameRow(cells, header.cells))) return;
    const [source = "", target = ""] = [cells[plan.source], cells[plan.target]];
    if (/^(grand )?total$/i.test(source) && (isMissing(target) || isNumber(target)))
      return reading.warn(line, `${quoted(raw.trim())} was taken for a total, and skipped`);
    if (/^\s*[#%]/.test(raw))
      reading.warnOnce(
        "hash",
        line,
        `${quoted(source)} was taken for a label. A comment needs a space after its # or %`,
      );
    if (cells.length > sample.width && !header)
      reading.warnOnce(
        "wide",
        line,
        "this row is longer than those at the top, and only its two ends were read. If rows list whom each person names, use --format adjlist",
      );
    if (
      cells.length === 1 &&
      people.areNumbers &&
      !reading.roll &&
      !isMissing(cells[0]) &&
      !people.knows(cells[0]) &&
      !/^#/.test(cells[0])
    )
      throw reading.error(line, `expected two numbers, found ${quoted(raw.trim())}. Correct or remove the line`);

    const side = (cell: string, prefix: string): string => (this.bipartite && cell !== "" ? prefix + cell : cell);
    const codeOf = (cell: string): number | undefined =>
      this.bipartite && cell !== "" ? reading.builder.numbering.codeOfText(cell) : people.codeOf(cell, line);
    const [from, to] = [codeOf(side(source, "left:")), codeOf(side(target, "right:"))];
    if (!this.rules.isIdle && !this.rules.allows(cells, line, people.labelOf(source, line))) {
      for (const code of [from, to]) if (code !== undefined) reading.builder.declareLast(code);
    } else if (from !== undefined && to !== undefined) {
      reading.builder.addEdge(from, to);
      if (KIND.test(cells[this.kind] ?? "")) reading.orient(/^d/i.test(cells[this.kind]));
      reading.weigh(cells[plan.weight], line);
    } else if (from !== undefined && plan.codes.has(target)) reading.builder.declareLast(from);
    else if ((from ?? to) !== undefined) {
      people.keepAlone((from ?? to) as number, from === undefined ? target : source, line);
      if (row.cells.length <= Math.max(plan.source, plan.target)) this.short = row;
    }
  }

  /** A line that has the wrong separator between two known people is still their tie. */
  private cellsOf({ cells, raw, line }: Row): string[] {
    const { people, plan } = this;
    const tidy = tidied(raw.includes('"') ? cells : cells.map((cell) => cell.trim()), plan.table.sample.delimiter);
    if (tidy.length !== 1 || raw.includes('"')) return tidy;
    const parts = DELIMITERS.map((delimiter) => roughCells(tidy[0], delimiter)).find(
      (split) =>
        split.length >= 2 && split.length <= plan.table.sample.width && split.some((part) => people.knows(part)),
    );
    if (parts && !people.areNumbers)
      this.reading.warnOnce(
        "separator",
        line,
        `${quoted(tidy[0])} has another separator than the other rows, and was split at that`,
      );
    return parts && (!people.areNumbers || parts.every(isNumber)) ? parts : tidy;
  }

  private row(): Row {
    const { line } = this;
    return {
      cells: Array.from({ length: line.count }, (_, index) => line.field(index)),
      line: line.number,
      raw: line.text,
    };
  }
}
