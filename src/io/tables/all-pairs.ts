/**
 * A table with a row for every two people, of the whole network or within each class, and a column that says who is
 * tied.
 */
import { DisjointSets } from "../../base/disjoint-sets.js";
import type { ReadOptions } from "../options.js";
import { flagOf } from "./cells.js";
import { determines, isBinary, keyOf, labelsIn, nameOf, type Column } from "./columns.js";
import { joining } from "./edges.js";
import { sharing, type Pair } from "./ends.js";
import type { Table } from "./frame.js";
import { wordsOf } from "./headings.js";
import type { Proposal } from "./proposal.js";
import { filtersOf } from "./row-rules.js";

/** Some pairs are always missing from a survey, and no real network is this dense. */
const NEARLY_ALL = 0.85;
/** Three people may all be tied, with a weight of zero. */
const FEWEST_PEOPLE = 4;
const TIE = /^(ties?|tied|edge|link(ed)?|connected|connection|knows?|friends?(hip)?|nominated|adjacent|value|weight)$/;

export function proposeAllPairs(table: Table, pair: Pair, options: ReadOptions): Proposal[] {
  const tells = (column: Column): boolean => {
    const flags = new Set(column.cells.map((cell) => flagOf(cell)));
    return !pair.includes(column) && flags.has(true) && flags.has(false) && !flags.has(undefined);
  };
  const telling = table.columns.filter(
    (column) => tells(column) && !/time|row number/.test(column.meaning ?? "") && !countsUp(column),
  );
  if (telling.length === 0 || sharing(pair) === 0 || !listsAllPairs(pair, table.sample.complete)) return [];
  // What holds for one person, such as their sex, says nothing of a pair.
  const ofPairs = telling.filter(
    (column) => column.meaning !== "other" && !pair.some((end) => determines([end], [column])),
  );
  const candidates = ofPairs.length > 0 ? ofPairs : telling;
  const named = candidates.filter(({ heading = "" }) => wordsOf(heading).some((word) => TIE.test(word)));
  const sure =
    candidates.length === 1
      ? candidates[0]
      : named.length === 1 && !candidates.some((other) => other !== named[0] && isBinary(other))
        ? named[0]
        : undefined;
  return candidates.map((column) => {
    const proposal = joining(table, pair, options, filtersOf(table, keyOf(column, table.columns)));
    const message = `it lists all pairs, so only rows where ${nameOf(column)} is not zero or no are ties`;
    const plain = candidates.length === 1 && table.header !== undefined && isBinary(column);
    return {
      ...proposal,
      shape: "all pairs",
      fit: column === sure ? "explains" : "possible",
      doubt: "it lists all pairs, and more than one column could say which are tied",
      notes: plain ? proposal.notes : [...proposal.notes, { line: table.header?.line, message }],
    };
  });
}

/** A row number that starts at zero. */
function countsUp({ labels, cells, index }: Column): boolean {
  return index === 0 && labels.size === cells.length;
}

function listsAllPairs([one, other]: Pair, complete: boolean): boolean {
  const numbers = new Map([...labelsIn([one, other])].map((label, number) => [label, number]));
  const groups = new DisjointSets(numbers.size);
  const pairs = new Set<number>();
  one.cells.forEach((cell, row) => {
    const [a, b] = [numbers.get(cell), numbers.get(other.cells[row])];
    if (a === undefined || b === undefined || a === b) return;
    pairs.add(Math.min(a, b) * numbers.size + Math.max(a, b));
    groups.join(a, b);
  });
  const sizes = new Map<number, number>();
  for (const number of numbers.values()) sizes.set(groups.find(number), (sizes.get(groups.find(number)) ?? 0) + 1);
  // The start of a long table has only its first few people's rows, and the last of those in part.
  const asked = complete ? Infinity : Math.max(1, Math.min(one.labels.size, other.labels.size) - 1);
  let possible = 0;
  for (const size of sizes.values()) {
    const rows = Math.min(asked, size);
    possible += rows * size - (rows * (rows + 1)) / 2;
  }
  return (
    Math.max(...sizes.values()) >= FEWEST_PEOPLE &&
    pairs.size >= NEARLY_ALL * possible &&
    (complete || Math.min(one.labels.size, other.labels.size) > 1)
  );
}
