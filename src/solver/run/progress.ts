import type { RoundProgress } from "../portfolio/host.js";

/** The best set's cost and the proved bound at one time. Without costs, a set's cost is its size. */
export interface Progress {
  readonly seconds: number;
  readonly size: number;
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  /** Only in the calls of `onProgress` that come about once a second during branch and bound. */
  readonly round?: RoundProgress;
  /** Only in the calls that come while `explain` works on its verdicts: how many vertices have one. */
  readonly settled?: number;
}

/** The same for `reach`: how many the best set reaches, and how many any could. */
export interface ReachProgress extends Omit<Progress, "lowerBound"> {
  readonly reached: number;
  /** Only with an attendance. The bound and the gap then refer to this, and `reached` is the count if everyone comes. */
  readonly expectedReached?: number;
  readonly upperBound: number;
}

/** `"completion"` means that the method had nothing more to try. */
export type StoppedBy = "proof" | "time-limit" | "work-limit" | "gap" | "interrupt" | "completion";
