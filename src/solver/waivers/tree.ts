/**
 * Branch and bound on a waivable program, depth first, for a solution whose value is at most a target. A node is
 * closed, or a column fixed, only by `waivableBound`.
 */
import { never, type Stop } from "../../base/clock.js";
import { FREE, IN, OUT } from "../../model/restrict.js";
import type { Waivable } from "../../model/waivable.js";
import { ordinaryCost } from "../lp/scales.js";
import { waivableBound } from "./bound.js";
import { firstPoint, WaivableLp, type WaivablePoint } from "./lp.js";
import { childOf, rootOf, type Node } from "./node.js";

/** The way to a node. Each decision is twice a column's number, plus its value. */
export type Path = readonly number[];

export interface Stretch {
  readonly program: Waivable;
  readonly point: WaivablePoint;
  readonly target: number;
  readonly path: Path;
  /** For each decision, the sum of what it has added to the bound for each unit that it moved, and then how often. */
  readonly gains: Float64Array;
}

export interface Explored {
  /** What is left below the path, deepest last. */
  readonly open: readonly Path[];
  readonly found?: Uint8Array;
  /** This stretch's own. */
  readonly gains: Float64Array;
  readonly nodes: number;
}

/** Tuned on school networks, as is the rest. A node gets rounds of steps, and the first of a stretch more of them. */
const STEPS = 25;
const ROUNDS = { usual: 5, first: 30 };
/** Rounds go on while this many more like the last would close the node. */
const HOPE = 2;
/** A decision that was never tried is thought to gain this much. */
const UNTRIED_GAIN = 4;
const LEAST_GAIN = 1e-4;
const LEAST_MOVE = 0.05;
/** Fixing allows for this much rounding in a margin, relative to the target. */
const MARGIN_ERROR = 1e-9;

interface Branch {
  readonly parent: Node;
  readonly state: Uint8Array;
  readonly path: Path;
  /** The parent's bound, and how far the last decision moves its column; 0 at the start of a stretch. */
  readonly bound: number;
  readonly move: number;
}

export function explore({ program, point, target, path, gains: known }: Stretch, stop: Stop): Explored {
  const root = rootOf(program, firstPoint(program, point));
  const unit = ordinaryCost(program.cover);
  const worth = program.budget === undefined ? unit : 1;
  const gains = new Gains(known);
  const first = new Uint8Array(root.names.length).fill(FREE);
  for (const decision of path) first[decision >> 1] = decision & 1;
  const stack: Branch[] = [{ parent: root, state: first, path, bound: -Infinity, move: 0 }];
  let nodes = 0;
  for (; stack.length > 0 && (nodes < 2 || !stop()); nodes++) {
    const branch = stack.pop() as Branch;
    const node = childOf(branch.parent, branch.state);
    if (node?.program.cover.rowCount === 0 && node.offset <= target) {
      const found = new Uint8Array(program.cover.columnCount);
      for (const column of node.chosen) found[column] = 1;
      return { open: [...stack, branch].map((open) => open.path), found, gains: gains.own, nodes };
    }
    const { bound, state } = node ? solve(node, target, branch, unit) : { bound: Infinity, state: undefined };
    if (branch.move > 0)
      gains.add(
        branch.path[branch.path.length - 1],
        (Math.min(bound, target + worth) - branch.bound) / (worth * branch.move),
      );
    if (!node || !state) continue;
    const { column, value } = gains.choose(node, state);
    if (column < 0) stack.push({ parent: node, state, path: branch.path, bound, move: 0 });
    // The side that the LP leans to is explored first.
    for (const side of column < 0 ? [] : value > 0.5 ? [OUT, IN] : [IN, OUT]) {
      const decided = state.slice();
      decided[column] = side;
      const way = [...branch.path, 2 * node.names[column] + side];
      stack.push({
        parent: node,
        state: decided,
        path: way,
        bound,
        move: Math.max(LEAST_MOVE, Math.abs(side - value)),
      });
    }
  }
  return { open: stack.map((open) => open.path), gains: gains.own, nodes };
}

/** A node's bound and, unless that closes it, the columns that it fixes. */
function solve(node: Node, target: number, branch: Branch, unit: number): { bound: number; state?: Uint8Array } {
  const { program, offset } = node;
  const { columnCount, rowCount } = program.cover;
  if (rowCount === 0) return { bound: offset };
  const lp = new WaivableLp(program, node.point, unit);
  const margins = new Float64Array(columnCount);
  let bound = -Infinity;
  for (
    let round = 0, before = branch.bound;
    round < (branch.move > 0 ? ROUNDS.usual : ROUNDS.first);
    round++, before = bound
  ) {
    lp.advance(STEPS, never);
    bound = offset + waivableBound(program, lp.prices, margins);
    if (bound > target) return { bound };
    if (branch.move > 0 && round > 0 && bound + HOPE * Math.abs(bound - before) < target) break;
  }
  const room = target - bound + MARGIN_ERROR * (1 + target);
  const state = new Uint8Array(columnCount).fill(FREE);
  for (let column = 0; column < columnCount; column++)
    if (Math.abs(margins[column]) > room) state[column] = margins[column] > 0 ? OUT : IN;
  return { bound, state };
}

/** Pseudo-costs: what each decision has added to the bound so far. */
class Gains {
  readonly own: Float64Array;
  private readonly known: Float64Array;

  constructor(known: Float64Array) {
    this.known = known;
    this.own = new Float64Array(known.length);
  }

  add(decision: number, gain: number): void {
    this.own[2 * decision] += Math.max(0, gain) || 0;
    this.own[2 * decision + 1]++;
  }

  /** The open column whose two sides promise most, and its value; −1 if none is open. */
  choose({ point, names }: Node, state: Uint8Array): { column: number; value: number } {
    const best = { column: -1, value: 0 };
    let highest = -1;
    for (let column = 0; column < state.length; column++) {
      if (state[column] !== FREE) continue;
      const value = point.x[column] || 0;
      const score =
        (LEAST_GAIN + value * this.mean(2 * names[column])) *
        (LEAST_GAIN + (1 - value) * this.mean(2 * names[column] + 1));
      if (score <= highest) continue;
      [highest, best.column, best.value] = [score, column, value];
    }
    return best;
  }

  private mean(decision: number): number {
    const { own, known } = this;
    const count = own[2 * decision + 1] + known[2 * decision + 1];
    return (own[2 * decision] + known[2 * decision] + UNTRIED_GAIN) / (count + 1);
  }
}
