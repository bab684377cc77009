/** Our own branch and bound: a thread borrows some open nodes, works on them for a while, and returns the rest. */
import { clamp } from "../../../base/numbers.js";
import { isSolution } from "../../../model/program.js";
import { isLarge, Ladder, suitsTree } from "../../tree/cutoff-search.js";
import { explore, type Explored, type Stretch } from "../../tree/subtree.js";
import type { Block } from "../component.js";
import { stopAt, type Kind, type Step } from "../subsolver.js";

/**
 * Tuned on school networks and the paper's, as is the rest. On a small program, search soon has the optimum. On a large
 * one, the tree is one way of several.
 */
const SHARE_IF_SMALL = 50;
const SHARE_IF_LARGE = 1.5;
/** A large program is close to its proof when the LP is within this many columns of it. */
const SHARE_IF_CLOSE = 4;
const CLOSE_COLUMNS = 0.5;
const SHARE_OUT_OF_REACH = 0.15;
/** A round is in reach if it seems to need at most this many times the time left: the guess is that rough. */
const REACH = 2;
/** The tree waits for cuts while a step of them lifts the bound by this many columns. */
const STRONG_RISE = 2.5;
/** A stretch lasts this share of the time that the trees have had, within these limits in passes. */
const STRETCH_SHARE = 0.1;
const SHORTEST_PASSES = 0.5;
const LONGEST_PASSES = 8;
/** A stretch that is asked back has this many seconds to finish its batch, and loses only its own work if it does not. */
const RECALL_GRACE = 2;

/** The seconds that the round seems to need of one thread. */
function secondsAhead(block: Block, tree: Ladder): number {
  return (tree.workAhead * block.account("tree").spent) / (tree.work || 1);
}

/** The seconds that a higher LP bound would save a tree that is ahead. */
export function secondsSavedBy(rise: number, block: Block, horizon: number): number {
  const { tree } = block;
  return tree?.isJudged && isTreeAhead(block, horizon) ? tree.saving(rise) * secondsAhead(block, tree) : 0;
}

/** Whether the tree is so likely to lift the bound that the back end need not try. */
export function isTreeAhead(block: Block, horizon: number): boolean {
  return !isLarge(block.program) && isTreeInReach(block, horizon);
}

/** Whether the round is likely to end in `horizon` seconds, or it is too early to tell. */
function isTreeInReach(block: Block, horizon: number): boolean {
  const { tree, host } = block;
  if (!tree) return block.uses("tree") && suitsTree(block.program);
  if (tree.isDone || block.account("tree").crashes > 1) return false;
  return !tree.isJudged || secondsAhead(block, tree) <= REACH * horizon * host.crew.size;
}

export const branching: Kind<Stretch, Explored> = {
  name: "tree",
  doing: "branching",
  run: (stretch, tools) => explore(stretch, { stop: stopAt(tools) }),
  plan: (block) => ({
    review() {
      const { program, incumbent, ripeGuide } = block;
      if (!ripeGuide || !suitsTree(program)) return;
      block.tree ??= new Ladder(program, ripeGuide.sharp, incumbent.cost);
      block.tree.hear(incumbent.proved, incumbent.cost, ripeGuide.sharp);
    },
    share({ horizon }) {
      const { tree, lastCuts } = block;
      if (!tree || tree.isDone || lastCuts.rise > STRONG_RISE * block.unit) return 0;
      // Near the root there are too few nodes to share, and a spare thread had better search.
      if (tree.waiting === 0 && (tree.isBranchingOut || isLarge(block.program))) return 0;
      if (!isTreeInReach(block, horizon)) return SHARE_OUT_OF_REACH;
      if (!isLarge(block.program)) return SHARE_IF_SMALL;
      return tree.lastRoom < CLOSE_COLUMNS * block.unit ? SHARE_IF_CLOSE : SHARE_IF_LARGE;
    },
    next() {
      if (block.tree?.waiting) return stretchOf(block, block.tree);
      // Other threads hold every open node, so they are asked to share.
      block.hasten("tree", RECALL_GRACE);
      return undefined;
    },
  }),
};

function stretchOf(block: Block, tree: Ladder): Step<Stretch, Explored> {
  const { pass, host } = block;
  const stretch = tree.lend(Infinity, host.crew.size);
  return {
    input: stretch,
    seconds: clamp(STRETCH_SHARE * block.account("tree").spent, SHORTEST_PASSES * pass, LONGEST_PASSES * pass),
    learn(outcome) {
      const sound = !outcome?.found || isSolution(stretch.model.program, outcome.found);
      tree.giveBack(stretch, sound ? outcome : undefined);
      host.steps.countNodes(outcome?.nodes ?? 0);
      block.dossier?.offer(tree.proof);
      if (block.dossier?.canWrite(tree.draftBytes) === false && tree.draftBytes > 0) tree.giveUp();
      block.hear({ chosen: outcome?.found, bound: tree.bound });
    },
  };
}
