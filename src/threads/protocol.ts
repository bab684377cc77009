/** The messages between the driver and a worker. */
import type { BackendName } from "../solve/options.js";
import type { News, TaskName } from "../solve/tasks.js";

export interface WorkerSetup {
  readonly backend: BackendName;
  /** Shared memory that the driver writes and a busy worker reads; see the slots below. */
  readonly board: Float64Array;
}

/** When the task should end, on the shared clock. The driver cancels a task by moving it into the past. */
export const DEADLINE = 0;
export const BEST_COST = 1;

export interface Order {
  readonly name: TaskName;
  readonly input: unknown;
}

export type Reply = { readonly news: News } | { readonly output: unknown } | { readonly failure: string };
