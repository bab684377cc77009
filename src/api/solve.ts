import type { ReadGraph } from "../formats/account.js";
import type { Job } from "../solve/drive.js";
import { solveGraph } from "../solve/driver.js";
import { settingsOf, SOLVER_KEYS, type Settings, type SolverOptions } from "../solve/options.js";
import type { ReachResult, Result } from "../solve/result.js";
import { now } from "../support/clock.js";
import { doingOf, WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load } from "./load.js";
import { checkRoom, writePage, writeResult } from "./outputs.js";
import { flagsOf, loadSet } from "./problem.js";
import type { InputOptions, Network, ProblemOptions, Vertices } from "./types.js";

export interface SolveOptions extends InputOptions, ProblemOptions, SolverOptions {
  /** A set to start from. If it is not valid it is repaired, with a warning. */
  readonly start?: Vertices;
  /** Writes the set here: by the ending as `.csv`, `.xlsx`, `.graphml`, `.gexf` or `.json`, else as one label a line. */
  readonly output?: string;
  /** Writes a self-contained HTML page here. */
  readonly report?: string;
}

/** Finds the best set that the time limit allows, verified against the network, with a proved bound. */
export async function solve(network: Network, options: SolveOptions = {}): Promise<Result> {
  const { result, save } = await listening(options, (guarded) => solveUnsaved(network, guarded));
  await save();
  return result;
}

/** @internal Leaves the writing to the caller, so that the command can show the answer even if the disk has filled up since. */
export async function solveUnsaved(
  network: Network | WatchedInput,
  options: SolveOptions,
): Promise<{ result: Result; origin: ReadGraph["origin"]; save: () => Promise<void> }> {
  const { job, saver } = await prepare(network, options, settingsOf(options));
  const { result, chosen } = await solveGraph(job);
  return { result, origin: job.graph.origin, save: saver(result, chosen) };
}

/** @internal What `solve` and `reach` do first, and how they write their files afterwards. `keys` are further options. */
export async function prepare(
  network: Network | WatchedInput,
  options: Omit<SolveOptions, "onProgress">,
  settings: Settings,
  keys: readonly string[] = [],
): Promise<{
  job: Job & { graph: ReadGraph };
  saver: (result: Result | ReachResult, chosen: Uint8Array) => () => Promise<void>;
}> {
  const begun = network instanceof WatchedInput ? network.begun : now();
  const { output, report } = options;
  const terms = { keys: [...SOLVER_KEYS, ...keys, "method", "start", "output", "report"], outputs: [output, report] };
  const { graph, problem, warnings, setting } = await load(network, options, terms);
  checkRoom(output, graph);
  const start =
    options.start === undefined ? undefined : flagsOf(await loadSet("start", options.start, setting), graph);
  return {
    job: {
      graph,
      problem,
      settings,
      start,
      begun,
      warnings: warnings.list,
      warn: warnings.add,
      onDoing: doingOf(network),
    },
    saver: (result, chosen) => async () => {
      if (output !== undefined) await writeResult(output, { graph, problem, result, chosen });
      if (report !== undefined) await writePage(report, network, { graph, problem, result, chosen });
    },
  };
}
