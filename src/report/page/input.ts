import type { Problem } from "../../model/problem.js";
import type { ReadGraph } from "../../network/formats/account.js";
import type { ReachResult, Result } from "../../solver/result.js";
import type { Comparison } from "../comparison.js";

export interface PageInput {
  readonly name: string;
  readonly graph: ReadGraph;
  readonly problem: Problem;
  readonly result: Result | ReachResult;
  readonly chosen: Uint8Array;
  readonly comparison?: Comparison<string>;
  readonly hideNames?: boolean;
  /** The page is for passing on, so its messages do not tell where the files are kept. */
  readonly withoutPaths?: (text: string) => string;
}
