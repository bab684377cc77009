import { now } from "../base/clock.js";
import { InputError, messageOf } from "../base/errors.js";
import { isGzipped } from "../base/files.js";
import type { Proved } from "../certificate/write/write.js";
import type { ReadGraph } from "../network/formats/account.js";
import type { Job } from "../solver/drive.js";
import { solveGraph } from "../solver/driver.js";
import { settingsOf, SOLVER_KEYS, type Settings, type SolverOptions } from "../solver/options.js";
import type { ReachResult, Result } from "../solver/result.js";
import { doingOf, WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load } from "./load.js";
import {
  carrying,
  checkedHiding,
  checkOutputs,
  checkRoom,
  writeAll,
  writePage,
  writeResult,
  writerOf,
  writingSeconds,
  type Answer,
} from "./outputs.js";
import { chosenIn, loadSets } from "./sets.js";
import type { FileOption, InputOptions, Network, ProblemOptions, Vertices } from "./types.js";

export interface SolveOptions extends InputOptions, ProblemOptions, SolverOptions, FileOption {
  /** A set to start from. If it is not valid it is repaired, with a warning. */
  readonly start?: Vertices;
  /**
   * Writes the set here: by the ending as `.csv`, `.xlsx`, `.graphml`, `.gexf` or `.json`, else as one label a line.
   */
  readonly output?: string;
  /** Writes a self-contained HTML page here. */
  readonly report?: string;
  /** That page then holds no label and no cell of the roll, but for the groups' names and totals. */
  readonly hideNames?: boolean;
  /**
   * Writes a VIPR proof of the bound and the set here, gzipped if the name ends in `.gz`. The bound is then the proved
   * one.
   */
  readonly certificate?: string;
  /** Saves the solve here as it goes and at its end, and goes on from this file if it exists. */
  readonly checkpoint?: string;
}

/** Finds the best set that the time limit allows, verified against the network, with a proved bound. */
export async function solve(network: Network, options: SolveOptions = {}): Promise<Result> {
  return saved(await listening(options, (guarded) => solveUnsaved(network, guarded)));
}

/** @internal */
export async function saved<R extends Result | ReachResult>({ save, certify }: Unsaved<R>): Promise<R> {
  await save().catch(async (error: unknown) => {
    throw carrying(error, await certify());
  });
  return certify();
}

/** @internal A result, and the writing of its files. The certificate comes last, so that the set has room before it. */
export interface Unsaved<R> {
  readonly result: R;
  /** All that any of its files is written from. */
  readonly answer: Answer;
  readonly save: () => Promise<void>;
  /** Returns the result again, with what went wrong if anything did. */
  readonly certify: (signal?: AbortSignal) => Promise<R>;
}

/**
 * @internal Leaves the writing to the caller, so that the command can show the answer even if the disk has filled up
 * since.
 */
export async function solveUnsaved(network: Network | WatchedInput, options: SolveOptions): Promise<Unsaved<Result>> {
  const { job, unsaved } = await prepare(network, options, settingsOf(options));
  return unsaved(await solveGraph(job));
}

/**
 * @internal What `solve` and `reach` do first, and how they write their files afterwards. `keys` are further options.
 */
export async function prepare(
  network: Network | WatchedInput,
  options: Omit<SolveOptions, "onProgress">,
  settings: Settings,
  keys: readonly string[] = [],
): Promise<{
  job: Job & { graph: ReadGraph };
  unsaved: <R extends Result | ReachResult>(found: { result: R; chosen: Uint8Array; proved?: Proved }) => Unsaved<R>;
}> {
  const begun = network instanceof WatchedInput ? network.begun : now();
  const { output, report, certificate, checkpoint } = options;
  const [hideNames, write] = [checkedHiding(options), writerOf(options)];
  if (checkpoint !== undefined && options.onFile)
    throw new InputError("a checkpoint is read and written on the disk, so it does not go with onFile");
  if (checkpoint !== undefined && settings.method !== "hybrid")
    throw new InputError(`a checkpoint needs the hybrid method, as ${settings.method} cannot be resumed`);
  if (checkpoint !== undefined && certificate !== undefined)
    throw new InputError("a checkpoint does not keep the proof that a certificate needs, so give only one of the two");
  if (certificate !== undefined && settings.method !== "hybrid")
    throw new InputError(
      `a certificate needs the hybrid method, as the bound of ${settings.method} is not written down`,
    );
  // The set may replace the start, which it is no worse than. Nothing else may.
  await checkOutputs([report, certificate, checkpoint], [options.start], options);
  const terms = {
    keys: [
      ...SOLVER_KEYS,
      ...keys,
      "method",
      "stats",
      "start",
      "output",
      "report",
      "hideNames",
      "onFile",
      "certificate",
      "checkpoint",
    ],
    outputs: [output, report, certificate, checkpoint],
  };
  const { graph, problem, warnings, setting } = await load(network, options, terms);
  checkRoom(output, graph);
  if (certificate !== undefined && (problem.attendance?.denominator ?? 1n) > 1n)
    throw new InputError(
      "a certificate needs exact numbers, and the chances of --attendance are rounded. Its bound is proved all the same, so give only one of the two",
    );
  const planner = graph.roll && (await import("./plan.js")).plannerOf(graph, graph.roll, problem);
  const start =
    options.start === undefined ? undefined : chosenIn(await loadSets("start", options.start, setting), graph);
  return {
    job: {
      graph,
      problem,
      settings,
      start,
      ...(certificate !== undefined && { certificate: { gzipped: isGzipped(certificate) } }),
      checkpoint,
      begun,
      writing: writingSeconds(output, graph, problem) + (planner?.seconds ?? 0),
      warnings: warnings.list,
      warn: warnings.add,
      onDoing: doingOf(network),
    },
    unsaved({ result: found, chosen, proved }) {
      const result = planner?.complete(found, chosen) ?? found;
      const answer = { graph, problem, result, chosen };
      return {
        result,
        answer,
        save: () =>
          writeAll(result, [
            output !== undefined && (() => writeResult(write, output, answer)),
            report !== undefined && (() => writePage(write, report, network, { ...answer, hideNames })),
          ]),
        async certify(signal) {
          if (!proved) return result;
          doingOf(network)?.("writing the certificate");
          const { writeCertificate } = await import("../certificate/write/write.js");
          try {
            await writeCertificate(write, certificate as string, proved, signal);
            return result;
          } catch (error) {
            warnings.add(`${messageOf(error)}. There is no certificate, and the set is not affected`);
            return { ...result, warnings: [...warnings.list], certificateError: messageOf(error) };
          }
        },
      };
    },
  };
}
