/** From bytes in any usual encoding to blocks of UTF-8 that each end with a line feed. Every reader starts from these. */
import { isUtf8 } from "node:buffer";
import { InputError } from "../../support/errors.js";
import { MOST_HELD_BYTES, peek, type Chunks, type Source } from "./source.js";

export const LINE_FEED = 10;
const RETURN = 13;
/** Windows-1252 from 0x80 to 0x9f; the rest is Latin-1. Some Node releases decode the two alike, so this is our own. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export async function* decode({ name, chunks: raw }: Source, warn: (warning: string) => void): Chunks {
  const { head, chunks } = await peek(raw, 1024);
  const encoding = encodingOf(name, head.subarray(0, 1024));
  let first = true;
  let warned = false;
  for await (let block of wholeLines(name, encoding ? transcode(name, chunks, encoding) : chunks)) {
    while (first && block[0] === 0xef && block[1] === 0xbb && block[2] === 0xbf) block = block.subarray(3);
    first = false;
    if (block.includes(0)) throw new InputError(`${name} holds binary data, not text. Export it as text or CSV`);
    if (block.includes(RETURN)) block = withLineFeeds(block);
    if (!isUtf8(block)) {
      if (!warned) warn(`${name} is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8`);
      warned = true;
      block = Buffer.from(block.toString("latin1").replace(/[^\n]+/g, lineAsUnicode));
    }
    yield block;
  }
}

/** The encoding to convert from, or `undefined` for UTF-8 and Windows-1252, which are told apart line by line. */
function encodingOf(name: string, head: Buffer): string | undefined {
  const start = head.toString("latin1");
  if (start.startsWith("\xff\xfe\0\0") || start.startsWith("\0\0\xfe\xff"))
    throw new InputError(`${name} is UTF-32 text. Save it as UTF-8`);
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at & 1] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 16 && zeros[1] > 8 * zeros[0]) return "utf-16le";
  if (zeros[0] > head.length / 16 && zeros[0] > 8 * zeros[1]) return "utf-16be";
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1];
  return declared && !/^(utf|us-ascii|iso-8859-1$|latin-?1$|windows-1252|cp1252)/i.test(declared)
    ? declared
    : undefined;
}

async function* transcode(name: string, chunks: Chunks, encoding: string): Chunks {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    yield Buffer.from(decoder.decode());
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is truncated, or is not the ${encoding} text that it seems to be. Save it as UTF-8`);
  }
}

async function* wholeLines(name: string, chunks: Chunks): Chunks {
  let pending: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    // A return at the very end may be half of a pair, so it waits for the next chunk.
    const end = chunk.lastIndexOf(LINE_FEED) + 1 || chunk.subarray(0, -1).lastIndexOf(RETURN) + 1;
    if (end > 0) {
      const rest = length > 0 ? chunk.indexOf(LINE_FEED) + 1 || end : 0;
      if (rest > 0) yield Buffer.concat([...pending, chunk.subarray(0, rest)]);
      if (end > rest) yield chunk.subarray(rest, end);
      pending = [];
      length = 0;
    }
    pending.push(chunk.subarray(end));
    if ((length += chunk.length - end) > MOST_HELD_BYTES)
      throw new InputError(`${name} has a line longer than the limit of 500 MB`);
  }
  if (length > 0) yield Buffer.concat([...pending, Buffer.from("\n")]);
}

/** Every line end as one line feed. */
function withLineFeeds(block: Buffer): Buffer {
  const result = Buffer.allocUnsafe(block.length);
  let length = 0;
  for (let at = 0; at < block.length; at++) {
    const byte = block[at];
    if (byte !== RETURN) result[length++] = byte;
    else if (at + 1 === block.length || block[at + 1] !== LINE_FEED) result[length++] = LINE_FEED;
  }
  return result.subarray(0, length);
}

function lineAsUnicode(latin1: string): string {
  const bytes = Buffer.from(latin1, "latin1");
  return isUtf8(bytes)
    ? bytes.toString()
    : latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}
