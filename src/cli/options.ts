/** The options that several commands share. The library checks the values; here they are only parsed. */
import { InvalidArgumentError, type Command } from "commander";
import { InputError } from "../base/errors.js";
import { shellWord } from "../base/words.js";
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

export const DIRECTION_OPTION = [
  "--direction <which>",
  "a vertex's neighbours: both, out (those it names), in (those that name it) or mutual (default: both)",
] as const;

export const ATTENDANCE_OPTION = [
  "--attendance <share>",
  "the chance that a chosen person takes part, such as 80%; the expected number reached then counts",
] as const;

export const FORCE_OPTION = [
  "--force",
  "let an output replace any file but an input, and not only an earlier output",
] as const;

export function withReading(command: Command): Command {
  return command
    .optionsGroup("Reading the network:")
    .option("--format <name>", `override the detection: ${FORMAT_NAMES.join(", ")}`)
    .option(
      "--columns <a,b,…>",
      "a table's two ends, by name or by position from 1; with more, or a range such as 3-9, the first names the others",
      list,
    )
    .option(
      "--where <condition>",
      'only rows that meet it are ties: a column with yes or a number above 0, or such as "strength>=3" or type=friend; may be repeated',
      addText,
    )
    .option("--sheet <name>", "the workbook's sheet, or the archive's member")
    .option("--encoding <name>", "such as windows-1252, gbk or shift_jis (default: utf-8)")
    .option(
      "--people-encoding <name>",
      "the same for the roll, and other files about people (default: that of --encoding)",
    )
    .option("--delimiter <mark>", "what separates a table's cells: one character, tab or space")
    .option(
      "--hidden-rows <what>",
      "skip or read the rows that a workbook hides, or so for one file, as in include=skip",
      addText,
    )
    .option("--people <file>", "the roll: a table with a row for each person. The vertices are exactly its people")
    .option(
      "--people-id <columns>",
      "its column of labels, or several that make one name (default: what matches most names)",
    )
    .option("--people-sheet <name>", "its sheet")
    .option("--alias <typed=person>", "whom a name means; nobody, if that is empty; may be repeated", addText)
    .option("--aliases <file>", 'a table of those, with the columns "typed", "person" and, for namesakes, "row"')
    .option("--nearest", "take a name that is off the roll for the one person whose name is nearest")
    .option("--drop-unknown", "drop the ties of every name that is off the roll")
    .option("--within <column>", "a table's column of groups, in each of which the ids start again")
    .option("--assume <answer>", "answer a question that names this option; may be repeated", addText)
    .option("--header", "the table's first row is a header")
    .option("--no-header", "the table's first row is an edge");
}

export function withProblem(command: Command): Command {
  return withReading(
    command
      .optionsGroup("The problem:")
      .option(
        "--threshold <share>",
        "the share of its neighbours that each vertex needs, such as 0.3, 30% or 2/3 (default: 1/2)",
      )
      .option("--costs <file>", "a table of label and cost; the total is minimised")
      .option("--cost-columns <label,cost>", "that table's two columns", list)
      .option("--default-cost <n>", "the cost of those whom that table leaves out")
      .option("--decimal <mark>", "point or comma, where a cost such as 1.200 leaves it open")
      .option("--include <file>", "vertices that must be chosen; several files add up", addFile)
      .option("--exclude <file>", "vertices that cannot be chosen; several files add up", addFile)
      .option(
        "--include-column <condition>",
        "in those tables, the column that lists them or has yes for them, or such as Status=left",
      )
      .option("--exclude-column <condition>", "the same for --exclude")
      .option(
        "--eligible <condition>",
        'who can be chosen: a column of the roll with yes, or such as Consent=1 or "Year>=8"; if repeated, all must hold',
        addText,
      )
      .option("--all-eligible", "anyone can be chosen, though a column may seem to record consent")
      .option(
        "--balance <column[=n]>",
        "choose at least n from each group in this column of the roll (default under a budget: its share); may be repeated",
        addText,
      )
      .option("--needs <file>", 'a table of label and either "threshold" (a share) or "needs" (a count)')
      .option("--need-columns <label,need>", "that table's two columns", list)
      .option("--exempt-chosen", "a chosen vertex needs nothing")
      .option(...DIRECTION_OPTION)
      .option("--problem <name>", "mpids, or mds for a minimum dominating set (default: mpids)"),
  );
}

export function withLimits(command: Command, scope: string): Command {
  return command
    .option("--time-limit <seconds>", `wall-clock time for ${scope}, such as 90, 2m or 1h (default: 60)`, duration)
    .option(
      "--work-limit <units>",
      "end by counted work, so that a rerun gives the same answer; a unit is about a second",
      number,
    )
    .option("--threads <n>", "worker threads (default: the cores available)", number)
    .option("--quiet", "show no progress");
}

export function withSolver(command: Command, scope: string): Command {
  return withLimits(command, scope)
    .option("--gap <fraction>", "stop once the proved gap is this small, such as 0.01 or 1%", share)
    .option("--backend <name>", `the solver of integer programs: ${BACKENDS.join(" or ")} (default: highs)`)
    .option("--seed <n>", "seeds the search (default: 0)", number)
    .option("--report <file.html>", "write a self-contained page about the result")
    .option(
      "--show <column>",
      "put this column of the roll in the outputs, which have no other unless it is balanced; may be repeated",
      addText,
    )
    .option("--show-ties", "with a roll, let the page show who is tied to whom by name")
    .option("--hide-names", "leave every label out of the page, and of the roll all but the totals of larger groups")
    .option(...FORCE_OPTION);
}

export function examples(...lines: string[]): ["after", string] {
  return ["after", `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`];
}
