/** Which column of a roll has the labels: the one of distinct values that matches most names in the ties. */
import { ask } from "../../base/ask.js";
import { forCommand } from "../../base/voice.js";
import { listed, someOf } from "../../base/words.js";
import { wordsOfName } from "../../network/names.js";
import { errorAt } from "../bytes/source.js";
import { wholeOf } from "../tables/cells.js";
import { countsRows, nameOf, sameness, type Column } from "../tables/columns.js";
import { namesNominee } from "../tables/headings.js";
import { LIST_MARK } from "../tables/lists.js";
import { partsOf } from "./joined.js";
import { joinedCells, looseName } from "./name-index.js";
import type { RollTable } from "./roll-table.js";

/** Of more names or rows, so many are compared. Two such samples of ten million people still share about forty. */
const MOST_COMPARED = 20_000;
/** Numbers match a count of the rows by chance, so any other column that matches this share as many is its rival. */
const RIVAL_SHARE = 0.5;

/** What the ties call their vertices: by their labels, or by the ids that some formats have besides. */
export type Naming = (vertex: number) => string;

interface Candidate {
  readonly key: Column;
  readonly naming: Naming;
  readonly matches: number;
  readonly distinct: boolean;
  /** Higher is likelier, and the first difference decides. */
  readonly merits: readonly number[];
}

function evenlySpaced(count: number): number[] {
  const length = Math.min(count, MOST_COMPARED);
  return Array.from({ length }, (_, at) => Math.floor((at * count) / length));
}

/** Without regard to the order of its words or to leading zeros, so that those are later named as the cause. */
function roughName(name: string): string {
  return (
    wholeOf(name)?.replace(/^0+(?=\d)/, "") ?? (/[ ,]/.test(name) ? wordsOfName(name).sort().join("") : looseName(name))
  );
}

/** R and pandas put the numbers of the rows first, under no heading or one of their own. */
const isIndex = (key: Column): boolean =>
  countsRows(key) && /^(|unnamed.*|index|x|\.\.\.1)$/i.test(key.heading ?? "id");

export function findIdColumn(
  roll: RollTable,
  keys: readonly Column[],
  namings: readonly Naming[],
  count: number,
): { key: Column; naming: Naming } {
  const { name, rows, header, given } = roll.parts;
  if (keys.length === 0) throw errorAt(name, undefined, "no column has a label for each person. Give each their own");
  if (keys.length * namings.length === 1 && (given ?? !isIndex(keys[0]))) return { key: keys[0], naming: namings[0] };
  const compared = evenlySpaced(rows.length);
  const cells = keys.map((): string[] => []);
  for (const row of compared)
    keys.forEach((key, at) => cells[at].push(roughName(joinedCells(partsOf(key).map((part) => rows.cell(row, part))))));
  const candidates = namings.flatMap((naming, order) => {
    const texts = evenlySpaced(count).map(naming);
    const names = new Set(
      texts
        .flatMap((text) => (LIST_MARK.test(text) ? [text, ...text.split(/[;|\n]/), ...text.split(LIST_MARK)] : text))
        .map((text) => roughName(text.trim())),
    );
    return keys.map((key, at): Candidate => {
      const filled = cells[at].filter((cell) => cell !== "");
      const values = new Set(filled);
      const [matches, distinct] = [[...values].filter((cell) => names.has(cell)).length, values.size === filled.length];
      const signs = [distinct, order === 0, !key.parts, !namesNominee(key.heading ?? ""), key.meaning === "person"];
      return { key, naming, matches, distinct, merits: [matches, ...signs.map(Number)] };
    });
  });
  const compare = (a: Candidate, b: Candidate): number =>
    b.merits.map((merit, at) => merit - a.merits[at]).find((lead) => lead !== 0) ?? 0;
  const [leader] = candidates.sort(compare);
  const isRival = ({ key, matches, distinct }: Candidate): boolean =>
    distinct && !countsRows(key) && matches > 0 && matches >= RIVAL_SHARE * leader.matches;
  // A column that only counts the rows never beats another. One that is headed as an id may still be the one meant.
  const beaten = countsRows(leader.key) ? candidates.find(isRival) : undefined;
  const best = beaten && leader.key.meaning === "row number" ? beaten : leader;
  if (best.matches === 0 && count > 0 && rows.length <= MOST_COMPARED) throw allOff(roll, namings[0], count);
  const rival =
    best === leader && beaten
      ? beaten
      : candidates.find(
          (other) =>
            compare(best, other) === 0 && best.matches > 0 && sameness(best.key, other.key) < 1 && !isIndex(other.key),
        );
  const own = candidates.find((other) => !isIndex(other.key) && other.matches === best.matches);
  if (!rival && (given ?? !isIndex(best.key))) return best;
  if (!rival && own) return own;
  const both = [best.key, ...(rival ? [rival.key] : [])];
  const cause = rival
    ? `the names in the ties fit both ${listed(both.map(nameOf))}`
    : `the ties fit only ${nameOf(best.key)}, which just counts the rows. If the roll was sorted or cut since, they are other people`;
  throw ask(
    errorAt(name, header?.line, cause),
    both.map((key) => ({
      summary: `The ties name people by ${nameOf(key)}`,
      options: { peopleId: roll.optionFor(key) },
    })),
  );
}

export function allOff({ parts: { name, rows } }: RollTable, naming: Naming, count: number): Error {
  const names = evenlySpaced(count).map(naming);
  const arePositions = names.every((text) => /^\d+$/.test(text) && Number(text) <= rows.length + 1);
  const advice = arePositions
    ? "They seem to give positions of rows, and a roll's order is too easily changed to go by. Add a column with each person's number"
    : `Check that this is their roll${forCommand(`; --columns names the columns of the ties`)}`;
  return errorAt(
    name,
    undefined,
    `all ties are off the roll: no column has ${someOf(names.slice(0, 3), 3)}, or any other name in them. ${advice}`,
  );
}
