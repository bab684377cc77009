/**
 * From a cell to a person. A mark for "missing" is nobody, `2.0` among whole numbers is 2, and a damaged id is an
 * error.
 */
import { utf8Text } from "../../base/bytes.js";
import { counted, listed, quoted } from "../../base/words.js";
import { TextTable } from "../../network/text-table.js";
import { cellsOf, type Row } from "../bytes/splitter.js";
import type { Reading } from "../reading.js";
import { isBareExponent, isFormulaError, isInteger, isMissing, isRounded, isTime, wholeOf } from "./cells.js";
import { labelsIn, sortOf, valuesOf, type Column } from "./columns.js";
import { findColumn, type Table } from "./frame.js";
import { joinedIn } from "./registers.js";

/** A spreadsheet keeps this many digits, and writes zeros for the rest. */
const DIGITS_KEPT = 15;
/** So many such zeros, in different ids and with no other digit among them, are no accident. */
const FEWEST_TELLING_ZEROS = 6;
const KEEP_AS_TEXT = "Export the ids again from their source, in a column formatted as text";

export class People {
  private readonly reading: Reading;
  private readonly labels: ReadonlySet<string>;
  private readonly codes: ReadonlySet<string>;
  private readonly whole: boolean;
  /** Among country codes, NA is one. */
  private readonly twoCapitals: boolean;
  /** What a label that has been seen stands for, by its number among the spellings. */
  private readonly spellings = new TextTable();
  private readonly known: (number | undefined)[] = [];
  private readonly missing = new Map<string, number>();
  /** The column of groups in each of which the ids start again, or −1; and the last source that was not blank. */
  private readonly within: number;
  private above = "";
  private readonly table: Table;
  private readonly alone: { count: number; line?: number; label?: string } = { count: 0 };

  /** `columns` are those that hold people. `codes` are numbers that stand for nobody. */
  constructor(reading: Reading, table: Table, columns: readonly Column[], codes: ReadonlySet<string> = new Set()) {
    this.reading = reading;
    this.table = table;
    this.within = reading.options.within === undefined ? -1 : findColumn(table, reading.options.within).index;
    this.labels = labelsIn(columns);
    this.codes = reading.roll ? new Set() : codes;
    this.whole = sortOf(columns.flatMap(valuesOf)) === "whole";
    this.twoCapitals = this.labels.size > 2 && [...this.labels].every((label) => /^[A-Z]{2}$/.test(label));
    const tails = [...this.labels]
      .filter((label) => isInteger(label) && label.length > DIGITS_KEPT)
      .map((label) => label.slice(DIGITS_KEPT));
    if (tails.length > 2 && new RegExp(`^0{${FEWEST_TELLING_ZEROS},}$`).test(tails.join("")))
      throw reading.error(
        table.rows[0].line,
        `a spreadsheet has rounded its long ids, such as ${quoted(table.rows[0].cells[columns[0].index] ?? "")}, and may have merged people: none has a digit but 0 after its 15th. ${KEEP_AS_TEXT}`,
      );
    // A header that comes again must reach the reader as a row.
    for (const { heading } of table.header ? columns : [])
      if (heading) this.known[this.spellings.add(heading)] = undefined;
  }

  /** Whether a cell means the same in every row, so that rows need not be looked at as a whole. */
  get isPlain(): boolean {
    const { reading, within, table } = this;
    return (
      within < 0 && !table.joins?.length && !reading.assumes("as-above") && !(reading.options.meanings && !reading.roll)
    );
  }

  /** A row's cells, with its names joined and a blank source filled in if the user has said so. */
  cellsIn({ cells, line, raw }: Row, source: number, targets: readonly number[]): string[] {
    const { reading, table } = this;
    // A stray quote takes in the rows below it, up to the next.
    const swallowed =
      raw.includes("\n") && cells.flatMap((cell) => cell.split("\n").slice(1)).find((text) => this.isRow(text, source));
    if (swallowed)
      throw reading.error(
        line,
        `a quote here runs on over ${quoted(swallowed)}, which looks like a row. Remove it, or close it`,
      );
    joinedIn(table, cells);
    if (cells[source]) this.above = cells[source];
    else if (reading.assumes("as-above")) cells[source] = this.above;
    else if (targets.some((target) => !isMissing(cells[target])))
      reading.askUnless(
        "no-source",
        reading.error(line, "this row names someone, and does not say who names them"),
        "Such a row adds no tie",
        [{ summary: "A blank means the same as above", options: { assume: ["as-above"] } }],
      );
    return cells;
  }

  /** The label in a cell of a row, or `undefined` for nobody. */
  labelIn(cell: string, { cells, line }: Pick<Row, "cells" | "line">): string | undefined {
    const alias = this.reading.roll ? undefined : this.reading.options.meanings?.meaning(cell.trim(), line, false);
    const label = alias === undefined ? this.labelOf(cell, line) : alias || undefined;
    return label === undefined || this.within < 0 || isMissing(label) ? label : `${cells[this.within] ?? ""} ${label}`;
  }

  codeOf(label: string | undefined): number | undefined {
    return label === undefined ? undefined : this.reading.builder.numbering.codeOfText(label);
  }

  /** A plain cell's code without making a string, once a spelling is known; `undefined` where the whole row needs a look. */
  quickCodeOf(bytes: Uint8Array, from: number, to: number, line: number): number | undefined {
    const { numbering } = this.reading.builder;
    let at = from;
    while (at < to && (bytes[at] - 48) >>> 0 < 10) at++;
    if (at === to && this.codes.size === 0) return to > from ? numbering.codeOf(bytes, from, to) : undefined;
    const spelling = this.spellings.intern(bytes, from, to);
    if (spelling === this.known.length) {
      const cell = utf8Text(bytes, from, to).trim();
      this.known.push(
        isMissing(cell) ||
          this.codes.has(cell) ||
          /^#$|^[\s:+=-]+$|^\ufeff|^(grand )?total$/i.test(cell) ||
          (this.whole && wholeOf(cell) === undefined)
          ? undefined
          : this.codeOf(this.labelOf(cell, line)),
      );
    }
    return this.known[spelling];
  }

  /** Keeps the one end of a row that has no other. */
  keepAlone(code: number, label: string, line: number): void {
    this.reading.builder.declareLast(code);
    if (!(this.reading.roll && isMissing(label)) && this.alone.count++ === 0)
      Object.assign(this.alone, { line, label });
  }

  /** Whether a label is one of the sample's, or a number among numbers. */
  knows(label: string): boolean {
    return this.whole ? wholeOf(label) !== undefined : this.labels.has(label);
  }

  get areNumbers(): boolean {
    return this.whole;
  }

  finish(): void {
    const { reading, missing, alone } = this;
    if (missing.size > 0) {
      const marks = `${listed([...missing.keys()].map(quoted))} ${missing.size > 1 ? "were" : "was"}`;
      reading.note(Math.min(...missing.values()), `${marks} taken to mean nobody`);
    }
    if (alone.count > 0) {
      const rows = `${counted(alone.count, "row has", "rows have")} one end only, such as ${quoted(alone.label ?? "")}`;
      reading.note(alone.line, `${rows}, and so no tie`);
    }
  }

  private isRow(text: string, source: number): boolean {
    const cells = cellsOf(text, this.table.sample.delimiter);
    const cell = cells[source] ?? "";
    return (
      cells.length > 1 &&
      cells.length >= this.table.columns.length - 1 &&
      (this.knows(cell) || isTime(cells[0]) || !/, /.test(text))
    );
  }

  private labelOf(cell: string, line: number): string | undefined {
    const { reading } = this;
    if (cell === "") return undefined;
    // A roll says for itself who is a person.
    if (reading.roll && isMissing(cell)) return cell;
    if (this.codes.has(wholeOf(cell) ?? cell) || (isMissing(cell) && !(cell === "NA" && this.twoCapitals))) {
      if (!this.missing.has(cell)) this.missing.set(cell, line);
      return undefined;
    }
    if (isInteger(cell)) return cell;
    if (isFormulaError(cell))
      throw reading.error(
        line,
        `${quoted(cell)} is a spreadsheet's formula that failed or was not calculated, where a person should be. Correct it, or empty the cell`,
      );
    if (isRounded(cell))
      throw reading.error(
        line,
        `the id ${quoted(cell)} has been rounded, by a spreadsheet or as a floating-point number, which may have merged people. ${KEEP_AS_TEXT}`,
      );
    if (/^(\.\.\.?|…)$/.test(cell))
      throw reading.error(line, "rows are left out here, as in a printed table. Export the whole table as CSV");
    const [, remarked] = (this.whole ? /^(\d+)\s*#/ : /^(.+?)\s+#\s/).exec(cell) ?? [];
    if (remarked !== undefined && this.knows(remarked)) {
      if (!this.whole)
        reading.noteOnce("remark", line, `${quoted(cell)} was taken for ${quoted(remarked)} and a comment`);
      return remarked;
    }
    const whole = this.whole && !reading.roll ? wholeOf(cell) : cell;
    if (whole !== cell && isBareExponent(cell))
      reading.noteOnce("exponent", line, `${quoted(cell)} stands among whole numbers, and was taken for ${whole}`);
    if (whole === undefined && !reading.assumes("people"))
      reading.askUnless(
        "labels",
        reading.error(line, `${quoted(cell)} stands among whole numbers`),
        "It is a label like them",
        [{ summary: "It is nobody", options: { alias: [`${cell}=`] } }],
      );
    return whole ?? cell;
  }
}
