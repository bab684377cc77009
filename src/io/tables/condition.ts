/** Conditions on a column, as `--where` and `--eligible` take them. */
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/words.js";
import { listOf, type Conditions } from "../options.js";
import { isMissing, isNumber, numberOf, yesOrNo } from "./cells.js";
import { normalised } from "./headings.js";

export interface Condition {
  /** As it was given. */
  readonly text: string | number;
  /** The column's heading, or its position from 1. */
  readonly key: string | number;
  /** Absent for a bare column. */
  readonly operator?: string;
  readonly operand: string;
}

const OPERATOR = /[<>!]=|==?|[<>]/g;
const COMPARISONS: Readonly<Record<string, (cell: number, limit: number) => boolean>> = {
  "<": (cell, limit) => cell < limit,
  "<=": (cell, limit) => cell <= limit,
  ">": (cell, limit) => cell > limit,
  ">=": (cell, limit) => cell >= limit,
};

/** A heading may hold an operator itself, as `Consent (1=yes)` does, so the table's `headings` decide where it ends. */
function parse(text: string | number, headings: readonly string[]): Condition {
  const bare = { text, key: text, operand: "" };
  if (typeof text === "number" || headings.some((heading) => folded(heading) === folded(text))) return bare;
  const splits = Array.from(text.matchAll(OPERATOR), ({ 0: operator, index }) => ({
    text,
    key: text.slice(0, index).trim(),
    operator: operator.replace("==", "="),
    operand: text.slice(index + operator.length).trim(),
  }));
  const known = new Set(headings.map(normalised));
  return splits.findLast(({ key }) => known.has(normalised(key))) ?? splits[0] ?? bare;
}

/** A bare column gives way to a fuller condition on that column, which is how a question about it is answered. */
export function conditionsOf(given: Conditions | undefined, headings: readonly string[]): Condition[] {
  const all = [...new Set(listOf(given))].map((text) => parse(text, headings));
  const columnOf = ({ key }: Condition): string => normalised(headings[Number(key) - 1] || String(key));
  return all.filter((one) => one.operator ?? !all.some((other) => other.operator && columnOf(other) === columnOf(one)));
}

const folded = (text: string): string => text.trim().replace(/\s+/g, " ").toLowerCase().normalize("NFC");

/** The values of `=` or `!=`. Commas part them, unless one of the column's `cells` is the whole text. */
export function valuesIn({ operator, operand }: Condition, cells: Iterable<string>): string[] {
  if (operator !== "=" && operator !== "!=") return [];
  for (const cell of cells) if (folded(cell) === folded(operand)) return [operand];
  return operand.split(",").map((value) => value.trim());
}

/** Without regard to case and spacing. `yes` and `no` match any way of saying so, and no value matches a blank. */
export function isValue(cell: string, value: string): boolean {
  if (value === "") return isMissing(cell);
  if (/^(yes|no)$/i.test(value)) return yesOrNo(cell) === yesOrNo(value);
  return folded(cell) === folded(value) || numberOf(cell) === numberOf(value);
}

/**
 * Whether a cell meets a condition that has an operator; `undefined` if a comparison finds no number there. A blank
 * meets no comparison.
 */
export function testOf(condition: Condition, cells: Iterable<string>): (cell: string) => boolean | undefined {
  const { text, operator = "", operand } = condition;
  const compare = COMPARISONS[operator];
  const values = valuesIn(condition, cells);
  if (!compare) return (cell) => values.some((value) => isValue(cell, value)) === (operator === "=");
  if (!isNumber(operand))
    throw new InputError(`in the condition ${quoted(String(text))}, ${operator} must be followed by a number`);
  const limit = numberOf(operand);
  return (cell) => (isMissing(cell) ? false : isNumber(cell) ? compare(numberOf(cell), limit) : undefined);
}
