/** A table's rows, held outside the heap. A row becomes an object only while it is looked at. */
import { withRoom } from "../../../base/arrays.js";
import { joinBytes, NO_BYTES, utf8Text, writeUtf8 } from "../../../base/bytes.js";
import type { Row } from "./rows.js";

/** UTF-8 has no such byte, so it can end any cell. */
const END = 0xff;
const MOST_BYTES_PER_UNIT = 3;

export class StoredRows {
  length = 0;
  private bytes = NO_BYTES;
  private starts: Float64Array = new Float64Array(16);
  private lines: Int32Array = new Int32Array(16);

  push({ cells, line, raw }: Row): void {
    let end = this.starts[this.length];
    for (const text of [raw, ...cells]) {
      const room = end + MOST_BYTES_PER_UNIT * text.length + 1;
      if (room > this.bytes.length) this.bytes = joinBytes([this.bytes, new Uint8Array(room)]);
      end += writeUtf8(text, this.bytes, end);
      this.bytes[end++] = END;
    }
    (this.lines = withRoom(this.lines, this.length + 1))[this.length++] = line;
    (this.starts = withRoom(this.starts, this.length + 1))[this.length] = end;
  }

  at(row: number): Row {
    const { bytes } = this;
    const texts: string[] = [];
    for (let from = this.starts[row], to = from; from < this.starts[row + 1]; from = ++to) {
      while (bytes[to] !== END) to++;
      texts.push(utf8Text(bytes, from, to));
    }
    return { raw: texts[0], cells: texts.slice(1), line: this.lines[row] };
  }

  slice(from: number, to = this.length): Row[] {
    return Array.from({ length: Math.max(0, Math.min(to, this.length) - from) }, (_, at) => this.at(from + at));
  }
}
