import type { Command } from "commander";
import { createRequire } from "node:module";
import { files } from "#platform";
import { checkOutputs, claim } from "../api/destinations.js";
import { fileSource } from "../io/bytes/source.js";
import { examples, flagFor } from "./options.js";
import { print, printable } from "./terminal.js";

export function addApp(program: Command): void {
  program
    .command("app")
    .description("write the whole product as one HTML file, which works offline and sends nothing anywhere")
    .option("--output <file>", "where to write it", "mpids.html")
    .addOption(flagFor("force"))
    .addHelpText(...examples("mpids app --output mpids.html"))
    .action(run);
}

async function run({ output, force }: { output: string; force?: boolean }): Promise<void> {
  const page = createRequire(import.meta.url).resolve("mpids/mpids.html");
  await checkOutputs([output], [page]);
  const write = await claim(output, "app", { force });
  await write(output, fileSource(page).chunks);
  await print(printable(`The app is in ${files.absolute(output)}. Open it in a browser; it needs no connection.\n`));
}
