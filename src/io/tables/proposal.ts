/**
 * One way to read a table, and how well it accounts for the table. Each kind of reading is a file that proposes these.
 */
import { flagsText } from "../../base/ask.js";
import type { ColumnAccount, Shape } from "../account.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Note } from "./frame.js";
import type { NominationPlan } from "./nomination-rows.js";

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
  /** Only for nominations. */
  readonly plan?: NominationPlan;
  read(reading: Reading): Promise<void>;
}

/** The options that select it, as they are pasted. A heading among them already says that there is a header. */
export function adviceFor({ options }: Proposal): string {
  const headed = options.columns?.some((key) => typeof key === "string" && !/^\d+-\d+$/.test(key));
  return flagsText(headed ? { ...options, header: undefined } : options);
}
