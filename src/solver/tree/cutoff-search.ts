/**
 * A proof in rounds, and the open nodes of the round in hand. A tree grows many times over for each unit between the
 * LP and its cutoff, so one aimed below a set that is not optimal is mostly wasted. Each round aims a little above the
 * bound instead: it lifts the bound past its cutoff, or finds the optimum.
 *
 * Tasks are lent out and taken back, so any number of threads share a round, and a lost subtree task loses no node.
 * If the cuts that it starts from have reasons, its rounds are written down.
 */
import type { Proof } from "../../certificate/log/proof.js";
import { entryCount, type Program } from "../../model/program.js";
import { proofByDuals, scaleFor, stepsFor } from "../lp/dual-proof.js";
import { roundUp } from "../lp/lagrangian.js";
import { typicalCost } from "../lp/scales.js";
import type { LpPoint } from "../lp/warm-start.js";
import { keptCuts } from "./kept-cuts.js";
import { LANES } from "./lanes/layout.js";
import { isLarge, nodeLpOf, type NodeLp } from "./node-lp.js";
import { recordLength, rootNode, type OpenNode } from "./node.js";
import { ProofLog } from "./proof-log.js";
import { Pseudocosts } from "./pseudocosts.js";
import { HOPELESS_ROOM, type SubtreeResult, type SubtreeTask } from "./subtree.js";
import { emptyCensus, subtreeWork, type Census } from "./tree-size.js";

/** Beyond this, one batch takes a good part of a second. Limits on surpluses are exact floats well past it. */
const MOST_ENTRIES = 600_000;
const MOST_COLUMNS = 25_000;
/** An entry that has a price of its own takes as long as this many others. */
const EXCUSED_ENTRY = 4;
/** A round whose open nodes need more memory is too deep to finish, and is given up. */
const MOST_BYTES = 256e6;
/**
 * Where costs allow any cutoff, rounds are this many good branches apart, and the first this share of a typical cost.
 */
const BRANCHES_PER_ROUND = 3; // Tuned on school networks, as is the rest.
const FIRST_RISE = 0.5;
/** A round goes straight to the best set's cost if that is within this many rises. */
const LAST_RISES = 1.5;
/** Or if, from a sample of so many nodes, that seems to take a fraction of a second or this many times the next round. */
const SAMPLE_NODES = 60;
const CHEAP_WORK = 4e8;
const LAST_ROUNDS = 12;
/** The estimate is far too low for a round that is more rises than this further on. */
const MOST_SKIPPED = 1;
/** Where branches gain next to nothing, rounds may hardly grow. After so many such, each further one doubles the rise. */
const MOST_FLAT_ROUNDS = 6;
const FLAT_GROWTH = 1.2;
/** How a tree grows for each good branch's gain in its cutoff. */
const GROWTH_PER_BRANCH = 2;

/** A round starts again where better cuts would leave only this share of the work ahead. */
const RESTART_SHARE = 0.6;
/** Its gains are known well enough after this many nodes. */
const JUDGING_NODES = 500;
/**
 * On a large program, a few branches decide a round, and new cuts change which. So pseudocosts are not carried over to
 * a new LP point, and a round that has had this much work starts again from one, with twice the patience. So
 * does one that seems to need so many times that, as it would hardly be given any more.
 */
const FIRST_PATIENCE = 5e9;
const FAR_PATIENCES = 10;
/** A point is new if its bound is higher by a good branch's gain, or by this share of the room. */
const NEW_POINT = 0.1;
/** Until a round has had this many nodes, most get strong branching. */
const YOUNG_NODES = 4 * LANES;
/** In a tree that is written down, a typical cost is this many steps of a dual: far less than a node's own error. */
const DUAL_STEPS = 2 ** 13;

export function suitsTree(program: Program): boolean {
  return (
    entryCount(program) <= MOST_ENTRIES / (program.excuses ? EXCUSED_ENTRY : 1) && program.columnCount <= MOST_COLUMNS
  );
}

export type Start = Omit<LpPoint, "reduced">;

/** A search as plain data, with the nodes that are lent among the open ones. It must not be one that is written down. */
export interface SavedSearch extends Pick<CutoffSearch, "bound" | "nodes" | "forgotten" | "work" | "givenUp"> {
  readonly pseudocosts: Float64Array;
  readonly census: Census | undefined;
  readonly start: Start;
  readonly studied: Start;
  readonly patience: number;
  readonly round: Omit<Round, "lent" | "log"> | undefined;
}

interface Round {
  readonly lp: NodeLp;
  readonly rootBound: number;
  cutoff: number;
  /** The deepest last. */
  open: OpenNode[];
  readonly lent: Set<SubtreeTask>;
  readonly log?: ProofLog;
  work: number;
  nodes: number;
}

export class CutoffSearch {
  /** No set costs less. */
  bound: number;
  /** The cost of the best set known. */
  primalBound: number;
  nodes = 0;
  /** The nodes from before its pseudocosts began. */
  forgotten = 0;
  work = 0;
  givenUp = false;
  /** Of the bound that it started with, or of its last round. */
  proof: Proof | undefined;
  private readonly program: Program;
  private pseudocosts: Pseudocosts;
  /** From when a branch's gain is known. */
  private census: Census | undefined;
  /** The point that the pseudocosts were gained from. */
  private studied: Start;
  private patience = FIRST_PATIENCE;
  /** How many rounds have hardly grown, and the most nodes that any round had. */
  private readonly flat = { rounds: 0, nodes: 0 };
  private start: Start;
  private round: Round | undefined;

  constructor(program: Program, start: Start, primalBound: number) {
    this.program = program;
    this.start = this.studied = start;
    this.primalBound = primalBound;
    this.proof = start.cuts.reasons && proofByDuals(program, start);
    this.bound = Math.min(primalBound, this.proof?.least ?? roundUp(start.bound));
    this.pseudocosts = new Pseudocosts(program.columnCount);
  }

  static resume(program: Program, { pseudocosts, round, ...rest }: SavedSearch, primalBound: number): CutoffSearch {
    const search = Object.assign(new CutoffSearch(program, rest.start, primalBound), rest);
    search.pseudocosts = new Pseudocosts(program.columnCount, pseudocosts);
    search.round = round && { ...round, lent: new Set() };
    return search;
  }

  save(): SavedSearch {
    const { bound, nodes, forgotten, work, givenUp, census, start, studied, patience, round } = this;
    const pseudocosts = this.pseudocosts.sums;
    const own = { bound, nodes, forgotten, work, givenUp, census, start, studied, patience, pseudocosts };
    if (!round) return { ...own, round };
    const { lp, rootBound, cutoff } = round;
    const open = openNodesOf(round).sort((one, other) => one.depth - other.depth);
    return { ...own, round: { lp, rootBound, cutoff, open, work: round.work, nodes: round.nodes } };
  }

  get isDone(): boolean {
    return this.bound >= this.primalBound || this.givenUp;
  }

  /** How many nodes `lend` can choose from. */
  get waiting(): number {
    return this.isDone ? 0 : (this.round?.open.length ?? 1);
  }

  /** Whether the round in hand is so young that it has too few nodes to share. */
  get isBranchingOut(): boolean {
    const { round } = this;
    return round !== undefined && round.nodes < LANES;
  }

  /** The cutoff of the round in hand, or of the next. */
  get cutoff(): number {
    if (this.round) return this.round.cutoff;
    const { branchGain } = this.pseudocosts;
    const usual = BRANCHES_PER_ROUND * branchGain || FIRST_RISE * typicalCost(this.program, this.start.x);
    const rise = usual * 2 ** Math.max(0, this.flat.rounds - MOST_FLAT_ROUNDS);
    const reach = this.bound - 1 + Math.max(1, Math.floor(LAST_RISES * rise));
    const [next, last] = [this.bound - 1 + Math.max(1, Math.floor(rise)), this.primalBound - 1];
    if (reach >= last) return last;
    if (this.nodes < SAMPLE_NODES || last - next > MOST_SKIPPED * Math.max(1, rise)) return next;
    const under = this.workUnder();
    const workFor = (cutoff: number): number => under(cutoff - this.start.bound);
    return workFor(last) <= Math.max(CHEAP_WORK, LAST_ROUNDS * workFor(next)) ? last : next;
  }

  /** How far the last round's cutoff lies above the LP. `Infinity` before the last round. */
  get lastRoom(): number {
    return this.cutoff === this.primalBound - 1 ? this.cutoff - this.start.bound : Infinity;
  }

  /** Whether it has run long enough for `workAhead` to mean something. */
  get isJudged(): boolean {
    return this.nodes - this.forgotten >= JUDGING_NODES;
  }

  /** Whether it has ever been, even if it has started again since. */
  get wasJudged(): boolean {
    return this.nodes >= JUDGING_NODES;
  }

  /** Whether branches gain so little that no estimate is needed. */
  get isHopeless(): boolean {
    const { branchGain } = this.pseudocosts;
    return branchGain > 0 && this.cutoff - this.start.bound > HOPELESS_ROOM * branchGain;
  }

  /** An estimate of the work left until that cutoff is settled. */
  get workAhead(): number {
    const { round, cutoff, start } = this;
    const under = this.workUnder();
    const nodes = round ? openNodesOf(round) : [start];
    return nodes.reduce((sum, { bound }) => sum + under(cutoff - Math.max(bound, start.bound)), 0);
  }

  /** The work that the round in hand has had. */
  get workBehind(): number {
    return this.round?.work ?? 0;
  }

  /** How many numbers a node of the round in hand holds. */
  get nodeLength(): number {
    return this.round ? recordLength(this.round.lp) : 0;
  }

  /** The text that the round in hand would take so far. */
  get logBytes(): number {
    return this.round?.log?.bytes ?? 0;
  }

  /** The share of a round's work that a higher LP bound would save. */
  saving(rise: number): number {
    return 1 - 1 / this.growth(rise);
  }

  /** Takes in what is known from elsewhere. */
  hear(bound: number, primalBound: number, start = this.start): void {
    this.primalBound = Math.min(this.primalBound, primalBound);
    this.bound = Math.min(this.primalBound, Math.max(this.bound, bound));
    if (start.bound > this.start.bound) this.start = start;
    const { round } = this;
    if (!round) return;
    round.cutoff = Math.min(round.cutoff, this.primalBound - 1);
    if (round.cutoff < this.bound || this.isWorthRestarting(round)) this.round = undefined;
  }

  /** One of `hands` even shares of the waiting nodes, from all depths. It must be given back. */
  lend(work: number, hands = 1): SubtreeTask {
    const round = (this.round ??= this.nextRound());
    const { lp, open, cutoff } = round;
    // Near the root each node gets strong branching, and keeps a thread busy by itself. Further down it takes a batch of them.
    const young = round.nodes < YOUNG_NODES;
    const stride = Math.max(1, Math.min(hands, Math.floor(open.length / (young ? 2 : LANES / 2))));
    // Siblings stay together, since they share a record.
    const isLent = (index: number): boolean => ((open.length - 1 - index) >> 1) % stride === 0;
    const nodes = open.filter((_, index) => isLent(index));
    round.open = open.filter((_, index) => !isLent(index));
    // While other hands would go short, it comes back after one batch.
    const starving = young && round.open.length < ((hands - 1 - round.lent.size) * LANES) / 4;
    const { branchGain } = this.pseudocosts;
    if (branchGain > 0) this.census ??= emptyCensus(branchGain);
    const task = {
      lp,
      nodes,
      cutoff,
      floor: this.bound,
      pseudocosts: this.pseudocosts.sums.slice(),
      census: this.census && { ...this.census, sums: new Float64Array(this.census.sums.length) },
      work: starving ? 1 : work,
      scale: round.log?.scale,
    };
    round.lent.add(task);
    return task;
  }

  /**
   * Without an outcome, the task's nodes wait as they were; `null` says that no tree can run, and ends the search. A set
   * that the task found must have been checked.
   */
  giveBack(task: SubtreeTask, outcome?: SubtreeResult | null): void {
    if (outcome === null) return this.giveUp();
    const { round } = this;
    if (outcome) {
      outcome.learnt.forEach((sum, at) => (this.pseudocosts.sums[at] += sum));
      const { census } = this;
      if (census && census.width === outcome.census?.width)
        outcome.census.sums.forEach((sum, at) => (census.sums[at] += sum));
      this.nodes += outcome.nodes;
      this.work += outcome.work;
      if (outcome.found) this.primalBound = Math.min(this.primalBound, outcome.cutoff + 1);
    }
    if (!round?.lent.delete(task)) return;
    round.work += outcome?.work ?? 0;
    round.nodes += outcome?.nodes ?? 0;
    round.cutoff = Math.min(round.cutoff, this.primalBound - 1);
    round.open = [...round.open, ...(outcome?.open ?? task.nodes)].sort((one, other) => one.depth - other.depth);
    if (outcome?.page) round.log?.bind(outcome.page, task.nodes, outcome.open);
    if (round.open.length + round.lent.size === 0 && round.cutoff >= this.bound) {
      this.bound = round.cutoff + 1;
      this.proof = round.log?.proofOf(this.bound);
      const { flat } = this;
      flat.rounds = Math.max(0, flat.rounds + (round.nodes <= FLAT_GROWTH * flat.nodes ? 1 : -1));
      flat.nodes = Math.max(flat.nodes, round.nodes);
    }
    if (round.cutoff < this.bound) this.round = undefined;
    else if (2 * round.open.length * recordLength(round.lp) > MOST_BYTES) this.giveUp();
  }

  giveUp(): void {
    this.givenUp = true;
    this.round = undefined;
  }

  private isWorthRestarting({ rootBound, work }: Round): boolean {
    if (this.start.bound <= rootBound) return false;
    if (!isLarge(this.program)) {
      const { workAhead } = this;
      return (1 - this.saving(this.start.bound - rootBound)) * (workAhead + work) < RESTART_SHARE * workAhead;
    }
    if (!this.isNewSince(rootBound)) return false;
    if (work < this.patience && !(this.isJudged && this.workAhead > FAR_PATIENCES * this.patience)) return false;
    this.patience *= 2;
    return true;
  }

  private isNewSince(bound: number): boolean {
    return this.start.bound - bound > Math.min(this.pseudocosts.branchGain, NEW_POINT * (this.cutoff - bound));
  }

  private workUnder(): (room: number) => number {
    const nodeWork = this.work / (this.nodes || 1);
    return this.census ? subtreeWork(this.census, nodeWork) : () => nodeWork;
  }

  private growth(rise: number): number {
    const { branchGain } = this.pseudocosts;
    return branchGain > 0 ? GROWTH_PER_BRANCH ** Math.min(64, rise / branchGain) : 1;
  }

  private nextRound(): Round {
    const { program, cutoff } = this;
    const { x, discounts, bound } = this.start;
    if (isLarge(program) && this.isNewSince(this.studied.bound)) {
      this.pseudocosts = new Pseudocosts(program.columnCount);
      this.census = undefined;
      this.forgotten = this.nodes;
    }
    this.studied = this.start;
    const typical = typicalCost(program, x);
    const { cuts: kept, duals } = keptCuts(program, this.start, typical, cutoff - bound);
    const lp = nodeLpOf(program, kept);
    const root = rootNode(lp, { x, duals, discounts });
    const total = program.cost.reduce((sum, cost) => sum + cost, 0);
    const scale = scaleFor(stepsFor(program, DUAL_STEPS, typical), total);
    const log = kept.reasons && new ProofLog(root, program, kept.reasons, scale);
    return { lp, rootBound: bound, cutoff, open: [root], lent: new Set(), log, work: 0, nodes: 0 };
  }
}

function openNodesOf({ open, lent }: Round): OpenNode[] {
  return [open, ...[...lent].map((task) => task.nodes)].flat();
}
