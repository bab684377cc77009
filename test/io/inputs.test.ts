/**
 * Small files as surveys, spreadsheets, R and pandas write them. cases.tsv has each one's command, its model-labelled
 * answer (vertices/edges, a cost, labels, or a field's value) and its tier:
 *
 *   read    the answer, with no further option
 *   ask     the answer, or a question that names the option; with that option, the answer
 *   choose  the answer, or a question of which one choice gives it
 *   refuse  the answer, or an error that names the cause
 */
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readTsv, ROOT, shared } from "../helpers/files.js";
import { outcomeOf, wordsOf } from "./outcome.js";

const INPUTS = join(ROOT, "test/fixtures/inputs");
const CASES = readTsv(join(INPUTS, "cases.tsv"));

function isRight({ answer }, right) {
  if (!answer) return false;
  const [key, value] = right.split("=");
  if (key === "cost") return answer.cost === Number(value);
  if (key.includes(".")) return String(key.split(".").reduce((part, field) => part[field], answer)) === value;
  if (value) return answer.options[key].toSorted().join() === value.split(",").sort().join();
  return `${answer.vertices}/${answer.edges}` === right;
}

async function check(folder, { file, command, right, tier, option }) {
  const run = (more = []) => outcomeOf(folder, [...wordsOf(command), ...more]);
  const outcome = await run();
  if (tier === "ask") expect(isRight(await run(wordsOf(option)), right)).toBe(true);
  if (tier === "read" || isRight(outcome, right))
    return expect(isRight(outcome, right), outcome.error?.message).toBe(true);
  const { error } = outcome;
  expect(error, "a wrong answer").toBeDefined();
  if (tier === "refuse") return expect(error.message).toMatch(CAUSES[file] ?? "no cause is listed");
  if (tier === "ask") return expect(error.message).toContain(option.split(" ")[0]);
  const outcomes = await Promise.all(error.choices.map(({ flags }) => run(flags)));
  expect(
    outcomes.some((chosen) => isRight(chosen, right)),
    error.message,
  ).toBe(true);
}

const CAUSES = {
  "list-in-cell.csv": /several people in a cell/,
  "pd-lists.csv": /several people in a cell/,
  "tab-comma-adj.txt": /several people in a cell/,
  "excel-na.csv": /line 11: "#N\/A" is a spreadsheet's formula/,
  "book-formula-na.xlsx": /line 4: "#N\/A" is a spreadsheet's formula/,
  "excel-sci.csv": /rounded its long ids, such as "1.29403E\+18"/,
  "ig.lgl": /LGL/,
  "nx-multiline.adjlist": /multiline adjacency list/,
  "netdraw.vna": /VNA/,
  "nx.g6": /graph6/,
  "nx.s6": /sparse6/,
  "ig.leda": /LEDA/,
  "pd-lines.jsonl": /JSON Lines/,
  "snap.circles": /rows differ in length/,
  "budget-fraction.csv": /less than one person.*write 30%/,
  "tuples.txt": /punctuation/,
  "nx-tuples.edgelist": /punctuation/,
  "nx-spaces.adjlist": /labels seem to hold spaces/,
  "nx-spaces.edgelist": /labels seem to hold spaces/,
  "cost-de-thousands.csv": /thousands separator/,
  "cost-us-thousands.csv": /thousands separator/,
  "cost.json": /this is JSON/,
  "cost-indent.json": /this is JSON/,
  "cost-vector.txt": /no line has both a label and a cost/,
  "set-indicator.txt": /a column of 0 and 1/,
  "two-mode.csv": /two-mode/,
  "ucinet-2mode.dl": /two-mode/,
  "cyto-edge-table.csv": /no two columns share their labels/,
  "mm-nr-header.mtx": /numbers of rows, columns and entries/,
  "fullwidth-comma.csv": /separated by "，"/,
  "chain.dot": /chain of edges is too long/,
  "set-count.sol": /could be a vertex, or their number/,
  "set-series-noindex.csv": /could be a vertex, or a header/,
  "stray-byte.csv": /is not UTF-8/,
  "typed-nobody.csv": /"nobody" is named and has no row/,
  "matrix-99.csv": /99 .* may stand for a missing answer/,
  "siena-nine.dat": /9 .* may stand for a missing answer/,
  "two-classes-edges.csv": /numbering may start again/,
  "kumu-few-pipes.csv": /looks like several people/,
  "nodes-edges-book.xlsx": /"Nodes" seems to list everyone/,
  "needs-roster.csv": /the need could be in/,
  "needs-roster2.csv": /the need could be in/,
  "exclude-include-col.csv": /unclear whether "Include" says whom to exclude/,
  "include-role.csv": /unclear whether "Peer leader" says whom to include/,
  "reg-padded-roll.csv": /leading zeros/,
  "reg-zerosall-roll.csv": /leading zeros/,
  "reg-gradebook-roll.csv": /"Points Possible" is in no tie/,
  "reg-roll.csv": /positions of rows/,
  "reg-html-roll.xls": /is HTML under a workbook's name/,
  "damaged.zip": /checksum of edges.txt/,
};

test.each(CASES)("$command", (row) => check(INPUTS, row));

describe("every choice of every question gets past it", () => {
  const FORMS = [
    "form-survey-slips.csv --people form-roll.csv",
    "form-survey-own-name-slip.csv --people form-roll.csv",
    "form-survey-best-friend.csv --people form-roll.csv",
    "form-survey.csv --people form-roll-twins.xlsx",
    "form-survey.csv --people form-roll-1252.csv",
    "form-survey.csv --people form-roll-three-sheets.xlsx",
    "form-survey-b.csv --people form-roll.csv",
    "form-two-waves.xlsx",
    "form-book-with-roll.xlsx",
  ];
  const MOST_QUESTIONS = 5;

  /** Returns how many choices were followed, to any depth. */
  async function follow(words, asked) {
    const { error } = await outcomeOf(INPUTS, words);
    if (!error?.choices?.length) return 0;
    expect(asked, words.join(" ")).not.toContain(error.message);
    expect(asked.length).toBeLessThan(MOST_QUESTIONS);
    let followed = 0;
    for (const { flags, summary } of error.choices) {
      expect(summary).not.toMatch(/(^|\s)--[a-z]/);
      followed += 1 + (await follow([...words, ...flags], [...asked, error.message]));
    }
    return followed;
  }

  test("that the cases raise", async () => {
    let followed = 0;
    for (const line of [...CASES.map(({ command }) => command), ...FORMS.map((form) => `info ${form}`)])
      followed += await follow(wordsOf(line), []);
    expect(followed).toBeGreaterThan(100);
  });
});

test("the Add Health files are read as they are published", async (context) => {
  const rows = readTsv(shared(context, "inputs/cases.tsv")).filter(({ file }) => file.startsWith("addhealth"));
  expect(rows).toHaveLength(4);
  for (const row of rows) await check(shared(context, "inputs"), row);
});
