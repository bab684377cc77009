#!/usr/bin/env node
/**
 * The `mpids` command. Exit codes: 0 a valid set, 1 an invalid set or none possible, 2 bad usage or input, 3 our fault.
 */
import { Command, CommanderError } from "commander";
import { existsSync } from "node:fs";
import { InfeasibleError, InputError, messageOf, refusalOf, type Refusal } from "../base/errors.js";
import { VERSION } from "../base/version.generated.js";
import { quoted } from "../base/words.js";
import { addApp } from "./app.js";
import { addBench } from "./bench/command.js";
import { addCompare } from "./compare.js";
import { addExport } from "./export.js";
import { addInfo } from "./info.js";
import { examples, watchRepeats } from "./options.js";
import { addExplain, addReach, addSolve } from "./solve.js";
import { printable, printJson, USAGE_WARNINGS } from "./terminal.js";
import { addVerify } from "./verify.js";

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const code = error instanceof InfeasibleError ? 1 : error instanceof InputError ? 2 : 3;
  process.stderr.write(`mpids: ${code === 3 ? "internal fault: " : ""}${printable(messageOf(error))}\n`);
  return code;
}

function refusalJson({ message, choices, names }: Refusal): object {
  return { error: message, choices: choices.map(({ summary, flags }) => ({ summary, flags })), names };
}

process.on("uncaughtException", (error) => process.exit(exitCodeOf(error)));
// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(
    error.code === "EPIPE"
      ? (process.exitCode ?? 0)
      : exitCodeOf(new InputError(`cannot write the output: ${error.message}`)),
  ),
);
// Messages that cannot be shown are no reason to lose the answer.
process.stderr.on("error", () => {});

const program = new Command("mpids")
  .description(
    "Find the fewest people in a network such that everyone has at least half of their neighbours among them.",
  )
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError("(--help shows the options and an example)")
  .addHelpText(...examples("mpids solve network.csv --time-limit 10 --report result.html"));
for (const add of [addSolve, addReach, addExplain, addVerify, addCompare, addBench, addExport, addInfo, addApp])
  add(program);
for (const command of program.commands) watchRepeats(command, (warning) => USAGE_WARNINGS.push(warning));

/** A file where the command should be is most likely meant to be solved. */
function suggestSolve(first = ""): void {
  if (program.commands.some((command) => command.name() === first) || /^(help$|-.)/.test(first)) return;
  if (/^-$|[./]/.test(first) || existsSync(first))
    throw new InputError(`${quoted(first)} is not a command. To solve that network, run: mpids solve ${first}`);
}

try {
  suggestSolve(process.argv[2]);
  await program.parseAsync();
} catch (error) {
  // An exit code that is already set belongs to a result that has been printed.
  const answered = process.exitCode !== undefined;
  process.exitCode = exitCodeOf(error);
  if (process.exitCode === 2 && !answered && process.argv.includes("--json"))
    await printJson(refusalJson(refusalOf(error)));
}
// A worker that is still being torn down must not hold up the exit; unwritten output must.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
