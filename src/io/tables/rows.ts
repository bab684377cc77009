/** Rows of a delimited text with quotes, by way of `csv-parse`, which is loaded only for such files. */
import { utf8Text } from "../../base/bytes.js";
import { messageOf } from "../../base/errors.js";
import { errorAt } from "../bytes/source.js";
import { isColonList, roughCells, SPACES } from "./delimiter.js";

export interface Row {
  readonly cells: string[];
  readonly line: number;
  /** The row as it was written. */
  readonly raw: string;
}

export interface RowParser {
  write(block: Uint8Array): Promise<void>;
  end(): Promise<void>;
}

/** A line that is a comment whatever the table: its quotes must not open a cell. */
const PLAIN_COMMENT = /^[#%]+([ \t][^\n]*)?$/gm;

/** `before` is the number of lines before the first block. */
export async function rowParser(
  name: string,
  delimiter: string,
  before: number,
  visit: (row: Row) => void,
): Promise<RowParser> {
  let line = before;
  if (delimiter === SPACES || isColonList(delimiter)) {
    const write = (block: Uint8Array): Promise<void> => {
      for (const raw of utf8Text(block).split("\n").slice(0, -1))
        visit({ cells: roughCells(raw, delimiter), line: ++line, raw });
      return Promise.resolve();
    };
    return { write, end: () => Promise.resolve() };
  }
  const { Parser } = await import("csv-parse");
  let failure: Error | undefined;
  const parser = new Parser({
    delimiter,
    record_delimiter: "\n",
    trim: true,
    raw: true,
    relax_quotes: true,
    relax_column_count: true,
    on_record: (value: unknown, { lines }: { lines: number }) => {
      const { record, raw } = value as { record: string[]; raw: string };
      try {
        if (!failure) visit({ cells: record, line: line + 1, raw });
      } catch (error) {
        failure = error as Error;
      }
      line = before + lines;
      return null;
    },
  });
  parser.on("error", () => {}).resume();
  const settle = (start: (done: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) =>
      start((error) => {
        if (error) {
          const cause = /not closed/i.test(messageOf(error))
            ? "a quote is never closed"
            : "text follows a closing quote";
          failure ??= errorAt(
            name,
            line + 1,
            `${cause}. Put the whole cell in quotes, and double the quotes inside it`,
          );
        }
        if (failure) reject(failure);
        else resolve();
      }),
    );
  // Such a comment may be a line inside a quoted cell, so only those with an odd number of quotes are changed.
  const tame = (comment: string): string =>
    comment.split('"').length % 2 === 0 && /[,;\t|]\s*"[^"]*$/.test(comment) ? comment.replaceAll('"', "") : comment;
  return {
    write: (block) => settle((done) => parser.write(utf8Text(block).replace(PLAIN_COMMENT, tame), done)),
    end: () => settle((done) => parser.end(done)),
  };
}
