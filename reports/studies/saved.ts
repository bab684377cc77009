/**
 * Every run of a study is saved as it ends, under a digest of what was asked, of the machine, and of the code that it
 * ran. So a stopped study resumes, and `ilp` and the heuristics are not run again for a change to `hybrid` alone.
 */
import { buildSync } from "esbuild";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { writeAtomically } from "../../dist/base/files.js";
import { hardware } from "../../dist/cli/bench/results.js";

const FOLDER = "build/runs";
const ENTRY_POINTS = [
  "dist/index.js",
  "dist/cli/bench/child.js",
  "dist/solver/run/basic-tasks.js",
  "dist/solver/backends/load.js",
];
/** Only `hybrid` gets past these. */
const HYBRID_ONLY = [
  "*/hybrid.js",
  "*/techniques.js",
  "*/checkpointer.js",
  "./tasks.js",
  "*/worker-script.generated.js",
];
/** A file this large is told from another by its length alone. */
const MOST_HASHED_BYTES = 1e8;

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

const codeDigests = new Map<boolean, string>();

/** Comments, layout and the names of files do not count. */
function codeDigest(hybrid: boolean): string {
  if (!codeDigests.has(hybrid)) {
    const { outputFiles } = buildSync({
      entryPoints: ENTRY_POINTS,
      external: hybrid ? [] : HYBRID_ONLY,
      ...({ bundle: true, minify: true, format: "esm", platform: "node", packages: "external" } as const),
      outdir: FOLDER,
      write: false,
    });
    const backends = ["highs", "javascript-lp-solver"].map((name) => readFileSync(`node_modules/${name}/package.json`));
    codeDigests.set(hybrid, digestOf(...outputFiles.map(({ contents }) => contents), ...backends));
  }
  return codeDigests.get(hybrid) as string;
}

/** A path counts by its file's name and contents, as generated networks are in another folder each time. */
function withoutPaths(_: string, value: unknown): unknown {
  if (typeof value !== "string" || !value.includes("/") || !existsSync(value)) return value;
  const { size } = statSync(value);
  return [basename(value), size > MOST_HASHED_BYTES ? size : digestOf(readFileSync(value))];
}

/** `asked` must say all that the run depends on, with a number for a repeat. It is `hybrid` unless that cannot run. */
export async function saved<T>(asked: unknown, hybrid: boolean, run: () => T | Promise<T>): Promise<T> {
  const key = digestOf(JSON.stringify([asked, hardware()], withoutPaths), codeDigest(hybrid));
  const path = join(FOLDER, `${key.slice(0, 24)}.json`);
  if (existsSync(path)) return (JSON.parse(readFileSync(path, "utf8")) as { outcome: T }).outcome;
  const outcome = await run();
  mkdirSync(FOLDER, { recursive: true });
  await writeAtomically(path, JSON.stringify({ outcome }));
  return outcome;
}
