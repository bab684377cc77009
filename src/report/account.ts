/** How a network was read, in words: in full for `info` and the page, and in one line for the other commands. */
import { flagsText } from "../base/ask.js";
import { forCommand, inWords } from "../base/voice.js";
import { counted, grouped, listed, quoted, someOf } from "../base/words.js";
import { typedNameText, type Account, type ColumnAccount, type SomePeople } from "../io/account.js";
import type { GraphInfo } from "../network/graph.js";
import { sizeText } from "./summary.js";

type Origin = Omit<Account, "bestConnected">;

const SHAPES = {
  edges: "a table of edges",
  nominations: "a table of nominations",
  matrix: "an adjacency matrix",
  "all pairs": "a table of all pairs",
};
const shapeText = (shape: keyof typeof SHAPES): string =>
  inWords(SHAPES[shape], SHAPES[shape].replace("edges", "ties"));
const USES = { source: "the source", target: "a target", where: "says which rows are ties" };
/** More columns in a row that are alike are shown as a range. */
const MOST_ALIKE = 5;
const MOST_NAMED = 20;

const nameOf = ({ name, position }: ColumnAccount): string => (name ? quoted(name) : `column ${position}`);
const rangeOf = (columns: readonly ColumnAccount[]): string =>
  columns.length > MOST_ALIKE
    ? `${nameOf(columns[0])} to ${nameOf(columns[columns.length - 1])}`
    : listed(columns.map(nameOf));

function columnLines(columns: readonly ColumnAccount[]): string[] {
  const runs: ColumnAccount[][] = [];
  for (const column of columns) {
    const run = runs.at(-1);
    if (run && run[0].role === column.role && run[0].use === column.use) run.push(column);
    else runs.push([column]);
  }
  return runs
    .flatMap((run) => (run.length > MOST_ALIKE ? [run] : run.map((column) => [column])))
    .map((run) => `${rangeOf(run)}: ${run[0].role}, ${run[0].use ? USES[run[0].use] : "not used"}`);
}

/** Each term, with its lines. */
export function accountLines(account: Account): [string, string[]][] {
  const { roll, namedNobody, namedByNobody } = account;
  const some = (people?: SomePeople): string | undefined =>
    people && (people.count === 0 ? "none" : someOf(people.labels, MOST_NAMED, people.count));
  const { format, shape, encoding, sheet, columns = [], firstTies, bestConnected, options } = account;
  const lines: [string, (string | undefined)[]][] = [
    ["format", [shape ? `${format}, as ${shapeText(shape)}` : format]],
    ["encoding", [encoding]],
    [encoding ? "member" : "sheet", [sheet]],
    ["columns", columnLines(columns)],
    ["roll", [roll && `${roll.name}, by ${typeof roll.id === "number" ? `column ${roll.id}` : quoted(roll.id)}`]],
    ["off the roll", roll?.offRoll.map(typedNameText) ?? []],
    ["named nobody", [some(namedNobody)]],
    ["named by nobody", [some(namedByNobody)]],
    ["notes", [...account.notes]],
    ["first ties", firstTies.map((tie) => tie.map(quoted).join(" – "))],
    ["best connected", bestConnected.map(({ vertex, neighbours }) => `${quoted(vertex)} (${grouped(neighbours)})`)],
    ["to read it so again", [forCommand(flagsText(options))]],
  ];
  return lines
    .map(([term, texts]): [string, string[]] => [term, texts.filter((text): text is string => Boolean(text))])
    .filter(([, texts]) => texts.length > 0);
}

export function readLine({ format, shape, sheet, columns = [] }: Origin, info: GraphInfo): string {
  const used = (use: string): ColumnAccount[] => columns.filter((column) => column.use === use);
  const [sources, targets, filters] = ["source", "target", "where"].map(used);
  const ends =
    shape && shape !== "matrix" && sources.length > 0 && targets.length > 0
      ? `, from ${rangeOf(sources)} to ${targets.length > MOST_ALIKE ? counted(targets.length, "column") : rangeOf(targets)}`
      : "";
  const where = filters.length > 0 ? `, by ${rangeOf(filters)}` : "";
  const place = sheet === undefined ? "" : ` in ${quoted(sheet)}`;
  return `Read ${sizeText(info, " and ")}${place} as ${shape ? shapeText(shape) : format}${ends}${where}.`;
}
