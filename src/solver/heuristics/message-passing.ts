/**
 * Min-sum message passing with reinforcement (Braunstein and Zecchina 2006). A row that needs d columns offers each one
 * what its d-th cheapest other column would cost, and a column's belief is its cost less its offers. On a tree that is
 * exact. Elsewhere each belief is fed back into its column's cost, ever more strongly, until all agree. Where short
 * cycles are few, it passes in a hundred sweeps what annealing reaches in tens of thousands; among cliques it does not.
 */
import { scramble } from "../../base/arrays.js";
import { partsOf } from "../../base/lists.js";
import { spend } from "../../base/work.js";
import { entryCount, type Cover } from "../../model/program.js";
import { FREE } from "../../model/restrict.js";
import type { Team } from "../teams/team.js";
import { JOBS, mergesFor, Totals } from "../teams/totals.js";
import { coreRows, roomForCore, ROW_OVERHEAD, type CoreRoom, type CoreRows } from "./core-rows.js";

export interface Passing {
  /** Each column's `IN`, `OUT` or `FREE`. */
  readonly state: Uint8Array;
  /** The cost of a typical undecided column. */
  readonly scale: number;
  readonly seed: number;
  /** Told the sweeps done so far; says how far along the run is, from 0 to 1. */
  readonly progress: (sweeps: number) => number;
  /** A solution to lean towards, so that the result differs from it only here and there. */
  readonly toward?: Uint8Array;
  /** A team needs both. */
  readonly totals: readonly ArrayBufferLike[];
  readonly core?: CoreRoom;
}

/** Beliefs are whole numbers, so they never drift: `scale` is this many units, and no offer is above `MOST`. */
const UNIT = 1 << 16;
const MOST = 64 * UNIT;
/**
 * Tuned on generated, citation, peer-to-peer and school networks, as is the rest. An offer keeps an eighth of the last.
 */
const DAMPING_BITS = 3;
/** Noise on the costs breaks ties. With a solution to lean towards, there is more of it, and a pull. */
const NOISE = 0.003;
const LEANING = { noise: 0.02, pull: 0.01 };
/** The share of a belief that is fed back rises slowly, and steeply at the end. */
const FEEDBACK = { steady: 0.12, last: 0.9, power: 8 };
/** So many sweeps at the end have the full feedback. */
const LAST_SWEEPS = 2;
/**
 * A large team merges this often in a sweep, or for each row of an average column. Merges then cost what they save in
 * sweeps.
 */
const MERGES = { least: 14, perRow: 1.4 };
const TICKS_PER_ENTRY = 8;
const TICKS_PER_COLUMN = 4;

/** The leader gets the columns that are believed in. They may leave a few rows short. */
export function passMessages(program: Cover, passing: Passing, team: Team): Uint8Array | undefined {
  const { state, progress } = passing;
  const slot = new Int32Array(program.columnCount);
  let count = 0;
  for (let column = 0; column < slot.length; column++) slot[column] = state[column] === FREE ? count++ : ~state[column];
  const shares = coreRows(program, slot, team, passing.core ?? roomForCore(program, 1));
  const offers = new Offers(shares);
  const beliefs = new Totals(team, passing.totals, (buffer) =>
    buffer ? new Int32Array(buffer, 0, count) : new Int32Array(count),
  );
  const [from, to] = beliefs.share;
  const fed = new Int32Array(to - from);
  beliefs.merge(() => setCosts(program, passing, slot, beliefs));

  const merges = mergesFor(team, Math.max(MERGES.least, (MERGES.perRow * entryCount(program)) / program.columnCount));
  const firstRows = shares.map((rows) => partsOf(rows, ROW_OVERHEAD, merges * JOBS));
  for (let sweeps = 0, step = 0, done = team.meet(progress(0)); done + step / 2 < 1;) {
    for (let piece = 0; piece < merges; piece++) {
      if (piece > 0) beliefs.merge();
      team.deal(JOBS, (owner, job) => {
        const at = piece * JOBS + job;
        offers.renew(shares[owner], beliefs.own, firstRows[owner][at], firstRows[owner][at + 1]);
      });
    }
    const ahead = Math.min(1, done + (1 + LAST_SWEEPS) * step);
    const feedback = FEEDBACK.steady * ahead + FEEDBACK.last * ahead ** FEEDBACK.power;
    const reached = beliefs.merge(() => reinforce(beliefs.own, fed, from, feedback), progress(++sweeps));
    [done, step] = [reached, reached / sweeps];
  }
  if (!team.leads) return undefined;
  const chosen = new Uint8Array(slot.length);
  for (let column = 0; column < slot.length; column++)
    chosen[column] = slot[column] < 0 ? ~slot[column] : beliefs.own[slot[column]] >>> 31;
  return chosen;
}

function setCosts({ cost }: Cover, passing: Passing, slot: Int32Array, { own, share }: Totals<Int32Array>): void {
  const { scale, seed, toward } = passing;
  const salt = scramble(seed);
  for (let column = 0; column < slot.length; column++) {
    if (slot[column] < share[0] || slot[column] >= share[1]) continue;
    const noise = scramble(salt + column) / 2 ** 32;
    const lean = toward ? LEANING.noise * noise + LEANING.pull * (1 - 2 * toward[column]) : NOISE * noise;
    own[slot[column]] = Math.min(MOST / 2, (UNIT * cost[column]) / scale) * (1 + lean);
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

/** The offers are the rows' values. Invariant: each has been taken off its column's belief. */
class Offers {
  /** What the row's columns would cost without it, and the same for sorting. */
  private readonly costs: Int32Array;
  private readonly sorted: Int32Array;

  constructor(shares: readonly CoreRows[]) {
    let longest = 4;
    for (const { start, need } of shares)
      for (let row = 0; row < need.length; row++) longest = Math.max(longest, start[row + 1] - start[row]);
    this.costs = new Int32Array(longest);
    this.sorted = new Int32Array(longest);
  }

  /** `x & (x >> 31)` is the lower of x and 0, which spares the branches that no processor could predict. */
  renew({ start, items, need, values: offers }: CoreRows, beliefs: Int32Array, from: number, to: number): void {
    const { costs, sorted } = this;
    for (let row = from; row < to; row++) {
      const first = start[row];
      const length = start[row + 1] - first;
      let rank = need[row];
      if (rank <= 3) {
        let a = MOST;
        let b = MOST;
        let c = MOST;
        let d = MOST;
        for (let i = 0; i < length; i++) {
          let cost = (costs[i] = (beliefs[items[first + i]] + offers[first + i]) | 0);
          let drop = (cost - a) & ((cost - a) >> 31);
          a = (a + drop) | 0;
          cost = (cost - drop) | 0;
          drop = (cost - b) & ((cost - b) >> 31);
          b = (b + drop) | 0;
          cost = (cost - drop) | 0;
          drop = (cost - c) & ((cost - c) >> 31);
          c = (c + drop) | 0;
          cost = (cost - drop - d) | 0;
          d = (d + (cost & (cost >> 31))) | 0;
        }
        sorted[0] = a;
        sorted[1] = b;
        sorted[2] = c;
        sorted[3] = d;
      } else {
        let dear = 0;
        for (let i = 0; i < length; i++) {
          const cost = (costs[i] = sorted[dear] = (beliefs[items[first + i]] + offers[first + i]) | 0);
          dear += 1 - (cost >>> 31);
        }
        selectPair(sorted, dear, rank - (length - dear));
        rank = 1;
      }
      // The columns that the row would take are offered the cost of the next, and the others that of the last of them.
      const last = sorted[rank - 1] & ~(sorted[rank - 1] >> 31);
      const next = sorted[rank] & ~(sorted[rank] >> 31);
      for (let i = 0; i < length; i++) {
        const due = (last + ((next - last) & ((costs[i] - next) >> 31))) | 0;
        const offer = (due + ((offers[first + i] - due) >> DAMPING_BITS)) | 0;
        offers[first + i] = offer;
        beliefs[items[first + i]] = costs[i] - offer;
      }
    }
    spend(TICKS_PER_ENTRY * (start[to] - start[from] + ROW_OVERHEAD * (to - from)));
  }
}

/**
 * Puts the `rank`-th lowest of `count` values first, and the next second. Before the first is 0, and after the last
 * `MOST`.
 */
function selectPair(values: Int32Array, count: number, rank: number): void {
  // Hoare's selection, which leaves the lower values before place `rank`.
  for (let low = 0, high = count - 1; low < high && rank >= 0 && rank < count;) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  const next = rank < 0 ? 0 : rank < count ? Math.min(MOST, values[rank]) : MOST;
  let last = 0;
  for (let i = 0; i < rank; i++) last = Math.max(last, values[i]);
  values[0] = Math.min(last, next);
  values[1] = next;
}
