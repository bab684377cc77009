import type { Format } from "./names.js";

export interface ReadOptions {
  /** Overrides the detection of the format. */
  readonly format?: Format;
  /** An edge table's source and target columns, by name or by position from 1. */
  readonly columns?: readonly (string | number)[];
  /** Whether an edge table's first row is a header. By default it is worked out. */
  readonly header?: boolean;
}
