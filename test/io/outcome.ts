import { Command } from "commander";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { withLimits, withProblem } from "../../src/cli/options.js";
import { InfeasibleError, info, InputError, reach, solve } from "../../src/index.js";

export const wordsOf = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));

/** Runs a command's words through the library, on the files of a folder. Gives its answer, or its refusal. */
export async function outcomeOf(folder, [command, ...words]) {
  const parsed = withLimits(withProblem(new Command()), "")
    .option("--budget <amount>")
    .argument("<file>")
    .parse(
      words.map((word) => (/\.\w/.test(word) && existsSync(join(folder, word)) ? join(folder, word) : word)),
      { from: "user" },
    );
  const options = { ...parsed.opts(), ...(command !== "info" && { threads: 1 }) };
  try {
    return { answer: await { info, solve, reach }[command](parsed.args[0], options) };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof InfeasibleError)) throw error;
    return { error };
  }
}
