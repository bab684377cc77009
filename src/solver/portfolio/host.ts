/** What the scheduler knows of anything that it gives time to: its best set, and the time that each subsolver has had. */
import { now } from "../../base/clock.js";
import type { Random } from "../../base/random.js";
import type { Incumbent } from "../heuristics/incumbent.js";
import type { Task, WorkerPool } from "../workers/pool.js";

/** A pass, in seconds: on any program, and for each entry. */
const LEAST_PASS = 0.03;
const PASS_PER_ENTRY = 4e-7;
/** Seconds for a step that is no longer needed to wind up, before its worker is ended. */
const ABANDON_GRACE = 0.1;

/** What a task tells the scheduler. A `bound` is our own and exact; a back end's is only a `claim`. */
export interface News {
  readonly chosen?: Uint8Array;
  readonly bound?: number;
  readonly claim?: number;
}

/** The room in a certificate, in bytes. */
export interface CertificateRoom {
  /** How much more it could hold, and the time left could write. */
  readonly spare: number;
  /** Adds to its size, and keeps time back for that. False if it would pass its limit. */
  take(bytes: number): boolean;
}

/** What the hybrid needs of the solve that it is part of. */
export interface Host {
  readonly workers: WorkerPool;
  readonly steps: { timed<T>(name: string, step: () => T): T; countNodes(nodes: number): void };
  readonly secondsLeft: number;
  readonly stoppedBy: string | undefined;
  /** The subsolvers and the other techniques that an ablation leaves out. */
  readonly without: readonly string[];
  /** Only where a certificate is wanted. No bound counts then unless it is written down. */
  readonly certificate?: CertificateRoom;
  readonly warn: (warning: string) => void;
  /** Is told how long the calling thread took to check one set, on the wall clock. */
  allowFor(seconds: number): void;
  /** Is told that what is left of the limit is too little to use. */
  runOut(): void;
  update(score: Pick<Incumbent, "size" | "cost" | "bound">): void;
}

/** One subsolver's record on one component. */
export class Spending {
  spent = 0;
  count = 0;
  crashes = 0;
  readonly running = new Set<Task>();
}

export interface Keeping {
  readonly host: Host;
  readonly random: Random;
  readonly onChange: () => void;
}

export abstract class ComponentLedger {
  readonly incumbent: Incumbent;
  readonly host: Host;
  readonly random: Random;
  /** The seconds of a few dozen passes over the program: the unit in which steps are sized. */
  readonly pass: number;
  /** The back end has nothing more to try, though its tolerances keep the bound just short. */
  exhausted = false;
  private readonly spendings = new Map<string, Spending>();
  private readonly onChange: () => void;

  constructor(incumbent: Incumbent, entries: number, { host, random, onChange }: Keeping) {
    this.incumbent = incumbent;
    this.host = host;
    this.random = random;
    this.onChange = onChange;
    this.pass = LEAST_PASS + PASS_PER_ENTRY * entries;
  }

  abstract get columnCount(): number;
  /** Whether it has had an LP, and how many sets searches have given it. */
  abstract get isStarted(): boolean;
  abstract get searches(): number;

  get isOpen(): boolean {
    return this.incumbent.gap > 0 && !this.exhausted;
  }

  get isBusy(): boolean {
    return [...this.spendings.values()].some(({ running }) => running.size > 0);
  }

  get totalSpent(): number {
    return [...this.spendings.values()].reduce((sum, { spent }) => sum + spent, 0);
  }

  spendingOf(subsolver: string): Spending {
    let spending = this.spendings.get(subsolver);
    if (!spending) this.spendings.set(subsolver, (spending = new Spending()));
    return spending;
  }

  isRunning(subsolver: string): boolean {
    return this.spendingOf(subsolver).running.size > 0;
  }

  /** Whether a time on the pool's clock is too near for another step to fit before it. */
  isDue(time: number): boolean {
    return time - this.host.workers.time < this.pass / 2;
  }

  uses(technique: string): boolean {
    return !this.host.without.includes(technique);
  }

  nextSeed(): number {
    return this.random.bits() >>> 2;
  }

  /** Takes in a solution or a bound. False if the solution is not valid. */
  hear({ chosen, bound = 0, claim = 0 }: News): boolean {
    const { incumbent } = this;
    const begun = now();
    const valid = !chosen || incumbent.offer(chosen);
    // The cap keeps one pause of the whole process from being taken for the rule.
    if (chosen) this.host.allowFor(Math.min(now() - begun, this.pass / 4));
    incumbent.raise(bound);
    incumbent.claim(claim);
    if (incumbent.gap <= 0) for (const subsolver of this.spendings.keys()) this.abandon(subsolver);
    this.onChange();
    return valid;
  }

  hasten(subsolver: string, grace: number): void {
    for (const task of this.spendingOf(subsolver).running) this.host.workers.hasten(task, grace);
  }

  abandon(subsolver: string): void {
    for (const task of this.spendingOf(subsolver).running) this.host.workers.abandon(task, ABANDON_GRACE);
  }
}
