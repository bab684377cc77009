/** Writing files, with each failure in plain words. */
import { files } from "#platform";
import type { Content } from "../platform/platform.js";
import { joinBytes, utf8Bytes } from "./bytes.js";
import { InputError, systemCause } from "./errors.js";

const refusing = (path: string) => (error: unknown) => {
  throw new InputError(`cannot write ${path}: ${systemCause(error)}`);
};

/** Fails now if writing would fail later. */
export async function checkWritable(path: string): Promise<void> {
  if (path === "") refusing(path)("the name is empty");
  await files.checkWritable(path).catch(refusing(path));
}

export function writeAtomically(path: string, content: Content): Promise<void> {
  return files.write(path, content).catch(refusing(path));
}

export type Write = (path: string, content: Content) => Promise<void>;

export async function bytesOf(content: Content): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for await (const piece of typeof content === "string" || content instanceof Uint8Array ? [content] : content)
    pieces.push(typeof piece === "string" ? utf8Bytes(piece) : piece);
  return joinBytes(pieces);
}

export function isGzipped(path: string): boolean {
  return /\.gz$/i.test(path);
}
