/** Holds the ties against the roll. Its people become the vertices, and a name that is nobody's loses its ties. */
import { ask } from "../../base/ask.js";
import { counted, someOf } from "../../base/words.js";
import { tieCount, type Ties } from "../../network/builder.js";
import type { Labels, Roll } from "../../network/graph.js";
import type { RollAccount } from "../account.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { nameOf } from "../tables/columns.js";
import { allOff, findIdColumn, type Naming } from "./id-column.js";
import { partsOf } from "./joined.js";
import { NameIndex } from "./name-index.js";
import { otherRows, rowsWithNames, tellApart } from "./people-on.js";
import type { RollTable } from "./roll-table.js";
import { TypedNames } from "./typed-names.js";

export interface Matched {
  readonly ties: Ties;
  readonly roll: Roll;
  readonly account: RollAccount;
  /** Those that read it so again. */
  readonly options: ReadOptions;
  /** The person whom a label in the network's file stands for on a line, or −1. */
  readonly find: (label: string, line?: number) => number;
}

export function matchRoll(reading: Reading, table: RollTable, named: Ties): Matched {
  const { name, columns, sheet, unheaded, skipped } = table.parts;
  const { idOfLabel } = reading;
  const byLabel: Naming = (vertex) => named.labels.at(vertex);
  const namings = idOfLabel ? [byLabel, (vertex: number) => idOfLabel(byLabel(vertex))] : [byLabel];
  const { key, naming } = findIdColumn(
    table,
    reading.rollKey ? [reading.rollKey] : table.keys,
    namings,
    named.vertexCount,
  );
  if (skipped.length > 0)
    reading.note(
      skipped[0],
      `${counted(skipped.length, "line was", "lines were")} skipped as a title or a header`,
      name,
    );

  const namesOn = (people: NameIndex): TypedNames => {
    tellApart(table, key, people, reading);
    return new TypedNames(reading, name, people, naming, named.vertexCount);
  };
  let index = rowsWithNames(table, key, reading);
  let names = namesOn(index);
  const others = otherRows(table, index, names.inTies, reading);
  if (others.size > 0)
    names = namesOn(
      (index = new NameIndex(
        index.rows.filter((row) => !others.has(row)),
        partsOf(key),
      )),
    );

  const { rows } = index;
  const labels: Labels = { at: (vertex) => index.label(vertex), find: (label) => Math.max(-1, index.find(label)) };
  const given = tieCount(named);
  const { chunks, lost, atStake } = names.retie(named);
  const ties = { vertexCount: rows.length, labels, chunks };
  const offRoll = names.offRoll.map(({ typed }) => typed);
  if (given > 0 && tieCount(ties) + atStake === 0 && offRoll.length > 0) throw allOff(table, naming, named.vertexCount);
  if (lost > tieCount(ties) + atStake && !reading.options.dropUnknown) {
    const theirs = someOf(
      [0, 1, 2].slice(0, rows.length).map((vertex) => labels.at(vertex)),
      3,
    );
    const cause = `most ties are off the roll. They name ${someOf(offRoll, 3)}, and ${nameOf(key)} in ${name} begins ${theirs}. Check that this is their roll`;
    throw ask(reading.error(undefined, cause), [
      { summary: "Keep only the ties between those on the roll", options: { dropUnknown: true } },
    ]);
  }
  names.settle();

  const headed = !unheaded || others.has(0);
  const id = headed
    ? table.optionFor(key)
    : partsOf(key).length > 1
      ? partsOf(key)
          .map((part) => part + 1)
          .join()
      : key.index + 1;
  const headings = columns.map(({ heading = "" }) => (headed ? heading : ""));
  return {
    ties,
    roll: {
      name,
      headings,
      idColumns: partsOf(key),
      offRoll,
      cell: (vertex, column) => rows.cell(vertex, column).trim(),
      line: (vertex) => rows.line(vertex),
    },
    account: { name, id, columns: headings, offRoll: names.offRoll },
    options: { peopleId: id, ...(sheet !== undefined && { peopleSheet: sheet }) },
    find: (label, line) => names.personOf(named.labels.find(label), line),
  };
}
