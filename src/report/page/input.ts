import type { Detail } from "../../io/write/roster.js";
import type { Problem } from "../../model/problem.js";
import type { Graph } from "../../network/graph.js";
import type { ReachResult, Result } from "../../solver/questions/result.js";
import type { Comparison } from "../comparison.js";
import type { PlanComparison } from "../plans.js";

/** All that the page is given. `api/disclosure.ts` has already taken out whatever it may not show. */
export interface PageInput {
  readonly name: string;
  /** Its labels are blank unless `namedTies`. */
  readonly graph: Graph;
  readonly namedTies: boolean;
  readonly problem: Problem;
  readonly result: Result | ReachResult;
  readonly chosen: Uint8Array;
  readonly comparison?: Comparison<string> | PlanComparison;
  /** For the table of the chosen, unless names are hidden: their names, and their further cells. */
  readonly listing?: { readonly nameOf: (vertex: number) => string; readonly details: readonly Detail[] };
  /** The account of the reading, unless names are hidden, and how many warnings were taken out of the result. */
  readonly reading?: readonly (readonly [string, readonly string[]])[];
  readonly withheldWarnings: number;
  /** On the app's screen, the drawing is open and comes before the table. */
  readonly pictureFirst?: boolean;
}
