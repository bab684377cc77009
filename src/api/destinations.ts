/** Where outputs go. None replaces an input, another output, or a file that we did not write. */
import { files } from "#platform";
import { ask } from "../base/ask.js";
import { InputError } from "../base/errors.js";
import { bytesOf, checkWritable, writeAtomically, type Write } from "../base/files.js";
import type { Occasion, OutputKind } from "./earlier-outputs.js";
import { filesIn } from "./sets.js";
import type { FileOption } from "./types.js";

/** Refuses, before any work is done, a path that cannot be written, or that is an input or another output. */
export async function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly unknown[],
  options: FileOption = {},
): Promise<void> {
  const { onFile } = options;
  if (onFile !== undefined && typeof onFile !== "function") throw new InputError("onFile must be a function");
  const paths = outputs.filter((path) => path !== undefined);
  if (paths.some((path) => typeof path !== "string"))
    throw new InputError("output, report, certificate and checkpoint must be paths");
  const identities = onFile ? paths : await Promise.all(paths.map(files.identity));
  const twice = identities.findIndex((identity, at) => identities.indexOf(identity) < at);
  if (twice >= 0)
    throw new InputError(
      `the set, the report, the certificate and the checkpoint need different file names, and ${paths[identities.indexOf(identities[twice])]} and ${paths[twice]} are one file`,
    );
  for (const path of onFile ? [] : paths) {
    await checkWritable(path);
    if (await isAmong(path, inputs))
      throw new InputError(`cannot write ${path}: it is one of the input files. Choose another name`);
  }
}

/** Whether writing to `path` would replace a file that one of the `inputs` names. */
export async function isAmong(path: string, inputs: readonly unknown[]): Promise<boolean> {
  if ((await files.stamp(path)) === undefined) return false;
  return (await Promise.all(inputs.flatMap(filesIn).map(files.identity))).includes(await files.identity(path));
}

/**
 * Refuses now if `path` holds anything but an earlier output of this kind, and returns the way to write it: to the
 * caller's `onFile`, or else to the disk. A file that changes in between, as it may during a long solve, is judged again.
 */
export async function claim(
  path: string,
  kind: OutputKind,
  { onFile, force }: FileOption,
  occasion: Occasion = {},
): Promise<Write> {
  if (onFile) return async (name, content) => onFile(name, await bytesOf(content));
  let judged: string | undefined;
  async function judge(): Promise<void> {
    const stamp = force && !occasion.isStart ? undefined : await files.stamp(path);
    if (stamp === undefined || stamp === judged) return;
    if (await (await import("./earlier-outputs.js")).isEarlierOutput(path, kind, occasion))
      return void (judged = stamp);
    if (occasion.isStart)
      throw new InputError(
        `cannot write ${path}: it is the start set, and holds more than a set of ours does. Choose another name`,
      );
    throw ask(
      `cannot write ${path}: it exists, and is not plainly an earlier output of this kind with nothing added. Choose another name`,
      [{ summary: `Replace ${files.baseName(path)}`, options: { force: true } }],
    );
  }
  await judge();
  return (name, content) => judge().then(() => writeAtomically(name, content));
}
