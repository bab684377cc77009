/** What the user is told of a table whose reading is in doubt: the cause, its first rows, and the options that settle it. */
import { flagsText } from "../../base/ask.js";
import type { InputError } from "../../base/errors.js";
import type { Direction } from "../../network/graph.js";
import { errorAt } from "../bytes/source.js";
import { keysOf, nameOf, type Column } from "./columns.js";
import type { Note, Table } from "./frame.js";
import { endColumns, namesNominee } from "./headings.js";
import { adviceFor, type Proposal } from "./proposal.js";
import { restartNote } from "./restarts.js";

const ROWS_SHOWN = 3;
const LONGEST_ROW_SHOWN = 100;
const MOST_READINGS_SHOWN = 6;

export function topLine({ header, rows }: Table): number | undefined {
  return (header ?? rows[0])?.line;
}

export function refusal(table: Table, cause: string, readings: readonly Proposal[] = []): InputError {
  return errorAt(table.name, topLine(table), withEvidence(table, cause, readings));
}

export function withEvidence({ header, rows }: Table, cause: string, readings: readonly Proposal[]): string {
  const top = [...(header ? [header] : []), ...rows.slice(0, ROWS_SHOWN)].map(({ raw }) => {
    const text = raw.trim().replace(/\p{Cc}/gu, " ");
    return `    ${text.length > LONGEST_ROW_SHOWN ? `${text.slice(0, LONGEST_ROW_SHOWN)}…` : text}`;
  });
  const choices = readings
    .slice(0, MOST_READINGS_SHOWN)
    .map((reading) => `    ${adviceFor(reading)}\n        ${reading.summary}`);
  return [
    `${cause}.`,
    "  It begins:",
    ...top,
    ...(choices.length > 0 ? ["  These options say how to read it:", ...choices] : []),
  ].join("\n");
}

/** What a reading that fits its table may still have got wrong. `given` says that the user named the columns. */
export function doubtsAbout(
  table: Table,
  proposal: Proposal,
  direction: Direction | undefined,
  given: boolean,
): Note[] {
  const { columns, header } = table;
  const used = (use: string): Column[] =>
    proposal.columns.flatMap((column, at) => (column.use === use ? (columns[at] ?? []) : []));
  const [[source], targets] = ["source", "target"].map(used);
  if (!source || targets.length === 0) return [];
  const oriented = direction === "in" || direction === "out";
  const unsaid =
    header &&
    !given &&
    targets.length === 1 &&
    !endColumns([source.heading ?? "", targets[0].heading ?? ""]) &&
    !(namesNominee(targets[0].heading ?? "") && !namesNominee(source.heading ?? ""));
  const messages = [
    oriented &&
      unsaid &&
      `${nameOf(source)} was taken to name ${nameOf(targets[0])}. For the reverse, use ${flagsText({ columns: keysOf([targets[0], source], columns) })}`,
  ];
  return [
    ...restartNote(table, [source, ...targets]),
    ...messages.flatMap((message) => (message ? [{ line: header?.line, message }] : [])),
  ];
}
