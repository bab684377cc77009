/** The lines of a format whose fields are separated by white space, and have no quotes. */
import { forCommand, vertexWord, verticesWord } from "../../base/voice.js";
import { grouped, quoted } from "../../base/words.js";
import type { Reading } from "../reading.js";
import { SPACES, splitAll, Splitter } from "./splitter.js";

const ZERO = 48;

export class Line extends Splitter {
  private readonly reading: Reading;

  constructor(reading: Reading) {
    super(SPACES, false);
    this.reading = reading;
  }

  get number(): number {
    return this.line;
  }

  /** The first character's code, or 0 on a blank line. */
  get lead(): number {
    return this.count > 0 ? this.bytes[this.bounds[0]] : 0;
  }

  get text(): string {
    return this.raw.trim();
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
    const advice = cut ? "The file may be truncated" : `Correct the line, or the declared number of ${verticesWord()}`;
    throw this.error(`expected a ${vertexWord()} number from 1 to ${grouped(count)}`, advice);
  }

  error(expected: string, advice = `Correct the line, or name another format${forCommand(` with --format`)}`): Error {
    return this.reading.error(this.number, `${expected}, found ${quoted(this.text)}. ${advice}`);
  }
}

/** Calls `visit` for every line, split at white space. */
export async function eachLine(reading: Reading, visit: (line: Line) => void): Promise<void> {
  const line = new Line(reading);
  await splitAll(reading, line, () => visit(line));
}
