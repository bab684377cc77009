/** One open component: what all subsolvers know about it, and the time that each has had. */
import { now } from "../../base/clock.js";
import type { Random } from "../../base/random.js";
import { costOf, entryCount, type Program } from "../../model/program.js";
import type { Guide } from "../heuristics/guide.js";
import { Incumbent } from "../heuristics/incumbent.js";
import { Pool } from "../heuristics/solution-pool.js";
import { ordinaryCost } from "../lp/scales.js";
import type { LpPoint } from "../lp/warm-start.js";
import { CutoffSearch, type SavedSearch } from "../tree/cutoff-search.js";
import type { Task } from "../workers/pool.js";
import type { Host, News, RoundProgress } from "./host.js";
import type { OpenPart } from "./kernel.js";
import { Pace } from "./pace.js";
import { ProofStore } from "./proof-store.js";
import type { Role, Stage } from "./situation.js";
import { UNTRIED, type Statistics } from "./statistics.js";

/** A pass, in seconds: on any program, and for each entry. */
const LEAST_PASS = 0.03;
const PASS_PER_ENTRY = 4e-7;
/** Seconds for a step that is no longer needed to wind up, before its worker is ended. */
const ABANDON_GRACE = 0.1;

/** One subsolver's account on one component. */
export interface Ledger {
  readonly role: Role;
  statistics: Statistics;
  readonly running: Set<Task>;
}

/** All that is known about a component beyond its set and its bound, as plain data. */
export interface SavedComponent extends Pick<ComponentState, "guide" | "stage" | "spentAtLastGain" | "sets"> {
  readonly pool: readonly Uint8Array[];
  readonly tree: SavedSearch | undefined;
  readonly ledgers: readonly [string, Omit<Ledger, "running">][];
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
  /** From the first LP on. */
  guide: Guide | undefined;
  stage: Stage = "unsolved";
  /** How many sets its searches have found. */
  sets = 0;
  /** The time that all but the proof had had when its set last got better. */
  spentAtLastGain = 0;
  /** Our own branch and bound, from its first step on. */
  tree: CutoffSearch | undefined;
  readonly pace = new Pace();
  readonly proofStore: ProofStore | undefined;

  private readonly ledgers = new Map<string, Ledger>();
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
    const { guide, stage, sets, spentAtLastGain, pool, tree } = this;
    const ledgers = Array.from(this.ledgers, ([name, { role, statistics }]): SavedComponent["ledgers"][0] => [
      name,
      { role, statistics },
    ]);
    return { guide, stage, sets, spentAtLastGain, pool: pool.sets, tree: tree?.save(), ledgers };
  }

  resume({ pool, tree, ledgers, ...point }: SavedComponent): void {
    Object.assign(this, point);
    for (const chosen of pool) this.pool.add(chosen, costOf(this.program, chosen), false);
    this.tree = tree && CutoffSearch.resume(this.program, tree, this.incumbent.cost);
    for (const [name, { role, statistics }] of ledgers) {
      // The last run's clock is not this one's.
      const last = { ...statistics.last, ended: this.host.workers.time };
      this.ledgerOf({ name, role }).statistics = { ...statistics, last };
    }
  }

  get round(): RoundProgress | undefined {
    const { tree } = this;
    if (!tree?.isJudged || tree.isDone || this.incumbent.gap <= 0) return undefined;
    const { workAhead, workBehind } = tree;
    const secondsLeft = this.pace.secondsFor(workAhead);
    return secondsLeft === undefined ? undefined : { share: workBehind / (workBehind + workAhead), secondsLeft };
  }

  get isBusy(): boolean {
    return [...this.ledgers.values()].some(({ running }) => running.size > 0);
  }

  get totalSpent(): number {
    return this.spentBy(() => true);
  }

  /** The guide, once it has had its first cuts and there is a searched set: what diving and proofs start from. */
  get ripeGuide(): Guide | undefined {
    const hasCuts = [...this.ledgers.values()].some(({ role }) => role === "cuts");
    return (this.stage === "cut" || !hasCuts) && this.sets > 0 ? this.guide : undefined;
  }

  ledgerOf({ name, role }: { name: string; role: Role }): Ledger {
    let ledger = this.ledgers.get(name);
    if (!ledger) this.ledgers.set(name, (ledger = { role, statistics: UNTRIED, running: new Set() }));
    return ledger;
  }

  /** Whether an ablation has left this technique in. */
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
    if (incumbent.cost < before) this.spentAtLastGain = this.spentBy((role) => role !== "proof");
    // The cap keeps one pause of the whole process from being taken for the rule.
    if (chosen) host.allowFor(Math.min(now() - begun, this.pass / 4));
    incumbent.raise(this.proofStore?.lemma.proof.least ?? bound);
    incumbent.claim(claim);
    for (const { running } of incumbent.gap <= 0 ? this.ledgers.values() : [])
      for (const task of running) host.workers.abandon(task, ABANDON_GRACE);
    this.onChange();
    return valid;
  }

  /** Takes in a point of the plain LP, as the guide of every other step. */
  follow(output: LpPoint, converged: boolean): void {
    const point = this.file(output);
    this.guide = { plain: point, sharp: point };
    this.stage = converged ? "solved" : "rough";
  }

  /** Takes in a point of the LP, and returns it as other steps should have it. */
  file<Point extends LpPoint>(point: Point): Point {
    if (!this.proofStore) return point;
    const filed = this.proofStore.file(point);
    this.hear({});
    return filed;
  }

  /** Takes in what a search of the whole component has found, if anything. */
  admit(chosen: Uint8Array | undefined | null): { cost: number } {
    if (!chosen || !this.hear({ chosen })) return { cost: Infinity };
    const cost = costOf(this.program, chosen);
    this.pool.add(chosen, cost);
    this.sets++;
    return { cost };
  }

  private spentBy(counts: (role: Role) => boolean): number {
    return [...this.ledgers.values()].reduce(
      (sum, { role, statistics }) => sum + (counts(role) ? statistics.spent : 0),
      0,
    );
  }
}
