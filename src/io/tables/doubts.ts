/** Questions about a table: the cause, its first rows, and the choices. */
import { ask, type Offer } from "../../base/ask.js";
import { InputError } from "../../base/errors.js";
import { errorAt } from "../bytes/source.js";
import type { Table } from "./frame.js";
import { offerOf, type Proposal } from "./proposal.js";

const ROWS_SHOWN = 3;
const LONGEST_ROW_SHOWN = 100;

/** About a table that probably holds no ties at all, such as a roll. Among sheets, it is not the network. */
export class NoTies extends InputError {}

/** A plain refusal if there is nothing to offer. */
export function question(table: Table, cause: string, choices: readonly (Proposal | Offer)[] = []): InputError {
  const { name, header, rows } = table;
  const top = [...(header ? [header] : []), ...rows.slice(0, ROWS_SHOWN)].map(({ raw }) => {
    const text = raw.trim().replace(/\p{Cc}/gu, " ");
    return `    ${text.length > LONGEST_ROW_SHOWN ? `${text.slice(0, LONGEST_ROW_SHOWN)}…` : text}`;
  });
  return ask(
    errorAt(name, (header ?? rows[0])?.line, [`${cause}.`, "  It begins:", ...top].join("\n")),
    choices.map((choice) => ("shape" in choice ? offerOf(choice) : choice)),
  );
}

export function noTies(error: InputError): NoTies {
  return Object.assign(new NoTies(error.message), error);
}

export function askAboutHeader(table: Table): InputError {
  return question(table, "its first row could be a header, or people who are in no other tie", [
    { summary: "The first row is a header", options: { header: true } },
    { summary: "The first row is people", options: { header: false } },
  ]);
}
