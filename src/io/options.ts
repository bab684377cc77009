import { InputError } from "../base/errors.js";

/** A file's path, its bytes, or a browser's `File`. */
export type FileInput =
  string | URL | Uint8Array | { readonly name?: string; readonly size: number; arrayBuffer(): Promise<ArrayBuffer> };

/** `COLUMN`, `COLUMN=VALUE[,VALUE]` or a comparison such as `COLUMN>=N`; one, or several that must all hold. */
export type Conditions = string | number | readonly (string | number)[];

export interface ReadOptions {
  /** Overrides the detection of the format. docs/formats.md has the names. */
  readonly format?: string;
  /**
   * A table's source and target columns, by name or by position from 1. With more than two, the first names the others.
   */
  readonly columns?: readonly (string | number)[];
  /** Whether a table's first row is a header. By default it is worked out. */
  readonly header?: boolean;
  /** Conditions such as `"strength>=3"`. Only rows that meet them all are ties. A bare column means yes, or above 0. */
  readonly where?: Conditions;
  /** The workbook's sheet, or the archive's member. */
  readonly sheet?: string;
  /** Any name that `TextDecoder` knows. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** For rows that a workbook hides: `"skip"` or `"read"`, or that for one file, as in `"include=skip"`. */
  readonly hiddenRows?: string | readonly string[];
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
  "hiddenRows",
  "people",
  "peopleId",
  "peopleSheet",
] as const;

/** An option that takes one value, or several. */
export function listOf<T extends string | number>(given: T | readonly T[] | undefined): readonly T[] {
  return given === undefined ? [] : typeof given === "object" ? given : [given];
}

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
  checkColumns("where", listOf(where));
  checkColumn("peopleId", peopleId);
  for (const [option, value] of Object.entries({ sheet, encoding, peopleSheet }))
    if (value !== undefined && typeof value !== "string") throw new InputError(`${option} must be a name`);
}
