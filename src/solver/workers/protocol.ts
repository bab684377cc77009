/** What passes between the calling thread and a worker. */

/** A worker's first message. */
export interface Setup {
  /**
   * The slots below, which a busy worker reads and writes. Without shared memory, a task winds up only at its deadline.
   */
  readonly board: Int32Array;
  /** The same for every task. */
  readonly data: unknown;
}

/** Orders are numbered from 1. The caller writes the last that should wind up. */
export const CANCELLED = 0;
/** The worker writes the order that it is at, that order's work so far in `PROGRESS_STEP`s, and its replies. */
export const RUNNING = 1;
export const PROGRESS = 2;
export const SENT = 3;
export const BOARD_SLOTS = 4;

export const PROGRESS_STEP = 1e-4;

export interface Order {
  readonly id: number;
  readonly name: string;
  readonly input: unknown;
  /** When it should end, on the shared clock. */
  readonly deadline: number;
  /** If given, it is paced by this many units of work, and the deadline only cuts it short. */
  readonly work?: number;
}

export type Message =
  | { readonly news: unknown }
  | { readonly warning: string }
  | { readonly output: unknown }
  | { readonly failure: string };

/** `work` is how much the order had done by then. */
export type Reply = Message & { readonly id: number; readonly work: number };

/** A task's view of its thread. A task never reads the clock itself. */
export interface Context<News> {
  /** The share of its allowance that is used up; at least 1 once it is cancelled. */
  readonly used: () => number;
  readonly report: (news: News) => void;
  readonly warn: (warning: string) => void;
}

/** Runs the task of a name. A task carries all that it needs, so any worker may take it, or be ended. */
export type Performer = (name: string, input: unknown, context: Context<unknown>, data: unknown) => unknown;
