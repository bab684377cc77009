/** Several people in one cell, as forms and data frames write them. `Doe, J.` is one: its parts are nobody. */
import { share, valuesOf, type Column } from "./columns.js";

/** A column holds lists if this share of its cells are; many people name only one. */
const FEWEST_LISTS = 0.2;
/** Not all who are named have a row. */
const FEWEST_KNOWN = 0.5;

const bare = (part: string): string => part.replace(/^[\s[({'"]+|[\s\])}'"]+$/g, "");

/** The people in a cell. Spaces part them only if nothing else does, and then they must all be in `roster`. */
export function listedIn(cell: string, roster: Column): string[] {
  const knows = (label: string): boolean => roster.labels.has(label) || roster.labels.has(`${label}:`);
  if (knows(cell)) return [cell];
  const inner = cell.replace(/^c?[[({](.*)[\])}]$/s, "$1");
  const separator = /[;|\n]/.test(inner) ? /[;|\n]/ : ",";
  const words = inner.split(/\s+/).map(bare);
  const spaced =
    !/[,;|\n]/.test(inner) && !knows(bare(inner)) && (words.every(knows) || words.every((word) => /^\d+$/.test(word)));
  return (spaced ? words : inner.split(separator).map(bare)).filter((part) => part !== "");
}

export function holdsLists(roster: Column, column: Column): boolean {
  const isList = (cell: string): boolean => {
    const parts = /[\s,;|[]/.test(cell) ? listedIn(cell, roster) : [];
    const known = share(parts, (part) => roster.labels.has(part) || roster.labels.has(`${part}:`));
    return (parts.length > 1 || cell.startsWith("[")) && known >= FEWEST_KNOWN;
  };
  return share(valuesOf(column), isList) >= FEWEST_LISTS;
}
