/** Ids that start again in each class or village. Read as they stand, they make one person of several. */
import { listed } from "../../base/words.js";
import { isInteger } from "./cells.js";
import { determines, keyOf, keysOf, labelsIn, nameOf, share, type Column } from "./columns.js";
import { question } from "./doubts.js";
import type { Table } from "./frame.js";
import { namedPairs } from "./headings.js";

/** Such numbering begins at 0 or 1, or a little later where the first pupils are missing. */
const HIGHEST_START = 3;
/** A group has at least so many rows. */
const FEWEST_ROWS = 3;
const GROUP = /class|klas|group|grupo|school|village|site|team|section|cohort|household|network|room|form|grade|ego/i;

/** `people` are the columns that were read, the source first. A column that is `filtered` is left to its condition. */
export function checkRestarts(table: Table, people: readonly Column[], filtered: readonly Column[]): void {
  const { columns } = table;
  const [source] = people;
  if (source.sort !== "whole" || columns.length === people.length) return;
  const restarts = (column: Column): boolean => {
    const { cells, labels, heading, meaning, sort } = column;
    if (
      people.includes(column) ||
      filtered.includes(column) ||
      labels.size < 2 ||
      FEWEST_ROWS * labels.size > cells.length
    )
      return false;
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
  if (!group) return;
  const finer = namedPairs(columns.map(({ heading = "" }) => heading))
    .map(({ ends }) => ends.map((index) => columns[index]))
    .find((pair) => people.length === 2 && labelsIn(pair).size > labelsIn(people).size && determines(pair, people));
  throw question(
    table,
    `the same ids stand under several values of ${nameOf(group)}, so the numbering may start again in each`,
    [
      ...(finer
        ? [
            {
              summary: `People are known by ${listed(finer.map(nameOf))}`,
              options: { columns: keysOf(finer, columns) },
            },
          ]
        : []),
      { summary: "They are different people in each", options: { within: keyOf(group, columns) } },
      { summary: "Each id is one person throughout", options: { assume: ["same-ids"] } },
    ],
  );
}
