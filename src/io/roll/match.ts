/** Holds the ties against the roll. Its people become the vertices, and a name that is nobody's loses its ties. */
import { distance } from "fastest-levenshtein";
import { sequence } from "../../base/arrays.js";
import { counted, grouped, listed, quoted, someOf } from "../../base/words.js";
import { tieCount, type Ties } from "../../network/builder.js";
import type { Labels, Roll } from "../../network/graph.js";
import type { RollAccount } from "../account.js";
import { errorAt } from "../bytes/source.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { isMissing, isNumber, numberOf } from "../tables/cells.js";
import { isCode } from "../tables/codes.js";
import { keyOf, nameOf, type Column } from "../tables/columns.js";
import { isSameRow } from "../tables/frame.js";
import { isTotal } from "../tables/grid.js";
import { LIST_MARK, peopleIn } from "../tables/lists.js";
import { findIdColumn, type Naming } from "./id-column.js";
import { looseName, NameIndex, NOBODY, SEVERAL } from "./name-index.js";
import type { RollTable } from "./roll-table.js";

const NAMES_SHOWN = 10;
/** A suggestion is looked for among so many people. */
const MOST_SEARCHED = 100_000;

export interface Matched {
  readonly ties: Ties;
  readonly roll: Roll;
  readonly account: RollAccount;
  /** Those that read it so again. */
  readonly options: ReadOptions;
  /** The person whom a label in the network's file stands for, or −1. */
  readonly find: (label: string) => number;
}

export function matchRoll(reading: Reading, table: RollTable, named: Ties): Matched {
  const { name, columns, sheet } = table.parts;
  const { idOfLabel } = reading;
  const byLabel: Naming = (vertex) => named.labels.at(vertex);
  const namings = idOfLabel ? [byLabel, (vertex: number) => idOfLabel(byLabel(vertex))] : [byLabel];
  const { key, naming } = findIdColumn(
    table,
    reading.rollKey ? [reading.rollKey] : table.keys,
    namings,
    named.vertexCount,
  );
  const { index, headed } = peopleOn(table, key, (text) => someNameIs(text, naming, named.vertexCount), reading);
  const names = resolve(reading, name, index, naming, named.vertexCount);
  const { offRoll } = names;
  const [given, { chunks, lost }] = [tieCount(named), retie(named, names)];
  const { rows } = index;
  const labels: Labels = { at: (vertex) => index.label(vertex), find: (label) => Math.max(-1, index.find(label)) };
  const ties = { vertexCount: rows.length, labels, chunks };
  if (lost > tieCount(ties) || (given > 0 && tieCount(ties) === 0 && offRoll.length > 0)) {
    const theirs = someOf(
      rows.slice(0, 3).map(({ cells }) => cells[key.index]),
      3,
    );
    throw reading.error(
      undefined,
      `most ties are off the roll. They name ${someOf(offRoll, 3)}, and ${nameOf(key)} in ${name} begins ${theirs}. Check that this is their roll; --people-id names its column of labels, and --columns those of the ties`,
    );
  }
  if (offRoll.length > 0) {
    const shown = offRoll.slice(0, NAMES_SHOWN).map((text) => quoted(text) + suggested(text, index));
    if (offRoll.length > NAMES_SHOWN) shown.push(`${grouped(offRoll.length - NAMES_SHOWN)} more`);
    reading.warn(
      undefined,
      `${counted(offRoll.length, "name is", "names are")} not on the roll, and their ties were dropped: ${listed(shown)}`,
    );
  }
  const id = headed ? keyOf(key, columns) : key.index + 1;
  const headings = columns.map(({ heading = "" }) => (headed ? heading : ""));
  return {
    ties,
    roll: {
      name,
      headings,
      idColumn: key.index,
      offRoll,
      cell: (vertex, column) => rows.cell(vertex, column).trim(),
      line: (vertex) => rows.line(vertex),
    },
    account: { name, id, columns: headings },
    options: { peopleId: id, ...(sheet !== undefined && { peopleSheet: sheet }) },
    find: (label) => Math.max(-1, names.person[named.labels.find(label)] ?? -1),
  };
}

function someNameIs(text: string, naming: Naming, count: number): boolean {
  const wanted = looseName(text);
  for (let vertex = 0; vertex < count; vertex++) if (looseName(naming(vertex)) === wanted) return true;
  return false;
}

/** The rows that are people: without those that have no label, repeat the header, or are a total at the end. */
function peopleOn(
  table: RollTable,
  key: Column,
  isNamed: (text: string) => boolean,
  reading: Reading,
): { index: NameIndex; headed: boolean } {
  const { name, header, unheaded } = table.parts;
  const say = (line: number, message: string): void => reading.report(errorAt(name, line, message).message);
  const headed = !unheaded || !isNamed(key.heading ?? "");
  if (unheaded && header && headed)
    say(header.line, `${quoted(key.heading ?? "")} was taken for a header. If it is a person, put a header above it`);
  let index = headed ? table.index(key) : new NameIndex(unheaded, key.index);
  const { rows } = index;
  const last = rows.length - 1;
  const totalled = isTotal(index.label(last)) && !isNamed(index.label(last));
  const isHeader = (row: number): boolean =>
    headed && header !== undefined && row >= 0 && isSameRow(rows.at(row).cells, header.cells);
  if (totalled) say(rows.line(last), `${quoted(index.label(last))} was taken for a total, and skipped`);
  if (index.blanks > 0) {
    const first = sequence(rows.length).find((row) => index.label(row) === "") ?? 0;
    say(
      rows.line(first),
      `${counted(index.blanks, "row has", "rows have")} no label in ${nameOf(key)}. Such a row is nobody`,
    );
  }
  if (totalled || index.blanks > 0 || isHeader(index.find(key.heading ?? ""))) {
    const keeps = (row: number): boolean => {
      const label = index.label(row);
      return label !== "" && !(totalled && row === last) && !(label === key.heading && isHeader(row));
    };
    index = new NameIndex(rows.filter(keeps), key.index);
  }
  if (!index.twins) return { index, headed };
  const [one, other] = index.twins.map((row) => index.rows.line(row));
  throw errorAt(
    name,
    other,
    `${quoted(index.label(index.twins[0]))} is on the roll twice, here and on line ${one}. Give each person one row, and a label of their own in ${nameOf(key)}; --people-id names another column`,
  );
}

/** In `person`, a name that stands for several people, or for nobody by a mark such as NA or −99. */
const [LIST, MARK] = [-3, -4];

interface Names {
  /** By name: its person, `NOBODY`, `LIST` or `MARK`. */
  readonly person: Int32Array;
  /** The people in each list, with `NOBODY` for each name in it that is off the roll. */
  readonly lists: ReadonlyMap<number, readonly number[]>;
  readonly offRoll: readonly string[];
}

function resolve(reading: Reading, rollName: string, index: NameIndex, naming: Naming, count: number): Names {
  const person = new Int32Array(count);
  const lists = new Map<number, number[]>();
  const offRoll = new Set<string>();
  const find = (name: string): number => {
    const found = index.find(name);
    if (found === SEVERAL)
      throw reading.error(
        undefined,
        `${quoted(name)} fits ${listed(index.fitting(name).map(quoted))} in ${rollName}. Spell it exactly as the one who is meant`,
      );
    return found;
  };
  const off = (name: string): number => {
    if (!isMissing(name)) offRoll.add(name);
    return isMissing(name) || isCode(name) ? MARK : NOBODY;
  };
  for (let vertex = 0; vertex < count; vertex++) {
    const name = naming(vertex);
    if ((person[vertex] = find(name)) >= 0) continue;
    const parts = peopleIn(name, (part) => index.find(part) !== NOBODY);
    if (parts.length === 1 && parts[0] === name) person[vertex] = off(name);
    else {
      person[vertex] = LIST;
      lists.set(
        vertex,
        parts.map((part) => (find(part) >= 0 ? find(part) : off(part))),
      );
      if (parts.length > 1 && !LIST_MARK.test(name) && !/\d/.test(name))
        reading.warnOnce(
          "words",
          undefined,
          `${quoted(name)} was taken for several people: ${someOf(parts, NAMES_SHOWN)}`,
        );
    }
  }
  return { person, lists, offRoll: [...offRoll] };
}

/** Rewrites the ties in place. `lost` counts those to a name off the roll, unless it fills a form's unused places. */
function retie({ chunks }: Ties, { person, lists }: Names): { chunks: Int32Array[]; lost: number } {
  const more: number[] = [];
  const lostTo = new Map<number, number>();
  const fillers = new Set<number>();
  const kept = chunks.map((chunk) => {
    let [written, lastOne, lastOther] = [0, -1, -1];
    for (let at = 0; at < chunk.length; at += 2) {
      const one = chunk[at];
      const other = chunk[at + 1];
      if (person[one] >= 0 && person[other] >= 0) {
        chunk[written++] = person[one];
        chunk[written++] = person[other];
        continue;
      }
      if (one === lastOne && other === lastOther && person[other] === NOBODY) fillers.add(other);
      [lastOne, lastOther] = [one, other];
      for (const from of lists.get(one) ?? [person[one]])
        for (const to of lists.get(other) ?? [person[other]]) {
          if (from >= 0 && to >= 0) more.push(from, to);
          else if (from !== MARK && to !== MARK) lostTo.set(other, (lostTo.get(other) ?? 0) + 1);
        }
    }
    return written === chunk.length ? chunk : chunk.subarray(0, written);
  });
  const lost = [...lostTo].reduce((sum, [name, count]) => sum + (fillers.has(name) ? 0 : count), 0);
  return { chunks: [...kept, Int32Array.from(more)], lost };
}

/** The nearest on the roll, if anyone is near: by a few slips, as a part of their name, or by leading zeros. */
function suggested(name: string, index: NameIndex): string {
  const wanted = looseName(name);
  let best = { label: "", slips: isNumber(name) ? 1 : 1 + Math.max(1, Math.floor(wanted.length / 3)) };
  for (let row = 0; row < Math.min(index.rows.length, MOST_SEARCHED); row++) {
    const label = index.label(row);
    const slips = isNumber(name)
      ? Number(numberOf(label) !== numberOf(name))
      : label.split(/[\s,]+/).some((word) => looseName(word) === wanted)
        ? 1
        : distance(wanted, looseName(label));
    if (slips < best.slips) best = { label, slips };
  }
  return best.label === "" ? "" : ` (perhaps ${quoted(best.label)})`;
}
