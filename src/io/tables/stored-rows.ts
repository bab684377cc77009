/**
 * A table's rows, held outside the heap as the text that they came in. A row is split only while it is looked at. This
 * is about ten times as fast as `csv-parse`, which counts for a roll of a million people.
 */
import { sequence, withRoom } from "../../base/arrays.js";
import { utf8Text } from "../../base/bytes.js";
import { LINE_FEED } from "../bytes/decode.js";
import { errorAt } from "../bytes/source.js";
import { SPACES } from "./delimiter.js";
import type { Row } from "./rows.js";

const [SPACE, QUOTE, HASH, PERCENT] = [32, 34, 35, 37];

const bytesLike = (pattern: RegExp): Uint8Array =>
  new Uint8Array(256).map((_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const [STARTS_DATA, STARTS_ASIDE] = [bytesLike(/[\da-z\x80-\xff]/i), bytesLike(/[#%`=|+([-]/)];

export class StoredRows {
  /** UTF-8, ending with a line feed. */
  readonly text: Uint8Array;
  /** Of the row that was last split: how many cells it has. Cell i runs from `bounds[2i]` to `bounds[2i + 1]`. */
  count = 0;
  bounds: Int32Array = new Int32Array(64);
  private readonly delimiter: string;
  private starts: Int32Array;
  private lines: Int32Array;
  private splitAt = -1;
  private splitEnd = 0;

  private constructor(text: Uint8Array, delimiter: string, starts: Int32Array, lines: Int32Array) {
    this.text = text;
    this.delimiter = delimiter;
    this.starts = starts;
    this.lines = lines;
  }

  /** Leaves out blank rows, and comments or decoration: `isComment` is asked of each row that starts as those do. */
  static of(name: string, text: Uint8Array, delimiter: string, isComment: (row: Row) => boolean): StoredRows {
    const rows = new StoredRows(text, delimiter, new Int32Array(64), new Int32Array(64));
    let length = 0;
    for (let at = 0, line = 1, quote = text.indexOf(QUOTE); at < text.length; line++) {
      rows.starts = withRoom(rows.starts, length + 1);
      rows.lines = withRoom(rows.lines, length + 1);
      rows.starts[length] = at;
      rows.lines[length] = line;
      let end = at;
      while (text[end] !== LINE_FEED) end++;
      if (quote >= 0 && quote < end) {
        const firstEnd = end;
        if ((end = rows.split(length)) < 0)
          throw errorAt(
            name,
            line,
            "a quote is never closed. Put the whole cell in quotes, and double the quotes inside it",
          );
        for (let inside = firstEnd; inside < end; inside++) if (text[inside] === LINE_FEED) line++;
        quote = text.indexOf(QUOTE, end);
      }
      const lead = rows.leadOf(at);
      if (STARTS_DATA[lead] || (!rows.isBlank(length) && !(STARTS_ASIDE[lead] && isComment(rows.at(length))))) length++;
      at = end + 1;
    }
    return new StoredRows(text, delimiter, rows.starts.subarray(0, length), rows.lines.subarray(0, length));
  }

  get length(): number {
    return this.starts.length;
  }

  line(row: number): number {
    return this.lines[row];
  }

  cell(row: number, column: number): string {
    this.split(row);
    if (column >= this.count) return "";
    const from = this.bounds[2 * column];
    const text = utf8Text(this.text, from, this.bounds[2 * column + 1]);
    return this.text[from - 1] === QUOTE
      ? text.replace(this.delimiter === SPACES ? /\\"|""/g : /""/g, '"')
      : text.trim();
  }

  /** Without the empty cells at its end. */
  at(row: number): Row {
    const raw = utf8Text(this.text, this.starts[row], this.split(row));
    const cells = Array.from({ length: this.count }, (_, column) => this.cell(row, column));
    while (cells.at(-1) === "") cells.pop();
    return { raw, cells, line: this.lines[row] };
  }

  slice(from: number, to = this.length): Row[] {
    return Array.from({ length: Math.max(0, Math.min(to, this.length) - from) }, (_, at) => this.at(from + at));
  }

  /** The rows from a line on. */
  fromLine(line: number): StoredRows {
    let first = 0;
    while (first < this.length && this.lines[first] < line) first++;
    return new StoredRows(this.text, this.delimiter, this.starts.subarray(first), this.lines.subarray(first));
  }

  filter(keeps: (row: number) => boolean): StoredRows {
    const kept = sequence(this.length).filter(keeps);
    const [starts, lines] = [this.starts, this.lines].map((values) => kept.map((row) => values[row]));
    return new StoredRows(this.text, this.delimiter, starts, lines);
  }

  /** Sets `count` and `bounds`. Returns where the row ends, or −1 if a quote is never closed. */
  split(row: number): number {
    const start = this.starts[row];
    if (start === this.splitAt) return this.splitEnd;
    const { text } = this;
    const spaces = this.delimiter === SPACES;
    const delimiter = spaces ? -1 : this.delimiter.charCodeAt(0);
    const lead = this.leadOf(start);
    const multiline = !spaces && lead !== HASH && lead !== PERCENT;
    let [at, count] = [start, 0];
    do {
      while (text[at] <= SPACE && text[at] !== LINE_FEED && text[at] !== delimiter) at++;
      let from = at;
      let to = text[at] === QUOTE ? this.closing(at, delimiter, multiline) : at;
      if (to < 0) return -1;
      const quoted = to > at;
      if (quoted) [from, at] = [from + 1, to + 1];
      if (spaces) while (text[at] > SPACE) at++;
      else while (text[at] !== delimiter && text[at] !== LINE_FEED) at++;
      if (!quoted) for (to = at; to > from && text[to - 1] <= SPACE;) to--;
      if (2 * count + 2 > this.bounds.length) this.bounds = withRoom(this.bounds, 2 * count + 2);
      this.bounds[2 * count] = from;
      this.bounds[2 * count++ + 1] = to;
    } while (text[at++] !== LINE_FEED);
    this.count = count;
    this.splitAt = start;
    return (this.splitEnd = at - 1);
  }

  /** The quote that ends the cell which one opens. It is `opening` itself if the quotes are only part of a cell. */
  private closing(opening: number, delimiter: number, multiline: boolean): number {
    const { text } = this;
    for (let at = opening + 1; at < text.length; at++) {
      if (text[at] === LINE_FEED && !multiline) return opening;
      if (text[at] !== QUOTE) continue;
      if (text[at + 1] === QUOTE) at++;
      else if (delimiter < 0) {
        if (text[at + 1] <= SPACE) return at;
      } else {
        let next = at + 1;
        while (text[next] <= SPACE && text[next] !== LINE_FEED && text[next] !== delimiter) next++;
        if (text[next] === delimiter || text[next] === LINE_FEED) return at;
        return text.subarray(opening, at).includes(LINE_FEED) ? -1 : opening;
      }
    }
    return -1;
  }

  private leadOf(start: number): number {
    while (this.text[start] === SPACE) start++;
    return this.text[start];
  }

  private isBlank(row: number): boolean {
    this.split(row);
    for (let cell = 0; cell < this.count; cell++) if (this.bounds[2 * cell] < this.bounds[2 * cell + 1]) return false;
    return true;
  }
}
