/** The groups that a column of the roll makes. Values that differ only in case or spacing are one, and a blank is none. */
import { sequence } from "../../base/arrays.js";
import { groupBy, itemsOf } from "../../base/lists.js";
import type { Graph, Roll } from "../../network/graph.js";
import type { ReadGraph } from "../account.js";
import { isNumber } from "../tables/cells.js";
import { namesNominee, wordsOf } from "../tables/headings.js";
import { peopleIn, type Knows } from "../tables/lists.js";
import { looseName } from "./name-index.js";

export interface Grouping {
  readonly column: string;
  /** In their natural order, each with its members, ascending. */
  readonly groups: readonly { readonly value: string; readonly members: Int32Array }[];
}

/** What R, pandas and databases write for a blank. */
const BLANK = /^(|NA|N\/A|n\/a|<NA>|NaN|nan|NULL|null|\\N)$/;

export function headingOf({ headings }: Roll, column: number): string {
  return headings[column] || String(column + 1);
}

/** `undefined` if there are more than `most` values. */
export function groupingOf({ vertexCount }: Graph, roll: Roll, column: number, most = Infinity): Grouping | undefined {
  const values: string[] = [];
  const [bySpelling, byName] = [new Map<string, number>(), new Map<string, number>()];
  const groupOf = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const cell = roll.cell(vertex, column);
    if (!bySpelling.has(cell)) {
      const name = looseName(cell);
      if (!BLANK.test(cell) && !byName.has(name)) byName.set(name, values.push(cell) - 1);
      bySpelling.set(cell, BLANK.test(cell) ? -1 : (byName.get(name) as number));
      if (values.length > most) return undefined;
    }
    groupOf[vertex] = bySpelling.get(cell) as number;
  }
  const members = groupBy(groupOf, values.length);
  const padded = (value: string): string => value.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  const groups = values.map((value, group) => ({ value, members: itemsOf(members, group) }));
  return {
    column: headingOf(roll, column),
    groups: groups.sort((a, b) => (padded(a.value) < padded(b.value) ? -1 : 1)),
  };
}

/** Such a column, of names or addresses, makes no groups. */
export function allDiffer({ groups }: Grouping): boolean {
  return groups.length > 1 && groups.every(({ members }) => members.length === 1);
}

/**
 * The columns that say something of a person, and do not name anyone. A survey that is its own roll also has everyone's
 * nominations, which must not be passed on with the plan.
 */
export function describingColumns({ origin, labels, vertexCount }: ReadGraph, roll: Roll): number[] {
  const ties = new Set(origin.columns?.flatMap(({ use, name }) => (use === "target" && name ? name : [])));
  const sample = sequence(Math.min(vertexCount, MOST_SAMPLED));
  const names = Array.from(sample, (vertex) => labels.at(vertex)).filter((label) => !isNumber(label));
  const knows: Knows = (name) => !isNumber(name) && labels.find(name) >= 0;
  const isNamedIn = (heading: string): boolean =>
    names.some(
      (name) =>
        name.length > 1 &&
        heading.includes(name) &&
        heading !== name &&
        wordsOf(heading).join(" ").includes(wordsOf(name).join(" ")),
    );
  const namesOthers = (column: number): boolean =>
    namesNominee(roll.headings[column]) ||
    sample.some((vertex) => peopleIn(roll.cell(vertex, column), knows).some(knows));
  return [...roll.headings.keys()].filter((column) => {
    const heading = roll.headings[column];
    return (
      !roll.idColumns.includes(column) &&
      !ties.has(heading) &&
      !knows(heading) &&
      !isNamedIn(heading) &&
      !namesOthers(column)
    );
  });
}

const MOST_SAMPLED = 3000;
