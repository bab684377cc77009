/** A file about people, such as a roll, a set or costs, as UTF-8 text that is held whole. */
import { isUtf8, joinBytes, utf8Bytes } from "../../base/bytes.js";
import { inPieces } from "../../base/words.js";
import { decode } from "../bytes/decode.js";
import { collect, streamSource, type Unpacked } from "../bytes/source.js";

export interface SideText {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** It was made from cells, as comma-separated rows. */
  readonly spreadsheet: boolean;
  /** The workbook's sheet. */
  readonly part?: string;
}

/** We write sets in UTF-8, so a file that is valid as that is read so, unless the caller will `insist` on `named`. */
export async function sideTextOf(unpacked: Unpacked, named: string | undefined, insist = false): Promise<SideText> {
  const { name, spreadsheet = false, part } = unpacked;
  const bytes = await collect(unpacked);
  const plain = !insist && isUtf8(bytes) && !bytes.includes(0);
  const { blocks } = await decode(
    { ...unpacked, ...streamSource(name, [bytes]) },
    { named: plain ? undefined : named, option: "peopleEncoding" },
  );
  return { name, spreadsheet, part, bytes: await collect({ name, chunks: blocks }) };
}

export function quotedRow(cells: readonly string[]): string {
  return cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
}

export function sideTextOfRows(name: string, rows: Iterable<readonly string[]>): SideText {
  function* lines(): Generator<string> {
    for (const row of rows) yield quotedRow(row);
  }
  return { name, spreadsheet: true, bytes: joinBytes(Array.from(inPieces(lines()), (piece) => utf8Bytes(piece))) };
}
