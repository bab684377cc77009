/** The command that repeats a run. */
import { flagsText } from "../base/ask.js";
import { keysIn } from "../base/options.js";
import { shellWord } from "../base/words.js";
import type { Asked } from "./messages.js";

/** Labels are no part of a command line, so they go in files. */
export const SET_FILES = { include: "kept.txt", exclude: "excluded.txt" } as const;

export function commandFor(network: File, options: Asked): string {
  const [include, exclude] = (["include", "exclude"] as const).map((key) =>
    options[key]?.length ? SET_FILES[key] : undefined,
  );
  const given: Record<string, unknown> = { ...options, people: options.people?.name, include, exclude };
  const flags = keysIn("reading", "budget", "problem", "disclosure", "limits")
    .filter((key) => given[key] !== false || key === "header")
    .map((key) => [key, given[key]]);
  const command = options.budget === undefined ? "solve" : "reach";
  return `npx mpids ${command} ${shellWord(network.name)} ${flagsText(Object.fromEntries(flags) as object)}`.trim();
}
