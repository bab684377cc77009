/** One open component: what is known about it, and the books on the time that it has had. */
import type { LpPoint } from "../bound/tighten.js";
import type { Forest } from "../exact/forest.js";
import { entryCount, meanCost, type Program } from "../program/program.js";
import type { Guide } from "../search/guide.js";
import { Pool } from "../search/pool.js";
import { now } from "../support/clock.js";
import type { Random } from "../support/random.js";
import { Incumbent } from "../search/incumbent.js";
import type { OpenPart } from "./kernel.js";
import type { Technique } from "../solve/options.js";
import type { Run } from "../solve/run.js";
import type { News, TaskInput, TaskName, TaskOutput } from "../solve/tasks.js";
import type { Thread } from "../threads/thread.js";

/** The kinds of step. Each is the task of the same name. */
export type Kind = Extract<TaskName, "lp" | "cuts" | "anneal" | "dive" | "recombine" | "prove" | "tree" | "split">;

function perKind(value: number): Record<Kind, number> {
  return {
    lp: value,
    cuts: value,
    anneal: value,
    dive: value,
    recombine: value,
    prove: value,
    tree: value,
    split: value,
  };
}

export class Block {
  readonly program: Program;
  readonly incumbent: Incumbent;
  readonly run: Run;
  readonly random: Random;
  /** The seconds of a few dozen passes over the program: the unit in which steps are sized. */
  readonly pass: number;
  /** The mean cost of a column: the unit in which gaps are judged. */
  readonly unit: number;
  readonly spent = perKind(0);
  readonly count = perKind(0);
  /** A kind of step that crashes its worker is all but given up. */
  readonly crashes = perKind(0);
  /** How well each kind of step has been paying; 1 is ordinary. Cuts come first, as they sharpen all the rest. */
  readonly favour = { ...perKind(1), cuts: 4 };
  readonly pool = new Pool();
  /** The costs of the last few annealed and dived solutions. */
  readonly recent: Record<"anneal" | "dive", number[]> = { anneal: [], dive: [] };
  /** Sub-problem sizes, which grow while the back end solves them in time and shrink when it does not. */
  readonly sizes = { parents: 3, recombineColumns: 500, diveColumns: 800 };
  guide: Guide | undefined;
  /** The LP point from which cuts go on; the guide keeps the best one. `undefined` until the plain LP has converged. */
  latest: LpPoint | undefined;
  /** Our own trees, from their first step on, and the stretches of them that threads are at. */
  forest: Forest | undefined;
  readonly stretches = new Set<Promise<unknown>>();
  /** The back end has nothing more to try, though its tolerances keep the bound just short. */
  exhausted = false;
  private readonly running = new Map<Thread, Kind>();
  private readonly onChange: () => void;

  constructor(part: OpenPart, run: Run, random: Random, onChange: () => void) {
    this.program = part.program;
    this.incumbent = new Incumbent(part.program, part.chosen, part.bound, run.warn);
    this.run = run;
    this.random = random;
    this.onChange = onChange;
    this.pass = 0.03 + 4e-7 * entryCount(part.program);
    this.unit = meanCost(part.program) || 1;
  }

  get isOpen(): boolean {
    return this.incumbent.gap > 0 && !this.exhausted;
  }

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  get totalSpent(): number {
    return Object.values(this.spent).reduce((sum, seconds) => sum + seconds);
  }

  isRunning(kind: Kind): boolean {
    return [...this.running.values()].includes(kind);
  }

  uses(technique: Technique): boolean {
    return !this.run.settings.without?.includes(technique);
  }

  nextSeed(): number {
    return this.random.bits() >>> 2;
  }

  /** Runs one step. Part of its time is booked at once, so that other threads plan around it. */
  async step<K extends Kind>(
    thread: Thread,
    kind: K,
    input: TaskInput<K>,
    wanted: number,
  ): Promise<TaskOutput<K> | undefined> {
    const { run } = this;
    const begun = now();
    const seconds = Math.min(wanted, run.secondsLeft);
    const deadline = begun + seconds;
    const killAt = Math.min(deadline + 1 + 2 * this.pass + 0.3 * seconds, run.deadline + run.grace);
    const booked = Math.min(seconds, this.totalSpent + this.pass) / 2;
    const failures = thread.failures;
    this.running.set(thread, kind);
    this.spent[kind] += booked;
    const output = await thread.run(kind, input, {
      deadline,
      killAt,
      bestCost: this.incumbent.cost,
      onNews: (news) => this.hear(news, kind),
    });
    this.spent[kind] += now() - begun - booked;
    this.count[kind]++;
    this.running.delete(thread);
    this.crashes[kind] += thread.failures - failures;
    return output;
  }

  /** Takes in a solution or a bound, and tells the threads that are at work here. False if the solution is not valid. */
  hear({ chosen, bound }: News, kind: Kind): boolean {
    const { incumbent } = this;
    const before = incumbent.cost;
    const begun = now();
    const valid = !chosen || incumbent.offer(chosen);
    // The cap keeps one pause of the whole process from being taken for the rule.
    if (chosen) this.run.allowFor(Math.min(now() - begun, this.pass / 4));
    if (bound !== undefined && kind === "prove") incumbent.claim(bound);
    else if (bound !== undefined) incumbent.raise(bound);
    for (const thread of this.running.keys()) thread.tellBestCost(incumbent.cost);
    if (incumbent.gap <= 0) this.cancel(undefined, 0.1);
    // This close to the bound, a better set lets a proof fix so many more columns that it is worth starting again.
    else if (incumbent.cost < before && kind !== "prove" && incumbent.gap <= 2 * this.unit) this.cancel("prove", 0.1);
    this.onChange();
    return valid;
  }

  cancel(kind: Kind | undefined, grace: number): void {
    for (const [thread, doing] of this.running) if (doing === (kind ?? doing)) thread.cancel(grace);
  }
}
