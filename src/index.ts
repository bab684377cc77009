/** The public API. Everything here is a promise to keep, so it is small; docs/library.md describes it. */
export { compare, type CompareOptions } from "./api/compare.js";
export { explain, type ExplainOptions } from "./api/explain.js";
export type { Network } from "./api/types.js";
export {
  exportModel,
  info,
  verify,
  type ExportOptions,
  type Info,
  type Verification,
  type VerifyOptions,
} from "./api/inspect.js";
export { reach, type ReachOptions } from "./api/reach.js";
export { solve, type SolveOptions } from "./api/solve.js";
export type { GraphInfo } from "./network/graph.js";
export type { Comparison } from "./report/comparison.js";
export type { PlanComparison } from "./report/plans.js";
export type { Method } from "./solver/run/settings.js";
export type { Progress, ReachProgress } from "./solver/run/progress.js";
export type { Explanation, ReachResult, Result } from "./solver/questions/result.js";
export { InfeasibleError, InputError, type Choice, type TypedName } from "./base/errors.js";
