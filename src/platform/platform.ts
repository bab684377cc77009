/**
 * All that differs between Node and a browser. The rest of the library imports `files`, `bytes`, `machine` and
 * `threads` from `#platform`, which package.json's `imports` resolve. Failures are thrown as they come: callers put
 * them into words.
 */

export type Content = string | Uint8Array | Iterable<string> | AsyncIterable<Uint8Array>;

export interface Files {
  read(this: void, path: string): AsyncIterable<Uint8Array>;
  /** A crash leaves the old file whole. */
  write(this: void, path: string, content: Content): Promise<void>;
  /** Throws if `write` would. */
  checkWritable(this: void, path: string): Promise<void>;
  /** The same for any two paths to one file, through whatever links, and whether or not it exists yet. */
  identity(this: void, path: string): Promise<string>;
  /** It changes when the file does. `undefined` if writing there loses nothing: no file, an empty one, or a device. */
  stamp(this: void, path: string): Promise<string | undefined>;
  pathOfUrl(this: void, url: URL): string;
  absolute(this: void, path: string): string;
  baseName(this: void, path: string): string;
}

/** Node has routines for these that are several times as fast as the standard ones. */
export interface Bytes {
  utf8Text(this: void, bytes: Uint8Array, from?: number, to?: number): string;
  /** A character for each byte. */
  latin1Text(this: void, bytes: Uint8Array, from?: number, to?: number): string;
  utf8Bytes(this: void, text: string): Uint8Array;
  /** There must be room for three bytes a character. Returns how many it wrote. */
  writeUtf8(this: void, text: string, bytes: Uint8Array, at: number): number;
  isUtf8(this: void, bytes: Uint8Array): boolean;
  blankBytes(this: void, length: number): Uint8Array;
  joinBytes(this: void, pieces: readonly Uint8Array[]): Uint8Array;
  /** As `target.set(source, at)`, for arrays of one type. */
  copyValues<T extends Int32Array | Float32Array>(this: void, target: T, source: T, at: number): void;
  gzip(this: void, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  gunzip(this: void, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
}

export interface Machine {
  /** Seconds on a monotonic clock that all threads share. */
  now(this: void): number;
  /** Acts after the events that are already waiting. */
  defer(this: void, action: () => void): void;
  /** The cores and the bytes that this process may use. */
  cores(this: void): number;
  memory(this: void): number;
  /** How many more workers its address space holds, if each has `bytes` of data. It may be none. */
  workersThatFit(this: void, bytes: number): number;
  /** Only in a browser, whose tab ends without a word when it is full: the most vertices and edges that it is given. */
  readonly tab?: { readonly vertices: number; readonly edges: number };
  /** Absent where threads cannot share memory. They then get copies, and no team has more than one member. */
  readonly sharedBuffer?: (bytes: number) => ArrayBufferLike;
}

export interface Threads {
  /** Runs a script on a new thread. `onFailure` hears why that has ended, unless it was closed. */
  start(
    script: string,
    onMessage: (message: never) => void,
    onFailure: (cause: unknown) => void,
  ): { post(message: unknown): void; close(): void };
  /** Inside such a thread: hears its messages, and returns the way to answer. */
  listen(onMessage: (message: never) => void): (message: unknown) => void;
  /** Where packages are looked for. A thread's script has no place of its own, so it is told this. */
  packageOrigin(): string;
  /** What a back end's package exports. It leaves no file open, even if its thread is ended meanwhile. */
  loadPackage(name: "highs" | "javascript-lp-solver", origin: string): unknown;
}
