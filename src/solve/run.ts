/** One solve's clock, threads and record. Methods report to it, and it says when to stop. */
import { now } from "../support/clock.js";
import type { History, Standing } from "./history.js";
import type { Settings } from "./options.js";
import type { StoppedBy } from "./result.js";
import { Thread, timerFor } from "../threads/thread.js";

/** Linear passes over a larger program go to a worker, so that the caller's event loop stays free. */
export const INLINE_ENTRIES = 1_200_000;

const LEAST_GRACE = 0.05;
const LEAST_RESERVE = 0.02;

export class Run {
  readonly settings: Settings;
  readonly threads: readonly Thread[];
  readonly warn: (warning: string) => void;
  /** When tasks should be done, and how much later their threads are ended. */
  deadline: number;
  grace = LEAST_GRACE;
  stoppedBy: StoppedBy | undefined;
  private readonly history: History;
  private readonly limit: number;
  private pass = -1;
  private timer: NodeJS.Timeout | undefined;

  constructor(parts: Pick<Run, "settings" | "warn" | "deadline"> & { workerUrl: URL; history: History }) {
    this.settings = parts.settings;
    this.warn = parts.warn;
    this.limit = this.deadline = parts.deadline;
    this.history = parts.history;
    const { threads, backend } = parts.settings;
    this.threads = Array.from({ length: threads }, () => new Thread(parts.workerUrl, backend, parts.warn));
  }

  get secondsLeft(): number {
    return this.deadline - now();
  }

  /** Begins to watch the clock and the signal. */
  watch(pass: number): void {
    this.settings.signal?.addEventListener("abort", this.interrupt);
    if (this.settings.signal?.aborted) this.interrupt();
    this.allowFor(pass);
  }

  /**
   * Keeps time back for the ending, given how long the driver takes to check one solution: the threads' last
   * solutions have to arrive and be checked, and then the answer is verified and written.
   */
  allowFor(pass: number): void {
    if (pass <= this.pass) return;
    this.pass = pass;
    this.grace = LEAST_GRACE + pass;
    this.deadline = this.limit - LEAST_RESERVE - (1.8 + Math.min(4, this.threads.length)) * pass;
    clearTimeout(this.timer);
    if (this.secondsLeft <= 0) this.stop("time-limit");
    else this.timer = timerFor(this.deadline, () => this.stop("time-limit"));
  }

  update(standing: Standing): void {
    const { gap } = this.history.record(standing);
    if (standing.bound >= standing.cost) this.stop("proof");
    else if (gap <= this.settings.gap) this.stop("gap");
  }

  stop(reason: StoppedBy): void {
    this.stoppedBy ??= reason;
    for (const thread of this.threads) {
      if (reason === "proof" || reason === "gap") thread.end();
      else thread.cancel(reason === "interrupt" ? 2 * this.grace + 0.1 : this.grace);
    }
  }

  close(): void {
    clearTimeout(this.timer);
    this.settings.signal?.removeEventListener("abort", this.interrupt);
    for (const thread of this.threads) thread.end();
  }

  private readonly interrupt = (): void => this.stop("interrupt");
}
