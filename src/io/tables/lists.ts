/** Several people in one cell, as forms and data frames write them. `Doe, J.` is one: its parts are nobody. */
import { share, valuesOf, type Column } from "./columns.js";

/** A column holds lists if this share of its cells are; many people name only one. */
const FEWEST_LISTS = 0.2;
/** Not all who are named have a row. */
const FEWEST_KNOWN = 0.5;
/** A name has at most so many parts between such marks, as in `Doe, Jane, Jr.`. */
const MOST_PARTS = 3;

export const LIST_MARK = /[,;|\n/&+]| and /;

export type Knows = (name: string) => boolean;

const bare = (part: string): string => part.replace(/^[\s[({'"]+|[\s\])}'"]+$/g, "");

/**
 * The people in a cell: just the cell, unless a part of it is known. `surely` says that the cell is a list, whoever is
 * in it. Spaces part names only if nothing else does, and then all must be known.
 */
export function peopleIn(cell: string, knows: Knows, surely = false): string[] {
  if (knows(cell)) return [cell];
  const inner = cell.replace(/^c?[[({](.*)[\])}]$/s, "$1");
  if (inner !== cell && inner.trim() === "") return [];
  const words = inner
    .split(/\s+/)
    .map(bare)
    .filter((word) => word !== "");
  if (!LIST_MARK.test(inner) && !knows(bare(inner))) {
    const numbers = words.every((word) => /^\d+$/.test(word)) && (surely || words.some(knows));
    if (words.length > 1 && (numbers || words.every(knows))) return words;
  }
  // The stronger marks part people for certain, so a comma between them belongs to a name that is not known.
  const strong = /[;|\n]/.test(inner);
  const parts = inner
    .split(/[;|\n]/)
    .flatMap((piece) => {
      const inside = withinMarks(piece, knows);
      return inside.some(knows) ? inside : surely && !strong ? piece.split(",").map(bare) : [bare(piece)];
    })
    .filter((part) => part !== "");
  return surely || parts.some(knows) ? parts : [cell];
}

/** Splits at commas and the like, but not inside a known name. What is left is grouped as the known names are. */
function withinMarks(text: string, knows: Knows): string[] {
  // Names and marks take turns.
  const pieces = text.split(new RegExp(`(${LIST_MARK.source})`));
  const span = (from: number, parts: number): string => pieces.slice(from, from + 2 * parts - 1).join("");
  const spelling = (from: number, parts: number): string | undefined =>
    [span(from, parts).trim(), bare(span(from, parts))].find(knows);
  const lengthAt = (from: number): number => {
    let parts = Math.min(MOST_PARTS, (pieces.length + 1 - from) / 2);
    while (parts > 0 && spelling(from, parts) === undefined) parts--;
    return parts;
  };
  const lengths = pieces.map((_, at) => (at % 2 === 0 ? lengthAt(at) : 0));
  const usual = Math.min(...lengths.filter((length) => length > 0));
  const names: string[] = [];
  for (let at = 0; at < pieces.length;) {
    let parts = lengths[at];
    if (parts === 0) for (parts = 1; parts < usual && lengths[at + 2 * parts] === 0;) parts++;
    names.push(spelling(at, parts) ?? bare(span(at, parts)));
    at += 2 * parts;
  }
  return names;
}

export function holdsLists(column: Column, knows: Knows): boolean {
  const isList = (cell: string): boolean => {
    const parts = /[\s,;|[]/.test(cell) ? peopleIn(cell, knows) : [];
    return (parts.length > 1 || (cell.startsWith("[") && parts[0] !== cell)) && share(parts, knows) >= FEWEST_KNOWN;
  };
  return column.sort !== "whole" && share(valuesOf(column), isList) >= FEWEST_LISTS;
}

export function knownIn({ labels }: Column): Knows {
  return (name) => labels.has(name);
}
