/** One solve's limits, threads and record. Methods report to it, and it says when to stop. */
import { now, timerFor, type Timer } from "../../base/clock.js";
import type { Score } from "../heuristics/incumbent.js";
import type { Host, RoundProgress } from "../portfolio/host.js";
import { WorkerPool, type PoolOptions } from "../workers/pool.js";
import { CertificateSize, type CertificateOrder } from "./certificate-size.js";
import type { Recorder } from "./history.js";
import type { StoppedBy } from "./progress.js";
import type { Settings } from "./settings.js";
import { StepLog } from "./steps.js";

/** Seconds. Tasks get a grace to hand in their last sets, and longer after an interrupt, when no limit presses. */
const LEAST_GRACE = 0.05;
const INTERRUPT_GRACE = 0.1;
/** The ending is allowed these seconds, and the time to check this many sets besides one from each of a few threads. */
const LEAST_RESERVE = 0.02;
const ENDING_CHECKS = 1.8;
const MOST_LAST_SETS = 4;
/** With less left than this, a limit counts as used up. */
const NOTHING_LEFT = 0.01;

/** Seconds between two reports on a round. */
const ROUND_NEWS = 1;

/** With a checkpoint, a round is worked on if it needs up to these seconds, or this many times the limit. */
const PATIENCE = { seconds: 600, limits: 10 };

interface Parts {
  readonly settings: Settings;
  readonly warn: (warning: string) => void;
  /** A run that looks for no better set has none. */
  readonly history?: Recorder;
  /** When the result is due, on the shared clock, and the work done so far. */
  readonly limit: number;
  readonly work: number;
  readonly workers: Pick<PoolOptions, "source" | "data" | "size" | "caveat" | "onDoing">;
  readonly certificate?: CertificateOrder;
  readonly resumable: boolean;
  /** A set is as good as proved within this of the bound. */
  readonly tolerance: number;
}

export class Run implements Host {
  readonly settings: Settings;
  readonly workers: WorkerPool;
  readonly steps = new StepLog();
  readonly without: readonly string[];
  readonly warn: (warning: string) => void;
  readonly certificate: CertificateSize | undefined;
  readonly patience: number;
  stoppedBy: StoppedBy | undefined;
  /** When tasks should be done, and how much later their threads are ended. There is no deadline before `watch`. */
  private deadline = Infinity;
  private grace = LEAST_GRACE;
  private readonly history: Recorder | undefined;
  private lastRoundNews = -Infinity;
  /** The seconds that saving a checkpoint takes. */
  private saving = 0;
  private readonly limit: number;
  private readonly tolerance: number;
  private check = -1;
  private timer: Timer | undefined;

  constructor({ settings, warn, history, limit, work, workers, certificate, resumable, tolerance }: Parts) {
    this.tolerance = tolerance;
    const length = settings.workLimit ?? settings.timeLimit;
    this.patience = resumable ? Math.max(PATIENCE.seconds, PATIENCE.limits * length) : 0;
    this.settings = settings;
    this.without = settings.without ?? [];
    this.warn = warn;
    this.limit = limit;
    this.history = history;
    const counted = settings.workLimit === undefined ? undefined : work;
    const limits: PoolOptions["limits"] = () => ({ deadline: this.deadline, killAt: this.deadline + this.grace });
    this.workers = new WorkerPool({ ...workers, counted, limits, warn, log: this.steps });
    const secondsLeft = (): number => (counted === undefined ? this.secondsLeft : Infinity);
    this.certificate = certificate && new CertificateSize(certificate, secondsLeft, () => this.setDeadline());
  }

  /** On the pool's clock. Under a work limit, plans take no account of a time limit, so that they repeat. */
  get secondsLeft(): number {
    return (this.settings.workLimit ?? Math.min(this.deadline, this.limit)) - this.workers.time;
  }

  /** Why the run ended, unless by a proof. */
  get ending(): StoppedBy {
    if (this.stoppedBy && this.stoppedBy !== "proof") return this.stoppedBy;
    if (this.stoppedBy || this.check < 0) return "completion";
    if (this.deadline - now() < NOTHING_LEFT) return "time-limit";
    return this.workLeft < NOTHING_LEFT ? "work-limit" : "completion";
  }

  /** Begins to watch the clock and the signal. */
  watch(check: number): void {
    this.settings.signal?.addEventListener("abort", this.interrupt);
    if (this.settings.signal?.aborted) this.interrupt();
    this.allowFor(check);
    if (this.workLeft <= 0) this.stop("work-limit");
  }

  /**
   * Keeps time back for the ending, given how long the driver takes to check one solution: the threads' last
   * solutions have to arrive and be checked, and then the answer is verified and written.
   */
  allowFor(check: number): void {
    if (check <= this.check) return;
    this.check = check;
    this.grace = LEAST_GRACE + check;
    this.setDeadline();
  }

  allowForSaving(seconds: number): void {
    this.saving = seconds;
    if (this.check >= 0 && !this.stoppedBy) this.setDeadline();
  }

  runOut(): void {
    this.stop(this.settings.workLimit === undefined ? "time-limit" : "work-limit");
  }

  update(score: Score, round?: () => RoundProgress | undefined): void {
    this.steps.credit(score);
    const gap = this.history?.record(score).gap ?? 1;
    if (score.bound + this.tolerance >= score.cost) this.stop("proof");
    else if (gap <= this.settings.gap && this.settings.gap > 0) this.stop("gap");
    else if (round && now() - this.lastRoundNews >= ROUND_NEWS) {
      this.lastRoundNews = now();
      const progress = round();
      if (progress) this.history?.tell(progress);
    }
  }

  close(): void {
    clearTimeout(this.timer);
    this.settings.signal?.removeEventListener("abort", this.interrupt);
    this.workers.dismiss();
  }

  private get workLeft(): number {
    return this.settings.workLimit === undefined ? Infinity : this.secondsLeft;
  }

  private setDeadline(): void {
    const checks = ENDING_CHECKS + Math.min(MOST_LAST_SETS, this.workers.size);
    this.deadline = this.limit - LEAST_RESERVE - checks * this.check - this.saving - (this.certificate?.seconds ?? 0);
    clearTimeout(this.timer);
    if (this.deadline <= now()) this.stop("time-limit");
    else this.timer = timerFor(this.deadline, () => this.stop("time-limit"));
  }

  private stop(reason: StoppedBy): void {
    this.stoppedBy ??= reason;
    if (reason === "proof" || reason === "gap") this.workers.dismiss();
    else this.workers.windUp(reason === "interrupt" ? 2 * this.grace + INTERRUPT_GRACE : this.grace);
  }

  private readonly interrupt = (): void => this.stop("interrupt");
}
