/**
 * Min-sum message passing with reinforcement (Braunstein and Zecchina 2006). A row that needs d columns offers each one
 * what its d-th cheapest other column would cost, and a column's belief is its cost less its offers. On a tree that is
 * exact. Elsewhere each belief is fed back into its column's cost, ever more strongly, until all agree. Where short
 * cycles are few, it passes in a hundred sweeps what annealing reaches in tens of thousands; among cliques it does not.
 */
import { scramble } from "../../base/arrays.js";
import { spend } from "../../base/work.js";
import { entryCount, weightOf, type Program } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import { budgetScale } from "../lp/scales.js";
import { priceRise, repriced } from "../sweeps/budget-price.js";
import { sweepsOf } from "../sweeps/sweeps.js";
import { DEAREST, MOST, UNIT } from "../sweeps/units.js";
import type { Team } from "../teams/team.js";
import { mergesFor, Totals } from "../teams/totals.js";

export interface Passing {
  /** Each column's `IN`, `OUT` or `FREE`. Only a program without excuses may have some decided. */
  readonly state?: Uint8Array;
  /** The cost of a typical undecided column. */
  readonly scale: number;
  readonly seed: number;
  /** Told the sweeps done so far; says how far along the run is, from 0 to 1. */
  readonly progress: (sweeps: number) => number;
  /** A solution to lean towards, so that the result differs from it only here and there. */
  readonly toward?: Uint8Array;
  readonly totals: readonly ArrayBufferLike[];
}

/** Noise on the costs breaks ties. With a solution to lean towards, there is more of it, and a pull. */
const NOISE = 0.004;
const LEANING = { noise: 0.02, pull: 0.01 };
/** The share of a belief that is fed back rises slowly, and steeply at the end. */
const FEEDBACK = { steady: 0.12, last: 0.9, power: 8 };
/** So many sweeps at the end have the full feedback. */
const LAST_SWEEPS = 2;
/** A large team merges this often in a sweep, or for each row of an average column. More merges cost more than they save. */
const MERGES = { least: 8, perRow: 0.8 };
/** In each sweep, a budget's price moves this share of the way to where the budget is just spent. */
const PRICE_STEP = 0.5;
/** Without hubs to gather around, beliefs swing between too many and too few. A run that ends so far off its budget has failed. */
const MOST_OFF_BUDGET = 0.08;
const TICKS_PER_COLUMN = 4;

/**
 * The leader gets the columns that are believed in. They may leave a few rows short, or be a little over a budget.
 * Nobody gets anything where the sweeps cannot run.
 */
export function passMessages(program: Program, passing: Passing, team: Team): Uint8Array | undefined {
  const { state, progress, scale } = passing;
  const { budget, columnCount } = program;
  const slot = state && new Int32Array(columnCount);
  let count = slot ? 0 : columnCount;
  for (let column = 0; slot && column < columnCount; column++)
    slot[column] = state[column] === FREE ? count++ : ~state[column];
  const pieces = mergesFor(team, Math.max(MERGES.least, (MERGES.perRow * entryCount(program)) / program.rowCount));
  const sweeps = sweepsOf(program, "offers", team, { slot, columns: count, pieces });
  if (!sweeps) return undefined;
  const own = sweeps.beliefs.fill(0);
  const beliefs = new Totals(team, passing.totals, (buffer) => (buffer ? new Int32Array(buffer, 0, count) : own));
  const fed = new Int32Array(beliefs.share[1] - beliefs.share[0]);
  let price = budget ? (UNIT * budgetScale(program)) / scale : 0;
  beliefs.merge(() => {
    setCosts(program, passing, slot, beliefs);
    if (budget) repriced(budget, own, beliefs.share, 0, price);
  });

  for (let done = team.meet(progress(0)), step = 0, swept = 0; done + step / 2 < 1; step = done / swept) {
    for (let piece = 0; piece < pieces; piece++) {
      sweeps.sweep(piece);
      if (piece < pieces - 1 || budget) beliefs.merge();
    }
    const ahead = Math.min(1, done + (1 + LAST_SWEEPS) * step);
    const feedback = FEEDBACK.steady * ahead + FEEDBACK.last * ahead ** FEEDBACK.power;
    const before = price;
    if (budget) price = Math.max(0, price + PRICE_STEP * priceRise(budget, own));
    const revise = (): void => {
      if (budget) repriced(budget, own, beliefs.share, before, price);
      reinforce(own, fed, beliefs.share[0], feedback);
    };
    done = beliefs.merge(revise, progress(++swept));
  }
  if (!team.leads) return undefined;
  const chosen = new Uint8Array(columnCount);
  for (let column = 0; column < columnCount; column++) {
    const name = slot ? slot[column] : column;
    chosen[column] = name < 0 ? ~name : own[name] >>> 31;
  }
  return budget && Math.abs(weightOf(program, chosen) - budget.most) > MOST_OFF_BUDGET * budget.most
    ? undefined
    : chosen;
}

function setCosts(
  { cost }: Program,
  passing: Passing,
  slot: Int32Array | undefined,
  { own, share }: Totals<Int32Array>,
): void {
  const { scale, seed, toward } = passing;
  const salt = scramble(seed);
  for (let column = 0; column < cost.length; column++) {
    const name = slot ? slot[column] : column;
    if (name < share[0] || name >= share[1]) continue;
    const noise = scramble(salt + column) / 2 ** 32;
    const lean = toward ? LEANING.noise * noise + LEANING.pull * (1 - 2 * toward[column]) : NOISE * noise;
    own[name] = Math.min(DEAREST, (UNIT * cost[column]) / scale) * (1 + lean);
  }
}

function reinforce(beliefs: Int32Array, fed: Int32Array, from: number, feedback: number): void {
  for (let i = 0; i < fed.length; i++) {
    const belief = beliefs[from + i];
    const next = Math.max(-MOST / 4, Math.min(MOST / 4, (feedback * belief) | 0));
    beliefs[from + i] = belief + next - fed[i];
    fed[i] = next;
  }
  spend(TICKS_PER_COLUMN * fed.length);
}
