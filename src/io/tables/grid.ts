/**
 * Where in a table a matrix lies: by labels that stand along both sides, or else by being square and like a network.
 */
import type { Row } from "../bytes/splitter.js";
import { flagOf, isNumber, numberOf, wholeOf } from "./cells.js";
import { share } from "./columns.js";
import { titleLength } from "./frame.js";
import { isText } from "./header.js";
import { endColumns, isAttribute, meaningOf, normalised } from "./headings.js";
import type { Sample } from "./sample.js";

export interface Grid {
  readonly firstLine: number;
  readonly headings?: readonly string[];
  /** The column of the rows' labels, or −1. */
  readonly side: number;
  /** Each vertex's column. */
  readonly columns: readonly number[];
  readonly width: number;
  /** Where the vertices' names are. With both, rows may come in any order. */
  readonly names: "both" | "top" | "side" | "none";
  /** Whether ties are marked by an x. Beside numbers, an x could mean anything. */
  readonly ticks: boolean;
}

type Cells = readonly string[];

/** A few bad cells or labels must not turn a matrix into an edge list: its reader will name them. */
const FEWEST_VALUES = 0.7;
const FEWEST_MATCHED = 0.6;
/** Beside a matrix may stand a row number, a label and a few facts about each person. */
const MOST_LEADING = 4;
/** A matrix without weights has a mark for a tie, one for none, and one on its diagonal. */
const MOST_MARKS = 3;
/** A title may stand above a header with an empty corner. */
const MOST_ABOVE_CORNER = 5;

const isValue = (cell: string | undefined): boolean => flagOf(cell) !== undefined;
const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);
const widthOf = (rows: readonly Cells[]): number => rows.reduce((most, { length }) => Math.max(most, length), 0);

export function isTotal(label: string): boolean {
  return /^((row|col|column|grand)?(totals?|sums?)|all|summe|gesamt|(in|out)?degree)$/.test(normalised(label));
}

/**
 * What is left of a label once R has made a column's name of it: `Ann Lee` becomes `Ann.Lee`, and `12` becomes `X12`.
 */
export function labelKey(label: string): string {
  return normalised(wholeOf(label) ?? label).replace(/^x(?=\d)/, "") || label;
}

export function findGrid(sample: Sample, header: boolean | undefined, insist: boolean): Grid | undefined {
  const corner = sample.rows
    .slice(0, MOST_ABOVE_CORNER)
    .findIndex(
      ({ cells }, at, top) =>
        cells.length > 1 && cells[0] === "" && top.slice(0, at).every((above) => above.cells.length < cells.length),
    );
  const start = corner >= 0 ? corner : titleLength(sample);
  // Above rows that end in blanks, the header is longer than any of them, as a title is.
  const longer = start > 0 && header !== false && sample.rows[start - 1].cells.length >= sample.width;
  const rows = sample.rows.slice(
    longer && byLabels(sample.rows.slice(start - 1), sample.complete, false) ? start - 1 : start,
  );
  if (rows.length === 0 || (!insist && (endColumns(rows[0].cells) || (sample.width === 2 && rows.length > 3))))
    return undefined;
  const grid =
    (header === false ? undefined : byLabels(rows, sample.complete, insist)) ??
    (header === true ? undefined : bySquare(rows, false, sample.complete, insist)) ??
    (header === false ? undefined : bySquare(rows, true, sample.complete, insist));
  if (!grid) return undefined;
  const data = rows.filter(({ line }) => line >= grid.firstLine);
  const counted = data.some(({ cells }) => grid.columns.some((column) => Math.abs(numberOf(cells[column] ?? "")) > 0));
  return { ...grid, ticks: !counted };
}

function byLabels([top, ...rest]: readonly Row[], complete: boolean, insist: boolean): Omit<Grid, "ticks"> | undefined {
  const rows = rest.map(({ cells }) => cells);
  const width = Math.max(widthOf(rows), top.cells.length);
  // A header that is a cell short lacks its corner.
  const cornerless =
    top.cells[0] !== "" && (width === top.cells.length + 1 || (isText(top.cells[0]) && rows[0]?.[0] === top.cells[0]));
  for (const headings of cornerless ? [["", ...top.cells], top.cells] : [top.cells]) {
    const keys = new Set(headings.filter((heading) => heading !== "").map(labelKey));
    const rowKeys = (column: number): Set<string> => new Set(rows.map((cells) => labelKey(cells[column] ?? "")));
    const matches = (column: number): number =>
      [...rowKeys(column)].filter((key) => keys.has(key) && key !== labelKey(headings[column] ?? "")).length;
    const named = range(0, width).filter(
      (column) => column <= MOST_LEADING || isText(rows[0]?.[column]) || meaningOf(headings[column] ?? "") === "person",
    );
    // Row numbers may match the labels too. Then the labels are the column after them.
    const side = named
      .filter((column) => matches(column) >= Math.max(FEWEST_MATCHED * rows.length, column === 0 ? 0 : 3))
      .filter((column) => column === 0 || !rowKeys(0).has(labelKey(headings[column] ?? "")) || headings[column] === "")
      .sort((a, b) => matches(b) - matches(a) || b - a)[0] as number | undefined;
    if (side === undefined || (rows.length === 0 && headings[0] !== "")) continue;

    const listed = rowKeys(side);
    if (headings !== top.cells && side > 0 && listed.has(labelKey(headings[side] ?? ""))) continue;
    const cellsIn = (column: number): string[] => rows.map((cells) => cells[column] ?? "");
    const usual = new Set(
      range(0, headings.length)
        .filter((column) => column !== side && listed.has(labelKey(headings[column])))
        .flatMap(cellsIn),
    );
    const isVertex = (column: number): boolean => {
      const heading = headings[column];
      if (column === side || heading === "") return false;
      if (isTotal(heading) && column > side) return column < headings.length - 2 && listed.has(labelKey(heading));
      if (listed.has(labelKey(heading))) return true;
      // One who has no row still has values like everyone else's.
      const odd = complete
        ? cellsIn(column).some((cell) => !usual.has(cell)) && usual.size <= MOST_MARKS
        : column < side;
      return (
        !odd &&
        (meaningOf(heading) ?? "person") === "person" &&
        !/^(id|name)$/i.test(heading) &&
        share(cellsIn(column), isValue) >= FEWEST_VALUES
      );
    };
    const columns = range(0, headings.length).filter(isVertex);
    const values = columns.flatMap(cellsIn).filter((cell) => cell !== "");
    if (columns.length === 0 || (values.length === 0 ? headings[side] !== "" : share(values, isValue) < FEWEST_VALUES))
      continue;
    // Where the labels are numbers too, a list of edges may have all this by chance.
    const numeric = isNumber(top.cells[0]) && !insist;
    const even =
      columns.length > 2 &&
      rows.every(({ length }) => length === width) &&
      (!complete || rows.length === columns.length);
    if (numeric && !(even && (headings !== top.cells || rows.every((cells, row) => numberOf(cells[row + 1]) === 0))))
      continue;
    if (!insist && complete && headings[side] !== "" && 2 * rows.length < columns.length && rows.length < 3) continue;
    return {
      firstLine: top.line + 1,
      headings,
      side,
      columns,
      width: Math.max(headings.length, side + 1),
      names: "both",
    };
  }
  return undefined;
}

/** `V1`, `V2` and so on, or plain counting: names that a program gave. */
function areCounted(labels: Cells): boolean {
  const [, stem, first] = /^((?:v|x|var|col|column)?[ _.]?)([01])$/i.exec(labels[0] ?? "") ?? [];
  return first !== undefined && labels.every((label, at) => label === `${stem}${Number(first) + at}`);
}

function bySquare(
  all: readonly Row[],
  header: boolean,
  complete: boolean,
  insist: boolean,
): Omit<Grid, "ticks"> | undefined {
  const rows = all.slice(Number(header)).map(({ cells }) => cells);
  const top = all[0].cells;
  if (rows.length === 0) return undefined;
  for (let lead = 0; lead <= MOST_LEADING; lead++) {
    const width = Math.max(widthOf(rows), header ? top.length : 0);
    const size = complete ? rows.length : width - lead;
    if (rows.length > size || lead + size > width || width - size > 2 * MOST_LEADING) continue;
    const columns = range(lead, lead + size);
    const square = rows.map((cells) => columns.map((column) => cells[column] ?? ""));
    const bare = size === width && !header;
    if (!square.every((cells) => cells.every(bare ? (cell) => cell !== "" && isValue(cell) : isValue))) continue;
    const marks = new Set(square.flat());
    const binary = [...marks].every((cell) => !isNumber(cell) || numberOf(cell) === 0 || numberOf(cell) === 1);
    const diagonal = square.map((cells, row) => cells[row]);
    const hollow = diagonal.every((cell) => flagOf(cell) === false);
    const constant = hollow || new Set(diagonal).size === 1;
    if (
      !insist &&
      !((size > 2 && binary && (bare || constant)) || (size > 3 && hollow && (bare || !listsPeople(square))))
    )
      continue;

    const labelsIn = (column: number): string[] => rows.map((cells) => cells[column] ?? "");
    const isLabels = (column: number): boolean => new Set(labelsIn(column)).size === rows.length;
    const beside = [...range(0, lead), ...range(lead + size, width)].filter((column) =>
      labelsIn(column).some((cell) => cell !== ""),
    );
    const facts = beside.filter((column) => column >= lead || !isLabels(column));
    if (
      facts.length > 0 &&
      (size < 4 || marks.size > MOST_MARKS || facts.some((column) => labelsIn(column).every((cell) => marks.has(cell))))
    )
      continue;
    const above = top.length === size ? top : top.slice(lead, lead + size);
    if (header && (above.length < size || new Set(above).size < size || above.includes(""))) continue;
    const headings = header ? [...new Array<string>(top.length === size ? lead : 0).fill(""), ...top] : undefined;
    const isName = (column: number): boolean =>
      isLabels(column) &&
      !isAttribute(headings && meaningOf(headings[column] ?? "")) &&
      labelsIn(column).every((cell) => isText(cell) || wholeOf(cell) !== undefined);
    const sides = beside.filter(isName);
    const side =
      sides.find((column) => isText(rows[0][column])) ??
      sides.findLast((column) => column < lead && !areCounted(labelsIn(column))) ??
      sides.find((column) => column < lead) ??
      -1;
    const topNames = header && !areCounted(above);
    const sideNames = side >= 0 && !areCounted(labelsIn(side));
    // Other names along the top than down the side are other things.
    if (topNames && sideNames) continue;
    const names = topNames ? "top" : side >= 0 ? "side" : header && isNumber(above[0]) ? "top" : "none";
    return { firstLine: header ? all[0].line + 1 : all[0].line, headings, side, columns, width, names };
  }
  return undefined;
}

/** Lists of neighbours also leave blanks, but only at the ends of their rows, and have no zeros there. */
function listsPeople(square: readonly Cells[]): boolean {
  return (
    square.some((cells, row) => cells[row] === "") &&
    square.every((cells) => !cells.slice(1).some((cell, at) => cell !== "" && cells[at] === ""))
  );
}
