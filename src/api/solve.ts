import { now } from "../base/clock.js";
import { InputError, messageOf } from "../base/errors.js";
import { isGzipped } from "../base/files.js";
import { keysIn } from "../base/options.js";
import type { Proved } from "../certificate/write/write.js";
import { solveGraph } from "../solver/questions/cover.js";
import type { Group, ReachResult, Result } from "../solver/questions/result.js";
import type { Job } from "../solver/run/drive.js";
import { isHeuristic, settingsOf, type Settings, type SolverOptions } from "../solver/run/settings.js";
import { checkOutputs, claim, isAmong } from "./destinations.js";
import { checkDisclosure, disclose, pageInputOf, type Answer } from "./disclosure.js";
import { doingOf, WatchedInput } from "./inputs.js";
import { listening } from "./listeners.js";
import { load } from "./load.js";
import {
  carrying,
  checkRoom,
  nameOfNetwork,
  writeAll,
  writePage,
  writeResult,
  writerFor,
  writingSeconds,
} from "./outputs.js";
import { chosenIn, loadSets } from "./sets.js";
import type { DisclosureOptions, FileOption, InputOptions, Network, ProblemOptions, Vertices } from "./types.js";

export interface SolveOptions extends InputOptions, ProblemOptions, SolverOptions, FileOption, DisclosureOptions {
  /** A set to start from. If it is not valid it is repaired, with a warning. */
  readonly start?: Vertices;
  /**
   * Writes the set here: by the ending as `.csv`, `.xlsx`, `.graphml`, `.gexf` or `.json`, else as one label a line.
   */
  readonly output?: string;
  /** Writes a self-contained HTML page here. */
  readonly report?: string;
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
  /** For the summary on the screen: the groups of which one may be said to be left behind. */
  readonly groups: () => readonly Group[];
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
  job: Job;
  unsaved: <R extends Result | ReachResult>(found: { result: R; chosen: Uint8Array; proved?: Proved }) => Unsaved<R>;
}> {
  const begun = network instanceof WatchedInput ? network.begun : now();
  const { output, report, certificate, checkpoint } = options;
  checkDisclosure(options);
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
  // The set may replace the start, as long as it is sure to be no worse. Nothing else may.
  await checkOutputs([report, certificate, checkpoint], [options.start], options);
  const isStart = typeof output === "string" && !options.onFile && (await isAmong(output, [options.start]));
  if (isStart && isHeuristic(settings.method))
    throw new InputError(
      `cannot write ${output}: it is the start set, and ${settings.method} builds its own set, which may be worse. Choose another name`,
    );
  const terms = {
    keys: [...keysIn("limits", "solver", "search", "disclosure", "writing"), ...keys],
    outputs: [output, report, certificate, checkpoint],
  };
  const { graph: read, problem, warnings, setting } = await load(network, options, terms);
  if (certificate !== undefined && (problem.attendance?.denominator ?? 1n) > 1n)
    throw new InputError(
      "a certificate needs exact numbers, and the chances of --attendance are rounded. Its bound is proved all the same, so give only one of the two",
    );
  const disclosed = await disclose(read, problem, options);
  const { graph } = disclosed;
  checkRoom(output, disclosed);
  const start =
    options.start === undefined ? undefined : chosenIn(await loadSets("start", options.start, setting), graph);
  const writeSet =
    output !== undefined && (await claim(output, writerFor(output).kind, options, { graph: read, problem, isStart }));
  const writeReport = report !== undefined && (await claim(report, "page", options));
  const writeProof = certificate !== undefined && (await claim(certificate, "certificate", options));
  const plan = graph.roll && (await import("./plan.js"));
  const job: Job = {
    graph,
    problem,
    settings,
    start,
    ...(certificate !== undefined && { certificate: { gzipped: isGzipped(certificate) } }),
    checkpoint,
    begun,
    writing: writingSeconds(output, disclosed, problem) + (plan?.planningSeconds(disclosed, problem) ?? 0),
    warnings: warnings.list,
    warn: warnings.add,
    onDoing: doingOf(network),
  };
  // A certificate lists everyone's ties by their numbers, and a place in the roll is as good as a name.
  const veiled = graph.roll && writeProof ? await (await import("./veil.js")).veiledJob(job) : undefined;
  return {
    job: veiled?.job ?? job,
    unsaved(found) {
      const { result: bare, chosen, proved } = veiled?.unveil(found) ?? found;
      const result = plan?.planned({ ...disclosed, problem, result: bare, chosen }) ?? bare;
      const answer = { ...disclosed, problem, result, chosen };
      return {
        result,
        answer,
        groups: () => (plan && problem.budget ? plan.groupsForScreen(read, answer) : []),
        save: () =>
          writeAll(result, [
            writeSet && (() => writeResult(writeSet, output, answer)),
            writeReport && (() => writePage(writeReport, report, pageInputOf(nameOfNetwork(network), answer, options))),
          ]),
        async certify(signal) {
          if (!proved || !writeProof) return result;
          doingOf(network)?.("writing the certificate");
          const { writeCertificate } = await import("../certificate/write/write.js");
          try {
            await writeCertificate(writeProof, certificate, proved, signal);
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
