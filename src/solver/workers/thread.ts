/** The caller's handle on one worker. Whatever the worker does, each order ends with an output or a failure. */
import { machine, threads } from "#platform";
import { sharedBuffer } from "../../base/arrays.js";
import { now, timerFor, type Timer } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import {
  BOARD_SLOTS,
  CANCELLED,
  PROGRESS,
  PROGRESS_STEP,
  RUNNING,
  SENT,
  type Message,
  type Order,
  type Performer,
  type Reply,
  type Setup,
} from "./protocol.js";
import { carryOut } from "./serve.js";

/**
 * What does the work: a script that calls `serve`, or a performer on the calling thread where no worker fits. A script
 * is one text, because a worker that is ended while it loads modules leaves their files open.
 */
export type WorkerSource = string | Performer;

interface Channel {
  readonly board: Int32Array;
  readonly post: (order: Order) => void;
  readonly close: () => void;
}

export class Thread {
  /** The current order's replies, until they are taken. */
  readonly inbox: Reply[] = [];
  private readonly source: WorkerSource;
  private readonly data: unknown;
  private readonly onReply: () => void;
  private line: Channel | undefined;
  private id = 0;
  private received = 0;
  /** Whether the current order has yet to end. */
  private awaited = false;
  private timer: Timer | undefined;
  private killAt = Infinity;
  private started = 0;
  private lastReply = 0;

  constructor(source: WorkerSource, data: unknown, onReply: () => void) {
    this.source = source;
    this.data = data;
    this.onReply = onReply;
  }

  /** Every reply that is yet to arrive will have done at least this much work. */
  get progress(): number {
    const board = this.line?.board;
    if (!board || Atomics.load(board, RUNNING) !== this.id) return 0;
    const progress = Atomics.load(board, PROGRESS) * PROGRESS_STEP;
    return Atomics.load(board, SENT) > this.received ? 0 : progress;
  }

  /** How long the current order took, or has taken so far, on the wall clock. */
  get seconds(): number {
    return (this.awaited ? now() : this.lastReply) - this.started;
  }

  /** Starts the worker ahead of its first order. */
  wake(): void {
    if (this.line) return;
    const setup = { board: new Int32Array(sharedBuffer(4 * BOARD_SLOTS)), data: this.data };
    const { source } = this;
    try {
      this.line = typeof source === "string" ? this.workerLine(source, setup) : this.ownLine(source, setup);
    } catch (error) {
      this.end({ failure: messageOf(error) });
    }
  }

  /** The worker is ended at `killAt` if the order has not. */
  start(order: Omit<Order, "id">, killAt: number): void {
    this.drop();
    this.id++;
    this.started = now();
    this.awaited = true;
    this.killBy(killAt);
    this.wake();
    this.line?.post({ ...order, id: this.id });
  }

  /** Asks the order to wind up. */
  cancel(killAt: number): void {
    if (!this.awaited) return;
    if (this.line) Atomics.store(this.line.board, CANCELLED, this.id);
    this.killBy(killAt);
  }

  /** Asks the order to wind up, and forgets it, with all that it has said. */
  drop(): void {
    if (this.awaited) this.lastReply = now();
    this.cancel(Infinity);
    clearTimeout(this.timer);
    this.killAt = Infinity;
    this.awaited = false;
    this.inbox.length = this.received = 0;
  }

  /** Ends the worker at once. The next order starts a new one. */
  end(ending: Message = { output: undefined }): void {
    const work = this.progress;
    this.line?.close();
    this.line = undefined;
    this.receive({ ...ending, id: this.id, work });
  }

  private workerLine(script: string, setup: Setup): Channel {
    const isCurrent = (): boolean => this.line?.board === setup.board;
    const worker = threads.start(
      script,
      (reply: Reply) => isCurrent() && this.receive(reply),
      (cause) => isCurrent() && this.end({ failure: messageOf(cause) }),
    );
    worker.post(setup);
    return { board: setup.board, ...worker };
  }

  private ownLine(perform: Performer, setup: Setup): Channel {
    const run = (order: Order): void => {
      if (order.id === this.id && this.awaited) void carryOut(order, perform, setup, (reply) => this.receive(reply));
    };
    return { board: setup.board, post: (order) => machine.defer(() => run(order)), close: () => {} };
  }

  private killBy(time: number): void {
    if (time >= this.killAt) return;
    this.killAt = time;
    clearTimeout(this.timer);
    // Replies that are already waiting are read before the worker is given up.
    const { id } = this;
    this.timer = timerFor(time, () => machine.defer(() => id === this.id && this.awaited && this.end()));
  }

  private receive(reply: Reply): void {
    if (reply.id !== this.id || !this.awaited) return;
    this.received++;
    this.lastReply = now();
    this.inbox.push(reply);
    this.awaited = "news" in reply || "warning" in reply;
    if (!this.awaited) clearTimeout(this.timer);
    this.onReply();
  }
}
