/** A benchmark's networks: those in a folder, a single one, or a manifest's; each at every budget. */
import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { files as disk } from "#platform";
import { loadGraph } from "../../api/load.js";
import { checkAttendance, checkQuestion, loadProblem } from "../../api/problem.js";
import { InputError, systemCause } from "../../base/errors.js";
import { mayRepeat } from "../../base/options.js";
import { isCompanionFile } from "../../io/bytes/companions.js";
import { settingsOf } from "../../solver/run/settings.js";
import { digestOfFiles, digestOfText } from "./digests.js";
import type { BenchProblem, Instance, Limits } from "./plan.js";
import { problemText } from "./problem.js";

/** A network as it was named. */
export interface Listed {
  readonly file: string;
  readonly path: string;
  /** The options that only it has. Its `budget` may list several. */
  readonly own?: BenchProblem & Partial<Limits>;
  /** Where it was named, unless it only happens to lie in a folder. If it cannot be read, nothing is run. */
  readonly place?: string;
}

/** `path` is a folder or a network. `accepts` says which of a folder's files count, besides not being readmes. */
export async function networksAt(path: string, out: string, accepts?: (file: string) => boolean): Promise<Listed[]> {
  const refuse = (error: unknown): never => {
    throw new InputError(`cannot read ${path}: ${systemCause(error)}`);
  };
  if (!(await stat(path).catch(refuse)).isDirectory()) return [{ file: basename(path), path, place: "" }];
  if ((await disk.identity(path)) === (await disk.identity(out)))
    throw new InputError("the results need a folder of their own. Choose another --out");
  const found: (Listed & { size: number })[] = [];
  for (const file of (await readdir(path).catch(refuse)).sort()) {
    const status = await stat(join(path, file)).catch(() => undefined);
    if (!status?.isDirectory() && !isCompanionFile(file) && (accepts?.(file) ?? true))
      found.push({ file, path: join(path, file), size: status?.size ?? 0 });
  }
  if (found.length === 0) throw new InputError(`there are no network files in ${path}`);
  return found.sort((one, other) => one.size - other.size);
}

/** Of a network's contents, and of the options that only it has. One that cannot be read is reported by its run. */
export async function digestOfInstance(path: string, own: string | undefined): Promise<string> {
  return digestOfText(`${await digestOfFiles([path]).catch(() => "")} ${own ?? ""}`);
}

/** Reads the network once. Whether its problem loads can depend on the budget, which a share of the costs or a quota follows. */
async function checkReadable(
  path: string,
  problem: BenchProblem,
  budgets: readonly (string | undefined)[],
): Promise<void> {
  const { setting } = await loadGraph(path, { ...problem, budget: budgets[0] }, { keys: ["budget", "attendance"] });
  for (const budget of budgets) await loadProblem({ ...problem, budget }, setting);
}

/** An option that may be repeated adds to the `common` one, and any other replaces it. */
export async function instancesOf(networks: readonly Listed[], common: BenchProblem & Limits): Promise<Instance[]> {
  const instances: Instance[] = [];
  for (const { file, path, own: given = {}, place } of networks) {
    const merged: Record<string, unknown> = { ...common };
    for (const [key, value] of Object.entries(given))
      merged[key] = mayRepeat(key) ? [merged[key] ?? [], value].flat() : value;
    const { budget: budgets, ...options } = merged as unknown as BenchProblem & Limits;
    const { timeLimit, workLimit, threads, ...problem } = options;
    try {
      settingsOf({ timeLimit, workLimit, threads });
      const own = await problemText({ ...given, budget: undefined });
      const known = { file, path, own, digest: await digestOfInstance(path, own) };
      const fileBytes = (await stat(path).catch(() => undefined))?.size ?? 0;
      const each = budgets === undefined ? [undefined] : [...new Set(budgets.split(",").map((text) => text.trim()))];
      checkAttendance({ ...problem, budget: budgets });
      for (const budget of each) checkQuestion({ ...problem, budget });
      if (place !== undefined) await checkReadable(path, problem, each);
      instances.push(...each.map((budget) => ({ ...known, fileBytes, options: { ...options, budget } })));
    } catch (error) {
      if (place && error instanceof Error) error.message = `${place}: ${error.message}`;
      throw error;
    }
  }
  if (new Set(instances.map(({ options }) => options.budget === undefined)).size > 1)
    throw new InputError("some networks have a budget and some have none. Give the others one with --budget");
  return instances;
}
