/** Rows with excuses, on sixteen LPs at once. `../routines.ts` says what each export does. */
import {
  ANCHOR,
  BOUNDS,
  DISCOUNTED,
  DISCOUNTED_HEAD,
  ITEM_CONSTANT,
  ITEM_DISCOUNT_STEP,
  ITEM_END,
  ITEM_EXCUSES,
  ITEM_OWED,
  ITEM_PULL,
  ITEM_STEP,
  ITEM_VARIABLE,
  LINE,
  LOWER,
  OWN,
  SHOWN,
  UPPER,
  VALUE,
  WORKING,
  ZEROS,
} from "../layout";

/** A row's scratch lines: how many more columns it could have than it needs, and whether fixed columns leave it unmet. */
const SPARE = VALUE;
const UNMET = LOWER;

/** The own lines of the variable that shows a line. */
function ownOf(owns: usize, shown: usize): usize {
  return owns + (OWN / LINE) * (shown - SHOWN);
}

function isFree(own: usize): v128 {
  return f32x4.ne(v128.load(own, LOWER), v128.load(own, UPPER));
}

/** What is not a number becomes 0. */
function upTo(value: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), value), most);
}

export function surveyDiscounted(
  owns: usize,
  columnCount: i32,
  item: usize,
  end: usize,
  toFree: usize,
  near: f32,
): void {
  const zero = f32x4.splat(0);
  for (let shown: usize = SHOWN; shown < <usize>(SHOWN + columnCount * LINE); shown += LINE)
    for (let lanes: usize = 0; lanes < <usize>LINE; lanes += 16)
      v128.store(shown + toFree + lanes, isFree(ownOf(owns, shown) + lanes));
  while (item < end) {
    const next = load<usize>(item, ITEM_END);
    const shown = SHOWN + load<usize>(item, ITEM_VARIABLE) * LINE;
    const demand = v128.load32_splat(item, ITEM_CONSTANT);
    let working = zero;
    let open = zero;
    for (let lanes: usize = 0; lanes < <usize>LINE; lanes += 16) {
      const own = ownOf(owns, shown) + lanes;
      const one = ownOf(owns, load<usize>(item, ITEM_EXCUSES)) + lanes;
      const other = ownOf(owns, load<usize>(item, ITEM_EXCUSES + 4)) + lanes;
      const enforced = f32x4.pmax(zero, f32x4.sub(f32x4.splat(1), f32x4.add(v128.load(one), v128.load(other))));
      let held = f32x4.mul(demand, f32x4.add(v128.load(one, LOWER), v128.load(other, LOWER)));
      let spare = f32x4.neg(demand);
      let slack = f32x4.mul(spare, enforced);
      let highest = zero;
      for (let at = item + DISCOUNTED_HEAD; at < next; at += 8) {
        const column = ownOf(owns, load<usize>(at)) + lanes;
        held = f32x4.add(held, v128.load(column, LOWER));
        spare = f32x4.add(spare, v128.load(column, UPPER));
        slack = f32x4.add(slack, f32x4.pmin(enforced, v128.load(column, VALUE)));
        highest = f32x4.pmax(highest, v128.and(isFree(column), v128.load(load<usize>(at, 4) + lanes)));
      }
      const unmet = f32x4.lt(held, demand);
      // While a row is excused, its dual drifts above its prices. That is of no use unless the row cannot be filled.
      const most = v128.bitselect(v128.load(shown + lanes), highest, f32x4.lt(spare, zero));
      const dual = v128.and(unmet, upTo(v128.load(shown + lanes), f32x4.pmax(zero, most)));
      v128.store(shown + lanes, dual);
      v128.store(own, dual, ANCHOR);
      v128.store(own, spare, SPARE);
      v128.store(own, unmet, UNMET);
      let paid = zero;
      for (let at = item + DISCOUNTED_HEAD; at < next; at += 8) {
        const line = load<usize>(at, 4) + lanes;
        const price = v128.and(v128.load(load<usize>(at) + toFree + lanes), upTo(v128.load(line), dual));
        v128.store(line, price);
        v128.store(line, price, LINE);
        paid = f32x4.add(paid, price);
      }
      v128.store(load<usize>(item, ITEM_OWED) + lanes, f32x4.sub(paid, f32x4.mul(spare, dual)));
      working = v128.or(working, v128.and(unmet, v128.or(f32x4.gt(dual, zero), f32x4.lt(slack, f32x4.splat(near)))));
      open = v128.or(open, v128.and(unmet, v128.or(isFree(one), isFree(other))));
    }
    store<i32>(item, !v128.any_true(working) ? 0 : v128.any_true(open) ? DISCOUNTED : WORKING, ITEM_STEP);
    item = next;
  }
}

/** How far a row's excuses leave it enforced. */
function enforcedAt(item: usize, lanes: usize): v128 {
  const one = v128.load(load<usize>(item, ITEM_EXCUSES) + lanes);
  return f32x4.sub(f32x4.splat(1), f32x4.add(one, v128.load(load<usize>(item, ITEM_EXCUSES + 4) + lanes)));
}

/** Adds one entry's pull on the dual to `sum`: its column's value, and its discount's excess. Both are kept negated. */
function pulled(sum: v128, column: usize, line: usize, size: v128, floor: v128, share: v128, step: v128): v128 {
  const value = v128.load(column);
  const excess = f32x4.pmin(f32x4.sub(v128.load(line), f32x4.mul(size, value)), floor);
  return f32x4.add(sum, f32x4.add(f32x4.mul(step, value), f32x4.mul(share, excess)));
}

/**
 * Where two excuses add up to more than 1, columns that are fixed at 0 have pulled the dual up too. They are no part of
 * the row, so this takes that back. `beyond` is the row's length less its demand.
 */
function ofAbsent(own: usize, beyond: v128, share: v128, floor: v128): v128 {
  const absent = f32x4.sub(beyond, v128.load(own, SPARE));
  return f32x4.mul(f32x4.mul(share, absent), f32x4.pmax(floor, f32x4.splat(0)));
}

/** The projected dual. That of a row that is met would only drift, and stays at 0. */
function projected(shown: usize, own: usize, change: v128): v128 {
  return v128.and(v128.load(own, UNMET), f32x4.pmax(f32x4.add(v128.load(shown), change), f32x4.splat(0)));
}

/** Reflects a projected value, and pulls it towards its anchor. */
function settled(next: v128, before: v128, anchor: v128, pull: v128, last: bool): v128 {
  const beyond = f32x4.sub(f32x4.add(next, next), before);
  return last ? next : f32x4.add(beyond, f32x4.mul(pull, f32x4.sub(anchor, beyond)));
}

function stepDual(shown: usize, own: usize, next: v128, pull: v128, last: bool): v128 {
  const dual = inline.always(settled(next, v128.load(shown), v128.load(own, ANCHOR), pull, last));
  v128.store(shown, dual);
  if (last) v128.store(own, dual, ANCHOR);
  return f32x4.neg(f32x4.mul(dual, v128.load(own, SPARE)));
}

function stepPrice(
  column: usize,
  free: usize,
  line: usize,
  size: v128,
  rise: v128,
  dual: v128,
  pull: v128,
  zero: v128,
  last: bool,
): v128 {
  const before = v128.load(line);
  const moved = f32x4.sub(f32x4.add(before, rise), f32x4.mul(size, v128.load(column)));
  const next = f32x4.pmin(f32x4.pmax(moved, zero), dual);
  const price = v128.and(v128.load(free), inline.always(settled(next, before, v128.load(line, LINE), pull, last)));
  v128.store(line, price);
  if (last) v128.store(line, price, LINE);
  return price;
}

function sweep(owns: usize, item: usize, end: usize, toFree: usize, balance: f32, amount: f32, last: bool): void {
  const zero = f32x4.splat(0);
  const pull = f32x4.splat(amount);
  const factor = f32x4.splat(1 / balance);
  while (item < end) {
    const stop = load<usize>(item, ITEM_END);
    const shown = SHOWN + load<usize>(item, ITEM_VARIABLE) * LINE;
    const own = ownOf(owns, shown);
    const size = f32x4.mul(factor, v128.load32_splat(item, ITEM_DISCOUNT_STEP));
    const step = f32x4.mul(factor, v128.load32_splat(item, ITEM_STEP));
    const share = v128.load32_splat(item, ITEM_PULL);
    // Where a price is below its floor, the discount passes the dual.
    const aFloor = f32x4.neg(f32x4.mul(size, inline.always(enforcedAt(item, 0))));
    const bFloor = f32x4.neg(f32x4.mul(size, inline.always(enforcedAt(item, 16))));
    const cFloor = f32x4.neg(f32x4.mul(size, inline.always(enforcedAt(item, 32))));
    const dFloor = f32x4.neg(f32x4.mul(size, inline.always(enforcedAt(item, 48))));
    let a = zero;
    let b = zero;
    let c = zero;
    let d = zero;

    for (let at = item + DISCOUNTED_HEAD; at < stop; at += 8) {
      const column = load<usize>(at);
      const line = load<usize>(at, 4);
      a = inline.always(pulled(a, column, line, size, aFloor, share, step));
      b = inline.always(pulled(b, column + 16, line + 16, size, bFloor, share, step));
      c = inline.always(pulled(c, column + 32, line + 32, size, cFloor, share, step));
      d = inline.always(pulled(d, column + 48, line + 48, size, dFloor, share, step));
    }
    const length = f32x4.splat(<f32>((stop - item - DISCOUNTED_HEAD) >> 3));
    const beyond = f32x4.sub(length, v128.load32_splat(item, ITEM_CONSTANT));
    const ofFloor = f32x4.sub(
      f32x4.mul(share, length),
      f32x4.div(f32x4.mul(step, v128.load32_splat(item, ITEM_CONSTANT)), size),
    );
    a = f32x4.add(a, inline.always(ofAbsent(own, beyond, share, aFloor)));
    const aDual = inline.always(projected(shown, own, f32x4.sub(f32x4.mul(ofFloor, aFloor), a)));
    b = f32x4.add(b, inline.always(ofAbsent(own + 16, beyond, share, bFloor)));
    const bDual = inline.always(projected(shown + 16, own + 16, f32x4.sub(f32x4.mul(ofFloor, bFloor), b)));
    c = f32x4.add(c, inline.always(ofAbsent(own + 32, beyond, share, cFloor)));
    const cDual = inline.always(projected(shown + 32, own + 32, f32x4.sub(f32x4.mul(ofFloor, cFloor), c)));
    d = f32x4.add(d, inline.always(ofAbsent(own + 48, beyond, share, dFloor)));
    const dDual = inline.always(projected(shown + 48, own + 48, f32x4.sub(f32x4.mul(ofFloor, dFloor), d)));
    const aRise = f32x4.sub(f32x4.sub(aDual, v128.load(shown)), aFloor);
    const bRise = f32x4.sub(f32x4.sub(bDual, v128.load(shown + 16)), bFloor);
    const cRise = f32x4.sub(f32x4.sub(cDual, v128.load(shown + 32)), cFloor);
    const dRise = f32x4.sub(f32x4.sub(dDual, v128.load(shown + 48)), dFloor);
    a = inline.always(stepDual(shown, own, aDual, pull, last));
    b = inline.always(stepDual(shown + 16, own + 16, bDual, pull, last));
    c = inline.always(stepDual(shown + 32, own + 32, cDual, pull, last));
    d = inline.always(stepDual(shown + 48, own + 48, dDual, pull, last));

    for (let at = item + DISCOUNTED_HEAD; at < stop; at += 8) {
      const column = load<usize>(at);
      const free = column + toFree;
      const line = load<usize>(at, 4);
      a = f32x4.add(a, inline.always(stepPrice(column, free, line, size, aRise, aDual, pull, zero, last)));
      b = f32x4.add(
        b,
        inline.always(stepPrice(column + 16, free + 16, line + 16, size, bRise, bDual, pull, zero, last)),
      );
      c = f32x4.add(
        c,
        inline.always(stepPrice(column + 32, free + 32, line + 32, size, cRise, cDual, pull, zero, last)),
      );
      d = f32x4.add(
        d,
        inline.always(stepPrice(column + 48, free + 48, line + 48, size, dRise, dDual, pull, zero, last)),
      );
    }
    const owed = load<usize>(item, ITEM_OWED);
    v128.store(owed, a);
    v128.store(owed + 16, b);
    v128.store(owed + 32, c);
    v128.store(owed + 48, d);
    item = stop;
  }
}

export function stepDiscounted(
  owns: usize,
  item: usize,
  end: usize,
  toFree: usize,
  balance: f32,
  pull: f32,
  last: bool,
): void {
  if (last) inline.always(sweep(owns, item, end, toFree, balance, 0, true));
  else inline.always(sweep(owns, item, end, toFree, balance, pull, false));
}

function addDoubles(at: usize, low: v128, high: v128): void {
  v128.store(at, f64x2.add(v128.load(at), low));
  v128.store(at, f64x2.add(v128.load(at, 16), high), 16);
}

function upperHalf(floats: v128): v128 {
  return f64x2.promote_low_f32x4(i64x2.shuffle(floats, floats, 1, 1));
}

export function settleDiscounted(owns: usize, item: usize, end: usize, earned: usize): void {
  const zero = f32x4.splat(0);
  while (item < end) {
    const next = load<usize>(item, ITEM_END);
    const shown = SHOWN + load<usize>(item, ITEM_VARIABLE) * LINE;
    const spare = f64x2.splat(<f64>((next - item - DISCOUNTED_HEAD) / 8) - <f64>load<f32>(item, ITEM_CONSTANT));
    const one = load<usize>(item, ITEM_EXCUSES);
    const other = load<usize>(item, ITEM_EXCUSES + 4);
    for (let lanes: usize = 0; lanes < <usize>LINE; lanes += 16) {
      const dual = f32x4.pmax(zero, v128.load(shown + lanes));
      const open = v128.or(isFree(ownOf(owns, one) + lanes), isFree(ownOf(owns, other) + lanes));
      v128.store(shown + lanes, dual);
      let low = f64x2.neg(f64x2.mul(spare, f64x2.promote_low_f32x4(dual)));
      let high = f64x2.neg(f64x2.mul(spare, upperHalf(dual)));
      for (let at = item + DISCOUNTED_HEAD; at < next; at += 8) {
        const column = load<usize>(at);
        const own = ownOf(owns, column) + lanes;
        const line = load<usize>(at, 4) + lanes;
        const best = v128.and(dual, f32x4.eq(v128.load(own, LOWER), zero));
        const price = v128.bitselect(upTo(v128.load(line), dual), best, v128.and(open, isFree(own)));
        v128.store(line, price);
        addDoubles(earned + 2 * (column - SHOWN + lanes), f64x2.promote_low_f32x4(price), upperHalf(price));
        low = f64x2.add(low, f64x2.promote_low_f32x4(price));
        high = f64x2.add(high, upperHalf(price));
      }
      low = f64x2.pmax(low, zero);
      high = f64x2.pmax(high, zero);
      addDoubles(BOUNDS + 2 * lanes, low, high);
      addDoubles(earned + 2 * (one - SHOWN + lanes), low, high);
      if (other != <usize>ZEROS) addDoubles(earned + 2 * (other - SHOWN + lanes), low, high);
    }
    item = next;
  }
}
