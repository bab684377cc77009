/** Streams a table with a row for each person, who names others in its cells or by ticking their columns. */
import { quoted } from "../../base/words.js";
import type { Reading } from "../reading.js";
import { wholeOf } from "./cells.js";
import { tickReader, type Checkboxes } from "./checkboxes.js";
import { checkStrangers, missingCodes } from "./codes.js";
import { nameOf, valuesOf, type Column } from "./columns.js";
import { isSameRow, type Table } from "./frame.js";
import { holdsLists, knownIn, LIST_MARK, peopleIn, type Knows } from "./lists.js";
import { MatrixCells } from "./matrix-cells.js";
import { People } from "./people.js";
import { RowRules, type Filter } from "./row-rules.js";
import { eachRow } from "./sample.js";

export interface NominationPlan {
  readonly source: Column;
  /** Without these, the source names all that follow it. */
  readonly targets?: readonly Column[];
  readonly where?: readonly Filter[];
  /** Those of the targets that each ask about one person. */
  readonly boxes?: Checkboxes;
  /** The roll's column that has the names. A respondent may be known by another, such as their e-mail address. */
  readonly key?: Column;
  readonly respondent?: (cell: string) => string;
}

export async function readNominations(reading: Reading, table: Table, plan: NominationPlan): Promise<void> {
  const { builder, roll } = reading;
  const { source, targets, where = [], boxes = new Map<Column, string>(), respondent = (cell) => cell } = plan;
  const named = (targets ?? table.columns.slice(source.index + 1)).filter((column) => !boxes.has(column));
  const people = new People(reading, table, [source, ...named], missingCodes(table, source, named));
  const rules = new RowRules(reading, table, where, [source, ...named, ...boxes.keys()], true);
  const knows = knownIn(source);
  // One column is read as nominations only for the sake of its lists.
  const lists = new Set(
    named
      .filter(
        (column) =>
          holdsLists(column, knows) || (targets?.length === 1 && valuesOf(column).some((cell) => /[;|]/.test(cell))),
      )
      .map(({ index }) => index),
  );
  // A roll knows the names better than the respondents' column does, so it splits the lists later.
  const namesIn = (cell: string, column: number): string[] =>
    roll || !(lists.has(column) || isAllKnown(cell, knows)) ? [cell] : peopleIn(cell, knows, true);
  const [tickOf, ticks] = [tickReader(boxes), new MatrixCells(reading)];
  const asked = [...boxes].map(([column, name]) => ({ column, name, code: builder.numbering.codeOfText(name) }));
  const seen = { named: new Set<string>(), unticked: false };
  const sample = { ...table.sample, hashLabels: table.sample.hashLabels && table.header !== undefined };
  const positions = [...named, ...boxes.keys()].map(({ index }) => index);
  await eachRow(reading, sample, table.firstLine, (row) => {
    if (table.header && isSameRow(row.cells, table.header.cells)) return;
    const [{ line }, cells] = [row, people.cellsIn(row, source.index, positions)];
    const label = people.labelIn(respondent(cells[source.index] ?? ""), row);
    const from = people.codeOf(label);
    if (from !== undefined) builder.declare(from);
    if (!rules.allows(cells, line, label)) return;
    reading.mark(line);
    for (const column of targets ? named.map(({ index }) => index) : Array.from(cells.keys()).slice(source.index + 1)) {
      for (const cell of namesIn(cells[column] ?? "", column)) {
        const to = people.codeOf(people.labelIn(cell, row));
        if (to === undefined) continue;
        if (from === undefined) people.keepAlone(to, cell, line);
        else builder.addEdge(from, to);
        if (line <= (table.rows.at(-1)?.line ?? 0)) seen.named.add(people.areNumbers ? (wholeOf(cell) ?? cell) : cell);
      }
    }
    for (const { column, name, code } of asked) {
      const cell = (cells[column.index] ?? "").trim();
      const value = tickOf(cell, column) ?? (code === from ? 0 : undefined);
      if (value === undefined)
        throw reading.error(
          line,
          `${nameOf(column)} asks about ${quoted(name)}, and ${quoted(cell)} is neither yes nor no. Write yes, no or a number, with 0 for no tie`,
        );
      seen.unticked ||= value === 0 && code !== from;
      if (value === 0) continue;
      if (from === undefined) people.keepAlone(code, name, line);
      else ticks.add(from, code, value, line);
    }
  });
  ticks.finish(asked.length);
  if (asked.length > 0 && !seen.unticked && !reading.values.isSettled)
    throw reading.error(
      table.header?.line,
      "every box has a value that counts as a tie. Write 0 or no, or leave it blank, where there is none",
    );
  for (const { code, name } of asked) {
    builder.declareLast(code);
    seen.named.add(name);
  }
  checkStrangers(reading, table, source, seen.named, false);
  people.finish();
  rules.finish();
}

/** One cell may list several people in a column that mostly has one. */
function isAllKnown(cell: string, knows: Knows): boolean {
  return LIST_MARK.test(cell) && peopleIn(cell, knows).every(knows);
}
