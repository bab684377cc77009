/**
 * Every option of the library and its commands, in one table. The command's flags and help, the library's checks, the
 * defaults, the flags in a question's choices and the app's command are all made from it. An option's name is its key
 * in the library, and its flag is that name with hyphens.
 */
import { suggestion } from "./choice.js";
import { InputError } from "./errors.js";
import { quoted } from "./words.js";

/**
 * How a value is written. `columns` is one word with commas, and `texts` and `files` may be repeated. Whoever uses an
 * `amount`, a `file` or a number checks it, as they can say what is expected. A `value` exists only in the library.
 */
export type OptionType =
  | ("switch" | "name" | "column" | "columns" | "texts" | "amount" | "file" | "files")
  | ("number" | "seconds" | "share" | "value");

/**
 * Options are taken in groups. Those of `problem` and `budget` define the problem, so a result records them. A
 * checkpoint's digest is of the program that they come to, as two sets of options may ask the same.
 */
export type OptionGroup = "reading" | "problem" | "budget" | "limits" | "solver" | "search" | "disclosure" | "writing";

export interface Option {
  readonly type: OptionType;
  /** What stands for its value in the help. */
  readonly value?: string;
  readonly help?: string;
  readonly default?: string | number;
}

const option = (type: OptionType, value: string, help: string): Option => ({ type, value, help });
const switchFor = (help: string): Option => ({ type: "switch", help });
const LIBRARY_ONLY: Option = { type: "value" };

const GROUPS = {
  reading: {
    format: option("name", "name", "override the detection"),
    columns: option(
      "columns",
      "a,b,…",
      "a table's two ends, by name or by position from 1; with more, or a range such as 3-9, the first names the others",
    ),
    header: switchFor("the table's first row is a header; --no-header says that it is an edge"),
    where: option(
      "texts",
      "condition",
      'only rows that meet it are ties: a column with yes or a number above 0, or such as "strength>=3" or type=friend',
    ),
    sheet: option("name", "name", "the workbook's sheet, or the archive's member"),
    encoding: option("name", "name", "such as windows-1252, gbk or shift_jis (default: utf-8)"),
    peopleEncoding: option(
      "name",
      "name",
      "the same for the roll, and other files about people (default: that of --encoding)",
    ),
    delimiter: option("name", "mark", "what separates a table's cells: one character, tab or space"),
    hiddenRows: option(
      "texts",
      "what",
      "skip or read the rows that a workbook hides, or so for one file, as in include=skip",
    ),
    people: option("file", "file", "the roll: a table with a row for each person. The vertices are exactly its people"),
    peopleId: option(
      "amount",
      "columns",
      "its column of labels, or several that make one name (default: what matches most names)",
    ),
    peopleSheet: option("name", "name", "its sheet"),
    alias: option("texts", "typed=person", "whom a name means; nobody, if that is empty"),
    aliases: option("file", "file", 'a table of those, with the columns "typed", "person" and, for namesakes, "row"'),
    nearest: switchFor("take a name that is off the roll for the one person whose name is nearest"),
    dropUnknown: switchFor("drop the ties of every name that is off the roll"),
    within: option("column", "column", "a table's column of groups, in each of which the ids start again"),
    assume: option("texts", "answer", "answer a question that names this option"),
  },
  problem: {
    threshold: option(
      "amount",
      "share",
      "the share of its neighbours that each vertex needs, such as 0.3, 30% or 2/3 (default: 1/2)",
    ),
    costs: option("file", "file", "a table of label and cost; the total is minimised"),
    exactCosts: LIBRARY_ONLY,
    costColumns: option("columns", "label,cost", "that table's two columns"),
    defaultCost: option("amount", "n", "the cost of those whom that table leaves out"),
    decimal: option("name", "mark", "point or comma, where a cost such as 1.200 leaves it open"),
    include: option("files", "file", "vertices that must be chosen"),
    exclude: option("files", "file", "vertices that cannot be chosen"),
    includeColumn: option(
      "column",
      "condition",
      "in those tables, the column that lists them or has yes for them, or such as Status=left",
    ),
    excludeColumn: option("column", "condition", "the same for --exclude"),
    eligible: option(
      "texts",
      "condition",
      'who can be chosen: a column of the roll with yes, or such as Consent=1 or "Year>=8"; all must hold',
    ),
    allEligible: switchFor("anyone can be chosen, though a column may seem to record consent"),
    balance: option(
      "texts",
      "column[=n]",
      "choose at least n from each group in this column of the roll (default under a budget: its share)",
    ),
    needs: option("file", "file", 'a table of label and either "threshold" (a share) or "needs" (a count)'),
    needColumns: option("columns", "label,need", "that table's two columns"),
    exemptChosen: switchFor("a chosen vertex needs nothing"),
    direction: option(
      "name",
      "which",
      "a vertex's neighbours: both, out (those it names), in (those that name it) or mutual (default: both)",
    ),
    problem: option("name", "name", "mpids, or mds for a minimum dominating set (default: mpids)"),
  },
  budget: {
    budget: option(
      "amount",
      "amount",
      "the most that may be chosen: a number of vertices, or a cost where costs are given; or a percentage, such as 15%",
    ),
    attendance: option(
      "amount",
      "share",
      "the chance that a chosen person takes part, such as 80%; the expected number reached then counts",
    ),
  },
  limits: {
    timeLimit: { ...option("seconds", "seconds", "wall-clock time, such as 90, 2m or 1h"), default: 60 },
    workLimit: option(
      "number",
      "units",
      "end by counted work, so that a rerun gives the same answer; a unit takes a second or two",
    ),
    threads: option("number", "n", "worker threads (default: the cores available)"),
  },
  solver: {
    gap: { ...option("share", "fraction", "stop once the proved gap is this small, such as 0.01 or 1%"), default: 0 },
    backend: { ...option("name", "name", "the solver of integer programs"), default: "highs" },
    seed: { ...option("number", "n", "seeds the search"), default: 0 },
    signal: LIBRARY_ONLY,
    onProgress: LIBRARY_ONLY,
  },
  search: {
    method: { ...option("name", "name", "how to search"), default: "hybrid" },
    certificate: option(
      "file",
      "file",
      "write a proof of the bound that others can check, as VIPR; gzipped if it ends in .gz",
    ),
    checkpoint: option("file", "file", "save the solve there as it goes, and go on from that file if it exists"),
    start: option("file", "setfile", "a set to start from"),
    output: option(
      "file",
      "setfile",
      "write the set: as .csv, .xlsx, .graphml, .gexf or the result's .json; else one label a line",
    ),
    alternatives: option(
      "number",
      "k",
      "also find up to so many other sets that are as good, and as different as can be",
    ),
    stats: switchFor("show what each kind of step cost and found, on standard error and in the JSON"),
  },
  disclosure: {
    show: option(
      "texts",
      "column",
      "put this column of the roll in the outputs, which have no other unless it is balanced",
    ),
    showTies: switchFor("with a roll, let the page show who is tied to whom by name"),
    hideNames: switchFor("leave every label out of the page, and of the roll all but the totals of larger groups"),
  },
  writing: {
    report: option("file", "file.html", "write a self-contained page about the result"),
    force: switchFor("let an output replace any file but an input, and not only an earlier output"),
    onFile: LIBRARY_ONLY,
  },
} satisfies Record<OptionGroup, Record<string, Option>>;

export type KeyIn<Group extends OptionGroup> = Group extends unknown ? keyof (typeof GROUPS)[Group] : never;
export type OptionKey = KeyIn<OptionGroup>;

export const OPTIONS = Object.assign({}, ...Object.values(GROUPS)) as Readonly<Record<OptionKey, Option>>;

export function keysIn<Group extends OptionGroup>(...groups: Group[]): KeyIn<Group>[] {
  return groups.flatMap((group) => Object.keys(GROUPS[group])) as KeyIn<Group>[];
}

export function typeOf(key: string): OptionType | undefined {
  return Object.hasOwn(OPTIONS, key) ? OPTIONS[key as OptionKey].type : undefined;
}

/** Whether it may be given several times, and then adds up. */
export function mayRepeat(key: string): boolean {
  return typeOf(key) === "texts" || typeOf(key) === "files";
}

const isColumn = (value: unknown): boolean => typeof value === "string" || typeof value === "number";
const areColumns = (value: unknown): boolean => Array.isArray(value) && value.every(isColumn);

const CHECKS: Partial<Record<OptionType, readonly [(value: unknown) => boolean, string]>> = {
  switch: [(value) => typeof value === "boolean", "true or false"],
  name: [(value) => typeof value === "string", "a name"],
  column: [isColumn, "a column's name or position"],
  columns: [(value) => value === null || areColumns(value), "a list of names or positions"],
  texts: [(value) => isColumn(value) || areColumns(value), "a text, or a list of texts"],
  amount: [(value) => isColumn(value) || typeof value === "bigint" || areColumns(value), "a number or a text"],
};

/** Refuses an option that is not `known`, since a mistyped one would silently solve another problem; and a wrong type. */
export function checkOptions(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new InputError(`unknown option ${quoted(unknown)}.${suggestion(unknown, known)}`);
  for (const key of known) {
    const value = (options as Record<string, unknown>)[key];
    const [accepts, expected] = CHECKS[typeOf(key) ?? "value"] ?? [];
    if (value !== undefined && accepts?.(value) === false) throw new InputError(`${key} must be ${expected}`);
  }
}
