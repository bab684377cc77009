/** A file as text: its first lines, by which it is recognised, and all of it as a stream. */
import { utf8Text } from "../../base/bytes.js";
import { decode, LINE_FEED, type Decoding } from "./decode.js";
import { peek, type Chunks, type Unpacked } from "./source.js";

/** Detection sees this much of a file, however its bytes happen to arrive. */
const HEAD_BYTES = 1 << 18;
const HEAD_LINES = 2000;

export interface Text extends Omit<Unpacked, "chunks"> {
  readonly lines: readonly string[];
  /** Those of `lines` that are neither blank nor comments, trimmed. */
  readonly code: readonly string[];
  /** Whether `lines` are all that there is. */
  readonly complete: boolean;
  readonly blocks: Chunks;
  readonly decoding: Decoding;
}

export async function openText(unpacked: Unpacked, encoding?: string): Promise<Text> {
  const { blocks, decoding } = await decode(unpacked, { named: encoding, option: "encoding" });
  const { head, complete: ended, chunks } = await peek(blocks, HEAD_BYTES);
  const end = Math.min(head.indexOf(LINE_FEED, HEAD_BYTES - 1) + 1 || head.length, 16 * HEAD_BYTES);
  const lines = utf8Text(head, 0, end).split("\n", HEAD_LINES + 1);
  const complete = ended && lines.length <= HEAD_LINES;
  if (lines.length > 1) lines.pop();
  const code = lines.map((line) => line.trim()).filter((line) => /^[^#%]/.test(line));
  return { ...unpacked, lines, code, complete, blocks: chunks, decoding };
}
