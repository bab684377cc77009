/** The files that a call may write. */
import { basename } from "node:path";
import { setAsCsv, setAsLines } from "../formats/people/sets.js";
import type { PageInput } from "../report/page/page.js";
import type { Result } from "../solve/result.js";
import { InputError } from "../support/errors.js";
import { checkWritable, writeAtomically } from "../support/files.js";
import { pathOf } from "./inputs.js";

/** Refuses, before any work is done, a path that cannot be written or that would replace an input. */
export async function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly unknown[],
): Promise<void> {
  const paths = outputs.filter((path) => path !== undefined);
  if (paths.some((path) => typeof path !== "string")) throw new InputError("output and report must be paths");
  if (new Set(paths).size < paths.length) throw new InputError("the set and the report need different file names");
  for (const path of paths)
    await checkWritable(
      path,
      inputs.flatMap((input) => pathOf(input) ?? []),
    );
}

export function writeResult(path: string, result: Result): Promise<void> {
  if (/\.json$/i.test(path)) return writeAtomically(path, `${JSON.stringify(result)}\n`);
  return writeAtomically(path, /\.csv$/i.test(path) ? setAsCsv(result.vertices) : setAsLines(result.vertices));
}

export async function writePage(path: string, network: unknown, input: Omit<PageInput, "name">): Promise<void> {
  const { renderPage } = await import("../report/page/page.js");
  const source = pathOf(network) ?? "the network";
  const name = basename(source);
  // The page is for passing on, so it does not tell where the network is kept.
  const warnings = input.result.warnings.map((warning) => warning.replaceAll(source, name));
  await writeAtomically(path, await renderPage({ ...input, name, result: { ...input.result, warnings } }));
}
