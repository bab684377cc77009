/** The words and numbers of a certificate, from a stream. */
import { joinBytes, latin1Text, NO_BYTES } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/words.js";
import { MOST_HELD_BYTES, type Chunks } from "../../io/bytes/source.js";

/** Why a certificate is not accepted, and where. */
export class Refusal extends Error {
  readonly line: number;

  constructor(line: number, cause: string) {
    super(cause);
    this.line = line;
  }
}

/** Its bottom is positive. It need not be in lowest terms. */
export interface Ratio {
  readonly top: bigint;
  readonly bottom: bigint;
}

const [NEWLINE, SPACE, MINUS, ZERO] = [10, 32, 45, 48];
const LONGEST_WORD = 5000;
/** A whole number of this many digits is an exact float. */
const SHORT_DIGITS = 15;
/** Most numbers are small, and looking one up is faster than making it. */
const SMALL = 1 << 15;
/** Thrown where the bytes at hand end before the file does. */
const SHORTAGE = new Error("more bytes are needed");

export class Tokens {
  /** Of the last word that was read. */
  line = 1;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private readonly small: (Ratio | undefined)[] = Array.from({ length: 2 * SMALL }, () => undefined);
  private bytes = NO_BYTES;
  private at = 0;
  private ended = false;

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** Runs `parse` on what comes next. It is run again if the bytes at hand were too few, so it must change nothing. */
  async read<T>(parse: () => T): Promise<T> {
    for (const { line } = this; ; this.line = line) {
      const { at } = this;
      try {
        return parse();
      } catch (error) {
        if (error !== SHORTAGE) throw error;
      }
      await this.refill(this.bytes.subarray(at));
    }
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  refusal(cause: string): Refusal {
    return new Refusal(this.line, cause);
  }

  /** Moves to the next word. False at the end of the file. */
  hasMore(): boolean {
    const { bytes } = this;
    let { at, line } = this;
    for (; at < bytes.length && bytes[at] <= SPACE; at++) if (bytes[at] === NEWLINE) line++;
    if (at < bytes.length) [this.at, this.line] = [at, line];
    else if (!this.ended) throw SHORTAGE;
    return at < bytes.length;
  }

  word(): string {
    const start = this.pass();
    return latin1Text(this.bytes, start, this.at);
  }

  expect(wanted: string): void {
    const found = this.word();
    if (found !== wanted) throw this.refusal(`expected ${quoted(wanted)}, and found ${quoted(found)}`);
  }

  restOfLine(): string {
    const end = this.bytes.indexOf(NEWLINE, this.at);
    if (end < 0 && !this.ended) throw SHORTAGE;
    return latin1Text(this.bytes, this.at, (this.at = end < 0 ? this.bytes.length : end));
  }

  /** A whole number from `least` up to but not including `limit`. */
  integer(what: string, limit = Infinity, least = 0): number {
    const start = this.pass();
    const value = this.short(start);
    if (value >= least && value < limit) return value;
    throw this.refusal(`expected ${what}, and found ${quoted(latin1Text(this.bytes, start, this.at))}`);
  }

  /** A whole number, a fraction or a decimal. */
  ratio(): Ratio {
    const start = this.pass();
    const value = this.short(start);
    if (Math.abs(value) < SMALL) return (this.small[value + SMALL] ??= { top: BigInt(value), bottom: 1n });
    if (!Number.isNaN(value)) return { top: BigInt(value), bottom: 1n };
    const text = latin1Text(this.bytes, start, this.at);
    const [, whole, decimals = "", bottom = `1${"0".repeat(decimals.length)}`] =
      /^(-?\d+)(?:\.(\d+)|\/(0*[1-9]\d*))?$/.exec(text) ?? [];
    if (whole === undefined) throw this.refusal(`expected a number, and found ${quoted(text)}`);
    return { top: BigInt(whole + decimals), bottom: BigInt(bottom) };
  }

  /** Moves past the next word, and returns where it began. */
  private pass(): number {
    if (!this.hasMore()) throw this.refusal("the file ends here, before the proof does");
    const { bytes, at: start } = this;
    let at = start;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    if (at - start > LONGEST_WORD) throw this.refusal("this is not the text of a certificate");
    if (at === bytes.length && !this.ended) throw SHORTAGE;
    this.at = at;
    return start;
  }

  /** The last word, if it is a short whole number. Otherwise NaN. */
  private short(start: number): number {
    const { bytes, at: end } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value = end > first && end - first <= SHORT_DIGITS ? 0 : NaN;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
    }
    return first > start ? 0 - value : value;
  }

  /** At least doubles what is unread, so that trying again takes linear time in all. */
  private async refill(unread: Uint8Array): Promise<void> {
    if (unread.length > MOST_HELD_BYTES) throw this.refusal("one statement is longer than 500 MB");
    const pieces = [unread];
    for (let added = 0; added <= unread.length && !this.ended;) {
      const next = await this.chunks.next().catch((error: unknown) => {
        throw error instanceof InputError ? this.refusal(error.message) : error;
      });
      if (next.done) this.ended = true;
      else added += pieces[pieces.push(next.value) - 1].length;
    }
    this.bytes = joinBytes(pieces);
    this.at = 0;
  }
}
