/**
 * ASCII text in pieces of bytes. A certificate is mostly whole numbers, and strings would take several times as long.
 */

const PIECE_BYTES = 1 << 20;
/** A space, a sign and the digits of a 32-bit number. */
const LONGEST_NUMBER = 12;
const [SPACE, MINUS, ZERO] = [32, 45, 48];
/** Most numbers have up to four digits. Each of those has its digits packed in 32 bits, and its length. */
const SHORT = Array.from({ length: 10_000 }, (_, value) => String(value));
const DIGITS = Uint32Array.from(SHORT, (text) => [...text].reduceRight((sum, digit) => 256 * sum + ZERO + +digit, 0));
const LENGTHS = Uint8Array.from(SHORT, (text) => text.length);

export class AsciiBuffer {
  /** Finished pieces, for the caller to take. */
  readonly pieces: Uint8Array[] = [];
  private bytes = new Uint8Array(PIECE_BYTES);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  text(text: string): void {
    for (let at = 0; at < text.length; at++) {
      if (this.length === PIECE_BYTES) this.flush();
      this.bytes[this.length++] = text.charCodeAt(at);
    }
  }

  /** A space and a whole number. */
  number(value: number): void {
    if (!(Math.abs(value) < 2 ** 31)) return this.text(` ${value}`);
    if (this.length + LONGEST_NUMBER > PIECE_BYTES) this.flush();
    const { bytes } = this;
    let end = this.length;
    bytes[end++] = SPACE;
    bytes[end] = MINUS;
    end += value >>> 31;
    let rest = Math.abs(value) | 0;
    if (rest < DIGITS.length) {
      this.view.setUint32(end, DIGITS[rest], true);
      this.length = end + LENGTHS[rest];
      return;
    }
    for (let power = 10; power <= rest; power *= 10) end++;
    this.length = end + 1;
    do {
      const tenth = (rest / 10) | 0;
      bytes[end--] = ZERO + rest - 10 * tenth;
      rest = tenth;
    } while (rest > 0);
  }

  flush(): void {
    this.pieces.push(this.bytes.subarray(0, this.length));
    this.bytes = new Uint8Array(PIECE_BYTES);
    this.view = new DataView(this.bytes.buffer);
    this.length = 0;
  }
}
