/** What a subsolver is. Each has a file in `subsolvers/`, and a line in `all.ts` there. */
import type { Stop } from "../../base/clock.js";
import type { Program } from "../../model/program.js";
import type { Backend, BackendControls } from "../backends/backend.js";
import type { Context } from "../workers/protocol.js";
import type { ComponentState } from "./component.js";
import type { News } from "./host.js";
import type { Entrant, Order, Prospect, Regime } from "./situation.js";
import type { StepOutcome } from "./statistics.js";

/** What a task has on its thread. The back end is loaded when first asked for, and is `undefined` if none loads. */
export interface Tools extends Context<News> {
  readonly backend: () => Promise<Backend | undefined>;
}

export function stopAt({ used }: Tools, share = 1): Stop {
  return () => used() >= share;
}

export function backendControls(tools: Tools): Omit<BackendControls, "start" | "seed"> {
  return {
    stop: stopAt(tools),
    onSolution: (chosen) => tools.report({ chosen }),
    onBound: (claim) => tools.report({ claim }),
  };
}

/** How far along a search is, from 0 to 1. It counts from the first call, and leaves `ending` times the time of its set-up. */
export function progressOf(tools: Tools, ending: number): () => number {
  let setUp: number | undefined;
  return () => {
    const used = tools.used();
    setUp ??= used;
    return used >= 1 ? 1 : (used - setUp) / Math.max(Number.EPSILON, 1 - (1 + ending) * setUp);
  };
}

/** What the policy asks of a subsolver. Times are on the run's clock: seconds, or units of work. */
export interface Request extends Omit<Order, "entrant"> {
  /** How many threads run it. With several, its input gets each one's `seat`, and its output is the leader's. */
  readonly members: number;
  readonly regime: Regime;
}

/** What a step has found, besides what it has told the component. */
export type Found = Pick<StepOutcome, "cost" | "rise" | "gap">;

export interface Step<Input, Output> {
  readonly input: Input;
  /** It aims at the length that was asked for, but may need this many times as long to finish what it has begun. */
  readonly overrun?: number;
  /** Takes in what it gave: `undefined` if it crashed or had to be ended. */
  learn(output: Output | undefined, seconds: number): Found | undefined | void;
}

/** One subsolver's plan for one component. It keeps whatever that subsolver learns there. */
export interface Plan<Input = unknown, Output = unknown> {
  /** Whether it has what a step needs, and something to do. */
  isReady(): boolean;
  /** For a proof that has had `spent` so far. */
  prospect?(spent: number): Prospect | undefined;
  /** `undefined` keeps the thread waiting until another step ends. */
  next(request: Request): Step<Input, Output> | undefined;
}

/** It knows nothing of the others, and nothing of how time is divided. */
export interface Subsolver<Input = unknown, Output = unknown, P extends Program = Program>
  extends Pick<Entrant, "role" | "passes">, Partial<Pick<Entrant, "teams" | "isReserve" | "isSerial">> {
  readonly name: string;
  /** For the live line. */
  readonly doing: string;
  /** The programs that it is valid for. No other reaches it. */
  takes(program: Program): program is P;
  /** Runs on the calling thread. */
  plan(component: ComponentState<P>): Plan<Input, Output>;
  /** Runs on a worker. */
  run(input: Input, tools: Tools): Output | Promise<Output>;
}

export function anyProgram(program: Program): program is Program {
  return program !== undefined;
}
