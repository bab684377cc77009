/** Rows that a sheet hides. They may be people who were struck out, or just a filter that was left on. */
import { ask, type Offer } from "../../base/ask.js";
import { InputError } from "../../base/errors.js";
import { counted, listed, quoted } from "../../base/words.js";
import { listOf, type ReadOptions } from "../options.js";
import { errorAt, type Unpacked } from "./source.js";

/** The files for which it can be said. Costs and needs are read whole, as a hidden row only gives someone's value. */
const FILES = ["network", "people", "include", "exclude", "start", "set"] as const;
export type FileRole = (typeof FILES)[number];

type Word = ReadOptions["hiddenRows"];

export function checkHiddenRows(given: Word): void {
  const odd = listOf(given).find((text) => !new RegExp(`^((${FILES.join("|")})=)?(skip|read)$`).test(text));
  if (odd !== undefined)
    throw new InputError(
      `--hidden-rows takes skip or read, or that for one of ${listed(FILES, "or")}, as in include=skip; not ${quoted(String(odd))}`,
    );
}

/** The sheet as the user has said to read it; `undefined` if it hides rows and they have said nothing. */
export function asTold(unpacked: Unpacked, role: FileRole, given: Word): Unpacked | undefined {
  const { hidden, ...whole } = unpacked;
  const words = listOf(given);
  const word = words.findLast((text) => text.startsWith(`${role}=`)) ?? words.findLast((text) => !text.includes("="));
  return !hidden
    ? whole
    : word === undefined
      ? undefined
      : word.endsWith("skip")
        ? { ...whole, ...hidden.shown() }
        : whole;
}

export function askAboutHiddenRows({ name, hidden }: Unpacked, role: FileRole): never {
  const rows = hidden?.rows ?? [];
  const choice = (summary: string, word: string): Offer => ({
    summary,
    options: { hiddenRows: [`${role}=${word}`] },
  });
  throw ask(errorAt(name, rows[0] + 1, `the sheet hides ${counted(rows.length, "row")}, by hand or by a filter`), [
    choice("Leave the hidden rows out", "skip"),
    choice("Read the hidden rows too", "read"),
  ]);
}
