/** The driver's handle on one worker thread. Whatever the worker does, `run` settles, and in time. */
import { Worker } from "node:worker_threads";
import { now } from "../support/clock.js";
import { messageOf } from "../support/errors.js";
import type { BackendName } from "../solve/options.js";
import { BEST_COST, DEADLINE, type Order, type Reply, type WorkerSetup } from "./protocol.js";
import type { News, TaskInput, TaskName, TaskOutput } from "../solve/tasks.js";

/** The compiled worker, reached the same way from `src` and from `dist`. */
export const WORKER_URL = new URL("../../dist/solve/worker.js", import.meta.url);

/** The longest delay that a timer takes. */
const LONGEST_DELAY = 2 ** 31 - 1;

export function timerFor(time: number, action: () => void): NodeJS.Timeout | undefined {
  const delay = 1000 * (time - now());
  return delay <= LONGEST_DELAY ? setTimeout(action, Math.max(0, delay)) : undefined;
}

export interface Terms {
  /** When the task should end, and when its thread is ended if it has not. */
  readonly deadline: number;
  readonly killAt: number;
  readonly bestCost?: number;
  readonly onNews?: (news: News) => void;
}

export class Thread {
  /** How many tasks have crashed here. */
  failures = 0;
  private readonly url: URL;
  private readonly backend: BackendName;
  private readonly warn: (warning: string) => void;
  private readonly board = new Float64Array(new SharedArrayBuffer(16));
  private worker: Worker | undefined;
  private current: { readonly terms: Terms; readonly settle: (output: unknown) => void } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private killAt = Infinity;

  constructor(url: URL, backend: BackendName, warn: (warning: string) => void) {
    this.url = url;
    this.backend = backend;
    this.warn = warn;
  }

  /** Starts the worker ahead of its first task. */
  wake(): void {
    if (this.worker) return;
    const workerData: WorkerSetup = { backend: this.backend, board: this.board };
    try {
      // The caller's own flags, such as --input-type, may not suit a worker; and a worker never prints.
      const worker = (this.worker = new Worker(this.url, { workerData, execArgv: [], stdout: true, stderr: true }));
      worker.on("message", (reply: Reply) => worker === this.worker && this.receive(reply));
      worker.on("error", (error) => worker === this.worker && this.fail(messageOf(error)));
      worker.on("exit", (code) => worker === this.worker && this.fail(`it exited with code ${code}`));
    } catch (error) {
      this.fail(messageOf(error));
    }
  }

  /** The task's output, or `undefined` if it crashed or had to be ended. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, terms: Terms): Promise<TaskOutput<Name> | undefined> {
    return new Promise((settle) => {
      this.current = { terms, settle: settle as (output: unknown) => void };
      this.board[DEADLINE] = terms.deadline;
      this.board[BEST_COST] = terms.bestCost ?? Infinity;
      this.killAt = Infinity;
      this.killBy(terms.killAt);
      this.wake();
      this.worker?.postMessage({ name, input } satisfies Order);
    });
  }

  tellBestCost(cost: number): void {
    this.board[BEST_COST] = cost;
  }

  /** Asks the task to wind up, and ends the thread if it has not within `grace` seconds. */
  cancel(grace: number): void {
    if (!this.current) return;
    this.board[DEADLINE] = 0;
    this.killBy(now() + grace);
  }

  /** Ends the worker at once. The next task starts a new one. */
  end(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.finish(undefined);
  }

  private killBy(time: number): void {
    if (time >= this.killAt) return;
    this.killAt = time;
    clearTimeout(this.timer);
    // Replies that are already waiting are read before the thread is given up.
    const task = this.current;
    this.timer = timerFor(time, () => setImmediate(() => task === this.current && this.end()));
  }

  private receive(reply: Reply): void {
    if ("failure" in reply) this.fail(reply.failure);
    else if ("output" in reply) this.finish(reply.output);
    else if (reply.news.warning) this.warn(reply.news.warning);
    else this.current?.terms.onNews?.(reply.news);
  }

  private fail(cause: string): void {
    this.failures++;
    this.warn(`a worker thread failed (${cause.split("\n")[0].slice(0, 200)}); the best set so far is kept`);
    this.end();
  }

  private finish(output: unknown): void {
    const { current } = this;
    clearTimeout(this.timer);
    this.current = undefined;
    current?.settle(output);
  }
}
