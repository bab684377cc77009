/** Questions: what ends a run whose input could mean several things that give different answers. */
import { InputError, type Choice } from "./errors.js";
import { mayRepeat } from "./options.js";
import { flagOfKey, shellWord } from "./words.js";

/** A choice before its flags are worked out. */
export type Offer = Omit<Choice, "flags">;

/** The message shows so many choices. The error has them all. */
const MOST_SHOWN = 8;

/** The library's options as the words of a command. */
export function flagsOf(options: object): string[] {
  return Object.entries(options).flatMap(([key, value]: [string, unknown]) => {
    const flag = flagOfKey(key);
    if (value === undefined) return [];
    if (typeof value === "boolean") return value ? flag : flag.replace("--", "--no-");
    const repeats = Array.isArray(value) && mayRepeat(key);
    return (repeats ? (value as unknown[]) : [value]).flatMap((item) => [flag, String(item)]);
  });
}

/** The same, to be pasted into a shell. */
export function flagsText(options: object): string {
  return flagsOf(options).map(shellWord).join(" ");
}

/** `cause` also names the place. It is a plain refusal if nothing can be offered. */
export function ask(cause: string | InputError, offers: readonly Offer[]): InputError {
  const question = typeof cause === "string" ? cause : cause.message;
  if (offers.length === 0) return new InputError(question);
  const lines = offers
    .slice(0, MOST_SHOWN)
    .map(({ summary, options }) => `    ${flagsText(options)}\n        ${summary}`);
  if (offers.length > MOST_SHOWN) lines.push(`    and ${offers.length - MOST_SHOWN} more, which --json lists`);
  const lead = offers.length > 1 ? "  Add one of these:" : "  To go on, add:";
  const choices = offers.map(({ summary, options }) => ({ summary, options, flags: flagsOf(options) }));
  return Object.assign(new InputError([question, lead, ...lines].join("\n")), { question, choices });
}
