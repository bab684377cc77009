import type { Command } from "commander";
import { checkOutputs, claim } from "../api/destinations.js";
import type { ExportOptions } from "../api/inspect.js";
import { inputsOf } from "../api/load.js";
import { examples, flagFor, NETWORK_ARGUMENT, withProblem } from "./options.js";
import { print, Terminal } from "./terminal.js";

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write the integer program for another solver; its comments give each variable's label")
    .argument(...NETWORK_ARGUMENT)
    .requiredOption("--to <format>", "lp, mps or opb")
    .option("--budget <amount>", "write the program of reach, with this budget")
    .option("--output <file>", "write to a file, not to standard output")
    .addOption(flagFor("force"));
  withProblem(command)
    .addHelpText(...examples("mpids export network.csv --to lp --output network.lp"))
    .action(run);
}

async function run(
  file: string,
  { output, force, ...options }: ExportOptions & { output?: string; force?: boolean },
): Promise<void> {
  await checkOutputs([output], inputsOf(file, options));
  const write = output !== undefined && (await claim(output, "model", { force }));
  const { modelPieces } = await import("../api/inspect.js");
  const terminal = new Terminal();
  const pieces = await terminal.during(modelPieces(terminal.input(file), { ...options, onWarning: terminal.warn }));
  if (write) await write(output, pieces);
  else for (const piece of pieces) await print(piece);
}
