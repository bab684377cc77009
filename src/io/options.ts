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
  /** Any name in the Encoding Standard. Default UTF-8. A byte-order mark or an XML declaration overrides it. */
  readonly encoding?: string;
  /** The same for the roll, and for sets, costs and needs that are not UTF-8. Default: `encoding`. */
  readonly peopleEncoding?: string;
  /** What separates a table's cells: one character, `"tab"` or `"space"`. By default it is worked out. */
  readonly delimiter?: string;
  /** For rows that a workbook hides: `"skip"` or `"read"`, or that for one file, as in `"include=skip"`. */
  readonly hiddenRows?: string | readonly string[];
  /** The roll: a table with a row for each person, as a path, its bytes, or records. The vertices are its people. */
  readonly people?: FileInput | readonly Readonly<Record<string, unknown>>[];
  /** Its column of labels, or several that make one name. By default, what matches most names in the ties. */
  readonly peopleId?: string | number | readonly (string | number)[];
  /** Its sheet. */
  readonly peopleSheet?: string;
  /** Whom a name means, as `"TYPED=PERSON"`; nobody, if that is empty. */
  readonly alias?: string | readonly string[];
  /** A table of those, with the columns `typed`, `person` and, for namesakes, the survey's `row`. */
  readonly aliases?: FileInput;
  /** A name that is off the roll means the one person whose name is nearest. */
  readonly nearest?: boolean;
  /** A name that is off the roll loses its ties, even if it is near someone's. */
  readonly dropUnknown?: boolean;
  /** A table's column of groups, in each of which the ids start again. */
  readonly within?: string | number;
  /** Answers to questions about the reading that no other option gives. */
  readonly assume?: Assumption | readonly Assumption[];
}

/** docs/formats.md says what each means. */
export const ASSUMPTIONS = [
  ...(["whole", "first-graph", "all-ties", "labels", "people", "same-ids", "as-above", "no-source"] as const),
  ...(["no-roll", "roll-people", "not-people"] as const),
];
export type Assumption = (typeof ASSUMPTIONS)[number];

/** An option that takes one value, or several. */
export function listOf<T extends string | number>(given: T | readonly T[] | undefined): readonly T[] {
  return given === undefined ? [] : typeof given === "object" ? given : [given];
}
