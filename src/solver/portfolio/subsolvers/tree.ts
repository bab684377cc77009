/** Our own branch and bound: a thread borrows some open nodes, works on them for a while, and returns the rest. */
import { clamp } from "../../../base/numbers.js";
import { isSolution } from "../../../model/program.js";
import { CutoffSearch, suitsTree } from "../../tree/cutoff-search.js";
import { isLarge } from "../../tree/node-lp.js";
import { recordLength } from "../../tree/node.js";
import { exploreSubtree, type SubtreeResult, type SubtreeTask } from "../../tree/subtree.js";
import type { ComponentState } from "../component.js";
import { anyProgram, stopAt, type Step, type Subsolver } from "../subsolver.js";

/**
 * Tuned on school networks and the paper's, as is the rest. On a small program, search soon has the optimum. On a large
 * one, the tree is one way of several.
 */
const SHARE_IF_SMALL = 100;
/** With excuses, annealing needs several runs to find whom a set should gather around. */
const SHARE_IF_EXCUSED = 30;
const SHARE_IF_LARGE = 1.5;
/** A large program is close to its proof when the LP is within this many columns of it. */
const SHARE_IF_CLOSE = 4;
const CLOSE_COLUMNS = 0.5;
/** Or when its last round is in reach. With more, a set that is one too large was mended far later than search does it. */
const SHARE_IF_LAST = 6;
/** Once the set has stood this many times as much search as it took to find, it is most likely optimal. */
const SHARE_IF_SETTLED = 60;
const SETTLED_AFTER = 1.5;
/**
 * A round is in reach if it seems to need at most this many times the time left. Beyond, the share falls by the square,
 * down to the least: a young round's estimate is often ten times too high, and only more nodes correct it.
 */
const REACH = 2;
const LEAST_SHARE = 0.15;
/** The tree waits for cuts while a step of them lifts the bound by this many columns. */
const STRONG_RISE = 2.5;
/** A subtree task lasts this share of the time that the trees have had, within these limits in passes. */
const TASK_SHARE = 0.1;
const SHORTEST_PASSES = 0.5;
const LONGEST_PASSES = 16;
/** And these seconds more for each number of a node, as some hundred nodes are copied to the thread and back. */
const SECONDS_PER_NUMBER = 4e-5;
/**
 * A subtree task that is asked back has this many seconds to finish its batch, and loses only its own work if it does
 * not.
 */
const RECALL_GRACE = 2;

/** The seconds that the round seems to need of one thread. */
function secondsAhead(component: ComponentState, tree: CutoffSearch): number {
  return (tree.workAhead * component.spendingOf("tree").spent) / (tree.work || 1);
}

/** The seconds that a higher LP bound would save a tree that is ahead. */
export function secondsSavedBy(rise: number, component: ComponentState, horizon: number): number {
  const { tree } = component;
  const ahead = tree?.isJudged && !isLarge(component.program) && prospectOf(component, tree, horizon) === 1;
  return ahead ? tree.saving(rise) * secondsAhead(component, tree) : 0;
}

/** 1 if the round is in reach within `horizon` seconds, or it is too early to tell; otherwise how nearly so. */
function prospectOf(component: ComponentState, tree: CutoffSearch, horizon: number): number {
  const { host } = component;
  if (tree.isDone || component.spendingOf("tree").crashes > 1) return 0;
  if (tree.isHopeless && isLarge(component.program)) return 0;
  const seconds = REACH * Math.max(horizon, host.patience) * host.workers.size;
  return tree.isJudged ? Math.min(1, seconds / secondsAhead(component, tree)) : 1;
}

function shareInReach(component: ComponentState, tree: CutoffSearch): number {
  const { program, unit, spentOutsideTree, spentAtLastGain } = component;
  if (!isLarge(program)) return program.excuses ? SHARE_IF_EXCUSED : SHARE_IF_SMALL;
  const settled = spentOutsideTree > (1 + SETTLED_AFTER) * spentAtLastGain;
  if (tree.wasJudged && tree.lastRoom < Infinity) return settled ? SHARE_IF_SETTLED : SHARE_IF_LAST;
  return settled || tree.lastRoom < CLOSE_COLUMNS * unit ? SHARE_IF_CLOSE : SHARE_IF_LARGE;
}

export const branching: Subsolver<SubtreeTask, SubtreeResult> = {
  name: "tree",
  doing: "branching",
  takes: anyProgram,
  run: (task, tools) => exploreSubtree(task, { stop: stopAt(tools) }),
  plan: (component) => ({
    review() {
      const { program, incumbent, ripeGuide } = component;
      if (!ripeGuide || !suitsTree(program)) return;
      component.tree ??= new CutoffSearch(program, ripeGuide.sharp, incumbent.cost);
      component.tree.hear(incumbent.proved, incumbent.cost, ripeGuide.sharp);
    },
    share({ horizon }) {
      const { tree, lastCuts } = component;
      if (!tree || tree.isDone || lastCuts.rise > STRONG_RISE * component.unit) return 0;
      // Near the root there are too few nodes to share, and a spare thread had better search.
      if (tree.waiting === 0 && (tree.isBranchingOut || isLarge(component.program))) return 0;
      return Math.max(LEAST_SHARE, shareInReach(component, tree) * prospectOf(component, tree, horizon) ** 2);
    },
    next() {
      if (component.tree?.waiting) return taskOf(component, component.tree);
      // Other threads hold every open node, so they are asked to share.
      component.hasten("tree", RECALL_GRACE);
      return undefined;
    },
  }),
};

function taskOf(component: ComponentState, tree: CutoffSearch): Step<SubtreeTask, SubtreeResult> {
  const { pass, host } = component;
  const task = tree.lend(Infinity, host.workers.size);
  const longest = LONGEST_PASSES * pass + SECONDS_PER_NUMBER * recordLength(task.lp);
  return {
    input: task,
    seconds: clamp(TASK_SHARE * component.spendingOf("tree").spent, SHORTEST_PASSES * pass, longest),
    learn(outcome) {
      const sound = !outcome?.found || isSolution(task.lp.program, outcome.found);
      tree.giveBack(task, sound ? outcome : undefined);
      host.steps.countNodes(outcome?.nodes ?? 0);
      component.proofStore?.offer(tree.proof);
      if (component.proofStore?.canWrite(tree.logBytes) === false && tree.logBytes > 0) tree.giveUp();
      component.pace.note(tree.work);
      component.hear({ chosen: outcome?.found, bound: tree.bound });
    },
  };
}
