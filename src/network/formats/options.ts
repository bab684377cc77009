import { InputError } from "../../base/errors.js";
import { shellWord } from "../../base/words.js";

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
}

export const READ_KEYS = ["format", "columns", "header", "where", "sheet", "encoding"] as const;

const isColumn = (column: unknown): boolean => typeof column === "string" || typeof column === "number";

export function checkColumns(option: string, columns: unknown): void {
  if (columns != null && !(Array.isArray(columns) && columns.every(isColumn)))
    throw new InputError(`${option} must be a list of names or positions`);
}

export function checkReadOptions({ columns, where, sheet, encoding }: ReadOptions): void {
  checkColumns("columns", columns);
  if (where !== undefined && !isColumn(where)) throw new InputError("where must be a column's name or position");
  for (const [option, value] of Object.entries({ sheet, encoding }))
    if (value !== undefined && typeof value !== "string") throw new InputError(`${option} must be a name`);
}

/** The options as the command takes them. */
export function flagsText(options: ReadOptions): string {
  return READ_KEYS.flatMap((key) => {
    const value = options[key];
    if (value === undefined) return [];
    return typeof value === "boolean" ? `--${value ? "" : "no-"}${key}` : `--${key} ${shellWord(String(value))}`;
  }).join(" ");
}
