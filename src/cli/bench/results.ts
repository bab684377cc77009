/** A benchmark's raw results, as they are stored. */
import { readFile } from "node:fs/promises";
import { availableParallelism, cpus, platform, totalmem } from "node:os";
import { csvLine } from "../../base/csv.js";
import { InputError, systemCause } from "../../base/errors.js";
import type { GraphInfo } from "../../network/graph.js";
import type { ReachResult, Result } from "../../solver/questions/result.js";
import type { Limits } from "./plan.js";

export interface Measurement
  extends
    Partial<
      Pick<Result, "lowerBound" | "gap" | "status" | "stoppedBy" | "greedySize" | "greedyCost" | "history" | "warnings">
    >,
    Partial<Pick<ReachResult, "reached" | "expectedReached" | "upperBound" | "mostConnected">> {
  readonly size: number;
  readonly cost: number;
  /** False for an outside command that only prints a size. */
  readonly verified: boolean;
  readonly graph?: GraphInfo;
  /** With reading, as the time limit counts; without reading; and the whole process's, start-up included. */
  readonly seconds: number;
  readonly solveSeconds: number;
  readonly processSeconds: number;
  readonly peakBytes?: number;
  /** Set if an outside command had to be ended at the limit. */
  readonly wasEnded?: true;
}

/** Which run it is. A release before 0.2.0 wrote only the first four fields and the last. */
export interface RunName {
  readonly file: string;
  readonly fileBytes: number;
  readonly method: string;
  readonly seed: number;
  readonly budget?: string;
  /** The flags that only this network has, from a manifest. */
  readonly own?: string;
  /** For an outside command: a digest of its text and of the files that it names. */
  readonly commandVersion?: string;
}

export interface RunRecord extends RunName, Measurement {
  /** By how many seconds it went over its time limit, if by more than a little. */
  readonly overrun?: number;
}

/** It has no method if the network could not be read. */
export interface Failure extends Partial<Pick<RunName, "method" | "seed" | "budget">> {
  readonly file: string;
  readonly message: string;
}

/** What made a run. */
export interface Maker {
  readonly version: string;
  readonly hardware: ReturnType<typeof hardware>;
}

/** What all runs in one folder have in common. */
export interface FolderOptions extends Limits {
  /** The flags that define the problem or the reading, each file with a digest of its contents. Absent if none. */
  readonly problem?: string;
  /** Set for a study of `reach`. */
  readonly budgeted?: true;
}

export interface Results extends Maker {
  readonly formatVersion: 1;
  /** Each version and machine that made runs, with their methods. Absent in a file that was not made from run files. */
  readonly makers?: readonly (Maker & { readonly methods: readonly string[] })[];
  readonly options: FolderOptions & { readonly methods: readonly string[]; readonly seeds: readonly number[] };
  readonly runs: readonly RunRecord[];
  readonly failures: readonly Failure[];
}

/** What is to be said beside a run. */
export function remarksOn({ overrun, wasEnded, warnings = [] }: RunRecord): string[] {
  const late = overrun === undefined ? [] : [`${overrun} s over the limit`];
  return [...(wasEnded ? ["ended at the limit"] : []), ...late, ...warnings];
}

export function hardware(): { cpu: string; cores: number; memoryBytes: number; platform: string; node: string } {
  return {
    cpu: cpus()[0]?.model.trim() ?? "unknown",
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    platform: `${platform()} ${process.arch}`,
    node: process.version,
  };
}

export function hardwareText({ cpu, cores, memoryBytes, platform: system, node }: Maker["hardware"]): string {
  return `${cpu}, ${cores} cores, ${Math.round(memoryBytes / 2 ** 30)} GiB, ${system}, Node ${node}`;
}

/** `undefined` if there is no such file. One that cannot be used is never overwritten. */
export async function loadResults(path: string): Promise<Results | undefined> {
  let stored: Partial<Results> | null;
  try {
    stored = JSON.parse(await readFile(path, "utf8")) as Partial<Results> | null;
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT") return undefined;
    throw new InputError(`cannot resume from ${path}: ${systemCause(error)}. Move it away, or choose another --out`);
  }
  if (stored?.formatVersion !== 1 || !Array.isArray(stored.runs) || !stored.options || !stored.hardware) {
    throw new InputError(
      `${path} is not a benchmark in a format that this version knows. Update mpids, or choose another --out`,
    );
  }
  return stored as Results;
}

export function resultsCsv({ runs, options }: Results): string {
  const fields = [
    "file",
    "method",
    "seed",
    "size",
    "lowerBound",
    "gap",
    "status",
    "stoppedBy",
    "verified",
    "seconds",
    "solveSeconds",
    "processSeconds",
    "peakBytes",
  ] as const;
  const reach = options.budgeted
    ? (["budget", "reached", "expectedReached", "upperBound", "mostConnected"] as const)
    : [];
  const rows = runs.map((run) => [
    ...fields.map((field) => run[field]),
    ...[run.graph?.vertices, run.graph?.edges, run.cost, remarksOn(run).join("; ") || undefined],
    ...reach.map((field) => run[field]),
  ]);
  return [[...fields, "vertices", "edges", "cost", "remarks", ...reach], ...rows].map(csvLine).join("");
}
