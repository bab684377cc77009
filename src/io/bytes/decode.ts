/** From bytes in any encoding to blocks of UTF-8 that each end with a line feed. Every reader starts from these. */
import { blankBytes, isUtf8, joinBytes, utf8Bytes } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { encodingOf, fromWindows1252, UTF_8, WINDOWS_1252, withStraysMended } from "./encoding.js";
import { MOST_HELD_BYTES, peek, type Chunks, type Unpacked } from "./source.js";

export const LINE_FEED = 10;
const RETURN = 13;
/** The encoding is judged on this much of a file, however its bytes happen to arrive. */
const JUDGED_BYTES = 1 << 18;

export interface Decoding {
  readonly encoding: string;
  /** Whether the last line has no line end. It is known once that line has been read. */
  endsMidLine: boolean;
}

/** `named` is the user's word on the encoding. */
export async function decode(
  { name, chunks: raw, spreadsheet }: Unpacked,
  named: string | undefined,
  warn: (warning: string) => void,
): Promise<{ blocks: Chunks; decoding: Decoding }> {
  const { head, chunks } = await peek(raw, JUDGED_BYTES);
  const { encoding, guessed } = spreadsheet
    ? { encoding: UTF_8, guessed: false }
    : encodingOf(name, head.subarray(0, JUDGED_BYTES), named);
  const decoding = { encoding, endsMidLine: false };
  const advice = "If names look wrong, give its encoding, such as --encoding windows-1251, gbk or shift_jis";
  async function* blocks(): Chunks {
    let first = true;
    let warned = false;
    const bytewise = encoding === UTF_8 || encoding === WINDOWS_1252;
    for await (let block of wholeLines(name, bytewise ? chunks : transcode(name, chunks, encoding), decoding)) {
      while (first && block[0] === 0xef && block[1] === 0xbb && block[2] === 0xbf) block = block.subarray(3);
      if (block.includes(0)) throw new InputError(`${name} holds binary data, not text. Export it as text or CSV`);
      if (first && guessed) warn(`${name} is not UTF-8, and was read as Windows-1252. ${advice}`);
      first = false;
      if (block.includes(RETURN)) block = withLineFeeds(block);
      if (encoding === WINDOWS_1252) block = fromWindows1252(block);
      else if (!isUtf8(block)) {
        if (!warned) warn(`${name} has bytes that are not UTF-8, which were read as Windows-1252. ${advice}`);
        warned = true;
        block = withStraysMended(block);
      }
      yield block;
    }
  }
  return { blocks: blocks(), decoding };
}

async function* transcode(name: string, chunks: Chunks, encoding: string): Chunks {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    for await (const chunk of chunks) yield utf8Bytes(decoder.decode(chunk, { stream: true }));
    yield utf8Bytes(decoder.decode());
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} is not whole ${encoding} text. Give its encoding with --encoding, or save it as UTF-8`,
    );
  }
}

async function* wholeLines(name: string, chunks: Chunks, facts: Decoding): Chunks {
  let pending: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    // A return at the very end may be half of a pair, so it waits for the next chunk.
    const end = chunk.lastIndexOf(LINE_FEED) + 1 || chunk.subarray(0, -1).lastIndexOf(RETURN) + 1;
    if (end > 0) {
      const rest = length > 0 ? chunk.indexOf(LINE_FEED) + 1 || end : 0;
      if (rest > 0) yield joinBytes([...pending, chunk.subarray(0, rest)]);
      if (end > rest) yield chunk.subarray(rest, end);
      pending = [];
      length = 0;
    }
    pending.push(chunk.subarray(end));
    if ((length += chunk.length - end) > MOST_HELD_BYTES)
      throw new InputError(`${name} has a line longer than the limit of 500 MB`);
  }
  if (length === 0) return;
  const last = joinBytes([...pending, utf8Bytes("\n")]);
  facts.endsMidLine = last.at(-2) !== RETURN;
  yield last;
}

/** Every line end as one line feed. */
function withLineFeeds(block: Uint8Array): Uint8Array {
  const result = blankBytes(block.length);
  let length = 0;
  for (let at = 0; at < block.length; at++) {
    const byte = block[at];
    if (byte !== RETURN) result[length++] = byte;
    else if (at + 1 === block.length || block[at + 1] !== LINE_FEED) result[length++] = LINE_FEED;
  }
  return result.subarray(0, length);
}
