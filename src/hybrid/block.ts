/** One open component: what all kinds of step know about it, and the books on the time that each has had. */
import { ordinaryCost } from "../bound/scales.js";
import type { Forest } from "../exact/forest.js";
import { costOf, entryCount, type Program } from "../program/program.js";
import type { Guide } from "../search/guide.js";
import { Incumbent } from "../search/incumbent.js";
import { Pool } from "../search/pool.js";
import { now } from "../support/clock.js";
import type { Random } from "../support/random.js";
import type { Crew, Task } from "../threads/crew.js";
import type { OpenPart } from "./kernel.js";

/** A pass, in seconds: on any program, and for each entry. */
const LEAST_PASS = 0.03;
const PASS_PER_ENTRY = 4e-7;
/** Seconds for a step that is no longer needed to wind up, before its worker is ended. */
const ABANDON_GRACE = 0.1;
/** Searches are compared by the best of their last few sets. The leader gains this share of time, and the rest lose it. */
const RECENT_SETS = 3;
const LEAD = 0.7;

/** What a task tells the planner. A `bound` is our own and exact; a back end's is only a `claim`. */
export interface News {
  readonly chosen?: Uint8Array;
  readonly bound?: number;
  readonly claim?: number;
}

/** What the hybrid needs of the solve that it is part of. */
export interface Host {
  readonly crew: Crew;
  readonly secondsLeft: number;
  readonly stoppedBy: string | undefined;
  /** The kinds of step and the other techniques that an ablation leaves out. */
  readonly without: readonly string[];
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

export class Block {
  readonly program: Program;
  readonly incumbent: Incumbent;
  readonly host: Host;
  readonly random: Random;
  /** The seconds of a few dozen passes over the program: the unit in which steps are sized. */
  readonly pass: number;
  /** The cost of an ordinary column: the unit in which gaps are judged. */
  readonly unit: number;
  readonly tangled: boolean;
  readonly pool = new Pool();
  /** From the first LP on. It is `solved` once the plain LP has converged. */
  guide: Guide | undefined;
  solved = false;
  /** What the last step of cuts added to the LP's bound, and how long it took. */
  lastCuts = { rise: 0, seconds: 0 };
  /** Our own trees, from their first step on. */
  forest: Forest | undefined;
  /** The back end has nothing more to try, though its tolerances keep the bound just short. */
  exhausted = false;
  private readonly accounts = new Map<string, Account>();
  private readonly recent = new Map<string, number[]>();
  private readonly onChange: () => void;

  constructor(part: OpenPart, host: Host, random: Random, onChange: () => void) {
    this.program = part.program;
    this.incumbent = new Incumbent(part.program, part.chosen, part.bound, host.warn);
    this.tangled = part.tangled ?? false;
    this.incumbent.crosses = !this.tangled;
    this.host = host;
    this.random = random;
    this.onChange = onChange;
    this.pass = LEAST_PASS + PASS_PER_ENTRY * entryCount(part.program);
    this.unit = ordinaryCost(part.program);
  }

  get isOpen(): boolean {
    return this.incumbent.gap > 0 && !this.exhausted;
  }

  get isBusy(): boolean {
    return [...this.accounts.values()].some(({ running }) => running.size > 0);
  }

  get totalSpent(): number {
    return [...this.accounts.values()].reduce((sum, { spent }) => sum + spent, 0);
  }

  /** The guide, once it has had its first cuts and there is a searched set: what diving and proofs start from. */
  get ripeGuide(): Guide | undefined {
    const sharpened = this.account("cuts").count > 0 || !this.uses("cuts");
    return sharpened && this.pool.size > 0 ? this.guide : undefined;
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

  /** Takes in what a search of the whole block has found, for the pool too. */
  admit(search: string, chosen: Uint8Array): void {
    if (!this.hear({ chosen })) return;
    const cost = costOf(this.program, chosen);
    this.pool.add(chosen, cost);
    this.recent.set(search, [...(this.recent.get(search) ?? []), cost].slice(-RECENT_SETS));
  }

  /** Searches compete: whichever has lately found the best sets gets most of their time. */
  favourOf(search: string): number {
    const own = this.recent.get(search);
    const others = [...this.recent].flatMap(([name, costs]) => (name === search ? [] : costs));
    return own && others.length > 0 ? 1 + LEAD * Math.sign(Math.min(...others) - Math.min(...own)) : 1;
  }

  hasten(kind: string, grace: number): void {
    for (const task of this.account(kind).running) this.host.crew.hasten(task, grace);
  }

  abandon(kind: string): void {
    for (const task of this.account(kind).running) this.host.crew.abandon(task, ABANDON_GRACE);
  }
}
