/**
 * Streams a table of edges. Each line takes the fastest way that is right for it: two plain integers are parsed in
 * place, other labels go from bytes to the label table, and only an unusual row is made into strings.
 */
import { ask } from "../../base/ask.js";
import { quoted } from "../../base/words.js";
import { LINE_FEED } from "../bytes/decode.js";
import { cellsOf, SPACES, splitAll, Splitter, type Row } from "../bytes/splitter.js";
import type { Reading } from "../reading.js";
import { isMissing, isNumber } from "./cells.js";
import { keyOf, type Column } from "./columns.js";
import { DELIMITERS } from "./delimiter.js";
import { askAboutHeader } from "./doubts.js";
import { applyComments, applyCounts, checkCountLines, isBipartite } from "./edge-counts.js";
import { isSameRow, type Table } from "./frame.js";
import { People } from "./people.js";
import { RowRules, type Filter } from "./row-rules.js";
import { isAside, tidied } from "./sample.js";

const TAB = 9;
const SPACE = 32;
const ZERO = 48;
/** Gephi's words for whether a tie has a direction. */
export const DIRECTION = /^(directed|undirected|mutual)$/i;

/** Columns count from 0, and are −1 where there is none. */
export interface EdgePlan {
  readonly table: Table;
  readonly source: number;
  readonly target: number;
  readonly weight: number;
  readonly kind: Column | undefined;
  readonly where: readonly Filter[];
  /** The numbers that stand for nobody. */
  readonly codes: ReadonlySet<string>;
  /** A first row that may be the numbers of vertices and edges. */
  readonly maybeCounts: Row | undefined;
}

export async function readEdgeRows(reading: Reading, plan: EdgePlan): Promise<void> {
  const counts = { countLines: plan.table.countLines, maybeCounts: plan.maybeCounts };
  checkCountLines(reading, counts);
  await new EdgeParser(reading, plan).read();
  if (plan.table.unsettled && isFirstEdgeAlone(reading)) throw askAboutHeader(plan.table);
  applyCounts(reading, counts);
  applyComments(reading, plan.table.sample.comments);
}

function isFirstEdgeAlone({ builder }: Reading): boolean {
  const [first, ...rest] = builder.edgeChunks();
  return ![first.subarray(2), ...rest].some((chunk) => chunk.includes(first[0]) || chunk.includes(first[1]));
}

class EdgeParser {
  private readonly reading: Reading;
  private readonly plan: EdgePlan;
  private readonly people: People;
  private readonly rules: RowRules;
  private readonly line: Splitter;
  private readonly firstLine: number;
  /** The delimiter's byte; 0 for white space. */
  private readonly delimiter: number;
  private readonly bipartite: boolean;
  /** Where direction is asked for: the column in which Gephi says whether a tie has one, or −1. */
  private readonly directions: number;
  /** Whether an ordinary row can be taken from its bytes. */
  private readonly plain: boolean;
  /** The last row that stopped short of its second end. */
  private short: Row | undefined;

  constructor(reading: Reading, plan: EdgePlan) {
    const { table, source, target, maybeCounts } = plan;
    const { sample, columns } = table;
    this.reading = reading;
    this.plan = plan;
    this.people = new People(reading, table, [columns[source], columns[target]], plan.codes);
    this.rules = new RowRules(reading, table, plan.where, [columns[source], columns[target]], false);
    this.line = new Splitter(sample.delimiter);
    this.firstLine = maybeCounts ? maybeCounts.line + 1 : table.firstLine;
    this.delimiter = sample.delimiter === SPACES ? 0 : sample.delimiter.charCodeAt(0);
    this.bipartite = isBipartite(sample.comments);
    const saysDirection = ({ labels }: Column): boolean =>
      labels.size > 0 && [...labels].every((label) => DIRECTION.test(label));
    this.directions = reading.direction === "both" ? -1 : columns.findIndex(saysDirection);
    this.plain = this.rules.isIdle && this.people.isPlain && !this.bipartite && this.directions < 0;
    const keyAt = (index: number, otherwise: string): string | number =>
      columns[index] ? keyOf(columns[index], columns) : otherwise;
    reading.values.keys = {
      weight: table.header ? keyAt(plan.weight, "weight") : "weight",
      kind: keyAt(plan.kind?.index ?? -1, "kind"),
    };
    if (this.bipartite)
      reading.note(
        undefined,
        'it is marked "% bip", so its two columns are kept apart, and labelled left:1, right:1 and so on',
      );
  }

  async read(): Promise<void> {
    const { reading, line, plan, firstLine } = this;
    const simple = plan.source === 0 && plan.target === 1 && this.plain && plan.codes.size === 0;
    await splitAll(
      reading,
      line,
      () => line.line < firstLine || this.takeBytes() || this.takeRow(line.row),
      (block, at) => (simple && line.lines + 1 >= firstLine ? this.scanIntegers(block, at) : at),
    );
    const { short } = this;
    if (short?.line === line.lines && reading.decoding.endsMidLine)
      throw reading.error(
        short.line,
        `expected two labels, found ${quoted(short.raw.trim())}. The file ends in mid-line, so it may be truncated; if it is whole, end the line`,
      );
    this.people.finish();
    this.rules.finish();
  }

  /** Takes lines of exactly two plain integers below 10⁹, and returns the start of the first line that is not one. */
  private scanIntegers(block: Uint8Array, from: number): number {
    const { builder } = this.reading;
    const separator = this.delimiter || SPACE;
    const alternative = this.delimiter || TAB;
    const before = builder.edgeCount;
    this.reading.mark(this.line.lines + 1);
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
    this.line.lines += builder.edgeCount - before;
    return start;
  }

  /** Takes an ordinary line without making strings of it. */
  private takeBytes(): boolean {
    const { line, people } = this;
    const { bytes, bounds, count, line: number } = line;
    const { source, target, weight, kind, table } = this.plan;
    if (!this.plain || line.parsed || line.isComment || count <= Math.max(source, target)) return false;
    if (count > table.sample.width && bounds[2 * table.sample.width] < bounds[2 * table.sample.width + 1]) return false;
    const from = people.quickCodeOf(bytes, bounds[2 * source], bounds[2 * source + 1], number);
    const to =
      from === undefined ? from : people.quickCodeOf(bytes, bounds[2 * target], bounds[2 * target + 1], number);
    if (from === undefined || to === undefined) return false;
    const { reading } = this;
    reading.mark(number);
    reading.builder.addEdge(from, to);
    reading.values.weighCell(line, weight);
    if (kind) reading.values.classify(line.cell(kind.index));
    return true;
  }

  private takeRow(row: Row): void {
    const { reading, people, plan } = this;
    const { sample, header } = plan.table;
    const { line, raw } = row;
    if (isAside(row, sample) || raw.trim() === "\x1a") return;
    const tidy = this.tidyCells(row);
    if (tidy.length === 0 || (header && isSameRow(tidy, header.cells))) return;
    const cells = people.cellsIn({ ...row, cells: tidy }, plan.source, [plan.target]);
    const [source = "", target = ""] = [cells[plan.source], cells[plan.target]];
    if (/^(grand )?total$/i.test(source) && (isMissing(target) || isNumber(target)))
      return reading.note(line, "skipped a total");
    if (cells.length > Math.max(sample.width, 3) && !header && reading.options.format !== "edges")
      throw ask(
        reading.error(line, "this row is longer than those at the top, so rows may list whom each person names"),
        [
          { summary: "The first in each row names all the others", options: { format: "adjlist" } },
          { summary: "Each row is one tie", options: { format: "edges" } },
        ],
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

    const labelOf = (cell: string, side: string): string | undefined =>
      this.bipartite && cell !== "" ? side + cell : people.labelIn(cell, { cells, line });
    const respondent = labelOf(source, "left:");
    const [from, to] = [people.codeOf(respondent), people.codeOf(labelOf(target, "right:"))];
    if (!this.rules.allows(cells, line, respondent)) {
      for (const code of [from, to]) if (code !== undefined) reading.builder.declareLast(code);
    } else if (from !== undefined && to !== undefined) {
      reading.mark(line);
      reading.builder.addEdge(from, to);
      reading.values.classify(cells[plan.kind?.index ?? -1]);
      if (DIRECTION.test(cells[this.directions] ?? "")) reading.orient(/^d/i.test(cells[this.directions]));
      reading.values.weigh(cells[plan.weight], line);
    } else if (from !== undefined && plan.codes.has(target)) reading.builder.declareLast(from);
    else if ((from ?? to) !== undefined) {
      people.keepAlone((from ?? to) as number, from === undefined ? target : source, line);
      if (row.cells.length <= Math.max(plan.source, plan.target)) this.short = row;
    }
  }

  /** A line that has the wrong separator between two known people is still their tie. */
  private tidyCells({ cells, raw, line }: Row): string[] {
    const { people, plan } = this;
    const tidy = tidied(cells, plan.table.sample.delimiter);
    if (tidy.length !== 1 || raw.includes('"')) return tidy;
    const parts = DELIMITERS.map((delimiter) => cellsOf(tidy[0], delimiter)).find(
      (split) =>
        split.length >= 2 && split.length <= plan.table.sample.width && split.some((part) => people.knows(part)),
    );
    if (parts && !people.areNumbers)
      this.reading.noteOnce(
        "separator",
        line,
        `${quoted(tidy[0])} has another separator than the other rows, and was split at that`,
      );
    return parts && (!people.areNumbers || parts.every(isNumber)) ? parts : tidy;
  }
}
