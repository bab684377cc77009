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
      for (let at = item + DISCOUNTED_HEAD; at < next; at += 8) {
        const column = ownOf(owns, load<usize>(at)) + lanes;
        held = f32x4.add(held, v128.load(column, LOWER));
        spare = f32x4.add(spare, v128.load(column, UPPER));
        slack = f32x4.add(slack, f32x4.pmin(enforced, v128.load(column, VALUE)));
      }
      const unmet = f32x4.lt(held, demand);
      const dual = v128.and(unmet, f32x4.pmax(zero, v128.load(shown + lanes)));
      v128.store(shown + lanes, dual);
      v128.store(own, dual, ANCHOR);
      v128.store(own, spare, VALUE);
      let paid = zero;
      for (let at = item + DISCOUNTED_HEAD; at < next; at += 8) {
        const line = load<usize>(at, 4) + lanes;
        const price = v128.and(v128.load(load<usize>(at) + toFree + lanes), upTo(v128.load(line), dual));
        v128.store(line, price);
        v128.store(line, price, LINE);
        paid = f32x4.add(paid, price);
      }
      v128.store(load<usize>(item, ITEM_OWED) + lanes, f32x4.pmax(zero, f32x4.sub(paid, f32x4.mul(spare, dual))));
      working = v128.or(working, v128.and(unmet, v128.or(f32x4.gt(dual, zero), f32x4.lt(slack, f32x4.splat(near)))));
      open = v128.or(open, v128.and(unmet, v128.or(isFree(one), isFree(other))));
    }
    store<i32>(item, !v128.any_true(working) ? 0 : v128.any_true(open) ? DISCOUNTED : WORKING, ITEM_STEP);
    item = next;
  }
}

/** `ofNext`, `ofLast` and `ofAnchor` are the shares of the projected value, the last one and the anchor in the next. */
export function stepDiscounted(
  owns: usize,
  item: usize,
  end: usize,
  toFree: usize,
  balance: f32,
  pull: f32,
  last: bool,
): void {
  const zero = f32x4.splat(0);
  const ofNext = f32x4.splat(last ? 1 : 2 * (1 - pull));
  const ofLast = f32x4.splat(last ? 0 : pull - 1);
  const ofAnchor = f32x4.splat(last ? 0 : pull);
  const factor = f32x4.splat(1 / balance);
  while (item < end) {
    const stop = load<usize>(item, ITEM_END);
    const shown = SHOWN + load<usize>(item, ITEM_VARIABLE) * LINE;
    const size = f32x4.mul(factor, v128.load32_splat(item, ITEM_DISCOUNT_STEP));
    for (let lanes: usize = 0; lanes < <usize>LINE; lanes += 16) {
      const own = ownOf(owns, shown) + lanes;
      const one = v128.load(load<usize>(item, ITEM_EXCUSES) + lanes);
      const enforced = f32x4.sub(
        f32x4.splat(1),
        f32x4.add(one, v128.load(load<usize>(item, ITEM_EXCUSES + 4) + lanes)),
      );
      const credit = f32x4.mul(size, enforced);
      let lack = f32x4.mul(enforced, v128.load32_splat(item, ITEM_CONSTANT));
      let excess = zero;
      for (let at = item + DISCOUNTED_HEAD; at < stop; at += 8) {
        const value = v128.load(load<usize>(at) + lanes);
        const moved = f32x4.sub(f32x4.add(v128.load(load<usize>(at, 4) + lanes), credit), f32x4.mul(size, value));
        lack = f32x4.sub(lack, value);
        excess = f32x4.sub(excess, f32x4.pmin(moved, zero));
      }
      const before = v128.load(shown + lanes);
      const lifted = f32x4.mul(f32x4.mul(factor, v128.load32_splat(item, ITEM_STEP)), lack);
      const next = f32x4.pmax(
        zero,
        f32x4.add(f32x4.add(before, lifted), f32x4.mul(v128.load32_splat(item, ITEM_PULL), excess)),
      );
      const rise = f32x4.add(f32x4.sub(next, before), credit);
      const kept = f32x4.add(f32x4.mul(ofLast, before), f32x4.mul(ofAnchor, v128.load(own, ANCHOR)));
      const dual = f32x4.add(f32x4.mul(ofNext, next), kept);
      v128.store(shown + lanes, dual);
      if (last) v128.store(own, dual, ANCHOR);
      let owed = f32x4.neg(f32x4.mul(dual, v128.load(own, VALUE)));
      for (let at = item + DISCOUNTED_HEAD; at < stop; at += 8) {
        const column = load<usize>(at) + lanes;
        const line = load<usize>(at, 4) + lanes;
        const earlier = v128.load(line);
        const moved = f32x4.sub(f32x4.add(earlier, rise), f32x4.mul(size, v128.load(column)));
        const rest = f32x4.add(f32x4.mul(ofLast, earlier), f32x4.mul(ofAnchor, v128.load(line, LINE)));
        const within = f32x4.pmin(f32x4.pmax(moved, zero), next);
        const price = v128.and(v128.load(column + toFree), f32x4.add(f32x4.mul(ofNext, within), rest));
        v128.store(line, price);
        if (last) v128.store(line, price, LINE);
        owed = f32x4.add(owed, price);
      }
      v128.store(load<usize>(item, ITEM_OWED) + lanes, f32x4.pmax(zero, owed));
    }
    item = stop;
  }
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
