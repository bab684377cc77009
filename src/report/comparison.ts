/** Several methods on one network, each measured against the best that any of them found or proved. */
import { now } from "../base/clock.js";
import { InputError } from "../base/errors.js";
import { listed } from "../base/words.js";
import { scaleCosts } from "../model/costs.js";
import { faultOf, verifySet } from "../model/verify.js";
import { labelsOf, type GraphInfo } from "../network/graph.js";
import { objectionTo, solveGraph, type Solved } from "../solver/questions/cover.js";
import type { Result } from "../solver/questions/result.js";
import type { Job } from "../solver/run/drive.js";
import type { StoppedBy } from "../solver/run/progress.js";
import type { Method } from "../solver/run/settings.js";

export interface MethodRow<Name extends string = Method> {
  /** One of ours, or the path of a set file. */
  readonly method: Name;
  /** Set for a file. It has no time and no bound of its own, so both are 0. */
  readonly fromFile?: true;
  readonly size: number;
  readonly cost: number;
  /** Without the reading, and for a heuristic without the bound beside it. */
  readonly seconds: number;
  /** What this method proved by itself. */
  readonly lowerBound: number;
  readonly status: Result["status"];
  readonly stoppedBy: StoppedBy;
  /** How far its cost lies above the best cost, and above the best bound, as fractions of those. */
  readonly aboveBest: number;
  readonly aboveBound: number | null;
}

export interface Comparison<Name extends string = Method> {
  readonly formatVersion: 1;
  readonly graph: GraphInfo;
  readonly options: Omit<Result["options"], "method">;
  /** Whether `bestCost` is the proved optimum, or only the best that was found. */
  readonly reference: "optimum" | "best-found";
  readonly bestCost: number;
  readonly lowerBound: number;
  readonly methods: readonly MethodRow<Name>[];
  /** The methods that were not run and the sets that are not valid, and why. */
  readonly skipped: readonly { readonly method: Name; readonly reason: string }[];
  readonly warnings: readonly string[];
}

/** @internal Files come after the methods. */
export type Entrant = Method | { readonly file: string; readonly chosen: Uint8Array };

type MethodRun = Solved & { readonly file?: string };

/** @internal Also returns the best set, as a result that carries the best bound of all. */
export async function compareMethods(
  job: Omit<Job, "begun">,
  entrants: readonly Entrant[],
  onMethod: (method: Method) => void,
): Promise<{ comparison: Comparison<string>; result: Result; chosen: Uint8Array }> {
  const runs: MethodRun[] = [];
  const skipped: { method: string; reason: string }[] = [];
  const methods = entrants.filter((entrant) => typeof entrant === "string");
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
  const ours = bestOf(runs).result;
  for (const { file, chosen } of entrants.filter((entrant) => typeof entrant !== "string")) {
    const fault = faultOf(verifySet(job.graph, job.problem, chosen));
    if (fault) skipped.push({ method: file, reason: `not valid, as it ${fault}` });
    else runs.push({ ...asSolved(job, chosen, ours), file });
  }
  const best = bestOf(runs);
  const bestCost = best.result.cost;
  const lowerBound = Math.max(...runs.map(({ result }) => result.lowerBound));
  if (runs.some(({ exactBound }) => exactBound > best.exactCost))
    throw new Error("one method's bound is above another's valid set");
  const proved = runs.some(({ exactBound }) => exactBound === best.exactCost);
  const comparison: Comparison<string> = {
    formatVersion: 1,
    graph: ours.graph,
    options: optionsWithoutMethod(ours.options),
    reference: proved ? "optimum" : "best-found",
    bestCost,
    lowerBound,
    methods: runs.map(({ result, file, ownSeconds }) => ({
      method: file ?? result.options.method,
      ...(file !== undefined && { fromFile: true }),
      size: result.size,
      cost: result.cost,
      seconds: ownSeconds,
      lowerBound: result.lowerBound,
      status: result.status,
      stoppedBy: result.stoppedBy,
      aboveBest: excess(result.cost, bestCost) ?? 0,
      aboveBound: excess(result.cost, lowerBound),
    })),
    skipped,
    warnings: [...job.warnings],
  };
  const greedy = runs.find(({ result }) => result.options.method === "iga")?.result ?? ours;
  const result: Result = {
    ...best.result,
    status: proved ? "optimal" : "feasible",
    stoppedBy: proved ? "proof" : ours.stoppedBy,
    lowerBound,
    gap: proved ? 0 : (bestCost - lowerBound) / bestCost,
    greedySize: greedy.greedySize,
    greedyCost: greedy.greedyCost,
  };
  return { comparison, result, chosen: best.chosen };
}

/** @internal What is worked out only when it is read stays so. */
export function optionsWithoutMethod<Options extends object>(options: Options): Omit<Options, "method"> {
  const fields = Object.entries(Object.getOwnPropertyDescriptors(options)).filter(([key]) => key !== "method");
  return Object.defineProperties({}, Object.fromEntries(fields)) as Omit<Options, "method">;
}

function bestOf(runs: readonly MethodRun[]): MethodRun {
  return runs.reduce((leader, run) =>
    (run.exactCost - leader.exactCost || leader.exactBound - run.exactBound) <= 0n ? run : leader,
  );
}

/** A valid set from elsewhere. The course of the search that its page shows is that of `ours`. */
function asSolved({ graph, problem }: Omit<Job, "begun">, chosen: Uint8Array, ours: Result): Solved {
  const { cost, exactCost } = scaleCosts(graph.vertexCount, problem.costs).appraise(chosen);
  const vertices = labelsOf(graph, chosen);
  const own = {
    vertices,
    size: vertices.length,
    cost,
    lowerBound: 0,
    status: "feasible",
    stoppedBy: "completion",
  } as const;
  return { result: { ...ours, ...own }, chosen, exactCost, exactBound: 0n, ownSeconds: 0 };
}

function excess(value: number, base: number): number | null {
  return value === base ? 0 : base > 0 ? (value - base) / base : null;
}
