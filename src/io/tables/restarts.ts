/** Ids that start again in each class or village. Read as they stand, they make one person of several. */
import { flagsText } from "../../base/ask.js";
import { isInteger } from "./cells.js";
import { determines, keysOf, labelsIn, nameOf, share, type Column } from "./columns.js";
import type { Note, Table } from "./frame.js";
import { namedPairs } from "./headings.js";

/** Such numbering begins at 0 or 1, or a little later where the first pupils are missing. */
const HIGHEST_START = 3;
/** A group has at least so many rows. */
const FEWEST_ROWS = 3;
const GROUP = /class|klas|group|grupo|school|village|site|team|section|cohort|household|network|room|form|grade|ego/i;

/** `people` are the columns that were read, the source first. */
export function restartNote(table: Table, people: readonly Column[]): Note[] {
  const { columns, header } = table;
  const [source] = people;
  if (source.sort !== "whole" || columns.length === people.length) return [];
  const restarts = (column: Column): boolean => {
    const { cells, labels, heading, meaning, sort } = column;
    if (people.includes(column) || labels.size < 2 || FEWEST_ROWS * labels.size > cells.length) return false;
    if (sort === "time" || meaning === "time" || meaning === "weight" || /type|kind|relation/i.test(heading ?? ""))
      return false;
    const blocks = cells.filter((cell, row) => row === 0 || cell !== cells[row - 1]).length;
    if ((blocks > labels.size || heading === undefined) && !GROUP.test(heading ?? "")) return false;
    const lowest = new Map<string, number>();
    for (const end of people)
      end.cells.forEach(
        (cell, row) =>
          isInteger(cell) && lowest.set(cells[row], Math.min(lowest.get(cells[row]) ?? Infinity, Number(cell))),
      );
    const start = Math.min(...lowest.values());
    return (
      share([...lowest.values()], (low) => low - start < HIGHEST_START) > 0.5 &&
      !determines([source], [column]) &&
      !people.some((end) => determines([end], [column]))
    );
  };
  const group = columns.find(restarts);
  if (!group) return [];
  const finer = namedPairs(columns.map(({ heading = "" }) => heading))
    .map(({ ends }) => ends.map((index) => columns[index]))
    .find((pair) => people.length === 2 && labelsIn(pair).size > labelsIn(people).size && determines(pair, people));
  const remedy = finer
    ? `use ${flagsText({ columns: keysOf(finer, columns) })}`
    : "give each an id of their own, such as the group and the number together";
  return [
    {
      line: header?.line,
      message: `the same ids stand under several values of ${nameOf(group)}, and each id was taken for one person. If the numbering starts again in each, ${remedy}`,
    },
  ];
}
