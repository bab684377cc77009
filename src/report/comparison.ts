/** Several methods on one network, each measured against the best that any of them found or proved. */
import type { GraphInfo } from "../graph/graph.js";
import type { Job } from "../solve/drive.js";
import { objectionTo, solveGraph, type Solved } from "../solve/driver.js";
import type { Method } from "../solve/options.js";
import type { Result, StoppedBy } from "../solve/result.js";
import { now } from "../support/clock.js";
import { InputError } from "../support/errors.js";
import { listed } from "../support/words.js";

export interface MethodRow {
  readonly method: Method;
  readonly size: number;
  readonly cost: number;
  /** Reading excluded. */
  readonly seconds: number;
  /** What this method proved by itself. */
  readonly lowerBound: number;
  readonly status: Result["status"];
  readonly stoppedBy: StoppedBy;
  /** How far its cost lies above the best cost, and above the best bound, as fractions of those. */
  readonly aboveBest: number;
  readonly aboveBound: number | null;
}

export interface Comparison {
  readonly formatVersion: 1;
  readonly graph: GraphInfo;
  readonly options: Omit<Result["options"], "method">;
  /** Whether `bestCost` is the proved optimum, or only the best that was found. */
  readonly reference: "optimum" | "best-found";
  readonly bestCost: number;
  readonly lowerBound: number;
  readonly methods: readonly MethodRow[];
  /** The methods that were not run, and why. */
  readonly skipped: readonly { readonly method: Method; readonly reason: string }[];
  readonly warnings: readonly string[];
}

/** @internal Also returns the best set, as a result that carries the best bound of all. */
export async function compareMethods(
  job: Omit<Job, "begun">,
  methods: readonly Method[],
  onMethod: (method: Method) => void,
): Promise<{ comparison: Comparison; result: Result; chosen: Uint8Array }> {
  const runs: Solved[] = [];
  const skipped: { method: Method; reason: string }[] = [];
  for (const method of methods) {
    if (objectionTo(method, job.problem)) skipped.push({ method, reason: "defined only for the plain problem" });
    else if (job.settings.signal?.aborted && runs.length > 0) skipped.push({ method, reason: "interrupted" });
    else {
      onMethod(method);
      runs.push(await solveGraph({ ...job, settings: { ...job.settings, method }, begun: now() }));
    }
  }
  if (runs.length === 0)
    throw new InputError(`${listed(methods)}: defined only for the plain problem; use iga, ilp or hybrid`);
  const best = runs.reduce((leader, run) =>
    (run.exactCost - leader.exactCost || leader.exactBound - run.exactBound) <= 0n ? run : leader,
  );
  const bestCost = best.result.cost;
  const lowerBound = Math.max(...runs.map(({ result }) => result.lowerBound));
  if (runs.some(({ exactBound }) => exactBound > best.exactCost))
    throw new Error("one method's bound is above another's valid set");
  const proved = runs.some(({ exactBound }) => exactBound === best.exactCost);
  const options: Comparison["options"] & { method?: Method } = { ...best.result.options };
  delete options.method;
  const comparison: Comparison = {
    formatVersion: 1,
    graph: best.result.graph,
    options,
    reference: proved ? "optimum" : "best-found",
    bestCost,
    lowerBound,
    methods: runs.map(({ result }) => ({
      method: result.options.method,
      size: result.size,
      cost: result.cost,
      seconds: result.seconds,
      lowerBound: result.lowerBound,
      status: result.status,
      stoppedBy: result.stoppedBy,
      aboveBest: excess(result.cost, bestCost) ?? 0,
      aboveBound: excess(result.cost, lowerBound),
    })),
    skipped,
    warnings: [...job.warnings],
  };
  const greedy = runs.find(({ result }) => result.options.method === "iga")?.result ?? best.result;
  const result: Result = {
    ...best.result,
    status: proved ? "optimal" : "feasible",
    stoppedBy: proved ? "proof" : best.result.stoppedBy,
    lowerBound,
    gap: proved ? 0 : (bestCost - lowerBound) / bestCost,
    greedySize: greedy.greedySize,
    greedyCost: greedy.greedyCost,
  };
  return { comparison, result, chosen: best.chosen };
}

function excess(value: number, base: number): number | null {
  return value === base ? 0 : base > 0 ? (value - base) / base : null;
}
