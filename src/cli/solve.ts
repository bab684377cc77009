/** `solve`, `reach` and `explain`, which search for a set and differ only in their question. */
import type { Command } from "commander";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ExplainOptions } from "../api/explain.js";
import type { WatchedInput } from "../api/inputs.js";
import type { ReachOptions } from "../api/reach.js";
import { solveUnsaved, type SolveOptions, type Unsaved } from "../api/solve.js";
import { writeAtomically } from "../base/files.js";
import { keysIn } from "../base/options.js";
import { grouped } from "../base/words.js";
import { setAsLines } from "../io/write/set.js";
import { readLine } from "../report/account.js";
import { alternativesLine, changesOf, personLines, verdictLists, verdictsLine } from "../report/explanation.js";
import { summarise } from "../report/summary.js";
import { textTable } from "../report/tables.js";
import type { Group, ReachResult, Result } from "../solver/questions/result.js";
import type { Progress, ReachProgress } from "../solver/run/progress.js";
import { METHODS } from "../solver/run/settings.js";
import type { StepStats } from "../solver/run/steps.js";
import { examples, flagFor, NETWORK_ARGUMENT, withFlags, withProblem, withSolver } from "./options.js";
import { interruption, print, printable, printJson, progressText, Terminal } from "./terminal.js";

const MOST_LABELS_SHOWN = 50;

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find the smallest set that the time allows, with a proved gap")
    .argument(...NETWORK_ARGUMENT)
    .addOption(flagFor("method", `: ${METHODS.join(", ")}`));
  withSearch(command)
    .addHelpText(
      ...examples(
        "mpids solve network.csv",
        "mpids solve network.csv --time-limit 10 --output chosen.csv --report chosen.html",
      ),
    )
    .action((file: string, options: SolveOptions & Manner) => search(file, options, solveUnsaved));
}

export function addReach(program: Command): void {
  const command = program
    .command("reach")
    .description("choose at most a budget so that as many as possible have what they need, with a proved bound")
    .argument(...NETWORK_ARGUMENT)
    .addOption(flagFor("budget").makeOptionMandatory())
    .addOption(flagFor("attendance"))
    .addOption(flagFor("method", ": hybrid or ilp"));
  withSearch(command)
    .addHelpText(
      ...examples(
        "mpids reach network.csv --budget 15% --report reach.html",
        "mpids reach survey.csv --people roll.csv --eligible Consent --budget 15% --balance Year --attendance 80%",
      ),
    )
    .action(async (file: string, options: ReachOptions & Manner) =>
      search(file, options, (await import("../api/reach.js")).reachUnsaved),
    );
}

export function addExplain(program: Command): void {
  const command = program
    .command("explain")
    .description("solve, and say of each vertex whether it is in every optimal set, in some or in none")
    .argument(...NETWORK_ARGUMENT)
    .option("--person <label>", "also give the best set with this one and without, and what else would change")
    .addOption(flagFor("budget", "; with it, the question is that of reach"))
    .addOption(flagFor("attendance"))
    .addOption(flagFor("method", ": hybrid or ilp"));
  withSearch(command)
    .addHelpText(
      ...examples(
        "mpids explain network.csv --report why.html",
        'mpids explain survey.csv --budget 15% --person "Ada Quill"',
      ),
    )
    .action(async (file: string, options: ExplainOptions & Manner) =>
      search(file, options, (await import("../api/explain.js")).explainUnsaved),
    );
}

function withSearch(command: Command): Command {
  const keys = keysIn("search").filter((key) => key !== "method");
  withFlags(command, keys).option("--json", "print the result as JSON");
  return withProblem(withSolver(command, "the whole command"));
}

interface Manner {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

async function search<Options extends Pick<SolveOptions, "output" | "certificate">>(
  file: string,
  { json, quiet, ...options }: Options & Manner,
  find: (input: WatchedInput, options: Options) => Promise<Unsaved<Result | ReachResult>>,
): Promise<void> {
  const terminal = new Terminal(quiet);
  const input = terminal.input(file);
  /** Once only the certificate is left to write, a second Ctrl-C gives that up, and keeps the result. */
  let writing: AbortController | undefined;
  const signal = interruption(
    terminal,
    () => input.finished,
    () => writing,
  );
  const onProgress = (progress: Progress | ReachProgress): void => void (terminal.status = progressText(progress));
  const found = await terminal.during(
    find(input, { ...(options as unknown as Options), signal, onProgress, onWarning: terminal.warn }),
  );
  let { result } = found;
  const { origin } = found.answer;
  if (result.steps) terminal.note(stepsTable(result.steps));
  let saved = false;
  try {
    await found.save();
    saved = true;
    if (options.certificate !== undefined) {
      writing = new AbortController();
      result = await terminal.during(found.certify(writing.signal));
    }
  } finally {
    const unsaved = saved && !json && options.output === undefined;
    // With a roll the labels are children's names, which are written nowhere unasked.
    const kept =
      unsaved && !found.answer.graph.roll && result.size > MOST_LABELS_SHOWN ? await keep(result.vertices) : undefined;
    // Unless it is safely written, the whole set is printed.
    const shown = kept ? MOST_LABELS_SHOWN : saved && !unsaved ? 0 : Infinity;
    const where = kept ? `All ${grouped(result.size)} are saved in ${kept} (--output chooses the file).\n` : "";
    const complete = saved && !("certificateError" in result);
    const certified = complete && writing ? `The certificate of this is in ${options.certificate}.\n` : "";
    process.exitCode = complete ? 0 : 2;
    const text = (): string =>
      describe(
        result,
        found.groups(),
        [readLine(origin, result.graph), ...origin.notes.map((note) => `  ${note}`)].join("\n"),
        shown,
      ) + printable(where + certified);
    await (json ? printJson(result) : print(text()));
  }
}

/** Saves a set that is too long to print, in a new folder that only this user can read. Nothing if that fails. */
async function keep(labels: readonly string[]): Promise<string | undefined> {
  try {
    const path = join(await mkdtemp(join(tmpdir(), "mpids-")), "chosen.txt");
    await writeAtomically(path, setAsLines(labels));
    return path;
  } catch {
    return undefined;
  }
}

function stepsTable(steps: readonly StepStats[]): string {
  const rows = steps.map(({ name, calls, seconds, nodes, setGain, boundGain }) => [
    name,
    grouped(calls),
    seconds.toFixed(3),
    ...[nodes, setGain, boundGain].map(grouped),
  ]);
  return textTable({ head: ["step", "calls", "seconds", "nodes", "set gain", "bound gain"], rows });
}

function describe(result: Result | ReachResult, groups: readonly Group[], read: string, mostShown: number): string {
  const { chosen, proof, saving, remarks, ending } = summarise(result, groups);
  const line = (title: string, labels: readonly string[], most = MOST_LABELS_SHOWN): string => {
    const shown = labels.slice(0, most).map((label) => (/[,"\n]/.test(label) ? JSON.stringify(label) : label));
    return shown.length > 0 ? `${title}: ${shown.join(", ")}${labels.length > shown.length ? ", …" : ""}` : "";
  };
  const { person } = result;
  const why = person
    ? personLines(result, person)
    : [verdictsLine(result), ...verdictLists(result).map(([title, labels]) => line(title, labels))];
  const others = [
    alternativesLine(result),
    ...changesOf(result).flatMap(({ title, joining, leaving }) => [
      line(`${title} takes`, joining),
      line(`${title} leaves`, leaving),
    ]),
  ];
  return printable(
    [chosen, proof, saving, ...remarks, ending, read, line("Chosen", result.vertices, mostShown), ...why, ...others]
      .filter((line) => line !== "")
      .map((line) => `${line}\n`)
      .join(""),
  );
}
