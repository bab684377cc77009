import type { Command } from "commander";
import { solveUnsaved, type SolveOptions } from "../api/solve.js";
import { readLine } from "../report/account.js";
import { summarise } from "../report/summary.js";
import { METHODS } from "../solve/options.js";
import type { Progress } from "../solve/progress.js";
import type { Result } from "../solve/result.js";
import { examples, NETWORK_ARGUMENT, withProblem, withSolver } from "./options.js";
import { interruption, print, printable, printJson, progressText, Terminal } from "./terminal.js";

const MOST_LABELS_SHOWN = 50;

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find the smallest set that the time allows, with a proved gap")
    .argument(...NETWORK_ARGUMENT)
    .option("--method <name>", `${METHODS.join(", ")} (default: hybrid)`)
    .option("--start <setfile>", "a set to start from")
    .option(
      "--output <setfile>",
      "write the set: as .csv, .xlsx, .graphml, .gexf or the result's .json; else one label a line",
    )
    .option("--json", "print the result as JSON");
  withProblem(withSolver(command, "the whole command"))
    .addHelpText(
      ...examples(
        "mpids solve network.csv",
        "mpids solve network.csv --time-limit 10 --output chosen.csv --report chosen.html",
      ),
    )
    .action(run);
}

async function run(
  file: string,
  { json, quiet, ...options }: SolveOptions & { json?: boolean; quiet?: boolean },
): Promise<void> {
  const terminal = new Terminal(quiet);
  const input = terminal.input(file);
  const signal = interruption(terminal, () => input.finished);
  const onProgress = (progress: Progress): void => void (terminal.status = progressText(progress));
  const { result, origin, save } = await terminal.during(
    solveUnsaved(input, { ...options, signal, onProgress, onWarning: terminal.warn }),
  );
  let saved = false;
  try {
    await save();
    saved = true;
  } finally {
    // Unless it is safely written, the whole set is printed.
    const shown = !saved ? Infinity : options.output === undefined ? MOST_LABELS_SHOWN : 0;
    process.exitCode = saved ? 0 : 2;
    await (json ? printJson(result) : print(describe(result, readLine(origin, result.graph), shown)));
  }
}

function describe(result: Result, read: string, mostShown: number): string {
  const { chosen, proof, saving, ending } = summarise(result);
  const shown = result.vertices
    .slice(0, mostShown)
    .map((label) => (/[,"\n]/.test(label) ? JSON.stringify(label) : label));
  const more = result.size > shown.length ? ", … (--output or --json gives them all)" : "";
  const labels = shown.length > 0 ? `Chosen: ${shown.join(", ")}${more}` : "";
  return printable(
    [chosen, proof, saving, ending, read, labels]
      .filter((line) => line !== "")
      .map((line) => `${line}\n`)
      .join(""),
  );
}
