import type { Command } from "commander";
import type { CompareOptions } from "../api/compare.js";
import { InputError } from "../base/errors.js";
import { markdownTable, textTable } from "../report/tables.js";
import type { Progress } from "../solver/run/progress.js";
import { BASELINES, METHODS } from "../solver/run/settings.js";
import { examples, flagFor, list, NETWORK_ARGUMENT, withProblem, withSolver } from "./options.js";
import { interruption, print, printJson, progressText, Terminal } from "./terminal.js";

type CompareFlags = CompareOptions<string> & Partial<Record<"json" | "csv" | "markdown" | "quiet", boolean>>;

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("run the heuristics and the solvers, and show how far each is from the optimum")
    .argument(...NETWORK_ARGUMENT)
    .option(
      "--methods <names>",
      `any of ${METHODS.join(",")}, and set files (default: all but ${BASELINES.join(",")})`,
      list,
    )
    .option(
      "--budget <amount>",
      "set the best plan for this budget beside the most connected, key players and random picks",
    )
    .addOption(flagFor("attendance"))
    .option("--json", "print the comparison as JSON")
    .option("--csv", "print it as CSV")
    .option("--markdown", "print it as Markdown");
  withProblem(withSolver(command, "each method"))
    .addHelpText(
      ...examples(
        "mpids compare network.csv --methods pan,iga,hybrid --time-limit 10",
        "mpids compare network.csv --methods iga,hybrid,mine.txt",
        "mpids compare survey.csv --budget 15% --methods teachers.txt",
      ),
    )
    .action(run);
}

async function run(file: string, { json, csv, markdown, quiet, ...options }: CompareFlags): Promise<void> {
  if ([json, csv, markdown].filter(Boolean).length > 1)
    throw new InputError("choose only one of --json, --csv and --markdown");
  const { compareUnsaved } = await import("../api/compare.js");
  const { comparisonCsv, comparisonNotes, comparisonTable } = await import("../report/comparison-table.js");
  const terminal = new Terminal(quiet);
  const input = terminal.input(file);
  let method = "";
  const signal = interruption(terminal, () => input.finished);
  const onProgress = (progress: Progress): void => void (terminal.status = `${method}  ${progressText(progress)}`);
  const { comparison, save } = await terminal.during(
    compareUnsaved(
      input,
      { ...options, signal, onProgress, onWarning: terminal.warn },
      (next) => (terminal.status = method = next),
    ),
  );
  try {
    await save();
  } finally {
    process.exitCode = 0;
    const table = (): string => (markdown ? markdownTable : textTable)(comparisonTable(comparison));
    if (json) await printJson(comparison);
    else await print(csv ? comparisonCsv(comparison) : `${table()}\n${comparisonNotes(comparison).join("\n")}\n`);
  }
}
