/**
 * A proof in rounds, and the open nodes of the round in hand. A tree grows many times over for each unit between the
 * LP and its target, so one aimed below a set that is not optimal is mostly wasted. Each round aims a little above the
 * bound instead: it lifts the bound past its target, or finds the optimum.
 *
 * Stretches are lent out and taken back, so any number of threads share a round, and a lost stretch loses no node.
 * If the cuts that it starts from have reasons, its rounds are written down.
 */
import type { Proof } from "../../certificate/log/proof.js";
import { entryCount, type Program } from "../../model/program.js";
import { proofByPrices, scaleFor } from "../lp/dual-proof.js";
import { Inequalities } from "../lp/inequalities.js";
import { roundUp } from "../lp/lagrangian.js";
import { typicalCost } from "../lp/scales.js";
import type { LpPoint } from "../lp/solve-lp.js";
import { LANES } from "./lanes/layout.js";
import { modelOf, type Model } from "./node-lp.js";
import { recordLength, rootNode, type OpenNode } from "./node.js";
import { Draft } from "./proof-log.js";
import { Experience } from "./pseudocosts.js";
import type { Explored, Stretch } from "./subtree.js";

/** Beyond this, one batch takes a good part of a second. Limits on surpluses are exact floats well past it. */
const MOST_ENTRIES = 600_000;
const MOST_COLUMNS = 25_000;
/** A round whose open nodes need more memory is too deep to finish, and is given up. */
const MOST_BYTES = 256e6;
/** A cut is kept if it earns a column at least this share of a typical cost. Tuned on school networks, as is the rest. */
const LEAST_CUT_PRICE = 0.002;
/** Where costs allow any target, rounds are this many good branches apart, and the first this share of a typical cost. */
const BRANCHES_PER_ROUND = 3;
const FIRST_RISE = 0.5;
/** A round goes straight to the best set's cost if that is within this many rises. */
const LAST_RISES = 1.5;
/** How a tree grows for each good branch's gain in its target. */
const GROWTH_PER_BRANCH = 2;
/** A round starts again where better cuts would leave only this share of the work ahead. */
const RESTART_SHARE = 0.6;
/** Its gains are known well enough after this many nodes. */
const JUDGING_NODES = 500;
/**
 * With more columns than this, a few branches decide a round, and new cuts change which. So experience is not carried
 * over to a new LP point, and a round that has had this much work starts again from one, with twice the patience.
 */
const LARGE_COLUMNS = 2000;
const FIRST_PATIENCE = 5e9;
/** Until a round has had this many nodes, most are probed. */
const YOUNG_NODES = 4 * LANES;
/** In a tree that is written down, a typical cost is this many steps of a price: far less than a node's own error. */
const PRICE_STEPS = 2 ** 13;

export function suitsTree(program: Program): boolean {
  return entryCount(program) <= MOST_ENTRIES && program.columnCount <= MOST_COLUMNS;
}

export function isLarge(program: Program): boolean {
  return program.columnCount > LARGE_COLUMNS;
}

export type Start = Pick<LpPoint, "x" | "prices" | "cuts" | "bound">;

interface Round {
  readonly model: Model;
  readonly rootBound: number;
  target: number;
  /** The deepest last. */
  open: OpenNode[];
  readonly lent: Set<Stretch>;
  readonly draft?: Draft;
  work: number;
  nodes: number;
}

export class Ladder {
  /** No set costs less. */
  bound: number;
  /** The cost of the best set known. */
  ceiling: number;
  nodes = 0;
  work = 0;
  givenUp = false;
  /** Of the bound that it started with, or of its last round. */
  proof: Proof | undefined;
  private readonly program: Program;
  private experience: Experience;
  /** The point that the experience was gained from. */
  private studied: Start;
  private patience = FIRST_PATIENCE;
  private start: Start;
  private round: Round | undefined;

  constructor(program: Program, start: Start, ceiling: number) {
    this.program = program;
    this.start = this.studied = start;
    this.ceiling = ceiling;
    this.proof = start.cuts.reasons && proofByPrices(program, start.prices, start.cuts);
    this.bound = Math.min(ceiling, this.proof?.least ?? roundUp(start.bound));
    this.experience = new Experience(program.columnCount);
  }

  get isDone(): boolean {
    return this.bound >= this.ceiling || this.givenUp;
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

  /** The target of the round in hand, or of the next. */
  get target(): number {
    if (this.round) return this.round.target;
    const { branchGain } = this.experience;
    const rise = BRANCHES_PER_ROUND * branchGain || FIRST_RISE * typicalCost(this.program, this.start.x);
    const reach = this.bound - 1 + Math.max(1, Math.floor(LAST_RISES * rise));
    return reach >= this.ceiling - 1 ? this.ceiling - 1 : this.bound - 1 + Math.max(1, Math.floor(rise));
  }

  /** How far the last round's target lies above the LP. `Infinity` before the last round. */
  get lastRoom(): number {
    return this.target === this.ceiling - 1 ? this.target - this.start.bound : Infinity;
  }

  /** Whether it has run long enough for `workAhead` to mean something. Before, that is far too high. */
  get isJudged(): boolean {
    return this.nodes >= JUDGING_NODES;
  }

  /** A guess at the work left until that target is settled. On school networks it is within about three times. */
  get workAhead(): number {
    const { round, target } = this;
    const nodes = round ? [round.open, ...[...round.lent].map((stretch) => stretch.nodes)].flat() : [this.start];
    const ahead = nodes.reduce((sum, { bound }) => sum + this.growth(target - Math.max(bound, this.start.bound)), 0);
    // Where a program is many loosely joined ones, its tree is their product, and far larger than its gains suggest.
    return Math.max(round?.work ?? 0, (ahead * this.work) / (this.nodes || 1));
  }

  /** The text that the round in hand would take so far. */
  get draftBytes(): number {
    return this.round?.draft?.bytes ?? 0;
  }

  /** The share of a round's work that a higher LP bound would save. */
  saving(rise: number): number {
    return 1 - 1 / this.growth(rise);
  }

  /** Takes in what is known from elsewhere. */
  hear(bound: number, ceiling: number, start = this.start): void {
    this.ceiling = Math.min(this.ceiling, ceiling);
    this.bound = Math.min(this.ceiling, Math.max(this.bound, bound));
    if (start.bound > this.start.bound) this.start = start;
    const { round } = this;
    if (!round) return;
    round.target = Math.min(round.target, this.ceiling - 1);
    if (round.target < this.bound || this.isWorthRestarting(round)) this.round = undefined;
  }

  /** One of `hands` even shares of the waiting nodes, from all depths. It must be given back. */
  lend(work: number, hands = 1): Stretch {
    const round = (this.round ??= this.nextRound());
    const { model, open, target } = round;
    // Near the root each node is probed, and keeps a thread busy by itself. Further down it takes a batch of them.
    const young = round.nodes < YOUNG_NODES;
    const stride = Math.max(1, Math.min(hands, Math.floor(open.length / (young ? 2 : LANES / 2))));
    // Siblings stay together, since they share a record.
    const isLent = (index: number): boolean => ((open.length - 1 - index) >> 1) % stride === 0;
    const nodes = open.filter((_, index) => isLent(index));
    round.open = open.filter((_, index) => !isLent(index));
    // While other hands would go short, it comes back after one batch.
    const starving = young && round.open.length < ((hands - 1 - round.lent.size) * LANES) / 4;
    const stretch = {
      model,
      nodes,
      target,
      floor: this.bound,
      experience: this.experience.sums.slice(),
      work: starving ? 1 : work,
      scale: round.draft?.scale,
    };
    round.lent.add(stretch);
    return stretch;
  }

  /** Without an outcome, the stretch's nodes wait as they were. A set that it found must have been checked. */
  giveBack(stretch: Stretch, outcome?: Explored): void {
    const { round } = this;
    if (outcome) {
      outcome.learnt.forEach((sum, at) => (this.experience.sums[at] += sum));
      this.nodes += outcome.nodes;
      this.work += outcome.work;
      if (outcome.found) this.ceiling = Math.min(this.ceiling, outcome.target + 1);
    }
    if (!round?.lent.delete(stretch)) return;
    round.work += outcome?.work ?? 0;
    round.nodes += outcome?.nodes ?? 0;
    round.target = Math.min(round.target, this.ceiling - 1);
    round.open = [...round.open, ...(outcome?.open ?? stretch.nodes)].sort((one, other) => one.depth - other.depth);
    if (outcome?.page) round.draft?.bind(outcome.page, stretch.nodes, outcome.open);
    if (round.open.length + round.lent.size === 0 && round.target >= this.bound) {
      this.bound = round.target + 1;
      this.proof = round.draft?.proofOf(this.bound);
    }
    if (round.target < this.bound) this.round = undefined;
    else if (2 * round.open.length * recordLength(round.model) > MOST_BYTES) this.giveUp();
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
    if (work < this.patience) return false;
    this.patience *= 2;
    return true;
  }

  private growth(rise: number): number {
    const { branchGain } = this.experience;
    return branchGain > 0 ? GROWTH_PER_BRANCH ** Math.min(64, rise / branchGain) : 1;
  }

  private nextRound(): Round {
    const { program, target } = this;
    const { x, prices, cuts, bound } = this.start;
    if (isLarge(this.program) && this.studied !== this.start) this.experience = new Experience(program.columnCount);
    this.studied = this.start;
    const typical = typicalCost(program, x);
    const least = LEAST_CUT_PRICE * typical;
    const kept = new Inequalities(cuts);
    const keptPrices = [...prices.subarray(0, program.rowCount)];
    for (let cut = 0; cut < cuts.count; cut++) {
      const price = prices[program.rowCount + cut];
      if (!cuts.weights.subarray(cuts.start[cut], cuts.start[cut + 1]).some((weight) => price * weight > least))
        continue;
      kept.append(cuts, cut);
      keptPrices.push(price);
    }
    const model = modelOf(program, kept);
    const root = rootNode(model, x, keptPrices);
    const total = program.cost.reduce((sum, cost) => sum + cost, 0);
    const draft =
      kept.reasons && new Draft(root, program.rowCount, kept.reasons, scaleFor(PRICE_STEPS / typical, total));
    return { model, rootBound: bound, target, open: [root], lent: new Set(), draft, work: 0, nodes: 0 };
  }
}
