/**
 * Some threads, and the order in which their replies are heard. Nothing is heard except inside `next`, one reply at a
 * time, so the caller is ordinary sequential code, and an error in it ends nothing but that call.
 *
 * On the wall clock, replies are heard as they come. A counted pool keeps time by work instead: a reply is dated by
 * its task's start plus the work done, and is heard only once no thread can send an earlier one. What is heard, and
 * in what order, then depends on nothing but the tasks.
 */
import { machine } from "#platform";
import { after, now, type Stop } from "../../base/clock.js";
import { resetWork, workDone } from "../../base/work.js";
import type { Reply } from "./protocol.js";
import { Thread, type WorkerSource } from "./thread.js";

/** Linear passes over a program with more entries go to a worker, so that the caller's event loop stays free. */
export const INLINE_ENTRIES = 1_200_000;

/** How often a counted pool looks at the threads that it is waiting for. */
const POLL_MILLISECONDS = 1;
/** What handing a task over and back costs, in units of work. */
const HANDING_WORK = 5e-4;
/** A thread whose tasks keep crashing is retired. */
const MOST_FAILURES = 6;
/** An aborted WebAssembly instance puts its whole source in its message. */
const LONGEST_CAUSE = 200;

export interface Ending {
  /** `undefined` if the task crashed or had to be ended. */
  readonly output: unknown;
  /** On the pool's clock. */
  readonly seconds: number;
  readonly crashed: boolean;
}

export interface Task {
  readonly name: string;
  /** In the user's words. */
  readonly doing?: string;
  readonly input: unknown;
  /** Its allowance, on the pool's clock. */
  readonly seconds: number;
  /** Where that is the wall clock, its worker is ended if it takes this much longer. */
  readonly overtime: number;
  readonly onNews?: (news: never) => void;
  readonly onEnd: (ending: Ending) => void;
}

export interface PoolOptions {
  readonly source: WorkerSource;
  readonly data: unknown;
  readonly size: number;
  /** A warning that matters only if a task is started. */
  readonly caveat?: string;
  /** The work done before the worker pool began, if it is counted. */
  readonly counted?: number;
  /** When every task should have ended, and when its worker is, on the wall clock. */
  readonly limits: () => { deadline: number; killAt: number };
  readonly warn: (warning: string) => void;
  /** Is told what the threads are doing, whenever one starts a task. */
  readonly onDoing?: (doing: string) => void;
  /** Is told whose reply is about to be heard, and the wall-clock seconds of each task that ends. */
  readonly log?: { heard(name: string): void; ended(name: string, seconds: number): void };
}

interface Hand {
  readonly thread: Thread;
  task?: Task;
  begun: number;
  failures: number;
}

export class WorkerPool {
  private readonly options: PoolOptions;
  private readonly hands: Hand[];
  /** The date of the last reply heard, while time is kept by work. */
  private work: number | undefined;
  private inOrder: boolean;
  private wakeUp = (): void => {};

  constructor(options: PoolOptions) {
    this.options = options;
    this.work = options.counted;
    this.inOrder = options.counted !== undefined;
    this.hands = Array.from({ length: options.size }, () => ({
      thread: new Thread(options.source, options.data, () => this.wakeUp()),
      begun: 0,
      failures: 0,
    }));
  }

  /** Seconds on the wall clock, or units of work. */
  get time(): number {
    return this.work ?? now();
  }

  get isCounted(): boolean {
    return this.work !== undefined;
  }

  get size(): number {
    return this.hands.length;
  }

  /** The threads that are not retired, if they can share memory. */
  get teamSize(): number {
    if (!machine.sharedBuffer) return 1;
    return this.hands.filter(({ failures }) => failures < MOST_FAILURES).length;
  }

  get idleCount(): number {
    return this.hands.filter(isIdle).length;
  }

  get isBusy(): boolean {
    return this.hands.some(({ task }) => task);
  }

  /** Starts some workers ahead of their first tasks. */
  wake(count: number): void {
    for (const { thread } of this.hands.slice(0, count)) thread.wake();
  }

  /** Does a short job on the calling thread, on the pool's clock, while no task runs. */
  runHere<T>(seconds: number, job: (stop: Stop) => T): T {
    if (this.work === undefined) return job(after(seconds));
    resetWork();
    const result = job(() => workDone() >= seconds);
    this.work += workDone();
    return result;
  }

  /** Runs some tasks while no others do, as many at once as there are threads, and returns their outputs. */
  async run(...tasks: Omit<Task, "onEnd" | "overtime">[]): Promise<unknown[]> {
    const outputs: unknown[] = [];
    for (const [index, task] of tasks.entries()) {
      while (this.isBusy && this.idleCount === 0) await this.next();
      this.start({ ...task, overtime: Infinity, onEnd: ({ output }) => (outputs[index] = output) });
    }
    while (this.isBusy) await this.next();
    return outputs;
  }

  /** Hands a task to an idle thread. Without one, it ends at once. */
  start(task: Task): void {
    const idle = this.hands.find(isIdle);
    if (!idle) return task.onEnd({ output: undefined, seconds: 0, crashed: true });
    if (this.options.caveat) this.options.warn(this.options.caveat);
    const { name, input, seconds, overtime } = task;
    const { deadline, killAt } = this.options.limits();
    const due = this.work === undefined ? now() + seconds : Infinity;
    const work = this.work === undefined ? undefined : seconds;
    idle.task = task;
    idle.begun = this.time;
    this.options.onDoing?.([...new Set(this.hands.flatMap((hand) => hand.task?.doing ?? []))].sort().join(", "));
    idle.thread.start({ name, input, work, deadline: Math.min(due, deadline) }, Math.min(due + overtime, killAt));
  }

  /** Asks a task to wind up within `grace` seconds. A counted pool cannot say where it would end, and lets it run. */
  hasten(task: Task, grace: number): void {
    if (!this.inOrder) this.handOf(task)?.thread.cancel(now() + grace);
  }

  /** Ends a task whose output is no longer needed, so that its thread is free within `grace` seconds. */
  abandon(task: Task, grace: number): void {
    const hand = this.handOf(task);
    if (!hand || !this.inOrder) return this.hasten(task, grace);
    hand.thread.drop();
    hand.thread.inbox.push({ id: 0, output: undefined, work: this.time - hand.begun - HANDING_WORK });
  }

  /** Asks every task to wind up within `grace` seconds. From here on, replies are heard as they come. */
  windUp(grace: number): void {
    this.inOrder = false;
    for (const { thread } of this.hands) thread.cancel(now() + grace);
    this.wakeUp();
  }

  /** Ends every worker at once. Nothing more is heard. */
  dismiss(): void {
    for (const hand of this.hands) {
      if (hand.task) this.options.log?.ended(hand.task.name, hand.thread.seconds);
      hand.task = undefined;
      hand.thread.drop();
      hand.thread.end();
    }
    this.wakeUp();
  }

  /** Hears one reply, unless no task is left. */
  async next(): Promise<void> {
    while (this.isBusy) {
      const busy = this.hands.filter(({ task }) => task);
      // Others may be waiting for a thread that has failed, and would never get past it.
      const failed = busy.find(({ thread }) => thread.inbox.some((reply) => "failure" in reply));
      if (failed) return this.hear(failed, dateOf(failed));
      const first = busy.reduce((best, hand) => (dateOf(hand) < dateOf(best) ? hand : best));
      const date = dateOf(first);
      const isPast = (hand: Hand): boolean => dateOf(hand) < Infinity || dateOf(hand, hand.thread.progress) > date;
      if (date < Infinity && (!this.inOrder || busy.every(isPast))) return this.hear(first, date);
      const poll = date < Infinity ? setTimeout(() => this.wakeUp(), POLL_MILLISECONDS) : undefined;
      await new Promise<void>((resolve) => (this.wakeUp = resolve));
      clearTimeout(poll);
    }
  }

  private handOf(task: Task): Hand | undefined {
    return this.hands.find((hand) => hand.task === task);
  }

  private hear(hand: Hand, date: number): void {
    const reply = hand.thread.inbox.shift() as Reply;
    const task = hand.task as Task;
    if (this.work !== undefined) this.work = Math.max(this.work, date);
    this.options.log?.heard(task.name);
    if ("news" in reply) return task.onNews?.(reply.news as never);
    if ("warning" in reply) return this.options.warn(reply.warning);
    hand.task = undefined;
    this.options.log?.ended(task.name, hand.thread.seconds);
    const crashed = "failure" in reply;
    if (crashed) {
      hand.failures++;
      hand.thread.end();
      const cause = reply.failure.split("\n")[0].slice(0, LONGEST_CAUSE);
      this.options.warn(`a worker thread failed (${cause}); the best set so far is kept`);
    }
    task.onEnd({ output: crashed ? undefined : reply.output, seconds: this.time - hand.begun, crashed });
  }
}

function isIdle({ task, failures }: Hand): boolean {
  return !task && failures < MOST_FAILURES;
}

/** The date of a hand's next reply, or of the given work on its task. */
function dateOf({ thread, begun }: Hand, work = thread.inbox.at(0)?.work ?? Infinity): number {
  return begun + HANDING_WORK + work;
}
