import { InputError } from "../../base/errors.js";
import { flagOfKey, shellWord } from "../../base/words.js";

/** A file's path, its bytes, or a browser's `File`. */
export type FileInput =
  string | URL | Uint8Array | { readonly name?: string; readonly size: number; arrayBuffer(): Promise<ArrayBuffer> };

export interface ReadOptions {
  /** Overrides the detection of the format. docs/formats.md has the names. */
  readonly format?: string;
  /**
   * A table's source and target columns, by name or by position from 1. With more than two, the first names the others.
   */
  readonly columns?: readonly (string | number)[];
  /** Whether a table's first row is a header. By default it is worked out. */
  readonly header?: boolean;
  /** Only rows whose cell in this column is non-zero, true or yes are ties. */
  readonly where?: string | number;
  /** The workbook's sheet, or the archive's member. */
  readonly sheet?: string;
  /** Any name that `TextDecoder` knows. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** The roll: a table with a row for each person, as a path, its bytes, or records. The vertices are its people. */
  readonly people?: FileInput | readonly Readonly<Record<string, unknown>>[];
  /** Its column of labels. By default, the one of distinct values that matches most names in the ties. */
  readonly peopleId?: string | number;
  /** Its sheet. */
  readonly peopleSheet?: string;
}

export const READ_KEYS = [
  "format",
  "columns",
  "header",
  "where",
  "sheet",
  "encoding",
  "people",
  "peopleId",
  "peopleSheet",
] as const;

const isColumn = (column: unknown): boolean => typeof column === "string" || typeof column === "number";

export function checkColumns(option: string, columns: unknown): void {
  if (columns != null && !(Array.isArray(columns) && columns.every(isColumn)))
    throw new InputError(`${option} must be a list of names or positions`);
}

export function checkColumn(option: string, column: unknown): void {
  if (column !== undefined && !isColumn(column)) throw new InputError(`${option} must be a column's name or position`);
}

export function checkReadOptions({ columns, where, sheet, encoding, peopleId, peopleSheet }: ReadOptions): void {
  checkColumns("columns", columns);
  checkColumn("where", where);
  checkColumn("peopleId", peopleId);
  for (const [option, value] of Object.entries({ sheet, encoding, peopleSheet }))
    if (value !== undefined && typeof value !== "string") throw new InputError(`${option} must be a name`);
}

/** The options as the command takes them. */
export function flagsText(options: ReadOptions): string {
  return READ_KEYS.flatMap((key) => {
    const value = options[key] as string | number | boolean | string[] | undefined;
    if (value === undefined) return [];
    return typeof value === "boolean"
      ? `--${value ? "" : "no-"}${key}`
      : `${flagOfKey(key)} ${shellWord(String(value))}`;
  }).join(" ");
}
