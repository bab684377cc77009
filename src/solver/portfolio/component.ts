/** One open component: what all subsolvers know about it. */
import { costOf, entryCount, type Program } from "../../model/program.js";
import type { Guide } from "../heuristics/guide.js";
import { Incumbent, rulesOf } from "../heuristics/incumbent.js";
import { Pool } from "../heuristics/solution-pool.js";
import { ordinaryCost } from "../lp/scales.js";
import type { LpPoint } from "../lp/solve-lp.js";
import type { CutoffSearch } from "../tree/cutoff-search.js";
import { ComponentLedger, type Keeping, type News } from "./host.js";
import type { OpenPart } from "./kernel.js";
import { ProofStore } from "./proof-store.js";

/** Searches are compared by the best of their last few sets. The leader gains this share of time, and the rest lose it. */
const RECENT_SETS = 3;
const LEAD = 0.7;

export class ComponentState extends ComponentLedger {
  readonly program: Program;
  /** The cost of an ordinary column: the unit in which gaps are judged. */
  readonly unit: number;
  readonly tangled: boolean;
  readonly pool = new Pool();
  /** From the first LP on. It is `solved` once the plain LP has converged. */
  guide: Guide | undefined;
  solved = false;
  /** What the last step of cuts added to the LP's bound, and how long it took. */
  lastCuts = { rise: 0, seconds: 0 };
  /** Our own branch and bound, from its first step on. */
  tree: CutoffSearch | undefined;
  readonly proofStore: ProofStore | undefined;
  private readonly recent = new Map<string, number[]>();

  constructor({ program, chosen, bound, lemma, tangled = false }: OpenPart, keeping: Keeping) {
    const first = { chosen, cost: costOf(program, chosen), bound };
    super(new Incumbent(rulesOf(program, !tangled), first, keeping.host.warn), entryCount(program), keeping);
    this.program = program;
    this.tangled = tangled;
    this.unit = ordinaryCost(program);
    this.proofStore = lemma && keeping.host.certificate && new ProofStore(program, lemma, keeping.host.certificate);
  }

  get columnCount(): number {
    return this.program.columnCount;
  }

  get isStarted(): boolean {
    return this.guide !== undefined;
  }

  get searches(): number {
    return this.pool.size;
  }

  /** The guide, once it has had its first cuts and there is a searched set: what diving and proofs start from. */
  get ripeGuide(): Guide | undefined {
    const sharpened = this.spendingOf("cuts").count > 0 || !this.uses("cuts");
    return sharpened && this.pool.size > 0 ? this.guide : undefined;
  }

  /** With a proof store, only its bound counts. */
  override hear(news: News): boolean {
    return super.hear(this.proofStore ? { chosen: news.chosen, bound: this.proofStore.lemma.proof.least } : news);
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
