/** What questionnaires write for "nobody" and for "no answer". With a roll, these are simply not on it. */
import { someOf } from "../../base/words.js";
import { isNumber } from "./cells.js";
import { labelsIn, share, type Column } from "./columns.js";
import type { Note, Table } from "./frame.js";
import { knownIn } from "./lists.js";

/** A code stands this many of the ids' usual steps away from them all. */
export const FAR = 10;
/** In a survey, nearly all who are named have answered too. */
const MOST_ANSWER = 0.8;
const NAMES_SHOWN = 5;

/** 0, −9, 99, 998 and the like. */
export function isCode(label: string): boolean {
  return /^(0|-\d+|9{2,}[78]?|8{2,}|7{2,})$/.test(label);
}

/** The codes among those who are named, where nobody who answered has them as an id. */
export function missingCodes({ rows, header, sample }: Table, source: Column, targets: readonly Column[]): Set<string> {
  const named = [...labelsIn(targets)];
  const codes = named.filter((label) => isCode(label) && !source.labels.has(label));
  const wide = targets.length > 1;
  const padded = header !== undefined || (wide && new Set(rows.map(({ cells }) => cells.length)).size === 1);
  if (!padded || codes.length === 0) return new Set();
  const others = named.filter((label) => !codes.includes(label));
  const surveyed = share(others, knownIn(source)) >= MOST_ANSWER;
  if (source.sort !== "whole") {
    const worded = others.length > 0 && ![...others, ...source.labels].some(isNumber);
    return new Set(worded ? codes.filter((code) => wide || (surveyed && code !== "-1")) : []);
  }
  const ids = [...new Set([...source.labels, ...(wide ? [] : others)])].map(Number).filter(Number.isFinite);
  const [lowest, highest] = [Math.min(...ids), Math.max(...ids)];
  const isApart = (label: string): boolean => {
    if (label.startsWith("-")) return wide || lowest >= 0;
    if (wide) return sample.complete && (label === "0" || Number(label) > highest + 1);
    const gap = Math.max(lowest - Number(label), Number(label) - highest);
    return sample.complete && gap * ids.length > FAR * (highest - lowest + 1) && surveyed;
  };
  const twice = (label: string): boolean =>
    source.cells.some((_, row) => targets.filter(({ cells }) => cells[row] === label).length > 1);
  return new Set(codes.filter((label) => isApart(label) || twice(label)));
}

/**
 * Whoever is named and has no row may be a pupil who was away, or the word "absent". Only a roll can tell. In a table
 * of edges that is usual, so it is said only of a name that is unlike the others.
 */
export function strangersNote(
  { header, sample }: Table,
  source: Column,
  named: Iterable<string>,
  ofEdges: boolean,
): Note[] {
  const all = [...named];
  const formOf = (label: string): string =>
    label
      .charAt(0)
      .replace(/\p{Lu}/u, "A")
      .replace(/\p{Ll}/u, "a")
      .replace(/\d/, "0");
  const forms = new Set([...source.labels].map(formOf));
  const isOdd = (label: string): boolean => isCode(label) || !forms.has(formOf(label));
  if (!header || (ofEdges && share(all, knownIn(source)) < MOST_ANSWER)) return [];
  const strangers = all.filter((label) => !source.labels.has(label) && (isOdd(label) || (sample.complete && !ofEdges)));
  if (strangers.length === 0) return [];
  const names = someOf(
    strangers.sort((a, b) => Number(isOdd(b)) - Number(isOdd(a))),
    NAMES_SHOWN,
  );
  const were =
    strangers.length > 1
      ? "are named and have no row, and were taken for people"
      : "is named and has no row, and was taken for a person";
  return [
    { line: header.line, message: `${names} ${were}. To keep only those who exist, give their roll with --people` },
  ];
}
