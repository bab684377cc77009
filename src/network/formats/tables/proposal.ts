/**
 * One way to read a table, and how well it accounts for the table. Each kind of reading is a file that proposes these.
 */
import type { ColumnAccount, Shape } from "../account.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Note } from "./frame.js";

/** It explains every column and row; or it may be right; or something in the table says that it is not. */
export type Fit = "explains" | "possible" | "unlikely";

export interface Proposal {
  readonly shape: Shape;
  readonly fit: Fit;
  /** Completes "it was read as …". */
  readonly summary: string;
  /** What it leaves unexplained. */
  readonly doubt?: string;
  readonly columns: readonly ColumnAccount[];
  /** Those that select it, and that leave nothing to be guessed. */
  readonly options: ReadOptions;
  /** For the user, if it is taken. */
  readonly notes: readonly Note[];
  read(reading: Reading): Promise<void>;
}
