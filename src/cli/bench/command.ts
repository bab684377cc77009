import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../base/errors.js";
import { counted, grouped, listed, quoted } from "../../base/words.js";
import { BASELINES, checkMethods, isOurs, METHODS, settingsOf } from "../../solver/run/settings.js";
import { addText, examples, flagFor, list, number, withLimits, withProblem } from "../options.js";
import { interruption, print, Terminal, USAGE_WARNINGS } from "../terminal.js";
import type { BenchPlan } from "./bench.js";
import type { BenchProblem, Limits } from "./plan.js";
import { remarksOn } from "./results.js";

interface BenchFlags extends BenchProblem, Partial<Limits> {
  readonly manifest?: string;
  readonly methods?: string[];
  readonly seeds?: string;
  readonly seed?: number;
  readonly skipProved?: boolean;
  readonly external?: string[];
  readonly slurm?: string;
  readonly out: string;
  readonly force?: boolean;
  readonly quiet?: boolean;
}

const MOST_SEEDS = 1000;

export function addBench(program: Command): void {
  const command = program
    .command("bench")
    .description("compare methods on many networks, and write a report; run it again to resume")
    .argument("[networks]", "a folder of networks, or one network")
    .option("--manifest <file>", 'in their place: a table with a column "network", and any options as further columns')
    .option("--methods <names>", `any of ${METHODS.join(",")} (default: all but ${BASELINES.join(",")})`, list)
    .option("--seeds <count|list>", "3 runs seeds 0, 1 and 2; a list such as 4,7 runs those (default: 1)")
    .option("--seed <n>", "run this one seed", number)
    .option("--skip-proved", "run no further seeds where the optimum is proved")
    .option("--budget <amounts>", "study reach, at each of these budgets, such as 10%,15%")
    .addOption(flagFor("attendance"))
    .option(
      "--external <name=command>",
      'also run a shell command, with {} for the network, {seed} and {time}; it writes its set to {out}, or prints "size N" unverified',
      addText,
    )
    .option("--slurm <options>", 'submit the missing runs with sbatch and these options, such as "--partition=short"')
    .option("--out <folder>", "where the results go", "mpids-bench")
    .addOption(flagFor("force"));
  withProblem(withLimits(command, "each run"))
    .addHelpText(
      ...examples(
        "mpids bench networks --time-limit 10 --seeds 3 --out results",
        'mpids bench networks --methods iga,hybrid --external "mine=./my-search {} {out} {seed} {time}"',
        'mpids bench --manifest schools.csv --budget 10%,15% --threads 2 --slurm "--mem=4G"',
      ),
    )
    .action(run);
}

function seedsOf(text: string): number[] {
  if (/^\d+(,\d*)+$/.test(text)) return [...new Set(list(text).map(Number))].map((seed) => settingsOf({ seed }).seed);
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_SEEDS)
    return Array.from({ length: Number(text) }, (_, seed) => seed);
  throw new InputError(
    `--seeds takes a count from 1 to ${MOST_SEEDS}, or a list such as 4,7, not ${quoted(text)}. For one seed, use --seed`,
  );
}

function externalOf(text: string): [string, string] {
  const [, name = "external", command] = /^(?:([\w.+-]+)=)?(.*)$/s.exec(text) ?? [];
  if (isOurs(name) || !command)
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

async function planOf(path: string | undefined, flags: BenchFlags): Promise<BenchPlan> {
  const {
    out,
    force,
    skipProved,
    manifest,
    methods,
    seeds,
    seed,
    external,
    timeLimit,
    workLimit,
    threads,
    ...problem
  } = flags;
  if ((path === undefined) === (manifest === undefined))
    throw new InputError("give either a folder of networks, one network, or --manifest");
  if (seed !== undefined && seeds !== undefined) throw new InputError("give only one of --seed and --seeds");
  const settings = settingsOf({ timeLimit, workLimit, threads, seed });
  const asked = {
    ...{ out, force, skipProved, problem, timeLimit: settings.timeLimit, workLimit, threads: settings.threads },
    methods: checkMethods(methods),
    seeds: seeds === undefined ? [settings.seed] : seedsOf(seeds),
    external: externalsOf(external),
  };
  const networks =
    path === undefined
      ? await (
          await import("./manifest.js")
        ).readManifest(manifest as string, problem.peopleEncoding ?? problem.encoding)
      : await (await import("./instances.js")).networksAt(path, out);
  const hasBudget = problem.budget !== undefined || networks.some(({ own }) => own?.budget !== undefined);
  return { ...asked, networks, ...(hasBudget && !methods && { methods: ["ilp", "hybrid"] }) };
}

async function run(path: string | undefined, { quiet, slurm, ...flags }: BenchFlags): Promise<void> {
  const terminal = new Terminal(quiet);
  USAGE_WARNINGS.forEach(terminal.warn);
  const plan = { ...(await planOf(path, flags)), onFailure: terminal.warn };
  if (slurm !== undefined) return submitAll(plan, slurm);
  const { runBenchmark } = await import("./bench.js");
  const signal = interruption(terminal, () => true);
  const { runs, failures } = await terminal.during(
    runBenchmark({
      ...plan,
      signal,
      onStart({ file, method, seed, seeded, options: { budget } }, { done, total, secondsLeft }) {
        const which = `${file}${budget ? ` at ${budget}` : ""} ${method}${seeded && plan.seeds.length > 1 ? ` seed ${seed}` : ""}`;
        terminal.status = `[${done + 1}/${total}, up to ${duration(secondsLeft)} left] ${which}`;
      },
      onEnd(ended) {
        const { size, reached = size, status, seconds } = ended;
        const figures = `${grouped(reached)}${status === "optimal" ? ", optimal," : ""} in ${seconds.toFixed(2)} s`;
        if (!quiet) terminal.note([`${terminal.status}: ${figures}`, ...remarksOn(ended)].join("; "));
      },
    }),
  );
  if (runs.length === 0 && !signal.aborted)
    throw new InputError(`nothing in ${path ?? flags.manifest} could be measured`);
  const failed = failures.length > 0 ? `, and ${counted(failures.length, "failure")}` : "";
  await print(
    `${counted(runs.length, "run")} saved${failed}. The report is ${join(plan.out, "report.md")}.\n${signal.aborted ? "Interrupted: the same command resumes it.\n" : ""}`,
  );
}

async function submitAll(plan: BenchPlan, options: string): Promise<void> {
  const { checkSlurm, submit } = await import("./slurm.js");
  checkSlurm(options);
  const prepared = await (await import("./bench.js")).prepare(plan);
  const { submitted, queued, jobs } = await submit(prepared, options);
  const report = join(plan.out, "report.md");
  if (submitted + queued === 0) {
    await (await import("./folder.js")).publish(prepared.folder, prepared.steps);
    return print(`No run is missing, so nothing was submitted. The report is ${report}.\n`);
  }
  const sent =
    submitted > 0
      ? `Submitted ${counted(submitted, "run")} as job ${listed(jobs.slice(0, -1))}, and job ${jobs.at(-1)} then writes ${report}.`
      : "Nothing was submitted.";
  const others = `${grouped(prepared.steps.length - prepared.missing.length)} saved and ${grouped(queued)} in the queue already`;
  await print(
    `${sent} Of ${counted(prepared.steps.length, "run")}, ${others}.\nThe same command submits only what is still missing.\n`,
  );
}
