/** Runs under a work limit. They repeat under any load, so as many go at once as there are cores. */
import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { ReachOptions, Result, SolveOptions } from "../../dist/index.js";
import { saved } from "./saved.js";

export interface CountedRun {
  readonly path: string;
  readonly options: Omit<SolveOptions, "certificate"> & Partial<Pick<ReachOptions, "budget">> & { workLimit: number };
  /** A certificate is written and checked. */
  readonly certified?: boolean;
  /** Each vertex costs a seeded whole number from 1 to this. */
  readonly mostCost?: number;
  /** It ends early once it has a set of this cost. */
  readonly goal?: number;
  readonly without?: readonly string[];
  /** Node runs it without WebAssembly. */
  readonly noWasm?: boolean;
}

export interface Figures {
  /** The cost and its lower bound; or if `maximised`, the number reached and its upper bound. */
  readonly value: number;
  readonly bound: number;
  readonly maximised: boolean;
  readonly nodes: number;
  /** In units. */
  readonly work: number;
  /** Of the set. */
  readonly digest: string;
  readonly seconds: number;
  readonly steps: NonNullable<Result["steps"]>;
}

const CHILD = fileURLToPath(new URL("counted-child.js", import.meta.url));

export async function runAfresh(run: CountedRun): Promise<Figures> {
  const flags = run.noWasm ? ["--no-expose-wasm"] : [];
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, CHILD, JSON.stringify(run)]);
  return JSON.parse(stdout) as Figures;
}

export function runCounted(run: CountedRun): Promise<Figures> {
  return saved(run, true, () => runAfresh(run));
}

export async function inParallel<Item, T>(items: readonly Item[], work: (item: Item) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  const waiting = items.entries();
  const takeTurns = async (): Promise<void> => {
    for (const [at, item] of waiting) results[at] = await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, takeTurns));
  return results;
}
