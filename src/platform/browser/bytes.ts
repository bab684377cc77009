import type { Bytes } from "../platform.js";

const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];
/** A call to the standard routines costs more than walking this many characters. */
const SHORT_TEXT = 24;
/** A function takes only so many arguments. */
const MOST_CODES = 1 << 14;

function latin1Text(array: Uint8Array, from = 0, to = array.length): string {
  let text = "";
  for (let at = from, end = Math.min(to, array.length); at < end; at += MOST_CODES)
    text += String.fromCharCode(...array.subarray(at, Math.min(end, at + MOST_CODES)));
  return text;
}

function utf8Text(array: Uint8Array, from = 0, to = array.length): string {
  let [text, at] = ["", from];
  if (to - from <= SHORT_TEXT) for (; at < to && array[at] < 128; at++) text += String.fromCharCode(array[at]);
  return at >= to ? text : decoder.decode(array.subarray(from, to));
}

function writeUtf8(text: string, array: Uint8Array, at: number): number {
  let done = 0;
  if (text.length <= SHORT_TEXT)
    for (; done < text.length && text.charCodeAt(done) < 128; done++) array[at + done] = text.charCodeAt(done);
  return done === text.length ? done : encoder.encodeInto(text, array.subarray(at)).written;
}

function isUtf8(array: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(array);
    return true;
  } catch {
    return false;
  }
}

function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (joined.set(piece, at), at + piece.length), 0);
  return joined;
}

async function* through(
  transform: GenericTransformStream,
  chunks: AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  const source = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const reader = source.pipeThrough<Uint8Array>(transform).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export const bytes: Bytes = {
  utf8Text,
  latin1Text,
  utf8Bytes: (text) => encoder.encode(text),
  writeUtf8,
  isUtf8,
  blankBytes: (length) => new Uint8Array(length),
  joinBytes,
  copyValues: (target, source, at) => target.set(source, at),
  gzip: (chunks) => through(new CompressionStream("gzip"), chunks),
  gunzip: (chunks) => through(new DecompressionStream("gzip"), chunks),
};
