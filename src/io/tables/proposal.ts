/**
 * One way to read a table, and how well it accounts for the table. Each kind of reading is a file that proposes these.
 */
import type { Offer } from "../../base/ask.js";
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
  /** Completes "read it as …". */
  readonly summary: string;
  /** What it leaves unexplained. */
  readonly doubt?: string;
  readonly columns: readonly ColumnAccount[];
  /** Those that select it, and that leave nothing to be guessed. */
  readonly options: ReadOptions;
  /** For the account, if it is taken. */
  readonly notes: readonly Note[];
  /** Only for nominations. */
  readonly plan?: NominationPlan;
  read(reading: Reading): Promise<void>;
}

/** As an answer to a question. A heading among its columns already says that there is a header. */
export function offerOf({ summary, options }: Proposal): Offer {
  const headed = options.columns?.some((key) => typeof key === "string" && !/^\d+-\d+$/.test(key));
  const { header, ...rest } = options;
  return { summary: `Read it as ${summary}`, options: headed ? rest : { ...rest, header } };
}
