/** Our own branch and bound: a thread borrows some open nodes, works on them for a while, and returns the rest. */
import { isSolution } from "../../../model/program.js";
import { CutoffSearch, suitsTree } from "../../tree/cutoff-search.js";
import { isLarge } from "../../tree/node-lp.js";
import { exploreSubtree, type SubtreeResult, type SubtreeTask } from "../../tree/subtree.js";
import type { ComponentState } from "../component.js";
import { anyProgram, stopAt, type Step, type Subsolver } from "../subsolver.js";

/** A large program's round is as good as its last when its LP is within this many columns of the best set. */
const CLOSE_COLUMNS = 0.5;
/** The seconds that it is worth to copy some hundred nodes to a thread and back, for each number of a node. */
const SECONDS_PER_NUMBER = 4e-5;
/** A task that is asked back has this many seconds to finish its batch. If it does not, only its own work is lost. */
const RECALL_GRACE = 2;

export const branching: Subsolver<SubtreeTask, SubtreeResult | null> = {
  name: "tree",
  doing: "branching",
  role: "proof",
  passes: 1,
  takes: anyProgram,
  run: (task, tools) => exploreSubtree(task, { stop: stopAt(tools) }),
  plan: (component) => ({
    isReady() {
      const { program, incumbent, ripeGuide } = component;
      if (!ripeGuide || !suitsTree(program)) return false;
      const tree = (component.tree ??= new CutoffSearch(program, ripeGuide.sharp, incumbent.cost));
      tree.hear(incumbent.proved, incumbent.cost, ripeGuide.sharp);
      // Near the root there are too few nodes to share, and a spare thread had better search.
      return !tree.isDone && (tree.waiting > 0 || !(tree.isBranchingOut || isLarge(program)));
    },
    prospect(spent) {
      const { tree, program, unit } = component;
      if (!tree || tree.isDone) return undefined;
      const ahead = tree.isJudged ? (tree.workAhead * spent) / (tree.work || 1) : undefined;
      return {
        ahead: tree.isHopeless && isLarge(program) ? Infinity : ahead,
        isLast: tree.lastRoom < (tree.wasJudged ? Infinity : CLOSE_COLUMNS * unit),
        saving: (rise) => tree.saving(rise * unit),
        handing: SECONDS_PER_NUMBER * tree.nodeLength,
      };
    },
    next() {
      if (component.tree?.waiting) return taskOf(component, component.tree);
      // Other threads hold every open node, so they are asked to share.
      for (const task of component.ledgerOf(branching).running) component.host.workers.hasten(task, RECALL_GRACE);
      return undefined;
    },
  }),
};

function taskOf(component: ComponentState, tree: CutoffSearch): Step<SubtreeTask, SubtreeResult | null> {
  const { host } = component;
  const task = tree.lend(Infinity, host.workers.size);
  return {
    input: component.uses("fixed-point") ? task : { ...task, floats: true },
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
