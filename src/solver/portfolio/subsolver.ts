/** What a subsolver is. Each has a file in `subsolvers/`, and a line in `all.ts` there. */
import type { Stop } from "../../base/clock.js";
import type { Program } from "../../model/program.js";
import type { Backend, BackendControls } from "../backends/backend.js";
import type { Context } from "../workers/protocol.js";
import type { ComponentState } from "./component.js";
import type { News } from "./host.js";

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

/** How far along a search is, from 0 to 1. It counts from the first call, and leaves `ending` times the set-up's time.
 */
export function progressOf(tools: Tools, ending: number): () => number {
  let setUp: number | undefined;
  return () => {
    const used = tools.used();
    setUp ??= used;
    return used >= 1 ? 1 : (used - setUp) / Math.max(Number.EPSILON, 1 - (1 + ending) * setUp);
  };
}

/** What a component can count on. All times are on the run's clock: seconds, or units of work. */
export interface Outlook {
  /** The time that it can expect from one thread. */
  readonly horizon: number;
  /** Its share of all the threads' time. */
  readonly share: number;
  /** The horizon leaves room for only one good search. */
  readonly hurried: boolean;
  /** A step's length: some passes at first, and later a share of the component's time. So one plan fits any limit. */
  readonly length: (passes: number, growth: number) => number;
}

export interface Step<Input, Output> {
  readonly input: Input;
  readonly seconds: number;
  /** For a team, how many threads run it. Its input then has each one's `seat`, and its output is the leader's. */
  readonly members?: number;
  /** Takes in what it gave: `undefined` if it crashed or had to be ended. */
  learn(output: Output | undefined, seconds: number): void;
}

/** One subsolver's plan for one component. It keeps whatever that subsolver learns there. */
export interface Plan<Input = unknown, Output = unknown> {
  /** Catches up with what other steps have done. */
  review?(): void;
  /** When it next wants all the threads, on the pool's clock. Other steps end by then. */
  meeting?(): number;
  /**
   * Its share of the component's time, where annealing has 1. It is 0 if no step is due, and `Infinity` to go first.
   */
  share(outlook: Outlook): number;
  /** The next step. `undefined` keeps the thread waiting until another step ends. */
  next(outlook: Outlook): Step<Input, Output> | undefined;
}

export interface Subsolver<Input = unknown, Output = unknown, P extends Program = Program> {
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
