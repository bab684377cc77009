/** Which column of a roll has the labels: the one of distinct values that matches most names in the ties. */
import { flagsText } from "../../base/ask.js";
import { listed, someOf } from "../../base/words.js";
import { errorAt } from "../bytes/source.js";
import { isRowNumber, keyOf, nameOf, sameness, type Column } from "../tables/columns.js";
import { namesNominee } from "../tables/headings.js";
import { LIST_MARK } from "../tables/lists.js";
import { looseName } from "./name-index.js";
import type { RollTable } from "./roll-table.js";

/** Of more names or rows, so many are compared. Two such samples of ten million people still share about forty. */
const MOST_COMPARED = 20_000;

/** What the ties call their vertices: by their labels, or by the ids that some formats have besides. */
export type Naming = (vertex: number) => string;

interface Candidate {
  readonly key: Column;
  readonly naming: Naming;
  /** Higher is likelier, and the first difference decides. */
  readonly merits: readonly number[];
}

function evenlySpaced(count: number): number[] {
  const length = Math.min(count, MOST_COMPARED);
  return Array.from({ length }, (_, at) => Math.floor((at * count) / length));
}

export function findIdColumn(
  roll: RollTable,
  keys: readonly Column[],
  namings: readonly Naming[],
  count: number,
): { key: Column; naming: Naming } {
  const { name, rows, columns } = roll.parts;
  if (keys.length === 0) throw errorAt(name, undefined, "no column has a label for each person. Give each their own");
  if (keys.length * namings.length === 1) return { key: keys[0], naming: namings[0] };
  const compared = evenlySpaced(rows.length);
  const cells = keys.map((): string[] => []);
  for (const row of compared) keys.forEach((key, at) => cells[at].push(looseName(rows.cell(row, key.index))));
  const candidates = namings.flatMap((naming, order) => {
    const names = new Set(
      evenlySpaced(count)
        .map(naming)
        .flatMap((text) => [text, ...text.split(LIST_MARK)])
        .map(looseName),
    );
    return keys.map((key, at): Candidate => {
      const filled = cells[at].filter((cell) => cell !== "");
      const distinct = new Set(filled);
      const matches = [...distinct].filter((cell) => names.has(cell)).length;
      const signs = [
        distinct.size === filled.length,
        order === 0,
        !isRowNumber(key),
        !namesNominee(key.heading ?? ""),
        key.meaning === "person",
      ];
      return { key, naming, merits: [matches, ...signs.map(Number)] };
    });
  });
  const compare = (a: Candidate, b: Candidate): number =>
    b.merits.map((merit, at) => merit - a.merits[at]).find((lead) => lead !== 0) ?? 0;
  const [best, ...others] = candidates.sort(compare);
  if (best.merits[0] === 0 && count > 0 && rows.length <= MOST_COMPARED)
    throw errorAt(
      name,
      undefined,
      `all ties are off the roll: no column has ${someOf(evenlySpaced(count).slice(0, 3).map(namings[0]), 3)}, or any other name in them. Check that this is their roll; --columns names the columns of the ties`,
    );
  const rival = others.find(
    (other) => compare(best, other) === 0 && best.merits[0] > 0 && sameness(best.key, other.key) < 1,
  );
  if (!rival) return best;
  const both = [best.key, rival.key];
  const options = both.map((key) => flagsText({ peopleId: keyOf(key, columns) }));
  throw errorAt(
    name,
    roll.parts.header?.line,
    `the names in the ties fit both ${listed(both.map(nameOf))}. Use ${listed(options, "or")}`,
  );
}
