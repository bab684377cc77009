/** A table's first rows, split into cells, with its comments and decoration apart. Every judgement is made on these. */
import { rowsOf, SPACES, splitAll, Splitter, type Row } from "../bytes/splitter.js";
import type { Text } from "../bytes/text.js";
import type { Reading } from "../reading.js";
import { isFormulaError, isInteger } from "./cells.js";
import { declaredDelimiter, delimiterNamed, guessDelimiter } from "./delimiter.js";

export interface Sample {
  readonly delimiter: string;
  readonly rows: readonly Row[];
  readonly comments: readonly Row[];
  /** Whether `#tag` at the start of a line is a label. It is not among integers, nor where `#` stands alone. */
  readonly hashLabels: boolean;
  /** The most cells in a row, with any remarks at its end. */
  readonly width: number;
  /** Whether the sample is the whole file. */
  readonly complete: boolean;
}

/** The delimiter and the width are judged on so many lines. */
const JUDGED_LINES = 300;
/** What a terminal, a database or Markdown puts around a table: rules, and a count of rows. */
const DECORATION =
  /^[\s|+:=-]*[-=]{3}[\s|+:=-]*$|^\s*([([]\d+ rows?( affected| x \d+ columns)?[)\]]|\d+ rows? (in set|selected).*|```\w*)\s*$/;

/** Whether a line is no row: decoration, or a comment in a table whose rows have at most `width` cells. */
export function isAside({ raw, cells }: Row, { hashLabels, width }: Pick<Sample, "hashLabels" | "width">): boolean {
  if (!/^\s*[#%]/.test(raw)) return DECORATION.test(raw);
  if (isFormulaError(cells[0])) return false;
  const filled = cells.filter((cell) => cell !== "").length;
  return !hashLabels || /^\s*[#%]+([\s=*-]|$)/.test(raw) || filled < 2 || filled > width;
}

/** Without empty cells or a `# remark` at the end, and with NetworkX's `{'a': 1, 'b': 2}` as one cell. */
export function tidied(cells: readonly string[], delimiter: string): string[] {
  const remark = delimiter === SPACES ? cells.indexOf("#", 1) : -1;
  const kept = cells.slice(0, remark < 0 ? cells.findLastIndex((cell) => cell !== "") + 1 : remark);
  const open = kept.at(-1)?.endsWith("}") ? kept.findIndex((cell, at) => at >= 2 && cell.startsWith("{")) : -1;
  return open < 0 ? kept : [...kept.slice(0, open), kept.slice(open).join(" ")];
}

/** Before the delimiter is known: the lines, with those of a quoted cell that has line breaks as one. */
function records(lines: readonly string[]): string[] {
  const isOpen = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;
  const joined: string[] = [];
  for (let at = 0; at < lines.length && joined.length < 2 * JUDGED_LINES; at++) {
    const opens = isOpen(lines[at]) && /^(?![#%]).*?(^|[,;\t|])\s*"([^"]|"")*$/.test(lines[at]);
    const last = opens
      ? Math.max(
          at,
          lines.findIndex((line, later) => later > at && isOpen(line)),
        )
      : at;
    joined.push(lines.slice(at, last + 1).join("\n"));
    at = last;
  }
  return joined;
}

const isFilled = (raw: string): boolean => /[^\s,;"]/.test(raw) && raw !== "\x1a" && !DECORATION.test(raw);

/** Of some records, those that are surely no comments; or, if too few are, those that may not be. */
function uncommented<T>(all: readonly T[], rawOf: (item: T) => string): T[] {
  const unmarked = all.filter((item) => !/^\s*[#%]/.test(rawOf(item)));
  return (unmarked.length > 1 ? unmarked : all.filter((item) => !/^\s*[#%]+(\s|$)/.test(rawOf(item)))).slice(
    0,
    JUDGED_LINES,
  );
}

/** `named` is the user's word on the delimiter. */
export function sampleTable({ lines, complete, spreadsheet }: Text, named?: string): Sample {
  const declared = declaredDelimiter(lines.find(isFilled) ?? "");
  const guessed = (): string =>
    guessDelimiter(uncommented(records(lines.filter((line) => !/^[#%]+ [^"]*$/.test(line))).filter(isFilled), String));
  const delimiter = spreadsheet ? "," : named === undefined ? (declared ?? guessed()) : delimiterNamed(named);
  const numbered = rowsOf(lines, delimiter)
    .filter(({ raw }) => isFilled(raw))
    .slice(declared ? 1 : 0)
    .map((row) => ({ ...row, cells: row.cells.map((cell) => cell.trim()) }));
  const unmarked = numbered.filter(({ raw }) => !/^\s*[#%]/.test(raw));
  const later = unmarked.slice(unmarked.length > 2 ? 1 : 0, JUDGED_LINES).map(({ cells }) => cells);
  const hashLabels =
    later.length === 0 || later.filter((cells) => cells.slice(0, 2).every(isInteger)).length < 0.9 * later.length;
  let width = uncommented(numbered, ({ raw }) => raw).reduce((most, { cells }) => Math.max(most, cells.length), 2);
  const rows: Row[] = [];
  const comments: Row[] = [];
  for (const row of numbered) {
    if (isAside(row, { hashLabels, width })) comments.push(row);
    else if (row.cells.length > 0) {
      rows.push({ ...row, cells: tidied(row.cells, delimiter) });
      width = Math.max(width, row.cells.length);
    }
  }
  return { delimiter, rows, comments, hashLabels, width, complete };
}

/** Streams the whole table from `firstLine` on, without its asides. */
export async function eachRow(
  reading: Reading,
  sample: Sample,
  firstLine: number,
  visit: (row: Row) => void,
): Promise<void> {
  const splitter = new Splitter(sample.delimiter);
  await splitAll(reading, splitter, () => {
    const { row } = splitter;
    if (row.line < firstLine || isAside(row, { ...sample, width: Infinity })) return;
    const cells = tidied(row.cells, sample.delimiter);
    if (cells.length > 0 && row.raw.trim() !== "\x1a") visit({ ...row, cells });
  });
}
