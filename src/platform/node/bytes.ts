import { isUtf8 } from "node:buffer";
import type { Bytes } from "../platform.js";

const CHUNK_BYTES = 1 << 20;
/** The fastest level, which already leaves two fifths or less of a certificate. */
const GZIP_LEVEL = 1;

function viewOf(array: ArrayBufferView): Buffer {
  return Buffer.isBuffer(array) ? array : Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

async function* through(kind: "gzip" | "gunzip", chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const [{ pipeline }, zlib] = await Promise.all([import("node:stream"), import("node:zlib")]);
  const options = { chunkSize: CHUNK_BYTES, level: GZIP_LEVEL };
  // A failure anywhere in the pipeline reaches whoever reads its end.
  yield* pipeline(chunks, kind === "gzip" ? zlib.createGzip(options) : zlib.createGunzip(options), () => {});
}

export const bytes: Bytes = {
  utf8Text: (array, from, to) => viewOf(array).toString("utf8", from, to),
  latin1Text: (array, from, to) => viewOf(array).toString("latin1", from, to),
  utf8Bytes: (text) => Buffer.from(text),
  writeUtf8: (text, array, at) => viewOf(array).write(text, at),
  isUtf8,
  blankBytes: (length) => Buffer.alloc(length),
  joinBytes: (pieces) => Buffer.concat(pieces),
  // `set` copies shared memory a word at a time, and filling a buffer copies it in one piece.
  copyValues: (target, source, at) => void viewOf(target.subarray(at, at + source.length)).fill(viewOf(source)),
  gzip: (chunks) => through("gzip", chunks),
  gunzip: (chunks) => through("gunzip", chunks),
};
