/**
 * The tree on a waivable program, in rounds. Each aims a little above the bound, so that it lifts the bound or finds a
 * better set, and takes a few times as long as the last. Threads borrow one open node each, and return what is left.
 */
import { clamp } from "../../../base/numbers.js";
import { entryCount } from "../../../model/program.js";
import { valueOf } from "../../../model/waivable.js";
import { ordinaryCost } from "../../lp/scales.js";
import { explore, type Explored, type Path, type Stretch } from "../../waivers/tree.js";
import { stopAt, type Plan, type Subsolver } from "../subsolver.js";
import type { WaivableState } from "./block.js";

/** Tuned on school networks and the paper's, as is the rest. Beyond this, a round lifts the bound by next to nothing. */
const MOST_ENTRIES = 60_000;
/** On a small program the search soon has the optimum. */
const SMALL_COLUMNS = 300;
const SHARE = { small: 12, large: 1 };
/** A round should have this many times the nodes of the last. It goes for the best set if that is this many steps away. */
const GROWTH = 3;
const LAST_STEPS = 1.5;
/** A stretch lasts this share of the time that the tree has had, within these limits in passes. */
const STRETCH_SHARE = 0.05;
const STRETCH_PASSES = { least: 1, most: 10 };

export function suitsTreeAlone({ columnCount, program }: WaivableState): boolean {
  return columnCount <= SMALL_COLUMNS && entryCount(program.cover) <= MOST_ENTRIES;
}

export const searching: Subsolver<Stretch, Explored, WaivableState> = {
  name: "waived-tree",
  doing: "branching",
  run: (stretch, tools) => explore(stretch, stopAt(tools)),
  plan: (component) => new Rounds(component),
};

/** Invariant: while a round is on, every solution of at most its target lies below an open or a lent path. */
class Rounds implements Plan<Stretch, Explored> {
  private readonly component: WaivableState;
  private readonly gains: Float64Array;
  private open: Path[] = [];
  private lent = 0;
  private target = -Infinity;
  private step: number;
  private nodes = { now: 0, before: 0 };

  constructor(component: WaivableState) {
    const { cover, budget } = component.program;
    this.component = component;
    this.gains = new Float64Array(entryCount(cover) > MOST_ENTRIES ? 0 : 4 * cover.columnCount);
    this.step = budget === undefined ? Math.ceil(ordinaryCost(cover) / 2) : 1;
  }

  share(): number {
    const { solved, searches } = this.component;
    if (!solved || searches === 0 || this.gains.length === 0 || (this.open.length === 0 && this.lent > 0)) return 0;
    return suitsTreeAlone(this.component) ? SHARE.small : SHARE.large;
  }

  next(): ReturnType<Plan<Stretch, Explored>["next"]> {
    const { program, point, incumbent, pass } = this.component;
    if (!point) return undefined;
    if (this.open.length === 0) this.beginRound();
    this.target = Math.min(this.target, incumbent.cost - 1);
    // The shallowest is the most work, so a stretch seldom ends early.
    const path = this.open.shift() as Path;
    const { spent } = this.component.spendingOf("waived-tree");
    this.lent++;
    return {
      input: { program, point, target: this.target, path, gains: this.gains },
      seconds: clamp(STRETCH_SHARE * spent, STRETCH_PASSES.least * pass, STRETCH_PASSES.most * pass),
      learn: (explored) => this.takeBack(path, explored),
    };
  }

  private beginRound(): void {
    const { bound, cost } = this.component.incumbent;
    const { now, before } = this.nodes;
    if (before > 0)
      this.step = Math.max(
        1,
        Math.round(this.step * Math.min(2, Math.log(GROWTH) / Math.log(Math.max(1.1, now / before)))),
      );
    this.nodes = { now: 0, before: now };
    this.target = cost - bound <= LAST_STEPS * this.step ? cost - 1 : bound + this.step - 1;
    this.open = [[]];
  }

  private takeBack(path: Path, explored: Explored | undefined): void {
    const { component } = this;
    this.lent--;
    if (!explored || (explored.found && valueOf(component.program, explored.found) === Infinity))
      return void this.open.push(path);
    this.open.unshift(...explored.open);
    this.nodes.now += explored.nodes;
    component.host.steps.countNodes(explored.nodes);
    explored.gains.forEach((gain, at) => (this.gains[at] += gain));
    component.hear({ chosen: explored.found, bound: this.open.length + this.lent === 0 ? this.target + 1 : 0 });
  }
}
