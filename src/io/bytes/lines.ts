/** Walks a text line by line and field by field, as positions in its bytes: no string or object for a line. */
import { withRoom } from "../../base/arrays.js";
import { NO_BYTES, utf8Text } from "../../base/bytes.js";
import { grouped, quoted } from "../../base/words.js";
import type { Reading } from "../reading.js";
import { LINE_FEED } from "./decode.js";

const SPACE = 32;
const ZERO = 48;

export class Line {
  /** From 1. */
  number = 0;
  /** How many fields it has. */
  count = 0;
  bytes: Uint8Array = NO_BYTES;
  /** Field i runs from `bounds[2i]` to `bounds[2i + 1]`. */
  bounds: Int32Array = new Int32Array(64);
  private from = 0;
  private to = 0;
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Takes the line that starts at `from`, and returns where the next starts. Delimiter 0 is any run of white space. */
  scan(bytes: Uint8Array, from: number, delimiter = 0): number {
    this.bytes = bytes;
    this.from = from;
    this.count = 0;
    this.number++;
    let at = from;
    for (;;) {
      while (bytes[at] <= SPACE && bytes[at] !== LINE_FEED && bytes[at] !== delimiter) at++;
      const start = at;
      if (delimiter === 0) while (bytes[at] > SPACE) at++;
      else while (bytes[at] !== delimiter && bytes[at] !== LINE_FEED) at++;
      let end = at;
      while (end > start && bytes[end - 1] <= SPACE) end--;
      if (delimiter !== 0 || end > start) {
        if (2 * this.count + 2 > this.bounds.length) this.bounds = withRoom(this.bounds, 2 * this.count + 2);
        this.bounds[2 * this.count] = start;
        this.bounds[2 * this.count++ + 1] = end;
      }
      if (bytes[at++] === LINE_FEED) break;
    }
    this.to = at - 1;
    return at;
  }

  /** The first character's code, or 0 on a blank line. */
  get lead(): number {
    return this.count > 0 ? this.bytes[this.bounds[0]] : 0;
  }

  /** Whether it starts with `%` or `#`. */
  get isComment(): boolean {
    return this.lead === 37 || this.lead === 35;
  }

  get text(): string {
    return utf8Text(this.bytes, this.from, this.to).trim();
  }

  field(index: number): string {
    return index < this.count ? utf8Text(this.bytes, this.bounds[2 * index], this.bounds[2 * index + 1]) : "";
  }

  /** A field of digits only, or −1. */
  whole(index: number): number {
    if (index >= this.count) return -1;
    let value = 0;
    for (let at = this.bounds[2 * index], end = this.bounds[2 * index + 1]; at < end; at++) {
      const digit = this.bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = 10 * value + digit;
    }
    return value;
  }

  /** A field as a vertex number from 1 to `count`. */
  vertex(index: number, count: number): number {
    const vertex = this.whole(index);
    if (vertex >= 1 && vertex <= count) return vertex;
    const cut = index >= this.count && this.reading.decoding.endsMidLine && this.to + 1 === this.bytes.length;
    const advice = cut ? "The file may be truncated" : "Correct the line, or the declared number of vertices";
    throw this.error(`expected a vertex number from 1 to ${grouped(count)}`, advice);
  }

  /** Notes a field as a weight, if it is there. Most start with a digit from 1 to 9, and need no parsing. */
  weigh(index: number): void {
    if (index >= this.count) return;
    const lead = this.bytes[this.bounds[2 * index]];
    if (lead > ZERO && lead <= ZERO + 9) this.reading.weighted = true;
    else this.reading.weigh(this.field(index), this.number);
  }

  error(expected: string, advice = "Correct the line, or name another format with --format"): Error {
    return this.reading.error(this.number, `${expected}, found ${quoted(this.text)}. ${advice}`);
  }
}

/** Calls `visit` for every line, split at white space. */
export async function eachLine(reading: Reading, visit: (line: Line) => void): Promise<void> {
  const line = new Line(reading);
  for await (const block of reading.blocks) {
    for (let at = 0; at < block.length;) {
      at = line.scan(block, at);
      visit(line);
    }
  }
}
