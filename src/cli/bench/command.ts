import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../base/errors.js";
import { counted, grouped, quoted } from "../../base/words.js";
import { checkMethods, METHODS, settingsOf } from "../../solver/run/settings.js";
import { addText, examples, flagFor, list, withLimits, withProblem } from "../options.js";
import { interruption, print, Terminal, USAGE_WARNINGS } from "../terminal.js";
import type { BenchProblem } from "./problem.js";

interface BenchFlags extends BenchProblem {
  readonly methods?: string[];
  readonly seeds: string;
  readonly skipProved?: boolean;
  readonly external?: string[];
  readonly out: string;
  readonly force?: boolean;
  readonly timeLimit?: number;
  readonly workLimit?: number;
  readonly threads?: number;
  readonly quiet?: boolean;
}

const MOST_SEEDS = 1000;

export function addBench(program: Command): void {
  const command = program
    .command("bench")
    .description("compare methods on a folder of networks, and write a report; run it again to resume")
    .argument("<folder>", "the networks")
    .option("--methods <names>", `any of ${METHODS.join(",")} (default: all)`, list)
    .option("--seeds <count|list>", "for ilp and hybrid: 3 runs seeds 0, 1 and 2; a list such as 4,7 runs those", "1")
    .option("--skip-proved", "run no further seeds where the optimum is proved")
    .option(
      "--external <name=command>",
      'also run a shell command, with {} for the network; it writes its set to {out}, or prints "size N" unverified',
      addText,
    )
    .option("--out <folder>", "where the results go", "mpids-bench")
    .addOption(flagFor("force"));
  withProblem(withLimits(command, "each run"))
    .addHelpText(
      ...examples(
        "mpids bench networks --time-limit 10 --seeds 3 --out results",
        'mpids bench networks --methods iga,hybrid --external "mine=./my-greedy {} {out}"',
      ),
    )
    .action(run);
}

function seedsOf(text: string): number[] {
  if (/^\d+(,\d*)+$/.test(text)) return [...new Set(list(text).map(Number))].map((seed) => settingsOf({ seed }).seed);
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_SEEDS)
    return Array.from({ length: Number(text) }, (_, seed) => seed);
  throw new InputError(
    `--seeds takes a count from 1 to ${MOST_SEEDS}, or a list such as 4,7 (for one seed, "4,"), not ${quoted(text)}`,
  );
}

function externalOf(text: string): [string, string] {
  const [, name = "external", command] = /^(?:([\w.+-]+)=)?(.*)$/s.exec(text) ?? [];
  if (METHODS.some((method) => method === name) || !command)
    throw new InputError(`--external needs a name of its own and a command, such as "mine=./my-greedy {}"`);
  return [name, command];
}

function externalsOf(texts: readonly string[] = []): Map<string, string> {
  const commands = new Map(texts.map(externalOf));
  if (commands.size < texts.length)
    throw new InputError('each --external needs a name of its own, such as "mine=./my-greedy {} {out}"');
  return commands;
}

function duration(seconds: number): string {
  return seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 7200
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;
}

async function run(folder: string, flags: BenchFlags): Promise<void> {
  const { out, force, quiet, skipProved, methods, seeds, external, timeLimit, workLimit, threads, ...problem } = flags;
  const settings = settingsOf({ timeLimit, workLimit, threads });
  const plan = {
    folder,
    out,
    force,
    timeLimit: settings.timeLimit,
    workLimit,
    threads: settings.threads,
    skipProved,
    problem,
    methods: checkMethods(methods),
    seeds: seedsOf(seeds),
    external: externalsOf(external),
  };
  const { runBenchmark } = await import("./bench.js");
  const terminal = new Terminal(quiet);
  USAGE_WARNINGS.forEach(terminal.warn);
  const signal = interruption(terminal, () => true);
  const { runs, failures } = await terminal.during(
    runBenchmark({
      ...plan,
      signal,
      onStart: ({ file, method, done, total, secondsLeft }) =>
        (terminal.status = `[${done + 1}/${total}, up to ${duration(secondsLeft)} left] ${file} ${method}`),
      onEnd: ({ size, status, seconds }) =>
        quiet ||
        terminal.note(
          `${terminal.status}: ${grouped(size)}${status === "optimal" ? ", optimal," : ""} in ${seconds.toFixed(2)} s`,
        ),
      onFailure: terminal.warn,
    }),
  );
  if (runs.length === 0 && !signal.aborted) throw new InputError(`nothing in ${folder} could be measured`);
  const failed = failures.length > 0 ? `, and ${counted(failures.length, "failure")}` : "";
  await print(
    `${counted(runs.length, "run")} saved${failed}. The report is ${join(out, "report.md")}.\n${signal.aborted ? "Interrupted: the same command resumes it.\n" : ""}`,
  );
}
