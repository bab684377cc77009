/** From bytes in any encoding to blocks of UTF-8 that each end with a line feed. Every reader starts from these. */
import { blankBytes, isUtf8, joinBytes, utf8Bytes } from "../../base/bytes.js";
import { InputError } from "../../base/errors.js";
import { decoders, encodingOf, undecodable, UTF_8, type EncodingWord } from "./encoding.js";
import { MOST_HELD_BYTES, peek, type Chunks, type Unpacked } from "./source.js";

export const LINE_FEED = 10;
const RETURN = 13;

export interface Decoding {
  readonly encoding: string;
  /** Whether the last line has no line end. It is known once that line has been read. */
  endsMidLine: boolean;
}

export async function decode(
  { name, chunks: raw, spreadsheet }: Unpacked,
  word: EncodingWord = { option: "encoding" },
): Promise<{ blocks: Chunks; decoding: Decoding }> {
  const { head, chunks } = await peek(raw, 1024);
  const { encoding, fixed } = spreadsheet ? { encoding: UTF_8, fixed: true } : await encodingOf(name, head, word.named);
  const decoding = { encoding, endsMidLine: false };
  const refusal = (bytes: Uint8Array): Promise<InputError> =>
    undecodable(name, bytes, encoding, fixed ? undefined : word.option);
  async function* transcoded(): Chunks {
    const decoder = new (await decoders()).TextDecoder(encoding, { fatal: true });
    const piece = async (chunk?: Uint8Array): Promise<Uint8Array> => {
      try {
        return utf8Bytes(decoder.decode(chunk, { stream: chunk !== undefined }));
      } catch {
        throw await refusal(chunk ?? head);
      }
    };
    for await (const chunk of chunks) yield await piece(chunk);
    yield await piece();
  }
  async function* blocks(): Chunks {
    let first = true;
    for await (let block of wholeLines(name, encoding === UTF_8 ? chunks : transcoded(), decoding)) {
      if (block.includes(0) || !isUtf8(block)) throw await refusal(first && head.length > block.length ? head : block);
      while (first && block[0] === 0xef && block[1] === 0xbb && block[2] === 0xbf) block = block.subarray(3);
      first = false;
      yield block.includes(RETURN) ? withLineFeeds(block) : block;
    }
  }
  return { blocks: blocks(), decoding };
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
