/** A file is written under another name and then renamed, so that a crash leaves the old one whole. */
import { createReadStream } from "node:fs";
import { access, constants, open, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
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

async function checkWritable(path: string): Promise<void> {
  const { target, temporary, special, mode } = await targetOf(path);
  if (mode !== undefined) await access(target, constants.W_OK);
  if (special) return;
  await writeFile(temporary, "", { flag: "wx" });
  await rm(temporary);
}

async function identity(path: string): Promise<string> {
  const status = await stat(path, { bigint: true }).catch(() => undefined);
  // Some network drives give every file the number 0.
  if (status?.ino) return `${status.dev}:${status.ino}`;
  const folder = await realpath(dirname(path)).catch(() => resolve(dirname(path)));
  const link = await readlink(path).catch(() => undefined);
  const real = resolve(folder, link ?? basename(path));
  return /win32|darwin/.test(process.platform) ? real.toLowerCase() : real;
}

async function stamp(path: string): Promise<string | undefined> {
  const status = await stat(path).catch(() => undefined);
  return status?.isFile() && status.size > 0 ? `${status.size} ${status.mtimeMs}` : undefined;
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
  identity,
  stamp,
  pathOfUrl: (url) => fileURLToPath(url),
  absolute: (path) => resolve(path),
  baseName: (path) => basename(path),
};
