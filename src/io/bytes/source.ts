/** Streams of bytes: opening them, and looking ahead in them. */
import { files } from "#platform";
import { joinBytes, utf8Bytes } from "../../base/bytes.js";
import { InputError, systemCause } from "../../base/errors.js";

export type Chunks = AsyncIterable<Uint8Array>;

export interface Source {
  /** What messages call it. Its ending is also the second clue to its format. */
  readonly name: string;
  readonly chunks: Chunks;
}

/** A source with its wrappings taken off. */
export interface Unpacked extends Source {
  /** Set when the text was made from a spreadsheet, as comma-separated rows. */
  readonly spreadsheet?: boolean;
  /** The sheet or the archive's member that this is, and all those that it was chosen from. */
  readonly part?: string;
  readonly parts?: readonly ArchivePart[];
  /** Only for a sheet that hides rows: their numbers from 0, and the sheet with those left blank. */
  readonly hidden?: { readonly rows: readonly number[]; shown(): Unpacked };
}

/** A workbook's sheet, or an archive's member. */
export interface ArchivePart {
  readonly name: string;
  readonly hidden?: boolean;
  open(): Unpacked;
}

const CHUNK_BYTES = 1 << 20;

/**
 * The most that is held in one piece: a line, a document or an archive's member. V8's strings end a little above it.
 */
export const MOST_HELD_BYTES = 500_000_000;

/**
 * Bytes that are not as they were written. It ends a reading even while an archive's members are only being looked at.
 */
export class DamageError extends InputError {}

export function errorAt(name: string, line: number | undefined, message: string): InputError {
  return new InputError(`${name}${line ? `, line ${line}` : ""}: ${message}`);
}

export function fileSource(path: string): Source {
  async function* chunks(): Chunks {
    try {
      yield* files.read(path);
    } catch (error) {
      throw new InputError(`cannot read ${path}: ${systemCause(error)}`);
    }
  }
  return { name: path, chunks: chunks() };
}

export function streamSource(name: string, stream: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>): Source {
  async function* chunks(): Chunks {
    for await (const chunk of stream) {
      const bytes = typeof chunk === "string" ? utf8Bytes(chunk) : chunk;
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  }
  return { name, chunks: chunks() };
}

/** At least the first `bytes` bytes, or all there are, and the same stream from its start. */
export async function peek(
  chunks: Chunks,
  bytes: number,
): Promise<{ head: Uint8Array; complete: boolean; chunks: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  let complete = false;
  for (let length = 0; length < bytes && !complete;) {
    const next = await iterator.next();
    if (next.done) complete = true;
    else length += seen[seen.push(next.value) - 1].length;
  }
  const head = seen.length === 1 ? seen[0] : joinBytes(seen);
  async function* replay(): Chunks {
    try {
      if (head.length > 0) yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, complete, chunks: replay() };
}

export async function collect({ name, chunks }: Source): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    pieces.push(chunk);
    if ((length += chunk.length) > MOST_HELD_BYTES) {
      throw new InputError(
        `${name} is larger than 500 MB, the limit for this kind of file. An edge list has no such limit`,
      );
    }
  }
  return joinBytes(pieces);
}
