import readWorkbook from "read-excel-file/node";
import { InputError, messageOf } from "../../support/errors.js";
import { quoted } from "../../support/words.js";
import { endColumns } from "../tables/headings.js";

/** The workbook's edge table as CSV text, so that one reader serves both. */
export async function workbookAsCsv(name: string, workbook: Buffer, warn: (warning: string) => void): Promise<string> {
  // Long integers stay as they are written; floating point would merge them.
  const parseNumber = (text: string): string => (/^-?\d+$/.test(text) ? text : String(Number(text)));
  const all = await readWorkbook(workbook, { parseNumber }).catch((error: unknown) => {
    throw new InputError(`${name} is not a readable xlsx workbook (${messageOf(error)}). Save it again, or as .csv`);
  });
  const textOf = (cell: unknown): string =>
    cell instanceof Date ? cell.toJSON() : String((cell as string | null) ?? "");
  const sheets = all
    .map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(textOf)) }))
    .filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) return "";
  const { sheet, rows } =
    sheets.find((candidate) => candidate.rows.slice(0, 10).some((row) => endColumns(row))) ??
    sheets.find((candidate) => /edge|link/i.test(candidate.sheet)) ??
    sheets[0];
  if (sheets.length > 1) warn(`${name} has ${sheets.length} sheets; ${quoted(sheet)} was read`);
  const field = (text: string): string => (/^[\w.-]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
  return rows.map((row) => `${row.map(field).join(",")}\n`).join("");
}
