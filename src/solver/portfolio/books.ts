/** What the planner knows of anything that it gives time to: its best set, and the time that each kind of step has had. */
import { now } from "../../base/clock.js";
import type { Random } from "../../base/random.js";
import type { Incumbent } from "../heuristics/incumbent.js";
import type { Crew, Task } from "../workers/pool.js";

/** A pass, in seconds: on any program, and for each entry. */
const LEAST_PASS = 0.03;
const PASS_PER_ENTRY = 4e-7;
/** Seconds for a step that is no longer needed to wind up, before its worker is ended. */
const ABANDON_GRACE = 0.1;

/** What a task tells the planner. A `bound` is our own and exact; a back end's is only a `claim`. */
export interface News {
  readonly chosen?: Uint8Array;
  readonly bound?: number;
  readonly claim?: number;
}

/** The room in a certificate, in bytes. */
export interface Paper {
  /** How much more it could hold, and the time left could write. */
  readonly spare: number;
  /** Adds to its size, and keeps time back for that. False if it would pass its limit. */
  take(bytes: number): boolean;
}

/** What the hybrid needs of the solve that it is part of. */
export interface Host {
  readonly crew: Crew;
  readonly steps: { timed<T>(name: string, step: () => T): T; countNodes(nodes: number): void };
  readonly secondsLeft: number;
  readonly stoppedBy: string | undefined;
  /** The kinds of step and the other techniques that an ablation leaves out. */
  readonly without: readonly string[];
  /** Only where a certificate is wanted. No bound counts then unless it is written down. */
  readonly paper?: Paper;
  readonly warn: (warning: string) => void;
  /** Is told how long the calling thread took to check one set, on the wall clock. */
  allowFor(seconds: number): void;
  /** Is told that what is left of the limit is too little to use. */
  runOut(): void;
  update(standing: Pick<Incumbent, "size" | "cost" | "bound">): void;
}

/** One kind of step's record on one block. */
export class Account {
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

export abstract class Books {
  readonly incumbent: Incumbent;
  readonly host: Host;
  readonly random: Random;
  /** The seconds of a few dozen passes over the program: the unit in which steps are sized. */
  readonly pass: number;
  /** The back end has nothing more to try, though its tolerances keep the bound just short. */
  exhausted = false;
  private readonly accounts = new Map<string, Account>();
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
    return [...this.accounts.values()].some(({ running }) => running.size > 0);
  }

  get totalSpent(): number {
    return [...this.accounts.values()].reduce((sum, { spent }) => sum + spent, 0);
  }

  account(kind: string): Account {
    let account = this.accounts.get(kind);
    if (!account) this.accounts.set(kind, (account = new Account()));
    return account;
  }

  isRunning(kind: string): boolean {
    return this.account(kind).running.size > 0;
  }

  /** Whether a time on the crew's clock is too near for another step to fit before it. */
  isDue(time: number): boolean {
    return time - this.host.crew.time < this.pass / 2;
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
    if (incumbent.gap <= 0) for (const kind of this.accounts.keys()) this.abandon(kind);
    this.onChange();
    return valid;
  }

  hasten(kind: string, grace: number): void {
    for (const task of this.account(kind).running) this.host.crew.hasten(task, grace);
  }

  abandon(kind: string): void {
    for (const task of this.account(kind).running) this.host.crew.abandon(task, ABANDON_GRACE);
  }
}
