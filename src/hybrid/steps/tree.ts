/** A step of our own branch and cut: a thread borrows some open nodes, works on them for a while, and returns the rest. */
import { Forest } from "../../exact/forest.js";
import { suitsTree, type Ladder } from "../../exact/ladder.js";
import type { Explored } from "../../exact/tree.js";
import { isSolution } from "../../program/program.js";
import type { Guide } from "../../search/guide.js";
import type { Block } from "../block.js";
import { anneal } from "../steps.js";
import type { Thread } from "../../threads/thread.js";

/** Shares of the time, where annealing has 1. Tuned on school networks and the paper's, as is the rest. */
const SHARE_IN_REACH = 25;
const SHARE_OF_PARTS = 2;
const SHARE_OUT_OF_REACH = 0.15;
/** A round is in reach if it seems to need at most this many times the time left: the guess is that rough. */
const REACH = 2;
/** A stretch lasts this share of the time that the trees have had, within these limits in passes. */
const STRETCH_SHARE = 0.1;
const SHORTEST_PASSES = 0.5;
const LONGEST_PASSES = 8;
/** A stretch that is asked back has this many seconds to finish its batch, and loses only its own work if it does not. */
const RECALL_GRACE = 2;
/** Near the root there are too few nodes to share, and a spare thread anneals for this long. */
const IDLE_PASSES = 2;
const SPLITTING_PASSES = 20;

/** Whether the whole program's round is likely to end in `horizon` seconds, or it is too early to tell. */
export function isTreeInReach(block: Block, horizon: number): boolean {
  const { forest, run } = block;
  if (!forest) return suitsTree(block.program);
  const { whole } = forest;
  if (whole.isDone || block.crashes.tree > 0) return false;
  const pace = forest.work / block.spent.tree;
  return !whole.isJudged || whole.workAhead <= REACH * pace * horizon * run.threads.length;
}

export function treeShare(block: Block, horizon: number): number {
  const { forest } = block;
  if (!forest) return suitsTree(block.program) ? SHARE_IN_REACH : 0;
  const [ladder] = forest.due;
  if (!ladder) return 0;
  if (ladder !== forest.whole) return SHARE_OF_PARTS;
  return isTreeInReach(block, horizon) ? SHARE_IN_REACH : SHARE_OUT_OF_REACH;
}

export async function growTree(block: Block, thread: Thread, { sharp }: Guide, horizon: number): Promise<void> {
  const { program, incumbent, pass } = block;
  const forest = (block.forest ??= new Forest(program, sharp, incumbent.chosen));
  forest.hear(incumbent.proved, incumbent.chosen, sharp);
  const start = block.uses("split") && !block.isRunning("split") && forest.takeSplitting();
  if (start) {
    const split = await block.step(
      thread,
      "split",
      { program, start, seed: block.nextSeed() },
      SPLITTING_PASSES * pass,
    );
    if (split) forest.adopt(split, incumbent.chosen);
    return;
  }
  const ladder = forest.due.find(({ waiting }) => waiting > 0);
  if (ladder) {
    const seconds = Math.min(LONGEST_PASSES * pass, Math.max(SHORTEST_PASSES * pass, STRETCH_SHARE * block.spent.tree));
    const stretch = runStretch(block, thread, forest, ladder, Math.min(seconds, horizon));
    block.stretches.add(stretch);
    await stretch;
    block.stretches.delete(stretch);
  } else if (forest.due.some(({ isBranchingOut }) => isBranchingOut)) {
    await anneal(block, thread, IDLE_PASSES * pass);
  } else if (block.stretches.size > 0) {
    // Other threads hold every open node, so they are asked to share.
    block.cancel("tree", RECALL_GRACE);
    await Promise.race(block.stretches);
  } else block.hear({ bound: forest.bound }, "tree");
}

async function runStretch(
  block: Block,
  thread: Thread,
  forest: Forest,
  ladder: Ladder,
  seconds: number,
): Promise<void> {
  const stretch = ladder.lend(Infinity, ladder === forest.whole ? block.run.threads.length : 1);
  const outcome: Explored | undefined = await block.step(thread, "tree", stretch, seconds);
  const sound = !outcome?.found || isSolution(stretch.model.program, outcome.found);
  ladder.giveBack(stretch, sound ? outcome : undefined);
  forest.work += outcome?.work ?? 0;
  block.hear({ chosen: ladder === forest.whole ? outcome?.found : undefined, bound: forest.bound }, "tree");
}
