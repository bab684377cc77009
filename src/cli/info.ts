import type { Command } from "commander";
import type { InfoOptions } from "../api/inspect.js";
import { grouped } from "../base/words.js";
import { accountLines } from "../report/account.js";
import { textTable } from "../report/tables.js";
import { examples, flagFor, NETWORK_ARGUMENT, withReading } from "./options.js";
import { print, printable, printJson, Terminal } from "./terminal.js";

export function addInfo(program: Command): void {
  const command = program
    .command("info")
    .description("count a network's vertices and edges, and show how it was read")
    .argument(...NETWORK_ARGUMENT)
    .option("--json", "print it all as JSON")
    .addOption(flagFor("direction"));
  withReading(command)
    .addHelpText(
      ...examples("mpids info network.csv --columns Sender,Receiver", "mpids info survey.csv --people roll.csv"),
    )
    .action(run);
}

async function run(file: string, { json, ...options }: InfoOptions & { json?: boolean }): Promise<void> {
  const terminal = new Terminal();
  const { infoWatched } = await import("../api/inspect.js");
  const counts = await terminal.during(infoWatched(terminal.input(file), { ...options, onWarning: terminal.warn }));
  if (json) return printJson(counts);
  const rows = [
    ["edges", grouped(counts.edges)],
    ["isolated vertices", grouped(counts.isolated)],
    ["self-loops dropped", grouped(counts.selfLoops)],
    ["repeated edges dropped", grouped(counts.duplicateEdges)],
  ];
  const account = accountLines(counts.reading);
  const width = Math.max(...account.map(([term]) => term.length));
  const lines = account.flatMap(([term, texts]) =>
    texts.map((text, at) => `${(at === 0 ? term : "").padEnd(width)}  ${text}\n`),
  );
  return print(`${textTable({ head: ["vertices", grouped(counts.vertices)], rows })}\n${printable(lines.join(""))}`);
}
