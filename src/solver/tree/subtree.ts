/**
 * One subtree task of a search for a set that costs no more than a cutoff. It is depth-first, sixteen nodes at a time:
 * each gets a short run of first-order steps from where its parent ended, and is closed by the safe bound or branched
 * on.
 */
import type { Stop } from "../../base/clock.js";
import { clamp } from "../../base/numbers.js";
import { isPenalty, Penalties } from "../../model/penalties.js";
import { costOf, isSolution, type Knapsack } from "../../model/program.js";
import { LANES } from "./lanes/layout.js";
import { threadLanes, type Lanes } from "./lanes/load.js";
import { Batch } from "./lanes/simd-batch.js";
import type { NodeLp } from "./node-lp.js";
import { NO_CHOICE, type OpenNode } from "./node.js";
import { PageWriter, type Page } from "./proof-log.js";
import { Pseudocosts } from "./pseudocosts.js";
import { countNode, type Census } from "./tree-size.js";

/** Rooms and gains below are in units of a good branch's gain. All are tuned on school and campus networks. */

/** With more room, a node's subtree is large enough to pay for trying this many columns before choosing one. */
const STRONG_BRANCHING_ROOM = 6;
const STRONG_BRANCHING_COLUMNS = 32;
/** With this much, the subtree has many thousand nodes, and each such step further doubles the columns that are tried. */
const WIDER = { room: 8, step: 1.5, most: 4 };
/** No tree with this much is ever finished. */
export const HOPELESS_ROOM = 40;

/** The root tries this share of the fractional columns, up to this many. Tuned on co-authorship networks. */
const SURVEYED_SHARE = 0.2;
const MOST_SURVEYED = 500;
/** In strong branching, a side counts as gaining at least this, so that the other side still matters. */
const LEAST_GAIN = 0.05;
/** What a closed node gains beyond the cutoff is counted only up to this. */
const MOST_OVERSHOOT = 1;
/** With less room, solving a node further is likelier to close it than two children are. */
const FURTHER_ROOM = 0.15;
const MOST_TURNS = 3;
/** The root is solved further while each turn takes this share of its room. */
const ROOT_RISE = 0.01;
const MOST_ROOT_TURNS = 30;
/** A point is rounded, in case that gives a set, if x(1 − x) is below this in every column. */
const NEARLY_WHOLE = 0.2;
/** In single precision, the LP cannot see that a set is a little over a budget of more units than this. */
const MOST_VISIBLE_BUDGET = 2 ** 20;
/** There, a column that the LP takes whole still has this much doubt, as it may be the one too many. */
const TAKEN_DOUBT = 0.05;

export interface SubtreeTask {
  readonly lp: NodeLp;
  /** The deepest last. */
  readonly nodes: readonly OpenNode[];
  /** The dearest cost of interest. */
  readonly cutoff: number;
  /** A proved bound: a set at this cost ends the search. */
  readonly floor: number;
  readonly pseudocosts: Float64Array;
  /** What it adds its nodes to. */
  readonly census?: Census;
  /** It ends at the first batch that passes this, in the units of `Batch.work`. */
  readonly work: number;
  /** If given, the subtree task is written down, with duals that this makes whole. */
  readonly scale?: number;
  /** For an ablation: its steps are never in fixed point. */
  readonly floats?: boolean;
}

/** Why a node was closed or narrowed: all that is needed to derive it again in exact arithmetic. */
export interface NodeVerdict {
  readonly node: OpenNode;
  readonly cutoff: number;
  /** Has the duals that decided it, and the limits that they leave if it is not closed. */
  readonly record: Float32Array;
  /** None if the duals lift it above the cutoff, or if every column is fixed and the one set left was tried. */
  readonly children: readonly OpenNode[];
}

export interface Controls {
  readonly stop?: Stop;
  /** In place of this thread's. */
  readonly lanes?: Lanes;
  readonly witness?: (verdict: NodeVerdict) => void;
}

/** Every set within `cutoff` that was under the given nodes is under the `open` ones. */
export interface SubtreeResult {
  readonly open: readonly OpenNode[];
  /** Lower than the one given if a set was `found`. */
  readonly cutoff: number;
  readonly found?: Uint8Array;
  /** What it adds to the pseudocosts. */
  readonly learnt: Float64Array;
  readonly census?: Census;
  readonly work: number;
  readonly nodes: number;
  readonly page?: Page;
}

/** `null` where WebAssembly does not load, since there is no tree without it. */
export function exploreSubtree(task: SubtreeTask, controls: Controls = {}): SubtreeResult | null {
  const lanes = controls.lanes ?? threadLanes();
  if (!lanes) return null;
  if (!task.scale) return new Subtree(task, lanes, controls).run();
  const writer = new PageWriter(task.lp, task.nodes, task.scale);
  const witness = ({ node, record, children }: NodeVerdict): void => writer.add(node, record, children);
  const explored = new Subtree(task, lanes, { ...controls, witness }).run();
  return { ...explored, page: writer.close(explored.open) };
}

/** A node that its solve has left open. `column` is the batch's choice to branch on. */
interface Survivor {
  readonly node: OpenNode;
  readonly record: Float32Array;
  readonly bound: number;
  readonly column: number;
}

class Subtree {
  private readonly task: SubtreeTask;
  private readonly controls: Controls;
  private readonly batch: Batch;
  private readonly pseudocosts: Pseudocosts;
  private readonly weights: Float32Array;
  private readonly census: Census | undefined;
  /**
   * Whether the LP is blind to a set that is just over the budget. It would take that for a solution, and go on to
   * branch on every penalty in turn. A certificate has only what the LP proves, and its weights are small enough.
   */
  private readonly blind: boolean;
  private cutoff: number;
  private found: Uint8Array | undefined;
  private penalties: Penalties | undefined;
  private branched = false;

  constructor(task: SubtreeTask, lanes: Lanes, controls: Controls) {
    const { columnCount } = task.lp.program;
    this.task = task;
    this.controls = controls;
    this.batch = new Batch(task.lp, lanes, task.scale, task.floats);
    this.pseudocosts = new Pseudocosts(columnCount, task.pseudocosts);
    this.weights = new Float32Array(columnCount);
    this.census = task.census && { ...task.census, sums: task.census.sums.slice() };
    this.cutoff = task.cutoff;
    this.blind = (task.lp.program.budget?.most ?? 0) > MOST_VISIBLE_BUDGET && !task.scale;
  }

  run(): SubtreeResult {
    const { task, batch, controls, census } = this;
    const open = [...task.nodes];
    let nodes = 0;
    // However soon it is stopped, it branches on one node.
    const isOver = (): boolean => this.branched && (batch.work >= task.work || controls.stop?.() === true);
    while (open.length > 0 && this.cutoff >= task.floor && !isOver()) {
      const taken = open.splice(-LANES);
      nodes += taken.length;
      const before = batch.work;
      const survivors = this.solve(taken);
      const laneWork = (batch.work - before) / LANES;
      for (const node of taken)
        if (census && !survivors.some((survivor) => survivor.node === node))
          countNode(census, this.cutoff - node.bound, laneWork);
      for (const survivor of survivors) {
        const { node, record, bound } = survivor;
        const { cutoff } = this;
        const solved = batch.work;
        const children = this.childrenOf(survivor, this.branched && controls.stop?.() === true);
        // The root's turns, and those that only wait for strong branching, say nothing about other nodes.
        if (census && node.depth > 0 && (children.length !== 1 || !this.deservesStrongBranching(cutoff - bound)))
          countNode(census, cutoff - node.bound, laneWork + batch.work - solved, children.length, cutoff - bound);
        controls.witness?.({ node, cutoff, record, children });
        open.push(...children);
        this.branched = true;
      }
    }
    const learnt = this.pseudocosts.sums.map((sum, at) => sum - task.pseudocosts[at]);
    return { open, cutoff: this.cutoff, found: this.found, learnt, census, work: batch.work, nodes };
  }

  /** The lowest bound comes last, and so is taken first: a set is likeliest there. */
  private solve(nodes: readonly OpenNode[]): Survivor[] {
    const { batch, pseudocosts, cutoff } = this;
    // Spare lanes repeat a node, so that they add nothing to the working packed matrix.
    for (let lane = 0; lane < LANES; lane++) {
      const { record, choice } = nodes[lane % nodes.length];
      batch.load(lane, record, choice);
    }
    batch.solve();
    const highest = cutoff + MOST_OVERSHOOT * pseudocosts.branchGain;
    nodes.forEach(({ choice, record, bound }, lane) => {
      if (choice === NO_CHOICE) return;
      pseudocosts.learn(choice, record[choice >> 1], Math.min(highest, batch.boundOf(lane)) - bound);
    });
    pseudocosts.weigh(this.weights);
    batch.narrow(cutoff, this.weights);

    const survivors: Survivor[] = [];
    nodes.forEach((node, lane) => {
      const bound = batch.boundOf(lane);
      if (bound > cutoff) return this.controls.witness?.({ node, cutoff, record: batch.recordOf(lane), children: [] });
      const record = batch.recordOf(lane);
      if (batch.doubtOf(lane) < NEARLY_WHOLE) this.tryRounding(record);
      survivors.push({ node, record, bound, column: this.blind ? this.freeVertex(record) : batch.columnOf(lane) });
    });
    return survivors.sort((one, other) => other.bound - one.bound);
  }

  /**
   * The best column to branch on that is no penalty. It is −1 if those fixed are over the budget in exact arithmetic,
   * or if all are fixed, in which case the one set that is left is tried.
   */
  private freeVertex(record: Float32Array): number {
    const { program, rows, columns } = this.task.lp;
    const { weights, most } = program.budget as Knapsack;
    const [lower, upper] = [columns.count + rows.count, 2 * columns.count + rows.count];
    let [fixed, best, bestScore] = [0, -1, -1];
    for (let column = 0; column < columns.count; column++) {
      fixed += record[lower + column] * weights[column];
      if (record[lower + column] === record[upper + column] || isPenalty(program, column)) continue;
      const score = this.weights[column] * record[column] * (1 + TAKEN_DOUBT - record[column]);
      if (score > bestScore) [best, bestScore] = [column, score];
    }
    if (fixed > most) return -1;
    if (best < 0) this.tryRounding(record.subarray(lower));
    return best;
  }

  /** In a hurry, a node that deserves strong branching waits instead: a poor branch near the root doubles the tree. */
  private childrenOf({ node, record, bound, column }: Survivor, hurried: boolean): OpenNode[] {
    const room = this.cutoff - bound;
    if (column < 0 || room < 0) return [];
    const { branchGain } = this.pseudocosts;
    const further =
      node.depth === 0
        ? node.turns < MOST_ROOT_TURNS && bound - node.bound > ROOT_RISE * room
        : node.turns < MOST_TURNS && room < FURTHER_ROOM * branchGain;
    // Now and then a solve ends far below its parent's bound. Strong branching there would learn nonsense.
    const known = Math.max(bound, node.bound);
    const strong = this.deservesStrongBranching(this.cutoff - known);
    if (
      further ||
      (strong && (hurried || (node.depth === 0 && node.turns < MOST_ROOT_TURNS && this.survey(record, bound))))
    )
      return [{ record, choice: NO_CHOICE, bound: known, depth: node.depth, turns: node.turns + 1 }];
    const chosen = strong ? this.chooseByStrongBranching(record, bound, column) : column;
    const likelier = record[chosen] > 0.5 ? 1 : 0;
    const depth = node.depth + 1;
    return [1 - likelier, likelier].map((side) => ({
      record,
      choice: 2 * chosen + side,
      bound: known,
      depth,
      turns: 0,
    }));
  }

  private deservesStrongBranching(room: number): boolean {
    return room > STRONG_BRANCHING_ROOM * this.pseudocosts.branchGain;
  }

  /** The fractional columns, the most promising first. */
  private candidates(record: Float32Array): number[] {
    const scores = this.weights.map((weight, column) => weight * record[column] * (1 - record[column]));
    const isOpen = (column: number): boolean =>
      scores[column] > 0 && !(this.blind && isPenalty(this.task.lp.program, column));
    return [...scores.keys()].filter(isOpen).sort((one, other) => scores[other] - scores[one]);
  }

  /**
   * Of thousands of fractional columns, few gain anything. So the root first tries many. False once it has. With
   * excuses, most gain.
   */
  private survey(record: Float32Array, bound: number): boolean {
    const candidates = this.candidates(record);
    const untried = candidates.filter((column) => !this.pseudocosts.knows(column));
    const due = Math.min(MOST_SURVEYED, SURVEYED_SHARE * candidates.length) - (candidates.length - untried.length);
    if (due < STRONG_BRANCHING_COLUMNS || this.task.lp.program.excuses) return false;
    this.strongBranch(record, bound, untried.slice(0, STRONG_BRANCHING_COLUMNS));
    return true;
  }

  private chooseByStrongBranching(record: Float32Array, bound: number, fallback: number): number {
    const room = (this.cutoff - bound) / (this.pseudocosts.branchGain || Infinity);
    const times = clamp(2 ** Math.ceil((room - WIDER.room) / WIDER.step), 1, room < HOPELESS_ROOM ? WIDER.most : 1);
    const columns = this.candidates(record).slice(0, times * STRONG_BRANCHING_COLUMNS);
    const { best, gain } = this.strongBranch(record, bound, columns);
    if (best !== undefined) this.pseudocosts.learnBranch(gain);
    return best ?? fallback;
  }

  /** Strong branching: solves both sides of each column, and returns the best of them. */
  private strongBranch(record: Float32Array, bound: number, columns: number[]): { best?: number; gain: number } {
    const { batch, pseudocosts } = this;
    let best: number | undefined;
    let bestGain = 0;
    while (columns.length > 0) {
      const tried = columns.splice(0, LANES / 2);
      for (let lane = 0; lane < LANES; lane++)
        batch.load(lane, record, 2 * tried[(lane >> 1) % tried.length] + (lane & 1));
      batch.solve();
      const least = LEAST_GAIN * (pseudocosts.branchGain || this.cutoff - bound);
      tried.forEach((column, pair) => {
        const gains = [0, 1].map((side) => Math.min(batch.boundOf(2 * pair + side), this.cutoff + least) - bound);
        gains.forEach((gain, side) => pseudocosts.learn(2 * column + side, record[column], gain));
        const gain = Math.sqrt(Math.max(least, gains[0]) * Math.max(least, gains[1]));
        if (gain > bestGain) [best, bestGain] = [column, gain];
      });
    }
    return { best, gain: bestGain };
  }

  private tryRounding(record: Float32Array): void {
    const { program } = this.task.lp;
    let chosen: Uint8Array = new Uint8Array(program.columnCount);
    for (let column = 0; column < chosen.length; column++) chosen[column] = record[column] > 0.5 ? 1 : 0;
    if (program.budget) chosen = (this.penalties ??= new Penalties(program)).complete(chosen);
    const cost = costOf(program, chosen);
    if (cost > this.cutoff || !isSolution(program, chosen)) return;
    this.found = chosen;
    this.cutoff = cost - 1;
  }
}
