/** Labels in a table that may not be one person each. Without a roll, only the user can tell. */
import type { Offer } from "../base/ask.js";
import { lengthOf } from "../base/lists.js";
import { counted, listed, quoted } from "../base/words.js";
import type { Graph } from "../network/graph.js";
import { wordsOfName } from "../network/names.js";
import { TextTable } from "../network/text-table.js";
import { Reading } from "./reading.js";
import { share } from "./tables/columns.js";
import { LIST_MARK, peopleIn } from "./tables/lists.js";

/** Larger networks are not typed by hand. */
const MOST_VERTICES = 200_000;
/** More do not fit a command line. */
const MOST_ALIASES = 1000;

function folded(label: string): string {
  const bare = label.replace(/(?<=\p{L}{2})[.,;]\s*$/u, "").trim();
  return wordsOfName(bare.replace(/^(\d+)\.0+$/, "$1").replace(/^0+(?=\d+$)/, "")).join(" ");
}

export function checkLabels(reading: Reading, { labels, vertexCount, neighbours }: Graph): void {
  if (vertexCount > MOST_VERTICES || !(labels instanceof TextTable) || reading.assumes("labels")) return;
  const spellings = new Map<string, number[]>();
  const hashed: string[] = [];
  const knows = (name: string): boolean => labels.find(name) >= 0;
  const ask = (cause: string, others?: readonly Offer[]): void =>
    reading.askUnless(
      "labels",
      reading.error(undefined, cause),
      "Each label is one person, just as it is written",
      others,
    );
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const label = labels.at(vertex);
    const key = folded(label);
    if (!spellings.get(key)?.push(vertex)) spellings.set(key, [vertex]);
    const parts = LIST_MARK.test(label) ? peopleIn(label, (name) => name !== label && knows(name)) : [];
    if (parts.length > 1 && share(parts, knows) >= (/[;|]/.test(label) ? 0.5 : 1)) {
      const { shape, options } = reading.table ?? {};
      const split = { summary: "A cell may list several people", options: { ...options, format: "adjlist" } };
      ask(`${quoted(label)} looks like several people`, shape === "edges" ? [split] : []);
    }
    if (/[([{]/.test(label) !== /[)\]}]/.test(label))
      ask(
        `${quoted(label)} has an unmatched bracket, so it may be a piece of a label that was split. Put labels that hold commas or spaces in quotes`,
      );
    if (/^[#%]/.test(label)) hashed.push(label);
  }
  // A network of hashtags has many, and they have several ties.
  const isRemark = (label: string): boolean =>
    knows(label.slice(1)) || (hashed.length < 3 && lengthOf(neighbours, labels.find(label)) < 2);
  for (const label of hashed.filter(isRemark))
    ask(`${quoted(label)} may be a label, or begin a comment. A comment needs a space after its # or %`);
  const alike = [...spellings.values()]
    .filter(({ length }) => length > 1)
    .map((vertices) =>
      vertices.sort((a, b) => lengthOf(neighbours, b) - lengthOf(neighbours, a)).map((vertex) => labels.at(vertex)),
    );
  if (alike.length === 0) return;
  const alias = alike.flatMap(([usual, ...others]) => others.map((other) => `${other}=${usual}`));
  const more = alike.length > 1 ? `, and so do ${counted(alike.length - 1, "more group")} of labels` : "";
  ask(
    `${listed(alike[0].map(quoted))} look alike${more}`,
    alias.length > MOST_ALIASES ? [] : [{ summary: "Those that look alike are one person", options: { alias } }],
  );
}
