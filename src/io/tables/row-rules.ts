/** What a table's other columns say of a row: whether it is a tie, and whether its respondent may be chosen. */
import { quoted, someOf } from "../../base/words.js";
import type { Conditions } from "../options.js";
import type { Answers, Reading } from "../reading.js";
import { isAboutTies } from "../tie-values.js";
import { flagOf, isNumber, numberOf } from "./cells.js";
import { isBinary, nameOf, type Column } from "./columns.js";
import { conditionsOf, isValue, testOf, valuesIn, type Condition } from "./condition.js";
import { speaksOfConsent, speaksOfWillingness } from "./consent.js";
import { findColumn, type Table } from "./frame.js";
import { normalised } from "./headings.js";

/** One condition of `--where`. */
export interface Filter {
  readonly column: Column;
  readonly condition: Condition;
}

const headingsOf = ({ columns }: Table): string[] => columns.map(({ heading = "" }) => heading);

/** Those about a tie's own weight or kind are left to `TieValues`, unless a column has that heading. */
export function filtersOf(table: Table, where: Conditions | undefined): Filter[] {
  const headings = headingsOf(table);
  return conditionsOf(where, headings)
    .filter(
      (condition) => !isAboutTies(condition) || headings.map(normalised).includes(normalised(String(condition.key))),
    )
    .map((condition) => ({ column: findColumn(table, condition.key), condition }));
}

/** The option that gives these filters again. */
export function whereOption(filters: readonly Filter[]): { where?: Conditions } {
  const texts = filters.map(({ condition }) => condition.text);
  return texts.length === 0 ? {} : { where: texts.length > 1 ? texts : texts[0] };
}

const isTie = (cell: string): boolean | undefined => (isNumber(cell) ? numberOf(cell) > 0 : flagOf(cell));

export class RowRules {
  private readonly reading: Reading;
  private readonly tests: readonly (Filter & { meets: (cell: string) => boolean | undefined; unseen: Set<string> })[];
  private readonly kept: readonly (Answers & { index: number })[];

  /** `people` are the columns of the ties. In a table `byRespondent`, a filter of yes and no is about a person. */
  constructor(
    reading: Reading,
    table: Table,
    filters: readonly Filter[],
    people: readonly Column[],
    byRespondent: boolean,
  ) {
    this.reading = reading;
    this.tests = filters.map(({ column, condition }) => ({
      column,
      condition,
      meets: condition.operator ? testOf(condition, column.labels) : isTie,
      unseen: new Set(valuesIn(condition, column.labels).filter((value) => !/^(yes|no|0|)$/i.test(value))),
    }));
    const named = conditionsOf(reading.options.eligible, headingsOf(table)).map(({ key }) => normalised(String(key)));
    const isKept = (column: Column, { heading = "" } = column): boolean =>
      speaksOfConsent(heading) ||
      (heading !== "" && named.includes(normalised(heading))) ||
      (byRespondent &&
        isBinary(column) &&
        (speaksOfWillingness(heading) || filters.some((filter) => filter.column === column)));
    this.kept = table.columns
      .filter((column) => !people.includes(column) && isKept(column))
      .map(({ heading = "", index }) => ({ heading, index, cells: new Map() }));
    reading.answers = this.kept;
    reading.values.leave(filters.map(({ condition }) => condition));
  }

  /** Whether every row is a tie, and says nothing more. */
  get isIdle(): boolean {
    return this.tests.length + this.kept.length === 0;
  }

  /** Whether the row is a tie. `respondent` is the label of the one whose row it is. */
  allows(cells: readonly string[], line: number, respondent: string | undefined): boolean {
    for (const { index, cells: byLabel } of respondent === undefined ? [] : this.kept) {
      const own = byLabel.get(respondent as string) ?? new Map<string, number>();
      if (!own.has(cells[index] ?? "")) byLabel.set(respondent as string, own.set(cells[index] ?? "", line));
    }
    let allowed = true;
    for (const { column, condition, meets, unseen } of this.tests) {
      const cell = cells[column.index] ?? "";
      for (const value of unseen) if (isValue(cell, value)) unseen.delete(value);
      const verdict = meets(cell);
      if (verdict === undefined)
        throw this.reading.error(
          line,
          condition.operator
            ? `expected a number in ${nameOf(column)}, found ${quoted(cell)}`
            : `expected a number, yes or no in ${nameOf(column)}, found ${quoted(cell)}. To keep the rows with one value, write the condition as COLUMN=VALUE`,
        );
      allowed &&= verdict;
    }
    return allowed;
  }

  /** A value that no row has is a slip, which would silently keep or drop the wrong rows. */
  finish(): void {
    for (const { column, unseen } of this.tests)
      for (const value of unseen)
        throw this.reading.error(
          undefined,
          `no row has ${quoted(value)} in ${nameOf(column)}. It has ${someOf([...column.labels], 8)}`,
        );
  }
}
