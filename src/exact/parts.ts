/**
 * A bound from parts (Lagrangian decomposition; Guignard and Kim 1987). Give each row to one part, and share each
 * column's cost among the parts: any set then costs at least the sum of the parts' optima. Shares that follow what the
 * prices pay keep the LP's bound, so each part's gain adds to it, and for the work of a sum of trees, not a product.
 */
import { lagrangianBound } from "../bound/lagrangian.js";
import { narrow } from "../bound/narrow.js";
import { typicalCost } from "../bound/scales.js";
import type { Program } from "../program/program.js";
import { FREE, IN, keptRows, restrict, type Part } from "../program/restrict.js";
import { MOST_PROVED_UNITS, type Reason } from "../proof/proof.js";
import type { Stop } from "../support/clock.js";
import { Random } from "../support/random.js";
import { communities, crossingOf, type Links } from "./communities.js";
import type { Start } from "./ladder.js";
import { modelOf, type Model } from "./model.js";

/** Shares are whole numbers, so costs are first multiplied until a typical one is about this. */
const TYPICAL_UNITS = 1 << 16;
const MOST_UNITS = 2 ** 52;
/** The rest is tuned on school and co-authorship networks. With more of the ties between parts, the whole did better. */
const MOST_CROSSING = 0.025;
const COUNTS = [2, 4, 8, 16];
const TRIES = 6;
/** A part may be this much larger than an even share. */
const UNEVENNESS = 1.3;
/** A column whose reduced cost is this share of a typical cost ties its rows half as much as a doubtful one. */
const HELD_SHARE = 0.2;
/** A row without a price may get one in the tree, so it counts as paying this share of a typical cost. */
const IDLE_PRICE = 0.02;

export interface PricedPart extends Part {
  readonly start: Start;
  /** Where the whole's cuts have reasons: those of its rows and cuts, as in a `Lemma`. */
  readonly given?: readonly Reason[];
}

export interface Split {
  readonly parts: readonly PricedPart[];
  /** The parts' costs are shares of this multiple of the program's. */
  readonly scale: number;
}

/** As many parts as few priced rows join, if there are any. */
export function findSplit(program: Program, point: Start, seed: number, stop: Stop): Split | undefined {
  const model = modelOf(program, point.cuts);
  const links = linksOf(model, point);
  const mass = links.mass.reduce((sum, value) => sum + value, 0);
  const random = new Random(seed);
  let best: Int32Array | undefined;
  for (const count of COUNTS) {
    const before = best;
    for (let tries = 0, least = MOST_CROSSING; tries < TRIES && !stop(); tries++) {
      const group = communities(links, (UNEVENNESS * mass) / count, random);
      const crossing = crossingOf(links, group);
      if (crossing < least) [best, least] = [group, crossing];
    }
    if (best === before) break;
  }
  return best && splitBy(model, point, best.subarray(program.columnCount));
}

/** `owner` names the part of each of the model's rows. The bound holds for any choice. */
export function splitBy(model: Model, point: Start, owner: Int32Array): Split {
  const { program } = model;
  const typical = typicalCost(program, point.x);
  const total = program.cost.reduce((sum, cost) => sum + cost, 0);
  const most = point.cuts.reasons ? MOST_PROVED_UNITS : MOST_UNITS;
  const scale = Math.max(1, Math.floor(Math.min(TYPICAL_UNITS / typical, most / (total || 1))));
  const unshared = program.cost.map((cost) => cost * scale);
  const parts = [...new Set(owner)].map((part): PricedPart => {
    const isOwn = (row: number): boolean => owner[row] === part;
    const cost = sharesOf(model, point.prices, IDLE_PRICE * typical, isOwn).map((share, column) => {
      // However the shares were rounded, no more than the cost is given out.
      const whole = Math.min(unshared[column], share > 0 ? Math.floor(share * scale) : 0);
      unshared[column] -= whole;
      return whole;
    });
    const own = { ...program, cost, demand: program.demand.map((demand, row) => (isOwn(row) ? demand : 0)) };
    const rest = restrict(
      own,
      Uint8Array.from(cost, (share) => (share > 0 ? FREE : IN)),
    );
    const { x, prices, cuts } = narrow(own, point, rest, isOwn);
    const scaled = prices.map((price) => price * scale);
    const bound = lagrangianBound(rest.program, scaled, new Float64Array(x.length), cuts);
    const given = cuts.reasons && [...keptRows(own, rest), ...cuts.reasons];
    const renamed = { ...cuts, reasons: cuts.reasons?.map((_, cut) => rest.program.rowCount + cut) };
    return { program: rest.program, origin: rest.origin, start: { x, prices: scaled, cuts: renamed, bound }, given };
  });
  return { parts, scale };
}

/** The columns and then the rows, tied by what each row pays each column that is in doubt. */
function linksOf({ program, rows, columns }: Model, { prices, x, cuts }: Start): Links {
  const typical = typicalCost(program, x);
  const reduced = new Float64Array(columns.count);
  lagrangianBound(program, prices, reduced, cuts);
  const looseness = reduced.map((value) => 1 / (1 + (value / (HELD_SHARE * typical)) ** 2));
  const start = new Int32Array(columns.count + rows.count + 1);
  const items = new Int32Array(2 * rows.start[rows.count]);
  const weights = new Float64Array(items.length);
  const mass = new Float64Array(columns.count + rows.count);
  for (let vertex = 0, next = 0; vertex < mass.length; start[++vertex] = next) {
    const isColumn = vertex < columns.count;
    const lists = isColumn ? columns : rows;
    const index = isColumn ? vertex : vertex - columns.count;
    for (let at = lists.start[index]; at < lists.start[index + 1]; at++, next++) {
      const column = isColumn ? index : lists.items[at];
      const row = isColumn ? lists.items[at] : index;
      const price = prices[row] / typical + IDLE_PRICE * (row < program.rowCount ? 1 : Number.EPSILON);
      items[next] = isColumn ? columns.count + row : column;
      mass[vertex] += weights[next] = looseness[column] * lists.weights[at] * price;
    }
  }
  return { start, items, weights, mass };
}

/** What a part's rows pay each column, with their share of what is overpaid or left to pay. */
function sharesOf(
  { program, columns }: Model,
  prices: Float64Array,
  idlePrice: number,
  isOwn: (row: number) => boolean,
): Float64Array {
  return program.cost.map((cost, column) => {
    let [paid, allPaid, idle, allIdle] = [0, 0, 0, 0];
    for (let at = columns.start[column]; at < columns.start[column + 1]; at++) {
      const row = columns.items[at];
      const payment = prices[row] * columns.weights[at];
      const claim = row < program.rowCount ? idlePrice : 0;
      allPaid += payment;
      allIdle += claim;
      if (!isOwn(row)) continue;
      paid += payment;
      idle += claim;
    }
    return allPaid >= cost ? (cost * paid) / allPaid : paid + ((cost - allPaid) * (paid + idle)) / (allPaid + allIdle);
  });
}
