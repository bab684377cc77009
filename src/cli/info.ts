import type { Command } from "commander";
import { loadNetwork, Warnings } from "../api/inputs.js";
import type { InputOptions } from "../api/types.js";
import { graphInfo } from "../graph/graph.js";
import { textTable } from "../report/tables.js";
import { grouped } from "../support/words.js";
import { examples, NETWORK_ARGUMENT, withReading } from "./options.js";
import { print, printJson, Terminal } from "./terminal.js";

export function addInfo(program: Command): void {
  const command = program
    .command("info")
    .description("count a network's vertices and edges, to see that it is read as you mean")
    .argument(...NETWORK_ARGUMENT)
    .option("--json", "print the counts as JSON");
  withReading(command)
    .addHelpText(...examples("mpids info network.csv --columns Sender,Receiver"))
    .action(run);
}

async function run(file: string, options: InputOptions & { json?: boolean }): Promise<void> {
  const terminal = new Terminal();
  const counts = graphInfo(
    await terminal.during(loadNetwork(terminal.input(file), options, new Warnings({ onWarning: terminal.warn }))),
  );
  if (options.json) return printJson(counts);
  const rows = [
    ["edges", grouped(counts.edges)],
    ["isolated vertices", grouped(counts.isolated)],
    ["self-loops dropped", grouped(counts.selfLoops)],
    ["repeated edges dropped", grouped(counts.duplicateEdges)],
  ];
  return print(textTable({ head: ["vertices", grouped(counts.vertices)], rows }));
}
