/**
 * One stretch of a search for a set within a target cost. It is depth-first, sixteen nodes at a time: each gets a
 * short run of first-order steps from where its parent ended, and is closed by the safe bound or branched on.
 */
import type { Stop } from "../../base/clock.js";
import { costOf, isSolution } from "../../model/program.js";
import { Batch } from "./lanes/batch.js";
import { LANES } from "./lanes/layout.js";
import { threadKernel, type Kernel } from "./lanes/load.js";
import type { Model } from "./node-lp.js";
import { NO_CHOICE, type OpenNode } from "./node.js";
import { PageWriter, type Page } from "./proof-log.js";
import { Experience } from "./pseudocosts.js";

/** Rooms and gains below are in units of a good branch's gain. All are tuned on school and campus networks. */

/** With more room, a node's subtree is large enough to pay for trying this many columns before choosing one. */
const PROBING_ROOM = 6;
const PROBED_COLUMNS = 32;
/** The root tries this share of the fractional columns, up to this many. Tuned on co-authorship networks. */
const SURVEYED_SHARE = 0.2;
const MOST_SURVEYED = 500;
/** A probed side counts as gaining at least this, so that the other side still matters. */
const LEAST_GAIN = 0.05;
/** What a closed node gains beyond the target is counted only up to this. */
const MOST_OVERSHOOT = 1;
/** With less room, solving a node further is likelier to close it than two children are. */
const FURTHER_ROOM = 0.3;
const MOST_TURNS = 3;
/** The root is solved further while each turn takes this share of its room. */
const ROOT_RISE = 0.01;
const MOST_ROOT_TURNS = 30;
/** A point is rounded, in case that gives a set, if x(1 − x) is below this in every column. */
const NEARLY_WHOLE = 0.2;

export interface Stretch {
  readonly model: Model;
  /** The deepest last. */
  readonly nodes: readonly OpenNode[];
  /** The dearest cost of interest. */
  readonly target: number;
  /** A proved bound: a set at this cost ends the search. */
  readonly floor: number;
  readonly experience: Float64Array;
  /** It ends at the first batch that passes this, in the units of `Batch.work`. */
  readonly work: number;
  /** If given, the stretch is written down, with prices that this makes whole. */
  readonly scale?: number;
}

/** Why a node was closed or narrowed: all that is needed to derive it again in exact arithmetic. */
export interface Verdict {
  readonly node: OpenNode;
  readonly target: number;
  /** Has the prices that decided it, and the limits that they leave if it is not closed. */
  readonly record: Float32Array;
  /** None if the prices lift it above the target, or if every column is fixed and the one set left was tried. */
  readonly children: readonly OpenNode[];
}

export interface Controls {
  readonly stop?: Stop;
  readonly kernel?: Kernel;
  readonly witness?: (verdict: Verdict) => void;
}

/** Every set within `target` that was under the given nodes is under the `open` ones. */
export interface Explored {
  readonly open: readonly OpenNode[];
  /** Lower than the one given if a set was `found`. */
  readonly target: number;
  readonly found?: Uint8Array;
  /** What it adds to the experience. */
  readonly learnt: Float64Array;
  readonly work: number;
  readonly nodes: number;
  readonly page?: Page;
}

export function explore(stretch: Stretch, controls: Controls = {}): Explored {
  if (!stretch.scale) return new Tree(stretch, controls).run();
  const writer = new PageWriter(stretch.model, stretch.nodes, stretch.scale);
  const witness = ({ node, record, children }: Verdict): void => writer.add(node, record, children);
  const explored = new Tree(stretch, { ...controls, witness }).run();
  return { ...explored, page: writer.close(explored.open) };
}

/** A node that its solve has left open. `column` is the kernel's choice to branch on. */
interface Survivor {
  readonly node: OpenNode;
  readonly record: Float32Array;
  readonly bound: number;
  readonly column: number;
}

class Tree {
  private readonly stretch: Stretch;
  private readonly controls: Controls;
  private readonly batch: Batch;
  private readonly experience: Experience;
  private readonly weights: Float32Array;
  private target: number;
  private found: Uint8Array | undefined;
  private branched = false;

  constructor(stretch: Stretch, controls: Controls) {
    const { columnCount } = stretch.model.program;
    this.stretch = stretch;
    this.controls = controls;
    this.batch = new Batch(stretch.model, controls.kernel ?? threadKernel(), stretch.scale);
    this.experience = new Experience(columnCount, stretch.experience);
    this.weights = new Float32Array(columnCount);
    this.target = stretch.target;
  }

  run(): Explored {
    const { stretch, batch, controls } = this;
    const open = [...stretch.nodes];
    let nodes = 0;
    // However soon it is stopped, it branches on one node.
    const isOver = (): boolean => this.branched && (batch.work >= stretch.work || controls.stop?.() === true);
    while (open.length > 0 && this.target >= stretch.floor && !isOver()) {
      const taken = open.splice(-LANES);
      nodes += taken.length;
      for (const survivor of this.solve(taken)) {
        const children = this.childrenOf(survivor, this.branched && controls.stop?.() === true);
        controls.witness?.({ node: survivor.node, target: this.target, record: survivor.record, children });
        open.push(...children);
        this.branched = true;
      }
    }
    const learnt = this.experience.sums.map((sum, at) => sum - stretch.experience[at]);
    return { open, target: this.target, found: this.found, learnt, work: batch.work, nodes };
  }

  /** The lowest bound comes last, and so is taken first: a set is likeliest there. */
  private solve(nodes: readonly OpenNode[]): Survivor[] {
    const { batch, experience, target } = this;
    // Spare lanes repeat a node, so that they add nothing to the working tape.
    for (let lane = 0; lane < LANES; lane++) {
      const { record, choice } = nodes[lane % nodes.length];
      batch.load(lane, record, choice);
    }
    batch.solve();
    const highest = target + MOST_OVERSHOOT * experience.branchGain;
    nodes.forEach(({ choice, record, bound }, lane) => {
      if (choice === NO_CHOICE) return;
      experience.learn(choice, record[choice >> 1], Math.min(highest, batch.boundOf(lane)) - bound);
    });
    experience.weigh(this.weights);
    batch.narrow(target, this.weights);

    const survivors: Survivor[] = [];
    nodes.forEach((node, lane) => {
      const bound = batch.boundOf(lane);
      if (bound > target) return this.controls.witness?.({ node, target, record: batch.recordOf(lane), children: [] });
      const record = batch.recordOf(lane);
      if (batch.doubtOf(lane) < NEARLY_WHOLE) this.tryRounding(record);
      survivors.push({ node, record, bound, column: batch.columnOf(lane) });
    });
    return survivors.sort((one, other) => other.bound - one.bound);
  }

  /** In a hurry, a node that deserves probing waits instead: a poor branch near the root doubles the tree. */
  private childrenOf({ node, record, bound, column }: Survivor, hurried: boolean): OpenNode[] {
    const room = this.target - bound;
    if (column < 0 || room < 0) return [];
    const { branchGain } = this.experience;
    const further =
      node.depth === 0
        ? node.turns < MOST_ROOT_TURNS && bound - node.bound > ROOT_RISE * room
        : node.turns < MOST_TURNS && room < FURTHER_ROOM * branchGain;
    const probing = room > PROBING_ROOM * branchGain;
    if (
      further ||
      (probing && (hurried || (node.depth === 0 && node.turns < MOST_ROOT_TURNS && this.survey(record, bound))))
    )
      return [{ record, choice: NO_CHOICE, bound, depth: node.depth, turns: node.turns + 1 }];
    const chosen = probing ? this.branchByProbing(record, bound, column) : column;
    const likelier = record[chosen] > 0.5 ? 1 : 0;
    const depth = node.depth + 1;
    return [1 - likelier, likelier].map((side) => ({ record, choice: 2 * chosen + side, bound, depth, turns: 0 }));
  }

  /** The fractional columns, the most promising first. */
  private candidates(record: Float32Array): number[] {
    const scores = this.weights.map((weight, column) => weight * record[column] * (1 - record[column]));
    return [...scores.keys()].filter((column) => scores[column] > 0).sort((one, other) => scores[other] - scores[one]);
  }

  /** Of thousands of fractional columns, few gain anything. So the root first tries many. False once it has. */
  private survey(record: Float32Array, bound: number): boolean {
    const candidates = this.candidates(record);
    const untried = candidates.filter((column) => !this.experience.knows(column));
    const due = Math.min(MOST_SURVEYED, SURVEYED_SHARE * candidates.length) - (candidates.length - untried.length);
    if (due < PROBED_COLUMNS) return false;
    this.probe(record, bound, untried.slice(0, PROBED_COLUMNS));
    return true;
  }

  private branchByProbing(record: Float32Array, bound: number, fallback: number): number {
    const { best, gain } = this.probe(record, bound, this.candidates(record).slice(0, PROBED_COLUMNS));
    if (best !== undefined) this.experience.learnBranch(gain);
    return best ?? fallback;
  }

  /** Strong branching: solves both sides of each column, and returns the best of them. */
  private probe(record: Float32Array, bound: number, columns: number[]): { best?: number; gain: number } {
    const { batch, experience } = this;
    let best: number | undefined;
    let bestGain = 0;
    while (columns.length > 0) {
      const tried = columns.splice(0, LANES / 2);
      for (let lane = 0; lane < LANES; lane++)
        batch.load(lane, record, 2 * tried[(lane >> 1) % tried.length] + (lane & 1));
      batch.solve();
      const least = LEAST_GAIN * (experience.branchGain || this.target - bound);
      tried.forEach((column, pair) => {
        const gains = [0, 1].map((side) => Math.min(batch.boundOf(2 * pair + side), this.target + least) - bound);
        gains.forEach((gain, side) => experience.learn(2 * column + side, record[column], gain));
        const gain = Math.sqrt(Math.max(least, gains[0]) * Math.max(least, gains[1]));
        if (gain > bestGain) [best, bestGain] = [column, gain];
      });
    }
    return { best, gain: bestGain };
  }

  private tryRounding(record: Float32Array): void {
    const { program } = this.stretch.model;
    const chosen = new Uint8Array(program.columnCount);
    for (let column = 0; column < chosen.length; column++) chosen[column] = record[column] > 0.5 ? 1 : 0;
    const cost = costOf(program, chosen);
    if (cost > this.target || !isSolution(program, chosen)) return;
    this.found = chosen;
    this.target = cost - 1;
  }
}
