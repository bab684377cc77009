import { now } from "../base/clock.js";
import { InputError, messageOf } from "../base/errors.js";
import { isGzipped } from "../base/files.js";
import { keysIn } from "../base/options.js";
import type { Proved } from "../certificate/write/write.js";
import { solveGraph } from "../solver/questions/cover.js";
import type { Found, Wishes } from "../solver/questions/explain.js";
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
  /** Also finds up to so many other sets that are as good, and as different as can be. */
  readonly alternatives?: number;
}

const MOST_ALTERNATIVES = 100;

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
export async function solveUnsaved(
  network: Network | WatchedInput,
  options: SolveOptions,
  verdicts = false,
): Promise<Unsaved<Result>> {
  const { job, unsaved } = await prepare(network, options, settingsOf(options), { verdicts });
  return unsaved(await solveGraph(job));
}

/**
 * @internal What `solve` and `reach` do first, and how they write their files afterwards. `keys` are further options,
 * and `verdicts` is for `explain`.
 */
export async function prepare(
  network: Network | WatchedInput,
  options: Omit<SolveOptions, "onProgress"> & {
    readonly person?: unknown;
    readonly onProgress?: (progress: never) => void;
  },
  settings: Settings,
  { keys = [], verdicts }: { keys?: readonly string[]; verdicts: boolean },
): Promise<{
  job: Job;
  unsaved: <R extends Result | ReachResult>(found: Found<R> & { proved?: Proved }) => Promise<Unsaved<R>>;
}> {
  const begun = network instanceof WatchedInput ? network.begun : now();
  const { output, report, certificate, checkpoint, alternatives } = options;
  checkDisclosure(options);
  if (
    alternatives !== undefined &&
    !(Number.isInteger(alternatives) && alternatives >= 0 && alternatives <= MOST_ALTERNATIVES)
  )
    throw new InputError(
      `alternatives must be a whole number from 0 to ${MOST_ALTERNATIVES}, not ${String(alternatives)}`,
    );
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
    keys: [
      ...keysIn("limits", "solver", "search", "disclosure", "writing"),
      ...keys,
      ...(verdicts ? ["person", "budget", "attendance"] : []),
    ],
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
  const person =
    options.person === undefined
      ? undefined
      : (await import("../io/people/sets.js")).setOfLabels("--person", [options.person], graph.labels).members[0]
          .vertex;
  const wishes = { verdicts, alternatives, person, onProgress: options.onProgress as Wishes["onProgress"] };
  const explaining = (verdicts || alternatives !== undefined) && (await import("../solver/questions/explain.js"));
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
  const kept = explaining ? explaining.secondsKeptFor(wishes, settings.timeLimit) : 0;
  return {
    job: { ...(veiled?.job ?? job), writing: (job.writing ?? 0) + kept },
    async unsaved(given) {
      const found = veiled?.unveil(given) ?? given;
      const { chosen, proved } = found;
      const bare = explaining ? await explaining.explained(job, found, wishes) : found.result;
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
