/** The command that asks a plan's question, and the files that it needs beside the user's own. */
import { flagsText } from "../base/ask.js";
import { keysIn } from "../base/options.js";
import { shellWord } from "../base/words.js";
import { setAsLines } from "../io/write/set.js";
import { aliasesFile } from "./aliases.js";
import type { Plan } from "./messages.js";

export function commandFor({ asked, limits }: Plan, show: readonly string[]): { text: string; files: File[] } {
  // Labels are no part of a command line, so they go in files.
  const files = {
    include: asked.include && new File([setAsLines(asked.include)], "kept.txt"),
    exclude: asked.exclude && new File([setAsLines(asked.exclude)], "excluded.txt"),
    aliases: asked.aliases?.length ? aliasesFile(asked.aliases) : undefined,
  };
  const given: Record<string, unknown> = { ...asked, ...limits, ...files, show };
  const flags = keysIn("reading", "budget", "problem", "disclosure", "limits").map((key) => {
    const value = given[key];
    return [key, value instanceof File ? value.name : value];
  });
  const command = asked.budget === undefined ? "solve" : "reach";
  return {
    text: `npx mpids ${command} ${shellWord(asked.network.name)} ${flagsText(Object.fromEntries(flags) as object)}`.trim(),
    files: Object.values(files).filter((file) => file !== undefined),
  };
}
