/** One open component: what all subsolvers know about it, and the time that each has had. */
import { now } from "../../base/clock.js";
import type { Random } from "../../base/random.js";
import { costOf, entryCount, type Program } from "../../model/program.js";
import type { Guide } from "../heuristics/guide.js";
import { Incumbent } from "../heuristics/incumbent.js";
import { Pool } from "../heuristics/solution-pool.js";
import { ordinaryCost } from "../lp/scales.js";
import type { LpPoint } from "../lp/solve-lp.js";
import { CutoffSearch, type SavedSearch } from "../tree/cutoff-search.js";
import type { Task } from "../workers/pool.js";
import type { Host, News, RoundProgress } from "./host.js";
import type { OpenPart } from "./kernel.js";
import { Pace } from "./pace.js";
import { ProofStore } from "./proof-store.js";

/**
 * Searches are compared by the best of their last few sets. The leader gains this share of time, and the rest lose it.
 */
const RECENT_SETS = 3;
const LEAD = 0.7;

/** A pass, in seconds: on any program, and for each entry. */
const LEAST_PASS = 0.03;
const PASS_PER_ENTRY = 4e-7;
/** Seconds for a step that is no longer needed to wind up, before its worker is ended. */
const ABANDON_GRACE = 0.1;

/** One subsolver's record on one component. */
class Spending {
  spent = 0;
  count = 0;
  crashes = 0;
  readonly running = new Set<Task>();
}

/** All that is known about a component beyond its set and its bound, as plain data. */
export interface SavedComponent extends Pick<ComponentState, "guide" | "solved" | "lastCuts" | "spentAtLastGain"> {
  readonly pool: readonly Uint8Array[];
  readonly tree: SavedSearch | undefined;
  readonly recent: readonly [string, number[]][];
  readonly notes: readonly [string, object][];
  readonly spendings: readonly [string, Pick<Spending, "spent" | "count">][];
}

interface Keeping {
  readonly host: Host;
  readonly random: Random;
  readonly onChange: () => void;
}

export class ComponentState<P extends Program = Program> {
  readonly program: P;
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
  /** Its `spentOutsideTree` when its set last got better. */
  spentAtLastGain = 0;
  /** Our own branch and bound, from its first step on. */
  tree: CutoffSearch | undefined;
  readonly pace = new Pace();
  readonly proofStore: ProofStore | undefined;
  private notes = new Map<string, object>();
  private recent = new Map<string, number[]>();

  private readonly spendings = new Map<string, Spending>();
  private readonly onChange: () => void;

  constructor({ program, chosen, bound, lemma, tangled = false }: OpenPart<P>, { host, random, onChange }: Keeping) {
    this.program = program;
    this.incumbent = new Incumbent(program, { chosen, bound }, host.warn, !tangled);
    this.host = host;
    this.random = random;
    this.onChange = onChange;
    this.pass = LEAST_PASS + PASS_PER_ENTRY * entryCount(program);
    this.tangled = tangled;
    this.unit = ordinaryCost(program);
    this.proofStore = lemma && host.certificate && new ProofStore(program, lemma, host.certificate);
  }

  save(): SavedComponent {
    const { guide, solved, lastCuts, spentAtLastGain, pool, tree, recent, notes } = this;
    return {
      ...{
        guide,
        solved,
        lastCuts,
        spentAtLastGain,
        pool: pool.sets,
        tree: tree?.save(),
        recent: [...recent],
        notes: [...notes],
      },
      spendings: [...this.spendings].map(([name, { spent, count }]) => [name, { spent, count }]),
    };
  }

  resume({ pool, tree, recent, notes, spendings, ...point }: SavedComponent): void {
    Object.assign(this, point);
    for (const chosen of pool) this.pool.add(chosen, costOf(this.program, chosen), false);
    this.tree = tree && CutoffSearch.resume(this.program, tree, this.incumbent.cost);
    this.recent = new Map(recent);
    this.notes = new Map(notes);
    for (const [name, spending] of spendings) Object.assign(this.spendingOf(name), spending);
  }

  /** What a subsolver has learnt here, which it changes in place, and a checkpoint keeps. */
  notesOf<Notes extends object>(subsolver: string, first: Notes): Notes {
    if (!this.notes.has(subsolver)) this.notes.set(subsolver, first);
    return this.notes.get(subsolver) as Notes;
  }

  get round(): RoundProgress | undefined {
    const { tree } = this;
    if (!tree?.isJudged || tree.isDone || this.incumbent.gap <= 0) return undefined;
    const { workAhead, workBehind } = tree;
    const secondsLeft = this.pace.secondsFor(workAhead);
    return secondsLeft === undefined ? undefined : { share: workBehind / (workBehind + workAhead), secondsLeft };
  }

  get isBusy(): boolean {
    return [...this.spendings.values()].some(({ running }) => running.size > 0);
  }

  get totalSpent(): number {
    return [...this.spendings.values()].reduce((sum, { spent }) => sum + spent, 0);
  }

  /** The time in which its set could have got better: a tree finds the optimum last. */
  get spentOutsideTree(): number {
    return this.totalSpent - this.spendingOf("tree").spent;
  }

  /** The guide, once it has had its first cuts and there is a searched set: what diving and proofs start from. */
  get ripeGuide(): Guide | undefined {
    const sharpened = this.spendingOf("cuts").count > 0 || !this.uses("cuts");
    return sharpened && this.pool.size > 0 ? this.guide : undefined;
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

  /**
   * Takes in a solution or a bound; with a proof store, only that one's bound counts. False if the solution is not
   * valid.
   */
  hear({ chosen, bound = 0, claim = 0 }: News): boolean {
    const { incumbent, host } = this;
    const begun = now();
    const before = incumbent.cost;
    const valid = !chosen || incumbent.offer(chosen);
    if (incumbent.cost < before) this.spentAtLastGain = this.spentOutsideTree;
    // The cap keeps one pause of the whole process from being taken for the rule.
    if (chosen) host.allowFor(Math.min(now() - begun, this.pass / 4));
    incumbent.raise(this.proofStore?.lemma.proof.least ?? bound);
    incumbent.claim(claim);
    for (const { running } of incumbent.gap <= 0 ? this.spendings.values() : [])
      for (const task of running) host.workers.abandon(task, ABANDON_GRACE);
    this.onChange();
    return valid;
  }

  hasten(subsolver: string, grace: number): void {
    for (const task of this.spendingOf(subsolver).running) this.host.workers.hasten(task, grace);
  }

  /** Takes in a point of the LP, and returns it as other steps should have it. */
  file<Point extends LpPoint>(point: Point): Point {
    if (!this.proofStore) return point;
    const filed = this.proofStore.file(point);
    this.hear({});
    return filed;
  }

  /** Takes in what a search of the whole component has found, for the pool too. */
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
}
