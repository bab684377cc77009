/** The flags of the options in `base/options.ts`. The library checks the values; here they are only parsed. */
import { InvalidArgumentError, Option, type Command } from "commander";
import { InputError } from "../base/errors.js";
import { keysIn, mayRepeat, OPTIONS, type OptionKey, type OptionType } from "../base/options.js";
import { flagOfKey, shellWord } from "../base/words.js";
import { FORMAT_NAMES } from "../io/formats/formats.js";
import { BACKENDS } from "../solver/run/settings.js";

export function number(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isNaN(value))
    throw new InvalidArgumentError(`Give a plain number, such as ${parseFloat(text.replace(",", ".")) || 10}.`);
  return value;
}

/** A fraction, or a percentage. */
function share(text: string): number {
  const [, percent] = /^(.*\d)\s*%\s*$/.exec(text) ?? [];
  return percent === undefined ? number(text) : number(percent) / 100;
}

const UNIT_SECONDS: readonly (readonly [RegExp, number])[] = [
  [/^ms$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
];

/** Seconds, or amounts with units, such as 2m or 1h30m. */
function duration(text: string): number {
  if (text.trim() !== "" && !Number.isNaN(Number(text))) return Number(text);
  const pieces = [...text.toLowerCase().matchAll(/\s*(\d+(?:\.\d+)?|\.\d+)\s*([a-z]+)\s*/gy)];
  const seconds = pieces.reduce(
    (sum, [, amount, unit]) => sum + Number(amount) * (UNIT_SECONDS.find(([name]) => name.test(unit))?.[1] ?? NaN),
    0,
  );
  if (text !== "" && pieces.map(([piece]) => piece).join("").length === text.length && seconds >= 0) return seconds;
  throw new InvalidArgumentError("Give seconds, or a time such as 90s, 2m or 1.5h.");
}

export function list(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");
}

function addFile(file: string, earlier: readonly { file: string }[] = []): { file: string }[] {
  return [...earlier, { file }];
}

export function addText(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/**
 * Where an option that does not add up is given twice, the last wins, and `warn` hears what it replaced. A second file
 * is refused, as the first would silently play no part.
 */
export function watchRepeats(command: Command, warn: (warning: string) => void): void {
  for (const option of command.options) {
    if (!option.required || ([addFile, addText] as unknown[]).includes(option.parseArg)) continue;
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if (earlier !== undefined && earlier !== value) {
        const [first, second] = [earlier, value].map(shellWord);
        if (/<(\w*file|folder)/.test(option.flags))
          throw new InputError(`${option.long} takes one file, and was given both ${first} and ${second}. Keep one`);
        warn(`${option.long} was given twice, so ${second} replaces ${first}`);
      }
      earlier = value;
    });
  }
}

export const NETWORK_ARGUMENT = ["<file>", "the network, or - for standard input"] as const;

const PARSERS: Partial<Record<OptionType, (text: string, earlier: never) => unknown>> = {
  ...{ columns: list, texts: addText, files: addFile },
  ...{ number, seconds: duration, share },
};
const NAMES: Partial<Record<OptionKey, readonly string[]>> = { format: FORMAT_NAMES, backend: BACKENDS };

/** `ending` is added to the option's help. */
export function flagFor(key: OptionKey, ending = NAMES[key] ? `: ${NAMES[key].join(", ")}` : ""): Option {
  const { type, value, help = "", default: usual } = OPTIONS[key];
  const notes = `${mayRepeat(key) ? "; may be repeated" : ""}${usual ? ` (default: ${usual})` : ""}`;
  const flag = new Option(`${flagOfKey(key)}${value ? ` <${value}>` : ""}`, help + ending + notes);
  const parse = PARSERS[type];
  return parse ? flag.argParser(parse as (text: string, earlier: unknown) => unknown) : flag;
}

export function withFlags(command: Command, keys: readonly OptionKey[]): Command {
  for (const key of keys) if (OPTIONS[key].type !== "value") command.addOption(flagFor(key));
  return command;
}

export function withReading(command: Command): Command {
  return withFlags(command.optionsGroup("Reading the network:"), keysIn("reading")).addOption(
    new Option("--no-header").hideHelp(),
  );
}

export function withProblem(command: Command): Command {
  return withReading(withFlags(command.optionsGroup("The problem:"), keysIn("problem")));
}

/** `scope` is what the time limit is for. */
export function withLimits(command: Command, scope: string): Command {
  const others = keysIn("limits").filter((key) => key !== "timeLimit");
  return withFlags(command.addOption(flagFor("timeLimit", `, for ${scope}`)), others).option(
    "--quiet",
    "show no progress",
  );
}

export function withSolver(command: Command, scope: string): Command {
  return withFlags(withLimits(command, scope), keysIn("solver", "disclosure", "writing"));
}

export function examples(...lines: string[]): ["after", string] {
  return ["after", `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`];
}
