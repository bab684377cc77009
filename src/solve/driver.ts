/** A solve from top to bottom: formulate, find the greedy set, improve it, verify it against the graph. */
import { quickBound } from "../bound/lagrangian.js";
import { graphInfo, labelsOf, type Graph } from "../graph/graph.js";
import { repair } from "../greedy/iga.js";
import { vertexCost, type Appraisal } from "../program/costs.js";
import { formulate, type Formulation } from "../program/formulate.js";
import { fractionText, isPlain, type Problem } from "../program/problem.js";
import { entryCount, sizeOf, type Program } from "../program/program.js";
import { lift, project } from "../program/restrict.js";
import { verifySet } from "../program/verify.js";
import { breathe, now } from "../support/clock.js";
import { toNumber } from "../support/decimal.js";
import { InputError } from "../support/errors.js";
import { counted } from "../support/words.js";
import { INLINE_ENTRIES } from "../threads/capacity.js";
import { workersFor } from "./crew.js";
import { History } from "./history.js";
import { solveIlp } from "./ilp.js";
import { Incumbent } from "../search/incumbent.js";
import { HEURISTIC_RUNS } from "./methods.js";
import { isHeuristic, type Method, type Settings } from "./options.js";
import type { ProblemRecord, Result } from "./result.js";
import { Run } from "./run.js";

export interface Job {
  readonly graph: Graph;
  readonly problem: Problem;
  readonly settings: Settings;
  /** The user's own set, by vertex. */
  readonly start?: Uint8Array;
  /** When the time limit began to run, on the shared clock. */
  readonly begun: number;
  /** The warnings so far; the solve adds its own through `warn`. */
  readonly warnings: readonly string[];
  readonly warn: (warning: string) => void;
  /** Hears what is being done, for the live line. */
  readonly onDoing?: (doing: string) => void;
}

/** `hybrid` starts a worker ahead of need for a program larger than this. Most smaller ones never need one. */
const WAKE_ENTRIES = 1000;
const WOKEN_WORKERS = 2;
/** The work of starting, reading and the greedy set. It goes by the network alone, so any format gives the same answer. */
const FIRST_WORK = { fixed: 0.4, perEntry: 3e-7 };
/** The seconds that checking a set is expected to take, for each entry and vertex. */
const CHECK = { perEntry: 6e-9, perVertex: 4e-8 };

/** Why a method cannot be used on a problem, if it cannot. */
export function objectionTo(method: Method, problem: Problem): string | undefined {
  if (isPlain(problem) || !isHeuristic(method) || method.startsWith("iga")) return undefined;
  return `${method} is defined only for the plain problem (threshold 1/2, no costs, inclusions or exclusions); use iga, ilp or hybrid`;
}

export interface Solved extends Omit<Appraisal, "cost"> {
  readonly result: Result;
  readonly chosen: Uint8Array;
}

export async function solveGraph(job: Job): Promise<Solved> {
  const { graph, problem, settings, begun, warn } = job;
  const { method } = settings;
  const objection = objectionTo(method, problem);
  if (objection) throw new InputError(objection);
  const formulation = formulate(graph, problem);
  const { whole, rest, scale } = formulation;
  const program = rest?.program ?? whole;
  const byVertex = (chosen: Uint8Array): Uint8Array => (rest ? lift(rest, chosen) : chosen);
  if (scale.roundedTo)
    warn(
      `the costs have too many digits to be searched exactly, and were rounded down to multiples of ${scale.roundedTo}; the cost and the bound shown are true, but a slightly cheaper set may have been missed`,
    );
  /** Greedy choices need no whole numbers, so they go by the true costs. */
  const unrounded = scale.roundedTo
    ? { ...program, cost: program.cost.map((_, column) => vertexCost(problem, rest?.origin[column] ?? column)) }
    : program;
  const history = new History(formulation, begun, settings.onProgress);
  const workers = await workersFor(settings, entryCount(program));
  const work = FIRST_WORK.fixed + FIRST_WORK.perEntry * entryCount(whole);
  const run = new Run({ settings, warn, history, begun, work, workers: { ...workers, onDoing: job.onDoing } });
  try {
    if (method === "hybrid" && entryCount(program) > WAKE_ENTRIES) run.crew.wake(WOKEN_WORKERS);
    const { greedy, firstBound, tangled } = await begin(program, unrounded, isPlain(problem), run);
    const incumbent = new Incumbent(program, greedy, firstBound, warn);
    const start = job.start && repairStart(job.start, job, formulation, unrounded);
    if (start) incumbent.offer(start);
    history.record(incumbent);

    let best: Pick<Incumbent, "chosen" | "bound"> = incumbent;
    if (!isHeuristic(method)) {
      // Most of the solver's code is behind this import, and a heuristic does not wait for it.
      const hybrid = method === "hybrid" ? await import("../hybrid/hybrid.js") : undefined;
      run.watch(CHECK.perEntry * entryCount(program) + CHECK.perVertex * graph.vertexCount);
      run.update(incumbent);
      await breathe();
      if (!run.stoppedBy)
        best = await (hybrid?.solveHybrid(incumbent, run, settings.seed, tangled) ?? solveIlp(incumbent, run));
      else if (run.stoppedBy.endsWith("limit"))
        warn(`reading and the greedy set used up the ${run.stoppedBy.replace("-", " ")}, so nothing more was tried`);
    } else if (now() > begun + settings.timeLimit) warn("reading and the greedy set took longer than the time limit");
    const { ending } = run;
    run.close();

    // Rounded costs may misjudge which set is cheapest, and take a column that is not needed for free.
    const sets = scale.roundedTo ? [repair(unrounded, best.chosen), greedy, start ?? greedy] : [best.chosen];
    const chosen = sets
      .map(byVertex)
      .reduce((one, other) => (scale.appraise(other).exactCost < scale.appraise(one).exactCost ? other : one));
    const bound = best.bound + (rest?.fixedCost ?? 0);
    if (!verifySet(graph, problem, chosen).valid) throw new Error("the set found is not valid for the network");
    const { cost, exactCost, exactBound } = scale.appraise(chosen, bound);
    if (exactBound > exactCost) throw new Error("the lower bound is above the cost of a valid set");
    const reached = exactBound === exactCost;
    const vertices = labelsOf(graph, chosen);
    const last = history.close(vertices.length, cost, scale.value(bound));
    const { backend, timeLimit, workLimit, gap, threads, seed } = settings;
    const limits = { timeLimit, ...(workLimit !== undefined && { workLimit }) };
    const result: Result = {
      formatVersion: 1,
      status: reached ? "optimal" : "feasible",
      stoppedBy: reached ? "proof" : ending,
      ...last,
      greedySize: sizeOf(byVertex(greedy)),
      greedyCost: scale.appraise(byVertex(greedy)).cost,
      graph: graphInfo(graph),
      options: { ...recordOf(graph, problem), method, backend, ...limits, gap, threads, seed },
      warnings: [...job.warnings],
      history: history.points,
      vertices,
    };
    return { result, chosen, exactCost, exactBound };
  } finally {
    run.close();
  }
}

/** The greedy set, by the `unrounded` costs, and beside it a bound from one pass and a look at the program's shape. */
async function begin(
  program: Program,
  unrounded: Program,
  plain: boolean,
  { settings: { method }, crew }: Run,
): Promise<{ greedy: Uint8Array; firstBound: number; tangled: boolean }> {
  const heuristic = isHeuristic(method) ? method : "iga";
  const tasks = [
    {
      name: "greedy",
      doing: "finding the greedy set",
      input: { program: unrounded, heuristic, plain },
      seconds: Infinity,
    },
    { name: "first-bound", input: program, seconds: Infinity },
    ...(method === "hybrid" ? [{ name: "sample", input: program, seconds: Infinity }] : []),
  ];
  const [greedy, firstBound, tangled] = entryCount(program) > INLINE_ENTRIES ? await crew.run(...tasks) : [];
  return {
    greedy: (greedy as Uint8Array | undefined) ?? HEURISTIC_RUNS[heuristic](unrounded, plain),
    firstBound: (firstBound as number | undefined) ?? quickBound(program),
    tangled: tangled === true,
  };
}

function repairStart(
  start: Uint8Array,
  { graph, problem, settings, warn }: Job,
  { rest }: Formulation,
  program: Program,
): Uint8Array | undefined {
  if (isHeuristic(settings.method)) {
    warn(`${settings.method} builds its own set, so the start set was not used; hybrid and ilp use it`);
    return undefined;
  }
  const { short, missing, forbidden } = verifySet(graph, problem, start);
  if (short.length > 0)
    warn(`the start set leaves ${counted(short.length, "vertex", "vertices")} short; it was repaired`);
  if (missing.length + forbidden.length > 0)
    warn("the start set goes against the inclusions or exclusions; it was repaired");
  return repair(program, rest ? project(rest, start) : start);
}

function recordOf({ labels }: Graph, { kind, threshold, costs, include, exclude }: Problem): ProblemRecord {
  const given = costs?.flatMap((cost, vertex) => (cost ? [[labels.at(vertex), toNumber(cost)] as const] : []));
  return {
    problem: kind,
    ...(kind === "mpids" && { threshold: fractionText(threshold) }),
    ...(given && { costs: Object.fromEntries(given) }),
    include: include.map((vertex) => labels.at(vertex)),
    exclude: exclude.map((vertex) => labels.at(vertex)),
  };
}
