/** Writing files so that a crash leaves the old one whole. */
import { access, constants, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError, systemCause } from "./errors.js";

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

function refusal(path: string, error: unknown): InputError {
  return new InputError(`cannot write ${path}: ${systemCause(error)}`);
}

/** Fails now if writing would fail later, or would replace one of the `inputs`. */
export async function checkWritable(path: string, inputs: readonly string[] = []): Promise<void> {
  try {
    if (path === "") throw new Error("the name is empty");
    const { target, temporary, special, mode } = await targetOf(path);
    if (mode !== undefined) await access(target, constants.W_OK);
    if (special) return;
    for (const input of inputs) {
      if ((await realpath(input).catch(() => undefined)) === target)
        throw new Error("it is one of the input files. Choose another name");
    }
    await writeFile(temporary, "", { flag: "wx" });
    await rm(temporary);
  } catch (error) {
    throw refusal(path, error);
  }
}

export async function writeAtomically(
  path: string,
  content: string | Uint8Array | Iterable<string> | AsyncIterable<Uint8Array>,
): Promise<void> {
  let leftover: string | undefined;
  try {
    const { target, temporary, special, mode } = await targetOf(path);
    if (special) return await writeFile(target, content);
    const file = await open(temporary, "wx", mode);
    leftover = temporary;
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    if (leftover) await rm(leftover, { force: true });
    throw refusal(path, error);
  }
}

export function isGzipped(path: string): boolean {
  return /\.gz$/i.test(path);
}
