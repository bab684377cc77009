import type { Command } from "commander";
import { createRequire } from "node:module";
import { checkWritable, writeAtomically } from "../base/files.js";
import { fileSource } from "../network/formats/bytes/source.js";
import { files } from "#platform";
import { examples } from "./options.js";
import { print, printable } from "./terminal.js";

export function addApp(program: Command): void {
  program
    .command("app")
    .description("write the whole product as one HTML file, which works offline and sends nothing anywhere")
    .option("--output <file>", "where to write it", "mpids.html")
    .addHelpText(...examples("mpids app --output mpids.html"))
    .action(run);
}

async function run({ output }: { output: string }): Promise<void> {
  const page = createRequire(import.meta.url).resolve("mpids/mpids.html");
  await checkWritable(output, [page]);
  await writeAtomically(output, fileSource(page).chunks);
  await print(printable(`The app is in ${files.absolute(output)}. Open it in a browser; it needs no connection.\n`));
}
