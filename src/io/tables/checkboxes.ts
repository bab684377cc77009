/**
 * A question with a column for each person, as forms export a grid of checkboxes. Its headings are one text with
 * different names in it, such as `Who is a friend? [Ann]` or `friends___7`, and its cells say yes or no.
 */
import { looseName } from "../roll/name-index.js";
import { isMissing, isNumber, numberOf, wordFlag } from "./cells.js";
import { isCode } from "./codes.js";
import type { Column } from "./columns.js";
import type { Table } from "./frame.js";
import type { Register, Resolve } from "./registers.js";

/** Whom each column of one question asks about. */
export type Checkboxes = ReadonlyMap<Column, string>;

/** One or two headings may hold a name by chance. */
const FEWEST_NAMED = 3;
/** Any series of questions is numbered, so headings name numbered people only if they name most of them. */
const FEWEST_NUMBERED = 0.6;
/** A checkbox, or a rating, has at most so many values. */
const MOST_VALUES = 12;
const MOST_WORDS_IN_NAME = 8;
/** So many columns are searched for what stands around the names. The others only have to match it. */
const MOST_SEARCHED = 60;

export function findCheckboxes(table: Table, among: readonly Column[], register: Register): Checkboxes[] {
  const { resolve } = register;
  let open = among.filter(({ labels }) => labels.size <= MOST_VALUES);
  const questions: Checkboxes[] = [];
  // A survey tool's second header has the questions in words, where the first only numbers them.
  const headers = [...table.extraHeaders.map(({ cells }) => cells), table.columns.map(({ heading = "" }) => heading)];
  for (const headings of headers) {
    for (let more = open.length >= FEWEST_NAMED; more;) {
      const question = framesIn(headings, open, resolve)
        .map((frame) => framedBy(frame, headings, open, resolve))
        .find((boxes) => isQuestion(boxes, register));
      if (question) questions.push(question);
      open = open.filter((column) => !question?.has(column));
      more = question !== undefined;
    }
  }
  return questions;
}

type Frame = readonly [before: string, after: string];

/** What stands around a name in several headings, the most frequent first. */
function framesIn(headings: readonly string[], columns: readonly Column[], resolve: Resolve): Frame[] {
  const counts = new Map<string, number>();
  const step = Math.ceil(columns.length / MOST_SEARCHED);
  for (const { index } of columns.filter((_, at) => at % step === 0)) {
    const heading = headings[index] ?? "";
    const words = [...heading.matchAll(/[\p{L}\p{M}]+|\d+/gu)];
    words.forEach((first, at) => {
      for (const last of words.slice(at, at + MOST_WORDS_IN_NAME)) {
        const end = last.index + last[0].length;
        const frame = `${heading.slice(0, first.index)}\0${heading.slice(end)}`;
        if (resolve(heading.slice(first.index, end)) !== undefined) counts.set(frame, (counts.get(frame) ?? 0) + 1);
      }
    });
  }
  const frequent = [...counts].filter(([, count]) => count >= FEWEST_NAMED).sort((a, b) => b[1] - a[1]);
  return frequent.map(([frame]) => frame.split("\0") as unknown as Frame);
}

function framedBy(
  [before, after]: Frame,
  headings: readonly string[],
  columns: readonly Column[],
  resolve: Resolve,
): Checkboxes {
  const entries = columns.flatMap((column): [Column, string][] => {
    const heading = headings[column.index] ?? "";
    const name = heading.slice(before.length, heading.length - after.length).trim();
    return heading.startsWith(before) && heading.endsWith(after) && name !== ""
      ? [[column, resolve(name) ?? name]]
      : [];
  });
  // Every heading fits an empty frame, so only those between known names are taken.
  const known = entries.map(([, name]) => before + after !== "" || resolve(name) !== undefined);
  return new Map(entries.slice(known.indexOf(true), known.lastIndexOf(true) + 1));
}

function isQuestion(boxes: Checkboxes, { knows, count, chancy }: Register): boolean {
  if (!chancy) return true;
  const tickOf = tickReader(boxes);
  const hasTicks = (column: Column): boolean =>
    [...column.labels].every((cell) => isCode(cell) || (tickOf(cell, column) ?? Infinity) <= 1);
  return [...boxes.values()].filter(knows).length >= FEWEST_NUMBERED * count && [...boxes.keys()].every(hasTicks);
}

/** How strong a tie a cell of these columns is: 0 for none, and `undefined` if that is not clear. */
export function tickReader(boxes: Checkboxes): (cell: string, column: Column) => number | undefined {
  const isOwnName = (cell: string, column: Column): boolean => looseName(cell) === looseName(boxes.get(column) ?? "");
  const values = new Set(
    [...boxes.keys()].flatMap((column) =>
      [...column.labels].filter((cell) => !isOwnName(cell, column) && !/^-\d+$/.test(cell)),
    ),
  );
  // Where a box is either empty or has one word, such as "Friend", that word is its tick.
  const tick = values.size === 1 ? [...values][0] : undefined;
  return (cell, column) => {
    if (isMissing(cell) || /^-\d+$/.test(cell)) return 0;
    if (isNumber(cell)) return isOwnName(cell, column) && cell !== "0" ? 1 : numberOf(cell);
    const flag = /^x$/i.test(cell) && tick === undefined ? undefined : wordFlag(cell);
    return flag === undefined ? (cell === tick || isOwnName(cell, column) ? 1 : undefined) : Number(flag);
  };
}
