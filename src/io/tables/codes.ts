/** What questionnaires write for "nobody" and for "no answer". With a roll, these are simply not on it. */
import { someOf } from "../../base/words.js";
import { Reading } from "../reading.js";
import { isNumber } from "./cells.js";
import { labelsIn, share, type Column } from "./columns.js";
import type { Table } from "./frame.js";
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

/** What people type where they have nobody to name. */
const NOBODY_WORD =
  /^(absent|away|no ?(one|body|answer|friends?)|n\/?a|none|nil|unknown|skip(ped)?|missing|refused|(i )?don.?t know|idk|niemand|keiner?|nadie|ninguno|personne)\W*$/i;

/**
 * Whoever is named and has no row may be a pupil who was away, or the word "absent". Only a roll or the user can tell. In
 * a table of edges, and among ids, that is usual, so only a name that is unlike the others is asked about.
 */
export function checkStrangers(
  reading: Reading,
  { header, sample, rows }: Table,
  source: Column,
  named: Iterable<string>,
  ofEdges: boolean,
): void {
  if (!header || reading.roll || reading.options.within !== undefined) return;
  const all = [...named].filter((label) => !reading.options.meanings?.of(label, false));
  const formOf = (label: string): string =>
    /^\d/.test(label) ? "0" : /^\p{Ll}/u.test(label) ? "a" : /^\p{L}/u.test(label) ? "A" : "";
  const forms = new Set([...source.labels].map(formOf));
  const surveyed = !ofEdges || share(all, knownIn(source)) >= MOST_ANSWER;
  const isOdd = (label: string): boolean =>
    NOBODY_WORD.test(label) || (surveyed && ((isCode(label) && source.sort !== "whole") || !forms.has(formOf(label))));
  const strangers = all.filter(
    (label) => !source.labels.has(label) && (isOdd(label) || (sample.complete && !ofEdges && !/\d/.test(label))),
  );
  if (strangers.length === 0) return;
  const odd = strangers.filter(isOdd);
  const lists = odd.length > 0 && odd.length < strangers.length ? [odd, strangers] : [strangers];
  const names = someOf([...new Set([...odd, ...strangers])], NAMES_SHOWN);
  reading.askUnless(
    "people",
    reading.error(
      rows.find(({ cells }) => cells.some((cell) => cell.includes(odd[0] ?? strangers[0])))?.line,
      `${names} ${strangers.length > 1 ? "are named and have" : "is named and has"} no row, and may be nobody, or a slip. A roll would tell`,
    ),
    strangers.length > 1 ? "They are all people" : "That is a person",
    lists.map((list) => ({
      summary: `Drop ${someOf(list, NAMES_SHOWN)}`,
      options: { alias: list.map((label) => `${label}=`) },
    })),
  );
}
