/**
 * What a free thread does next. Components get time by their gaps. Within one, each kind of step has a share of the
 * time, scaled by how well it has been paying. Steps lengthen with the time spent, so one plan fits seconds and hours.
 */
import type { Block, Kind } from "./block.js";
import { addCuts, anneal, dive, prove, recombine, solveLp } from "./steps.js";
import type { Thread } from "../threads/thread.js";
import { growTree, isTreeInReach, treeShare } from "./steps/tree.js";

/** A proof is within reach when the gap is at most this many columns. Tuned on the paper's networks, as is the rest. */
const CLOSE_COLUMNS = 12;
/** With less time than this many passes, there is room for only one good search. */
const HURRY_PASSES = 16;

function weightOf(block: Block): number {
  return block.incumbent.gap ** 0.75;
}

/** A component without an LP comes first. */
function urgencyOf(block: Block): number {
  return (weightOf(block) * (block.guide || block.isBusy ? 1 : 1e9)) / (block.totalSpent + block.pass);
}

/** Starts a step on `thread`, unless every component is closed. */
export function startNextStep(blocks: readonly Block[], thread: Thread): Promise<void> | undefined {
  const open = blocks.filter((block) => block.isOpen);
  if (open.length === 0) return undefined;
  const block = open.reduce((best, other) => (urgencyOf(other) > urgencyOf(best) ? other : best));
  const share = weightOf(block) / open.reduce((sum, other) => sum + weightOf(other), 0);
  const { run, guide, pass } = block;
  /** The time that this component can count on. */
  const horizon = run.secondsLeft * Math.min(1, run.threads.length * share + 0.05);
  if (!guide) {
    const failing = block.count.lp > block.count.anneal + 1;
    if (!block.isRunning("lp") && !failing) return solveLp(block, thread, Math.max(0.4 * horizon, 0.05));
    return anneal(block, thread, Math.min(3 * pass, 0.4 * horizon));
  }
  if (horizon < HURRY_PASSES * pass && pass > 0.3 && block.pool.size < 2) return hurry(block, thread, horizon);

  const length = (passes: number, growth: number, least = 0): number => {
    const seconds = Math.max(least, passes * pass, (growth * block.totalSpent) / run.threads.length);
    return seconds > 0.6 * run.secondsLeft ? run.secondsLeft : seconds;
  };
  const score = (kind: Kind): number =>
    (shareOf(block, kind, horizon) * block.favour[kind] * 1e-3 ** block.crashes[kind]) / (block.spent[kind] + pass);
  const kinds: Kind[] = ["anneal", "lp", "cuts", "tree", "recombine", "prove", "dive"];
  switch (kinds.reduce((best, kind) => (score(kind) > score(best) ? kind : best))) {
    case "lp":
      return solveLp(block, thread, length(2, 0.3));
    case "cuts":
      return addCuts(block, thread, guide, length(4, 0.1));
    case "tree":
      return growTree(block, thread, guide, horizon);
    case "dive":
      return dive(block, thread, guide, length(8, 0.08));
    case "recombine":
      return recombine(block, thread, length(1, 0.04, 0.3));
    case "prove": {
      const wanted = Math.max(block.totalSpent / 2, 20 * 2 ** block.count.prove);
      const alone = run.threads.length > 1 && share > 0.4;
      return prove(block, thread, guide, Math.max(0.5, Math.min(wanted, alone ? horizon : 0.4 * horizon)));
    }
    default:
      return anneal(block, thread, length(2.5, 0.06));
  }
}

/** One long annealing run for each thread, with a little time left to recombine them. One thread lifts the bound first. */
function hurry(block: Block, thread: Thread, horizon: number): Promise<void> {
  const { guide, pass } = block;
  const boundsTurn =
    block.isRunning("anneal") &&
    block.count.lp + block.count.cuts === 1 &&
    !block.isRunning("lp") &&
    !block.isRunning("cuts");
  if (guide && boundsTurn && horizon > 3 * pass) {
    return block.latest && block.uses("cuts")
      ? addCuts(block, thread, guide, 0.1 * horizon)
      : solveLp(block, thread, 0.25 * horizon);
  }
  return anneal(block, thread, horizon > 6 * pass ? horizon - 1.2 * pass : horizon);
}

function shareOf(block: Block, kind: Kind, horizon: number): number {
  const { program, count, pass } = block;
  const bounding = block.isRunning("lp") || block.isRunning("cuts");
  const sharpened = count.cuts > 0 || !block.uses("cuts");
  switch (kind) {
    case "lp":
      return block.latest || bounding ? 0 : 4;
    case "cuts":
      return block.latest && !bounding && block.uses(kind) && horizon > 2 * pass ? 1 : 0;
    case "dive":
      return sharpened && block.pool.size > 0 && program.columnCount > 200 && horizon > 5 * pass && block.uses(kind)
        ? 1
        : 0;
    case "tree":
      return sharpened && block.pool.size > 0 && block.uses(kind) ? treeShare(block, horizon) : 0;
    case "recombine":
      return block.pool.hasNews && block.uses(kind) ? 0.6 : 0;
    case "prove":
      if (block.isRunning(kind) || block.pool.size === 0 || !sharpened || !block.uses(kind)) return 0;
      if (block.uses("tree") && isTreeInReach(block, horizon)) return 0;
      if (block.incumbent.gap > CLOSE_COLUMNS * block.unit) {
        // Far from a proof, the back end can only lift the bound a little, and only if its root LP has time to finish.
        const rootSeconds = 10 + 1e-5 * program.rowCount ** 1.5;
        return block.totalSpent > rootSeconds && horizon > rootSeconds / 2 ? 0.1 : 0;
      }
      // While our own cuts still gain much, they make the back end's task easier.
      return block.favour.cuts < 2 || count.cuts > 2 || program.columnCount < 2000 || !block.uses("cuts") ? 1.5 : 0;
    default:
      return 1;
  }
}
