/** The options that a message names, as choices to click. Our advice is written to be pasted, so it can be read back. */
import type { Reading } from "./messages.js";

export interface Advice {
  /** As the message has it, and what it says that this does, if it does. */
  readonly text: string;
  readonly summary?: string;
  readonly options: Reading;
}

const WORD = String.raw`"[^"]*"|'(?:[^']|'\\'')*'|[^\s"']*[^\s"'.,;]`;
const FLAG = String.raw`--(?:(no-header|header)\b|(format|columns|where|sheet|encoding|people-id|people-sheet) (${WORD}))`;
/** After an option that is only mentioned comes the rest of its sentence. */
const PROSE = /^(names|leaves|applies|needs|does|those|or|and|with)$/;

function optionsIn(text: string): Reading {
  const entries = [...text.matchAll(new RegExp(FLAG, "g"))].flatMap(([, header, flag, word]): [string, unknown][] => {
    if (header) return [["header", header === "header"]];
    const value = word.startsWith("'") ? word.slice(1, -1).replaceAll("'\\''", "'") : word.replace(/^"(.*)"$/s, "$1");
    return PROSE.test(word)
      ? []
      : [
          [
            flag.replace(/-(\w)/, (_, letter: string) => letter.toUpperCase()),
            flag === "columns" ? value.split(",") : value,
          ],
        ];
  });
  return Object.fromEntries(entries);
}

export function adviceIn(message: string): Advice[] {
  const runs = message.matchAll(new RegExp(String.raw`(?<text>${FLAG}(?: ${FLAG})*)(?:\n {8}(?<summary>.*))?`, "g"));
  const all = Array.from(runs, ({ groups: { text, summary } = {} }) => ({ text, summary, options: optionsIn(text) }));
  return all.filter(({ options }) => Object.keys(options).length > 0);
}
