/** Short digests, by which a benchmark knows what it has run. They are in users' files, so they must not change. */
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";

const LENGTH = 12;

export function digestOfText(text: string, length = LENGTH): string {
  return createHash("sha256").update(text).digest("hex").slice(0, length);
}

/** Of the files among `paths`, by their contents. Anything else counts as nothing. */
export async function digestOfFiles(paths: readonly string[]): Promise<string> {
  const hash = createHash("sha256");
  for (const path of paths)
    if ((await stat(path).catch(() => undefined))?.isFile())
      for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest("hex").slice(0, LENGTH);
}

/** It changes with the command's text, and with any program or script that the text names. It tells of no path. */
export async function versionOf(command: string): Promise<string> {
  // What a command appends to, or redirects its messages to, is no part of it.
  const words = command.replace(/>+\s*\S+/g, "").matchAll(/"([^"]*)"|'([^']*)'|[^\s;|&<>()=]+/g);
  const files = await digestOfFiles(Array.from(words, ([word, double, single]) => double ?? single ?? word));
  return digestOfText(`${command}\n${files}`);
}
