/** A table's rows, held outside the heap as the text that they came in. A row is split only while it is looked at. */
import { sequence, withRoom } from "../../base/arrays.js";
import { LINE_FEED } from "../bytes/decode.js";
import { Splitter, unclosedQuote, type Row } from "../bytes/splitter.js";

const QUOTE = 34;

const bytesLike = (pattern: RegExp): Uint8Array =>
  new Uint8Array(256).map((_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const [STARTS_DATA, STARTS_ASIDE] = [bytesLike(/[\da-z\x80-\xff]/i), /^ *[#%`=|+([-]/];

export class StoredRows {
  /** UTF-8, ending with a line feed. */
  readonly text: Uint8Array;
  private readonly splitter: Splitter;
  private readonly delimiter: string;
  private readonly starts: Int32Array;
  private readonly lines: Int32Array;
  private splitAt = -1;

  private constructor(text: Uint8Array, delimiter: string, starts: Int32Array, lines: Int32Array) {
    this.text = text;
    this.delimiter = delimiter;
    this.splitter = new Splitter(delimiter);
    this.starts = starts;
    this.lines = lines;
  }

  /** Leaves out blank rows, and comments or decoration: `isComment` is asked of each row that starts as those do. */
  static of(name: string, text: Uint8Array, delimiter: string, isComment: (row: Row) => boolean): StoredRows {
    const splitter = new Splitter(delimiter);
    let [starts, lines]: Int32Array[] = [new Int32Array(64), new Int32Array(64)];
    let length = 0;
    for (let at = 0, quote = text.indexOf(QUOTE); at < text.length;) {
      starts = withRoom(starts, length + 1);
      lines = withRoom(lines, length + 1);
      starts[length] = at;
      lines[length] = splitter.lines + 1;
      let next = at;
      while (text[next++] !== LINE_FEED);
      const isData = STARTS_DATA[text[text[at] === QUOTE ? at + 1 : at]] === 1;
      // Most rows need no splitting to be known for data, and to be known to end with their line.
      if (isData && (quote < 0 || quote >= next)) splitter.lines++;
      else if ((next = splitter.scan(text, at)) < 0) throw unclosedQuote(name, lines[length]);
      else if (quote >= 0 && quote < next) quote = text[next] === QUOTE ? next : text.indexOf(QUOTE, next);
      const row = isData ? undefined : splitter.row;
      if (!row || (row.cells.length > 0 && !(STARTS_ASIDE.test(row.raw) && isComment(row)))) length++;
      at = next;
    }
    return new StoredRows(text, delimiter, starts.subarray(0, length), lines.subarray(0, length));
  }

  get length(): number {
    return this.starts.length;
  }

  line(row: number): number {
    return this.lines[row];
  }

  /** The splitter, with this row in it until another is looked at. */
  split(row: number): Splitter {
    if (this.starts[row] !== this.splitAt) this.splitter.scan(this.text, (this.splitAt = this.starts[row]));
    return this.splitter;
  }

  cell(row: number, column: number): string {
    return this.split(row).cell(column);
  }

  at(row: number): Row {
    return { ...this.split(row).row, line: this.lines[row] };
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
}
