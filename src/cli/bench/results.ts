/** A benchmark's raw results, as they are stored. */
import { readFile } from "node:fs/promises";
import { availableParallelism, cpus, platform, totalmem } from "node:os";
import { csvLine } from "../../base/csv.js";
import { InputError, systemCause } from "../../base/errors.js";
import type { GraphInfo } from "../../network/graph.js";
import type { Result } from "../../solver/questions/result.js";

export interface Measurement extends Partial<
  Pick<Result, "lowerBound" | "gap" | "status" | "stoppedBy" | "greedySize" | "greedyCost" | "history" | "warnings">
> {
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
}

export interface RunRecord extends Measurement {
  /** Within the benchmark's folder. Its size in bytes tells a changed file from one already run. */
  readonly file: string;
  readonly fileBytes: number;
  readonly method: string;
  readonly seed: number;
  /** For an outside command: a digest of its text and of the files that it names. */
  readonly commandVersion?: string;
}

export interface Failure {
  readonly file: string;
  readonly method?: string;
  readonly message: string;
}

export interface Results {
  readonly formatVersion: 1;
  readonly version: string;
  readonly hardware: ReturnType<typeof hardware>;
  readonly options: {
    /** Not finite, and `null` in the file, if only a work limit applied. */
    readonly timeLimit: number;
    readonly workLimit?: number;
    readonly threads: number;
    /** The flags that define the problem or the reading, each file with a digest of its contents. Absent if none. */
    readonly problem?: string;
    methods: string[];
    seeds: number[];
  };
  runs: RunRecord[];
  failures: Failure[];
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

export function hardwareText({ cpu, cores, memoryBytes, platform: system, node }: Results["hardware"]): string {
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

export function resultsCsv({ runs }: Results): string {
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
  const rows = runs.map((run) => [
    ...fields.map((field) => run[field]),
    run.graph?.vertices,
    run.graph?.edges,
    run.cost,
  ]);
  return [[...fields, "vertices", "edges", "cost"], ...rows].map(csvLine).join("");
}
