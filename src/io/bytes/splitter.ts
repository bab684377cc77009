/**
 * Splits every table, for detection and for reading alike. A record whose quotes are simple is split in place, as
 * positions in its bytes, which is about ten times as fast as `csv-parse`. That library takes any other.
 */
import { parse } from "csv-parse/sync";
import { withRoom } from "../../base/arrays.js";
import { joinBytes, NO_BYTES, utf8Bytes, utf8Text } from "../../base/bytes.js";
import type { InputError } from "../../base/errors.js";
import { LINE_FEED } from "./decode.js";
import { errorAt, type Chunks } from "./source.js";

const [SPACE, QUOTE, HASH, PERCENT] = [32, 34, 35, 37];
/** A quote that has not closed after this much never will. */
const LONGEST_RECORD = 1 << 24;

/** As a delimiter, it stands for any run of white space. */
export const SPACES = " ";
/** These stand for rows like `a: b, c` and `a: b c`: a person, and those whom they name. */
export const [COLON_AND_COMMAS, COLON_AND_SPACES] = [":,", ": "];
export const COLON_ROW = /^\s*([^:,;|\t{"]+|"[^"]+"):([^:]*)$/;

export interface Row {
  readonly cells: string[];
  readonly line: number;
  /** The row as it was written. */
  readonly raw: string;
}

export class Splitter {
  /** The line on which the last record began, from 1, and how many lines have been passed. */
  line = 0;
  lines = 0;
  count = 0;
  bytes: Uint8Array = NO_BYTES;
  /** Cell i runs from `bounds[2i]` to `bounds[2i + 1]`, unless the record had to be `parsed`. */
  bounds: Int32Array = new Int32Array(64);
  parsed: string[] | undefined;
  protected from = 0;
  protected to = 0;
  private readonly delimiter: string;
  /** The delimiter's byte; 0 for white space. */
  private readonly byte: number;
  /** The byte that opens a quoted cell, if any does. */
  private readonly quote: number;

  constructor(delimiter: string, quotes = true) {
    this.delimiter = delimiter;
    this.byte = delimiter === SPACES ? 0 : delimiter.charCodeAt(0);
    this.quote = quotes ? QUOTE : -1;
  }

  /**
   * Takes the record that starts at `from`, and returns where the next starts. If a quote does not close within `bytes`,
   * that is −1; or, if it must be `lenient`, the quote is text like any other.
   */
  scan(bytes: Uint8Array, from: number, lenient = false, quote = this.quote): number {
    const { byte: delimiter } = this;
    this.bytes = bytes;
    this.from = from;
    this.parsed = undefined;
    if (this.delimiter.length > 1) return this.parse(lenient);
    let [at, count] = [from, 0];
    do {
      while (bytes[at] <= SPACE && bytes[at] !== LINE_FEED && bytes[at] !== delimiter) at++;
      let start = at;
      let end: number;
      if (bytes[at] === quote) {
        for (start = ++at; bytes[at] !== QUOTE && bytes[at] !== LINE_FEED;) at++;
        end = at++;
        const closes =
          bytes[end] === QUOTE &&
          (delimiter === 0 ? bytes[at] <= SPACE : bytes[at] === delimiter || bytes[at] === LINE_FEED);
        if (!closes || bytes[start] <= SPACE || bytes[end - 1] <= SPACE) return this.parse(lenient);
      } else {
        if (delimiter === 0) while (bytes[at] > SPACE) at++;
        else while (bytes[at] !== delimiter && bytes[at] !== LINE_FEED) at++;
        for (end = at; end > start && bytes[end - 1] <= SPACE;) end--;
        if (delimiter === 0 && end === start) continue;
      }
      if (2 * count + 2 > this.bounds.length) this.bounds = withRoom(this.bounds, 2 * count + 2);
      this.bounds[2 * count] = start;
      this.bounds[2 * count++ + 1] = end;
    } while (bytes[at++] !== LINE_FEED);
    this.count = count;
    this.to = at - 1;
    this.line = ++this.lines;
    return at;
  }

  cell(index: number): string {
    if (index >= this.count) return "";
    if (this.parsed) return this.parsed[index];
    const from = this.bounds[2 * index];
    const text = utf8Text(this.bytes, from, this.bounds[2 * index + 1]);
    return this.bytes[from - 1] === this.quote ? text : text.trim();
  }

  get raw(): string {
    return utf8Text(this.bytes, this.from, this.to);
  }

  /** Without the empty cells at its end. */
  get row(): Row {
    const cells: string[] = [];
    for (let index = 0; index < this.count; index++) cells.push(this.cell(index));
    while (cells.at(-1) === "") cells.pop();
    return { cells, line: this.line, raw: this.raw };
  }

  /** Whether it starts with `%` or `#`. */
  get isComment(): boolean {
    let at = this.from;
    while (this.bytes[at] <= SPACE && at < this.to) at++;
    return this.bytes[at] === HASH || this.bytes[at] === PERCENT;
  }

  private parse(lenient: boolean): number {
    const { bytes, from, delimiter } = this;
    this.to = bytes.indexOf(LINE_FEED, from);
    let lines = 1;
    if (delimiter === SPACES) this.parsed = splitAtSpaces(this.raw);
    else if (delimiter.length > 1) this.parsed = splitAtColon(this.raw, delimiter);
    else
      try {
        // A quote in a comment must not take in the lines below.
        const text = bytes.subarray(from, this.isComment ? this.to + 1 : undefined);
        const terms = { delimiter, record_delimiter: "\n", trim: true, relax_quotes: true, info: true, to: 1 };
        const [{ record, info }] = parse(text as never, terms) as unknown as {
          record: string[];
          info: Record<string, number>;
        }[];
        [this.parsed, this.to, lines] = [record, from + info.bytes - 1, info.lines];
      } catch {
        // Quotes that pair up within the line, as in `"Bobby" Lee`, are part of its cells.
        return lenient || this.isComment || this.raw.split('"').length % 2 === 1
          ? this.scan(bytes, from, true, -1)
          : -1;
      }
    this.count = this.parsed.length;
    this.line = this.lines + 1;
    this.lines += lines;
    return this.to + 1;
  }
}

/** A cell with spaces is in quotes, and R puts a backslash before a quote inside it. */
function splitAtSpaces(line: string): string[] {
  return Array.from(
    line.matchAll(/"((?:\\"|""|[^"])*)"(?=\s|$)|\S+/g),
    ([whole, inner]) => inner?.replace(/\\"|""/g, '"') ?? whole,
  );
}

function splitAtColon(line: string, delimiter: string): string[] {
  const [, head = line, rest = ""] = COLON_ROW.exec(line) ?? [];
  const list = rest.replace(/^\s*[[({](.*)[\])}],?\s*$/, "$1").replaceAll(";", ",");
  const cells = [head.trim(), ...cellsOf(list, delimiter === COLON_AND_SPACES ? SPACES : ",")];
  return cells.map((cell) => cell.replace(/^(["'])(.*)\1$/, "$2"));
}

/** The rows of some lines, which may end in the middle of a quoted cell. */
export function rowsOf(lines: readonly string[], delimiter: string): Row[] {
  const [bytes, splitter] = [utf8Bytes(`${lines.join("\n")}\n`), new Splitter(delimiter)];
  const rows: Row[] = [];
  for (let at = 0; at < bytes.length; rows.push(splitter.row)) at = splitter.scan(bytes, at, true);
  return rows;
}

export function cellsOf(record: string, delimiter: string): string[] {
  return rowsOf([record], delimiter)[0].cells;
}

export function unclosedQuote(name: string, line: number): InputError {
  return errorAt(name, line, "a quote is never closed. Put the whole cell in quotes, and double the quotes inside it");
}

/** Calls `take` after each record is split. `skip` may first take some lines by itself, and says where it stopped. */
export async function splitAll(
  { name, blocks }: { readonly name: string; readonly blocks: Chunks },
  splitter: Splitter,
  take: () => void,
  skip?: (block: Uint8Array, at: number) => number,
): Promise<void> {
  let open: Uint8Array = NO_BYTES;
  for await (const piece of blocks) {
    const block = open.length > 0 ? joinBytes([open, piece]) : piece;
    let at = 0;
    while ((at = skip ? skip(block, at) : at) < block.length) {
      const next = splitter.scan(block, at);
      if (next < 0) break;
      take();
      at = next;
    }
    if ((open = block.subarray(at)).length > LONGEST_RECORD) break;
  }
  if (open.length > 0) throw unclosedQuote(name, splitter.lines + 1);
}
