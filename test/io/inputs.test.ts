/**
 * Small files as surveys, spreadsheets, R and pandas write them. cases.tsv has each one's command, its model-labelled
 * answer (vertices/edges, a cost, or labels) and its tier:
 *
 *   read    the answer, with no further option
 *   ask     the answer, or a message that names the option; with that option, the answer
 *   warn    the answer, or a message that names the file
 *   refuse  the answer, or an error that names the cause
 */
import { Command } from "commander";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reach } from "../../src/api/reach.js";
import { withLimits, withProblem } from "../../src/cli/options.js";
import { info, InputError, solve } from "../../src/index.js";
import { readTsv, ROOT, shared } from "../helpers/files.js";

const INPUTS = join(ROOT, "test/fixtures/inputs");

async function run(folder, line) {
  const [command, ...words] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  const parsed = withLimits(withProblem(new Command()), "")
    .option("--budget <amount>")
    .argument("<file>")
    .parse(words, { from: "user" });
  const options = parsed.opts();
  for (const key of ["costs", "needs"]) if (options[key]) options[key] = join(folder, options[key]);
  for (const key of ["include", "exclude"])
    if (options[key]) options[key] = options[key].map(({ file }) => ({ file: join(folder, file) }));
  const said = [];
  const onWarning = (warning) => said.push(warning);
  const network = join(folder, parsed.args[0]);
  const answer = await (
    command === "info"
      ? info(network, { ...options, onWarning })
      : { solve, reach }[command](network, { ...options, onWarning, threads: 1 })
  ).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    said.push(error.message);
  });
  return { answer, said: said.join("\n") };
}

function isRight(answer, right) {
  if (!answer) return false;
  const [key, value] = right.split("=");
  if (key === "cost") return answer.cost === Number(value);
  if (value) return answer.options[key].toSorted().join() === value.split(",").sort().join();
  return `${answer.vertices}/${answer.edges}` === right;
}

async function check(folder, { file, command, right, tier, option }) {
  const { answer, said } = await run(folder, command);
  if (tier === "ask") expect(isRight((await run(folder, `${command} ${option}`)).answer, right)).toBe(true);
  if (tier === "read" || isRight(answer, right)) expect(isRight(answer, right), said).toBe(true);
  else if (command.includes(`${file} --budget`)) expect(answer).toBeUndefined();
  else expect(said).toContain(tier === "ask" ? option.split(" ")[0] : file);
  if (tier === "refuse" && !isRight(answer, right))
    expect([answer, said]).toEqual([undefined, expect.stringMatching(CAUSES[file])]);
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
  "damaged.zip": /checksum of edges.txt/,
};

test.each(readTsv(join(INPUTS, "cases.tsv")))("$command", (row) => check(INPUTS, row));

test("the Add Health files are read as they are published", async (context) => {
  const rows = readTsv(shared(context, "inputs/cases.tsv")).filter(({ file }) => file.startsWith("addhealth"));
  expect(rows).toHaveLength(4);
  for (const row of rows) await check(shared(context, "inputs"), row);
});
