/**
 * A workbook's sheets as CSV text, so that one reader serves both. The library gives the values. What it leaves out is
 * taken from the XML: which sheets and rows are hidden, which cells are merged, and which formulas have failed.
 */
import readWorkbook from "read-excel-file/universal";
import { SaxesParser } from "saxes";
import { latin1Text, utf8Bytes, utf8Text } from "../../base/bytes.js";
import { InputError, messageOf } from "../../base/errors.js";
import { streamSource, type ArchivePart } from "./source.js";
import type { Unpacked } from "./source.js";

type Attributes = Readonly<Record<string, string | undefined>>;

/** Stands for a formula that was saved without its value, as libraries save them. */
const NOT_CALCULATED = "#CALC!";
/** Up to here, a spreadsheet keeps every digit of a whole number. */
const EXACT_BELOW = 1e15;

/** The sheets that hold anything. `files` are the archive's members. */
export async function sheetsOf(
  name: string,
  workbook: Uint8Array,
  files: ReadonlyMap<string, Uint8Array>,
): Promise<ArchivePart[]> {
  // Long numbers stay as they are written; floating point would merge them.
  const parseNumber = (text: string): string =>
    /^-?\d+$/.test(text) || Number(text) >= EXACT_BELOW ? text : String(Number(text));
  try {
    const listed = listedSheets(files);
    return (await readWorkbook(new Uint8Array(workbook).buffer, { parseNumber })).flatMap(
      ({ sheet, data }, index): ArchivePart[] => {
        // A chart's sheet has no data.
        const rows = ((data as typeof data | undefined) ?? []).map((row) => row.map(textOf));
        const hidden = restore(rows, listed[index]?.xml).filter((row) => rows[row]?.some((cell) => cell));
        if (rows.length === 0) return [];
        const asText = (kept: typeof rows): Unpacked => ({
          ...streamSource(name, [utf8Bytes(asCsv(kept))]),
          spreadsheet: true,
        });
        const skipped = new Set(hidden);
        const shown = (): Unpacked => asText(Array.from(rows, (row, at) => (skipped.has(at) ? [] : row)));
        const open = (): Unpacked => ({
          ...asText(rows),
          ...(hidden.length > 0 && { hidden: { rows: hidden, shown } }),
        });
        return [{ name: sheet, hidden: listed[index]?.hidden, open }];
      },
    );
  } catch (error) {
    throw new InputError(`${name} is not a readable xlsx workbook (${messageOf(error)}). Save it again, or as .csv`);
  }
}

function textOf(cell: unknown): string {
  return cell instanceof Date ? cell.toJSON() : String((cell as string | null) ?? "");
}

function asCsv(rows: readonly (readonly string[])[]): string {
  const field = (text = ""): string => (/^[\w.-]*$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
  return Array.from(rows, (row = []) => `${Array.from(row, field).join(",")}\n`).join("");
}

/** Visits each element as it closes, with its text. */
function eachElement(
  xml: Uint8Array | undefined,
  visit: (name: string, attributes: Attributes, text: string) => void,
): void {
  const parser = new SaxesParser();
  let text = "";
  parser.on("opentag", () => (text = ""));
  parser.on("text", (more) => (text += more));
  parser.on("closetag", ({ name, attributes }) => visit(name.replace(/.*:/, ""), attributes, text));
  if (xml) parser.write(utf8Text(xml)).close();
}

function listedSheets(files: ReadonlyMap<string, Uint8Array>): { hidden: boolean; xml: Uint8Array | undefined }[] {
  const paths = new Map<string | undefined, string>();
  eachElement(files.get("xl/_rels/workbook.xml.rels"), (_, { Id, Target = "" }) =>
    paths.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  );
  const sheets: { hidden: boolean; xml: Uint8Array | undefined }[] = [];
  eachElement(files.get("xl/workbook.xml"), (name, attributes) => {
    const relation = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
    if (name === "sheet")
      sheets.push({ hidden: /hidden/i.test(attributes.state ?? ""), xml: files.get(paths.get(relation) ?? "") });
  });
  return sheets;
}

/** The row and the column of a cell such as `B7`, from 0. */
function positionOf(address = ""): [number, number] | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address) ?? [];
  if (!letters) return undefined;
  return [Number(digits) - 1, [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1];
}

/** Writes in the formula errors, and repeats a cell down the rows that it is merged over. Returns the hidden rows. */
function restore(rows: string[][], xml: Uint8Array | undefined): number[] {
  const hiddenRows: number[] = [];
  if (!xml || !/[<:](f|mergeCell)[\s>/]|\s(t=["']e|hidden=["'](1|true)|ht=["']0)["']/.test(latin1Text(xml)))
    return hiddenRows;
  let cell: { f?: string; v?: string } = {};
  let number = 0;
  eachElement(xml, (name, { r, t, ref = "", hidden = "", ht }, text) => {
    if (name === "row") number = Number(r ?? number + 1);
    if (name === "row" && (/^(1|true)$/.test(hidden) || ht === "0")) hiddenRows.push(number - 1);
    if (name === "f" || name === "v") cell[name] = text;
    if (name === "c") {
      const error = t === "e" ? cell.v : cell.f !== undefined && !cell.v && t !== "str" ? NOT_CALCULATED : undefined;
      const at = error && positionOf(r);
      if (at) (rows[at[0]] ??= [])[at[1]] = error;
      cell = {};
    }
    const [top, bottom] = name === "mergeCell" ? ref.split(":").map(positionOf) : [];
    if (!top || !bottom) return;
    for (let row = top[0] + 1; row <= bottom[0] && row < rows.length; row++)
      (rows[row] ??= [])[top[1]] = rows[top[0]]?.[top[1]] ?? "";
  });
  return hiddenRows;
}
