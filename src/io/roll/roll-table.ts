/** A roll's table, before it is known which of its columns has the labels. The ties settle that. */
import { keyOf, type Column } from "../tables/columns.js";
import type { StoredRows } from "../tables/stored-rows.js";
import { joinedColumn, namePairs, partsOf } from "./joined.js";
import { NameIndex } from "./name-index.js";

/** In a long roll, a column with fewer distinct values than this share of its rows is not tried for the labels. */
const FEWEST_DISTINCT = 0.5;
const MOST_JOINED = 6;

export interface RollParts {
  readonly name: string;
  readonly header: { readonly line: number; readonly raw: string; readonly cells: readonly string[] } | undefined;
  readonly columns: readonly Column[];
  readonly rows: StoredRows;
  /** The rows with the header among them, where that may be a person. */
  readonly unheaded?: StoredRows;
  readonly sheet?: string;
  /** The lines that were skipped as titles or further headers. */
  readonly skipped: readonly number[];
  /** The user's word on the column of labels. */
  readonly given?: Column;
}

export class RollTable {
  readonly parts: RollParts;
  /** The columns that may have the labels, alone or joined. */
  readonly keys: readonly Column[];
  private readonly indexes = new Map<Column, NameIndex>();

  constructor(parts: RollParts) {
    const { columns, rows, given } = parts;
    const distinct = ({ labels, cells }: Column): boolean =>
      labels.size > 0 && (cells.length === rows.length || labels.size >= FEWEST_DISTINCT * cells.length);
    this.parts = parts;
    const joined = namePairs(columns).slice(0, MOST_JOINED).map(joinedColumn);
    this.keys = given ? [given] : [...columns, ...joined].filter(distinct);
  }

  /** As `--people-id` names a key. */
  optionFor(key: Column): string | number {
    const { columns } = this.parts;
    const keys = partsOf(key).map((index) => keyOf(columns[index], columns));
    return keys.length > 1 ? keys.join() : keys[0];
  }

  index(key: Column): NameIndex {
    const index = this.indexes.get(key) ?? new NameIndex(this.parts.rows, partsOf(key));
    this.indexes.set(key, index);
    return index;
  }
}
