/**
 * One sweep over a program's rows, in AssemblyScript. Coordinate ascent and min-sum messages need the same of a row:
 * what its columns would cost without it, the last of those that it would take, and the next. Eight rows of equal
 * length find that together, without a branch.
 *
 * Invariant: a column's belief is its cost less all that rows pay or offer it. An item is the address of a belief.
 */
import { BLOCK_BYTES, MOST, SIDE_BY_SIDE } from "../units";
import { gather } from "./gather";

export { proximal } from "./proximal";

/** For a block: the lowest costs so far, in order; and each entry's cost. */
const LOWEST: usize = 0;
const COSTS: usize = 1024;
/** What a sweep keeps for a row: its dual; a price for each entry, which is that less a discount; or an offer to each. */
const DUALS = 0;
const PRICES = 1;
const OFFERS = 2;
/** An offer keeps an eighth of the last. */
const DAMPING_BITS = 3;

/** What eight columns would cost without what their rows `paid` them, from 0 to `MOST`. */
function costsAt(items: usize, paid: v128): v128 {
  const beliefs = i16x8.narrow_i32x4_s(inline.always(gather(items)), inline.always(gather(items + 16)));
  return i16x8.min_s(i16x8.max_s(i16x8.add_sat_s(beliefs, paid), i16x8.splat(0)), i16x8.splat(<i16>MOST));
}

function add(item: usize, change: i32): void {
  store<i32>(item, load<i32>(item) + change);
}

/** One lane at a time, which stays right where two rows share a column. */
function scatter(items: usize, change: v128): void {
  inline.always(add(load<u32>(items), i16x8.extract_lane_s(change, 0)));
  inline.always(add(load<u32>(items, 4), i16x8.extract_lane_s(change, 1)));
  inline.always(add(load<u32>(items, 8), i16x8.extract_lane_s(change, 2)));
  inline.always(add(load<u32>(items, 12), i16x8.extract_lane_s(change, 3)));
  inline.always(add(load<u32>(items, 16), i16x8.extract_lane_s(change, 4)));
  inline.always(add(load<u32>(items, 20), i16x8.extract_lane_s(change, 5)));
  inline.always(add(load<u32>(items, 24), i16x8.extract_lane_s(change, 6)));
  inline.always(add(load<u32>(items, 28), i16x8.extract_lane_s(change, 7)));
}

function payInLanes(items: usize, paid: usize, due: v128, kind: i32): void {
  const before = v128.load(paid);
  const after = kind == OFFERS ? i16x8.add(due, i16x8.shr_s(i16x8.sub(before, due), DAMPING_BITS)) : due;
  v128.store(paid, after);
  inline.always(scatter(items, i16x8.sub(before, after)));
}

/** `part` over `whole` in each lane, up to 1, in units of 2⁻¹⁵. */
function ratio(part: v128, whole: v128): v128 {
  const above = i16x8.max_s(whole, i16x8.splat(1));
  const low = f32x4.div(
    f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(part)),
    f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(above)),
  );
  const high = f32x4.div(
    f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(part)),
    f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(above)),
  );
  const one = f32x4.splat(32768);
  return i16x8.narrow_i32x4_s(
    i32x4.trunc_sat_f32x4_s(f32x4.mul(low, one)),
    i32x4.trunc_sat_f32x4_s(f32x4.mul(high, one)),
  );
}

function sweepBlock(block: usize, items: usize, paid: usize, kind: i32): void {
  const length = load<i32>(block);
  const demand = load<i32>(block, 4);
  const excuses = load<i32>(block, 8);
  const most = i16x8.splat(<i16>MOST);
  const dual = v128.load(paid);
  // All loads come first, so that they wait for memory together.
  for (let at = 0; at < length + excuses; at++) {
    const own = kind == DUALS ? dual : v128.load(paid + 16 * at);
    v128.store(COSTS + 16 * at, inline.always(costsAt(items + 32 * at, own)));
  }
  for (let place = 0; place <= demand; place++) v128.store(LOWEST + 16 * place, most);
  for (let at = 0; at < length; at++) {
    let cost = v128.load(COSTS + 16 * at);
    for (let place = LOWEST, end = LOWEST + 16 * min(at, demand); place <= end; place += 16) {
      const held = v128.load(place);
      v128.store(place, i16x8.min_s(cost, held));
      cost = i16x8.max_s(cost, held);
    }
  }
  const last = v128.load(LOWEST + 16 * (demand - 1));
  const next = v128.load(LOWEST + 16 * demand);
  const middle = demand < length ? i16x8.avgr_u(last, next) : last;
  if (kind == DUALS) {
    const change = i16x8.sub(dual, middle);
    if (!v128.any_true(change)) return;
    v128.store(paid, middle);
    for (let at = 0; at < length; at++) inline.always(scatter(items + 32 * at, change));
    return;
  }

  const first = excuses > 0 ? v128.load(COSTS + 16 * length) : most;
  const second = excuses > 1 ? v128.load(COSTS + 16 * length, 16) : most;
  const excuse = i16x8.min_s(first, second);
  // What it would cost to meet the row by its columns.
  let whole = i16x8.splat(0);
  if (excuses > 0)
    for (let place = 0; place < demand; place++) whole = i16x8.add_sat_s(whole, v128.load(LOWEST + 16 * place));
  if (kind == PRICES) {
    // The columns' prices add up to no more than an excuse costs. If that is dearer, they share half of the difference.
    const factor = ratio(excuse, whole);
    const extra = i16x8.q15mulr_sat_s(i16x8.sub_sat_u(excuse, whole), i16x8.splat(<i16>(16384 / demand)));
    const highest = i16x8.min_s(middle, i16x8.add(i16x8.q15mulr_sat_s(last, factor), extra));
    let owed = i16x8.splat(0);
    for (let place = 0; place < demand; place++)
      owed = i16x8.add_sat_s(
        owed,
        i16x8.min_s(highest, i16x8.add(i16x8.q15mulr_sat_s(v128.load(LOWEST + 16 * place), factor), extra)),
      );
    for (let at = 0; at < length; at++) {
      const price = i16x8.add(i16x8.q15mulr_sat_s(v128.load(COSTS + 16 * at), factor), extra);
      inline.always(payInLanes(items + 32 * at, paid + 16 * at, i16x8.min_s(highest, price), kind));
    }
    for (let at = length; at < length + excuses; at++)
      payInLanes(items + 32 * at, paid + 16 * at, i16x8.min_s(owed, most), kind);
    return;
  }
  // The columns that the row would take are offered the cost of the next, and the others that of the last of them.
  for (let at = 0; at < length; at++) {
    const cost = v128.load(COSTS + 16 * at);
    let due = v128.bitselect(next, last, i16x8.lt_s(cost, next));
    // No column is offered more than an excuse would cost beyond the row's other columns.
    if (excuses > 0) due = i16x8.min_s(due, i16x8.sub_sat_u(excuse, i16x8.sub(whole, i16x8.min_s(cost, last))));
    inline.always(payInLanes(items + 32 * at, paid + 16 * at, due, kind));
  }
  for (let at = length; at < length + excuses; at++)
    payInLanes(items + 32 * at, paid + 16 * at, i16x8.min_s(whole, at == length ? second : first), kind);
}

/** How many of the costs from `costs` to `end` are at most `value`. */
function countUpTo(costs: usize, end: usize, value: i32): i32 {
  const limit = i16x8.splat(<i16>value);
  let count = 0;
  for (let at = costs; at < end; at += 16) count += popcnt(i16x8.bitmask(i16x8.le_s(v128.load(at), limit)));
  return count;
}

function payAlone(item: usize, paid: usize, due: i32, kind: i32): void {
  const before = <i32>load<i16>(paid);
  const after = kind == OFFERS ? due + ((before - due) >> DAMPING_BITS) : due;
  store<i16>(paid, after);
  if (after != before) inline.always(add(load<u32>(item), before - after));
}

/** The same for one row. Its costs lie along the vectors, and the next one is found by halving its range. */
function sweepRow(block: usize, items: usize, paid: usize, costs: usize, kind: i32): void {
  const length = load<i32>(block);
  const demand = load<i32>(block, 4);
  const excuses = load<i32>(block, 8);
  const dual = <i32>load<i16>(paid);
  let first = MOST;
  let second = MOST;
  for (let at = length; at < length + excuses; at++) {
    const own = <i32>load<i16>(paid + 2 * at);
    const cost = min(MOST, max(0, load<i32>(load<u32>(items + 4 * at)) + own));
    if (at == length) first = cost;
    else second = cost;
  }
  for (let at = 0; at < length; at++) {
    const own = kind == DUALS ? dual : <i32>load<i16>(paid + 2 * at);
    store<i16>(costs + 2 * at, min(MOST, max(0, load<i32>(load<u32>(items + 4 * at)) + own)));
  }
  const end = costs + 2 * length;
  v128.store(end, i16x8.splat(<i16>MOST));
  let next = 0;
  let last = 0;
  let whole: i64 = 0;
  if (countUpTo(costs, end, 0) <= demand) {
    for (let high = MOST; next < high;) {
      const middle = (next + high) >> 1;
      if (countUpTo(costs, end, middle) > demand) high = middle;
      else next = middle + 1;
    }
    let below = 0;
    for (let at = costs; at < end; at += 2) {
      const cost = <i32>load<i16>(at);
      const taken = select(cost, 0, cost < next);
      below += <i32>(cost < next);
      last = max(last, taken);
      whole += <i64>taken;
    }
    if (below < demand) last = next;
    whole += <i64>(demand - below) * next;
  }
  const middle = demand < length ? (last + next) >> 1 : last;
  if (kind == DUALS) {
    store<i16>(paid, middle);
    if (middle != dual)
      for (let at = 0; at < length; at++) inline.always(add(load<u32>(items + 4 * at), dual - middle));
    return;
  }

  const excuse = min(first, second);
  const spare = <i32>max<i64>(excuse - (excuses > 0 ? whole : 0), -2 * MOST);
  const factor = spare < 0 ? <f32>excuse / <f32>whole : <f32>1;
  const extra = max(0, spare) / (2 * demand);
  const highest = min(middle, <i32>(factor * <f32>last) + extra);
  let owed = demand * highest;
  for (let at = 0; at < length; at++) {
    const cost = <i32>load<i16>(costs + 2 * at);
    const offer = min(select(next, last, cost < next), max(0, spare + min(cost, last)));
    const due = kind == OFFERS ? offer : min(highest, <i32>(factor * <f32>cost) + extra);
    if (kind == PRICES) owed -= highest - due;
    inline.always(payAlone(items + 4 * at, paid + 2 * at, due, kind));
  }
  for (let at = length; at < length + excuses; at++) {
    const due = kind == OFFERS ? <i32>min<i64>(whole, at == length ? second : first) : min(MOST, owed);
    payAlone(items + 4 * at, paid + 2 * at, due, kind);
  }
}

function sweep(from: usize, to: usize, items: usize, paid: usize, costs: usize, kind: i32): void {
  for (let block = from; block < to; block += BLOCK_BYTES) {
    const rows = load<i32>(block, 12);
    const entries = rows * (load<i32>(block) + load<i32>(block, 8));
    if (rows == SIDE_BY_SIDE) inline.always(sweepBlock(block, items, paid, kind));
    else inline.always(sweepRow(block, items, paid, costs, kind));
    items += 4 * <usize>entries;
    paid += 2 * <usize>(kind == DUALS ? rows : entries);
  }
}

/** Each sweeps the blocks from `from` up to `to`. `costs` has room for the longest row. */
export function duals(from: usize, to: usize, items: usize, paid: usize, costs: usize): void {
  inline.always(sweep(from, to, items, paid, costs, DUALS));
}

export function prices(from: usize, to: usize, items: usize, paid: usize, costs: usize): void {
  inline.always(sweep(from, to, items, paid, costs, PRICES));
}

export function offers(from: usize, to: usize, items: usize, paid: usize, costs: usize): void {
  inline.always(sweep(from, to, items, paid, costs, OFFERS));
}
