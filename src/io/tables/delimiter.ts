/** Which character separates a table's cells. */
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/words.js";
import { cellsOf, COLON_AND_COMMAS, COLON_AND_SPACES, COLON_ROW, SPACES } from "../bytes/splitter.js";
import { endColumns } from "./headings.js";

export const DELIMITERS = ["\t", ";", ",", "|", SPACES] as const;

export function isColonList(delimiter: string): boolean {
  return delimiter === COLON_AND_COMMAS || delimiter === COLON_AND_SPACES;
}

/** What `--delimiter` stands for. */
export function delimiterNamed(word: string): string {
  const mark = { tab: "\t", "\\t": "\t", space: SPACES, comma: ",", semicolon: ";" }[word.toLowerCase()] ?? word;
  if (/^[\t !#-~]$/.test(mark)) return mark;
  throw new InputError(`the delimiter must be one ASCII character, tab or space, not ${quoted(word)}`);
}

function colonDelimiter(lines: readonly string[]): string | undefined {
  // A title may stand above them.
  const rows = lines.slice(lines.length > 2 && !/[:,;|\t]/.test(lines[0]) ? 1 : 0).map((line) => COLON_ROW.exec(line));
  if (rows.length === 0 || !rows.every((row) => row !== null)) return undefined;
  const spaced = rows.every(([, , rest]) => /^(\s|$)/.test(rest));
  // Without the space, the colon may be part of a label or of a time.
  const distinct = new Set(rows.map(([, head]) => head)).size === rows.length && rows.length > 2;
  if (!spaced && (!distinct || rows.every(([line]) => /\d:\d\d\b/.test(line)))) return undefined;
  return rows.some(([, head, rest]) => /[,;]/.test(rest) || /^[^"]*\S\s+\S/.test(head))
    ? COLON_AND_COMMAS
    : COLON_AND_SPACES;
}

/** Excel's own way to name the delimiter, on a first line. */
export function declaredDelimiter(line: string): string | undefined {
  return /^"?sep=(.)"?[\s,;]*$/i.exec(line)?.[1];
}

/**
 * A mark inside the cells, as in a form's lists, splits as many rows as the delimiter does. These are added to a mark's
 * share of the rows, so they are small enough only to break a near tie, and each outweighs the lesser ones together:
 * it cuts through a quoted cell; it gives a header and rows of one width; it splits the first line.
 */
const SIGNS = { cutQuotes: -0.05, grid: 0.02, top: 0.01 };
const CUT_QUOTES = /^"[^"]*"\s*[,;\t|]|[,;\t|]\s*"[^"]*$/;

/** `lines` are a table's first, without comments and blank lines. */
export function guessDelimiter(lines: readonly string[]): string {
  const body = lines.length > 8 ? lines.slice(4) : lines.slice(lines.length >> 1);
  const share = (test: (line: string) => boolean): number => body.filter(test).length / body.length;
  const known = new Map<string, string[]>();
  const cellsIn = (line: string, delimiter: string): string[] =>
    known.get(delimiter + line) ??
    (known.set(delimiter + line, cellsOf(line, delimiter)).get(delimiter + line) as string[]);
  const colon = colonDelimiter(lines);
  if (colon) return colon;
  // Two integers side by side, or NetworkX's "a b {'weight': 1}", whatever follows them.
  const integers = share((line) => /^\s*\d+\s+\d+(\s|$)/.test(line));
  if (integers > 0.9 && body.some((line) => /^\s*\d+ +\d/.test(line))) return SPACES;
  if (share((line) => /^[^\s,;]+ [^\s,;]+ \{.*\}\s*$/.test(line)) === 1) return SPACES;
  const marks = DELIMITERS.filter((delimiter) => delimiter !== SPACES);
  const splits = (delimiter: string): number => share((line) => cellsIn(line, delimiter).length >= 2);
  const named = DELIMITERS.find((delimiter) =>
    lines.slice(0, 5).some((line) => {
      const cells = cellsIn(line, delimiter);
      return (
        endColumns(cells) && (delimiter !== SPACES || !marks.some((mark) => line.includes(mark) || splits(mark) > 0.9))
      );
    }),
  );
  if (named) return named;
  const scores = marks.map((mark) => {
    const split = splits(mark);
    if (split <= 0.5) return split;
    const widths = lines.map((line) => cellsIn(`${line}${mark}.`, mark).length - 1);
    const rivals = marks.filter((other) => other !== mark && splits(other) > 0);
    const headed = widths
      .slice(0, 5)
      .some((width, at) => width > 1 && rivals.some((other) => !lines[at].includes(other)));
    const even = new Set(widths.slice(-body.length)).size === 1;
    const cutsQuotes = lines.some((line) => cellsIn(line, mark).some((cell) => CUT_QUOTES.test(cell)));
    return (
      split +
      SIGNS.grid * Number(headed && even) +
      SIGNS.top * Number(widths[0] > 1) +
      SIGNS.cutQuotes * Number(cutsQuotes)
    );
  });
  const best = marks[scores.indexOf(Math.max(...scores))];
  // Rows that are filled up to one width with empty cells.
  if (splits(best) > 0 && body.every((line) => line.split(best).length === body[0].split(best).length)) return best;
  const lopsided = (line: string): boolean => cellsIn(line, best).length < 2 && cellsOf(line, SPACES).length >= 2;
  const even = new Set(body.map((line) => cellsOf(line, SPACES).length)).size === 1;
  return splits(best) > 0 && !(even && body.some(lopsided)) && (splits(best) >= 0.5 || splits(best) >= splits(SPACES))
    ? best
    : SPACES;
}
