/** Names that stand in two columns, such as "Surname" and "First name". */
import { columnsOf, type Column } from "../tables/columns.js";
import { joinedCells } from "./name-index.js";

const NAME = /name|nom|navn|naam|apellido|^(first|last|given|family)$|имя|фамил|imi[eę]|nazwisko|姓|名/i;
const SURNAME = /sur|last|family|nach|achter|efter|^nom\b|apellido|cognome|sobrenome|фамил|nazwisko|姓/i;
/** A column with fewer values than this, and than half its rows, holds a class or the like. */
const FEWEST_NAMES = 12;
/** Columns that are not side by side are tried together only if their headings speak of names, and among so many. */
const MOST_APART = 4;

/** The positions of a key's cells. */
export function partsOf({ index, parts = [index] }: Column): readonly number[] {
  return parts;
}

export function joinedColumn(parts: readonly Column[]): Column {
  const rows = parts[0].cells.map((_, row) => ({
    cells: [joinedCells(parts.map(({ cells }) => cells[row]))],
    line: 0,
    raw: "",
  }));
  const heading = parts[0].heading === undefined ? undefined : joinedCells(parts.map((part) => part.heading));
  return {
    ...columnsOf(rows, undefined)[0],
    index: parts[0].index,
    parts: parts.map(({ index }) => index),
    heading,
    meaning: "person",
  };
}

/** Every two columns that may be the parts of one name, with the first name first where the headings tell. */
export function namePairs(columns: readonly Column[]): [Column, Column][] {
  const words = columns.filter(
    ({ sort, labels, filled, heading = "" }) =>
      sort === "text" &&
      (NAME.test(heading) || labels.size >= Math.min(FEWEST_NAMES, filled / 2)) &&
      [...labels].filter((label) => /[\d@]/.test(label)).length < labels.size / 2,
  );
  const named = words.filter(({ heading = "" }) => NAME.test(heading)).slice(0, MOST_APART);
  const isSurname = ({ heading = "" }: Column): boolean => SURNAME.test(heading);
  return words.flatMap((one) =>
    words
      .filter(
        (other) =>
          other.index === one.index + 1 || (other.index > one.index && named.includes(one) && named.includes(other)),
      )
      .map((other): [Column, Column] => (isSurname(one) && !isSurname(other) ? [other, one] : [one, other])),
  );
}
