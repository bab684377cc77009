import { threads } from "#platform";
import { messageOf } from "../../base/errors.js";
import type { Backend } from "./backend.js";
import { highsBackend } from "./highs.js";
import { lpSolverBackend } from "./lp-solver.js";

export interface BackendChoice {
  readonly name: "highs" | "lp-solver";
  /** The file or URL from which packages are looked for. */
  readonly from: string;
}

const LONGEST_CAUSE = 100;

/** HiGHS falls back on the other. `undefined`, after a warning, if neither loads. */
export async function loadBackend(
  { name, from }: BackendChoice,
  warn: (warning: string) => void,
): Promise<Backend | undefined> {
  try {
    if (name === "highs") return await highsBackend(threads.loadPackage("highs", from));
  } catch (error) {
    warn(`HiGHS could not be loaded (${causeOf(error)}); using javascript-lp-solver, which suits only small networks`);
  }
  try {
    return lpSolverBackend(threads.loadPackage("javascript-lp-solver", from));
  } catch (error) {
    warn(`javascript-lp-solver could not be loaded (${causeOf(error)}); only the hybrid method can do without`);
    return undefined;
  }
}

function causeOf(error: unknown): string {
  if ((error as { code?: string }).code !== "MODULE_NOT_FOUND")
    return messageOf(error).split("\n")[0].slice(0, LONGEST_CAUSE);
  return "its package was not found. If mpids is bundled, mark it external, as with --external:mpids";
}
