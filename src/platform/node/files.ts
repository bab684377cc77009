/** A file is written under another name and then renamed, so that a crash leaves the old one whole. */
import { createReadStream } from "node:fs";
import { access, constants, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Content, Files } from "../platform.js";

const CHUNK_BYTES = 1 << 20;

let temporaries = 0;

async function targetOf(path: string): Promise<{ target: string; temporary: string; special: boolean; mode?: number }> {
  const status = await stat(path).catch(() => undefined);
  if (status?.isDirectory() || path.endsWith("/")) throw Object.assign(new Error(), { code: "EISDIR" });
  // A pipe or a device is written as it is, and a link keeps pointing at the file.
  const special = status !== undefined && !status.isFile();
  const target = status && !special ? await realpath(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${temporaries++}.tmp`);
  return { target, temporary, special, mode: status?.mode };
}

async function checkWritable(path: string, inputs: readonly string[]): Promise<void> {
  const { target, temporary, special, mode } = await targetOf(path);
  if (mode !== undefined) await access(target, constants.W_OK);
  if (special) return;
  for (const input of inputs) {
    if ((await realpath(input).catch(() => undefined)) === target)
      throw new Error("it is one of the input files. Choose another name");
  }
  await writeFile(temporary, "", { flag: "wx" });
  await rm(temporary);
}

async function write(path: string, content: Content): Promise<void> {
  const { target, temporary, special, mode } = await targetOf(path);
  if (special) return writeFile(target, content);
  const file = await open(temporary, "wx", mode);
  try {
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

export const files: Files = {
  read: (path) => createReadStream(path, { highWaterMark: CHUNK_BYTES }),
  write,
  checkWritable,
  pathOfUrl: (url) => fileURLToPath(url),
  absolute: (path) => resolve(path),
  baseName: (path) => basename(path),
};
