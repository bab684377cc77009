import type { ProblemKind } from "../../model/problem.js";
import type { Direction, GraphInfo } from "../../network/graph.js";
import type { Progress, ReachProgress, StoppedBy } from "../run/progress.js";
import type { BackendName, Method } from "../run/settings.js";
import type { StepStats } from "../run/steps.js";

/** The options that define the problem, in a form that `solve` and `verify` accept again. */
export interface ProblemRecord {
  readonly problem: ProblemKind;
  /** An exact fraction, such as `"1/2"`. Absent for `mds`. */
  readonly threshold?: string;
  /** The costs that were given, by label. */
  readonly costs?: Readonly<Record<string, number>>;
  /** Those of them that a floating-point number rounds, with all their digits. Absent if there are none. */
  readonly exactCosts?: Readonly<Record<string, string>>;
  readonly include: readonly string[];
  /** Those who were excluded by name. Who failed the conditions in `eligible` is not recorded. */
  readonly exclude: readonly string[];
  readonly eligible?: readonly (string | number)[];
  readonly allEligible?: boolean;
  /** These three are absent unless they were given. A need is a count, or an exact fraction. */
  readonly direction?: Direction;
  readonly needs?: Readonly<Record<string, number | string>>;
  readonly exemptChosen?: boolean;
  readonly balance?: readonly string[];
}

/** Those on the roll who have one value in one of its columns. */
export interface Group {
  readonly column: string;
  readonly value: string;
  readonly people: number;
  readonly chosen: number;
  readonly reached: number;
  /** Only with an attendance. */
  readonly expectedReached?: number;
  /** Its quota, or 0. */
  readonly atLeast: number;
}

/** Whether a vertex is in the optimal sets. `"sometimes"` rests on two verified ones, and `"always"` and `"never"` on proofs. */
export type Membership = "always" | "sometimes" | "never" | "unknown";

/** The best set that was found with one person, or without. Its fields are those of the result. */
export interface Scenario
  extends
    Pick<Result, "status" | "size" | "cost" | "vertices">,
    Partial<Pick<ReachResult, "reached" | "expectedReached" | "upperBound">> {
  readonly lowerBound?: number;
  /** How it differs from the result's set. */
  readonly joining: readonly string[];
  readonly leaving: readonly string[];
}

export interface Person {
  readonly vertex: string;
  readonly verdict: Membership;
  /** Each is `null` if no valid set is so. */
  readonly with: Scenario | null;
  readonly without: Scenario | null;
}

/** What `explain` adds to a result. */
export interface Explanation {
  readonly people: readonly { readonly vertex: string; readonly verdict: Membership }[];
  /** Only if one was named. */
  readonly person?: Person;
}

export interface Result extends Omit<Progress, "round" | "settled">, Partial<Explanation> {
  readonly formatVersion: 1;
  /** `"optimal"` only when the bound has met the cost. */
  readonly status: "optimal" | "feasible";
  readonly stoppedBy: StoppedBy;
  /** The IGA-PIDS set that the solve began from. For another heuristic, that heuristic's own set. */
  readonly greedySize: number;
  readonly greedyCost: number;
  /** Only with `eligible`: how many meet it and are not excluded. */
  readonly choosable?: number;
  readonly graph: GraphInfo;
  readonly options: ProblemRecord & {
    readonly method: Method;
    readonly backend: BackendName;
    /** `Infinity`, or `null` in JSON, if only a work limit applied. */
    readonly timeLimit: number;
    readonly workLimit?: number;
    readonly gap: number;
    readonly threads: number;
    readonly seed: number;
  };
  readonly warnings: readonly string[];
  /** How the cost and the bound moved, thinned to a few hundred points. */
  readonly history: readonly Progress[];
  /** Only with the `stats` option. The kinds of step, and their names, may differ in another release. */
  readonly steps?: readonly StepStats[];
  /** Only with a roll: for each balanced column, and any other with 2 to 30 values. */
  readonly groups?: readonly Group[];
  /** The chosen labels. */
  readonly vertices: readonly string[];
  /** Only if they were asked for: further verified sets that are as good, each as its labels. */
  readonly alternatives?: readonly (readonly string[])[];
  /** Why the certificate that was asked for could not be written. Absent otherwise. */
  readonly certificateError?: string;
}

export interface ReachResult
  extends
    Omit<ReachProgress, "round" | "settled">,
    Partial<Explanation>,
    Pick<
      Result,
      | "formatVersion"
      | "status"
      | "stoppedBy"
      | "choosable"
      | "graph"
      | "warnings"
      | "steps"
      | "groups"
      | "vertices"
      | "alternatives"
      | "certificateError"
    > {
  /** As a number of vertices, or a cost. */
  readonly budget: number;
  /** How many the budget reaches, or is expected to, when it is spent on those who are neighbours of most. */
  readonly mostConnected: number;
  /** How many are reached if everyone who can be is chosen, and comes. */
  readonly reachable: number;
  /** Only with a roll: for each chosen label, who replaces that one alone within every rule, if anyone can. They differ wherever they can. */
  readonly standIns?: Readonly<Record<string, string | null>>;
  /** The attendance is an exact fraction, such as `"4/5"`. */
  readonly options: Result["options"] & { readonly budget: number | string; readonly attendance?: string };
  readonly history: readonly ReachProgress[];
}
