/** Telling a header from a row of data. A heading is unlike what stands below it, and a person's name comes again. */
import { isInteger, isMissing, isNumber, isTime } from "./cells.js";
import { share, sortOf } from "./columns.js";
import { endColumns, isUnnamed, meaningOf, namedPairs, stemOf } from "./headings.js";

export interface HeaderVerdict {
  readonly header: boolean;
  /** False where the file does not settle it, so that the user is asked. */
  readonly sure: boolean;
}

type HeaderCells = readonly string[];

/** Where nearly every row has a name that comes again, a wide row with none is not one of them. */
const LINKED_ROWS = 0.9;

export function isText(cell: string | undefined): cell is string {
  return cell !== undefined && !isMissing(cell) && !isNumber(cell) && !isTime(cell);
}

/** Whether a cell is text above numbers, dates or codes such as `S101`. */
export function isUnlikeBelow(first: HeaderCells, rest: readonly HeaderCells[], column: number): boolean {
  const below = rest.map((cells) => cells[column]).filter((cell) => !isMissing(cell));
  if (!isText(first[column]) || below.length === 0) return false;
  const coded = below.length > 2 && below.every((cell) => /^\p{L}{1,3}\d+$/u.test(cell)) && !/\d/.test(first[column]);
  return coded || below.every(isNumber) || /whole|number|time/.test(sortOf(below));
}

/** `node1` and `node7`, or `user_a` and `user_c`, are of one pattern. */
function patternOf(cell: string): string {
  return cell.replace(/\d+$|(?<=[\W_])[a-z]$/i, "#");
}

export function judgeHeader(first: HeaderCells, all: readonly HeaderCells[]): HeaderVerdict {
  const written = first.join("\n");
  const rest = all.filter((cells) => cells.join("\n") !== written);
  const below = new Set(rest.flat());
  const recurring = first.filter((cell) => isText(cell) && below.has(cell)).length;
  const ends = endColumns(first);
  if (ends) return { header: true, sure: !ends.every((column) => below.has(first[column])) };

  const filled = first.filter((cell) => cell !== "");
  const counting = (cells: HeaderCells): boolean =>
    cells.every((cell, at) => cell === String(Number(cells[0] === "1") + at));
  const unlike = first.filter((_, column) => isUnlikeBelow(first, rest, column)).length;
  // An index has no name, and pandas numbers the columns that have none.
  const indexed = first[0] === "" && rest.length > 0 && rest.every((cells) => cells[0] !== "");
  if (indexed && recurring < filled.length) return { header: true, sure: recurring === 0 };
  const overNames = (cell: string, column: number): boolean =>
    cell !== "" && rest.some((cells) => isText(cells[column])) && !rest.some((cells) => isNumber(cells[column]));
  const numbers = first.filter((cell, column) => isInteger(cell) && overNames(cell, column));
  if (numbers.length > 1 && counting(numbers) && recurring === 0) return { header: true, sure: true };
  if (
    filled.length > 2 &&
    isText(filled[0]) &&
    recurring === 0 &&
    counting(filled.slice(1)) &&
    (unlike > 0 || meaningOf(filled[0]) === "person")
  )
    return { header: true, sure: false };

  const patterns = new Set([...below].map(patternOf));
  const fresh = (cell: string): boolean => isText(cell) && !patterns.has(patternOf(cell));
  const stems = first.map(stemOf);
  const paired = new Set(namedPairs(first).flatMap((pair) => pair.ends));
  const lettered = [...below].some((cell) => /^\p{L}$/u.test(cell));
  const isWord = (cell: string, column: number): boolean =>
    (cell.length > 1 || !lettered) &&
    fresh(cell) &&
    (meaningOf(cell) !== undefined ||
      paired.has(column) ||
      (stems.indexOf(stems[column]) !== stems.lastIndexOf(stems[column]) && (/\d/.test(cell) || isUnnamed(cell))));
  const headings = first.filter(
    (cell, column) => isWord(cell, column) || (fresh(cell) && isUnlikeBelow(first, rest, column)),
  ).length;
  const data = recurring + first.filter((cell) => isNumber(cell) || isTime(cell)).length;
  if (headings > data && (unlike > 0 || headings > 1))
    return {
      header: true,
      sure:
        data === 0 &&
        (unlike > 1 ||
          (filled.length > 2 &&
            first.some((cell, column) => isWord(cell, column) && isUnlikeBelow(first, rest, column))) ||
          (headings > 1 && (first.some(isWord) || paired.size > 0))),
    };
  // Labels such as `node1` or `a7f3` are like those below in having digits, which few headings have.
  const coded = filled
    .slice(0, 2)
    .every((cell) => !fresh(cell) || (/\d/.test(cell) && !isWord(cell, first.indexOf(cell))));
  if (data > 0 || coded || rest.length === 0) return { header: false, sure: true };

  const uses = new Map<string, number>();
  for (const cell of rest.flat()) uses.set(cell, (uses.get(cell) ?? 0) + 1);
  const linked =
    share(rest, (cells) => cells.slice(0, 2).some((cell) => isText(cell) && (uses.get(cell) ?? 0) > 1)) >= LINKED_ROWS;
  return {
    header: linked && (filled.length > 2 || headings > 0) && first.every((cell) => cell === "" || fresh(cell)),
    sure: false,
  };
}
