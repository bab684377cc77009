/** The safe bound, in double precision, and the narrowing that follows from it. `../routines.ts` has the formula. */
import {
  ANCHOR,
  BOUNDS,
  ITEM_END,
  ITEM_HEAD,
  ITEM_UNITS_END,
  LINE,
  LOWER,
  OWN,
  ROOMS,
  SHOWN,
  UNLIMITED,
  UPPER,
  VALUE,
} from "../layout";

/** Two lanes of a line, in double precision. */
function widened(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

function addColumn(own: usize, pair: usize, reduced: v128, cost: v128, margin: v128): void {
  const lower = widened(own + LOWER + 8 * pair);
  const upper = widened(own + UPPER + 8 * pair);
  const least = f64x2.pmin(f64x2.mul(reduced, lower), f64x2.mul(reduced, upper));
  const term = f64x2.sub(least, f64x2.mul(margin, f64x2.mul(cost, lower)));
  v128.store(BOUNDS + 16 * pair, f64x2.add(v128.load(BOUNDS + 16 * pair), term));
  v128.store64_lane(own + ANCHOR + 8 * pair, f32x4.demote_f64x2_zero(reduced), 0);
}

export function bound(
  owns: usize,
  columnCount: i32,
  rowCount: i32,
  item: usize,
  numbers: usize,
  error: f64,
  earned: usize,
  stride: usize,
): void {
  const margin = f64x2.splat(error);
  const zero = f64x2.splat(0);
  for (let row = 0; row < rowCount; row++) {
    const own = owns + (columnCount + row) * OWN;
    const shown = SHOWN + (columnCount + row) * LINE;
    const least = v128.load64_splat(numbers + 8 * columnCount + 16 * row);
    const doubt = f64x2.mul(margin, v128.load64_splat(numbers + 8 * columnCount + 16 * row, 8));
    for (let pair: usize = 0; pair < 8; pair++) {
      const dual = widened(shown + 8 * pair);
      v128.store(own + 16 * pair, dual);
      const limit = f64x2.mul(f64x2.pmin(dual, zero), widened(own + UPPER + 8 * pair));
      const term = f64x2.sub(f64x2.add(f64x2.mul(dual, least), limit), f64x2.mul(doubt, f64x2.abs(dual)));
      v128.store(BOUNDS + 16 * pair, f64x2.add(v128.load(BOUNDS + 16 * pair), term));
    }
  }
  // From a row's shown line to its own lines, which now start with its duals in double precision.
  const offset = owns - (OWN / LINE) * SHOWN;
  for (let column = 0; column < columnCount; column++, earned += stride) {
    const cost = v128.load64_splat(numbers + 8 * column);
    let a = f64x2.sub(cost, v128.load(earned));
    let b = f64x2.sub(cost, v128.load(earned, 16));
    let c = f64x2.sub(cost, v128.load(earned, 32));
    let d = f64x2.sub(cost, v128.load(earned, 48));
    let e = f64x2.sub(cost, v128.load(earned, 64));
    let f = f64x2.sub(cost, v128.load(earned, 80));
    let g = f64x2.sub(cost, v128.load(earned, 96));
    let h = f64x2.sub(cost, v128.load(earned, 112));
    let at = item + ITEM_HEAD;
    for (const stop = load<usize>(item, ITEM_UNITS_END); at < stop; at += 4) {
      const duals = offset + (OWN / LINE) * load<usize>(at);
      a = f64x2.sub(a, v128.load(duals));
      b = f64x2.sub(b, v128.load(duals, 16));
      c = f64x2.sub(c, v128.load(duals, 32));
      d = f64x2.sub(d, v128.load(duals, 48));
      e = f64x2.sub(e, v128.load(duals, 64));
      f = f64x2.sub(f, v128.load(duals, 80));
      g = f64x2.sub(g, v128.load(duals, 96));
      h = f64x2.sub(h, v128.load(duals, 112));
    }
    for (item = load<usize>(item, ITEM_END); at < item; at += 8) {
      const duals = offset + (OWN / LINE) * load<usize>(at);
      const weight = f64x2.splat(<f64>load<f32>(at, 4));
      a = f64x2.sub(a, f64x2.mul(weight, v128.load(duals)));
      b = f64x2.sub(b, f64x2.mul(weight, v128.load(duals, 16)));
      c = f64x2.sub(c, f64x2.mul(weight, v128.load(duals, 32)));
      d = f64x2.sub(d, f64x2.mul(weight, v128.load(duals, 48)));
      e = f64x2.sub(e, f64x2.mul(weight, v128.load(duals, 64)));
      f = f64x2.sub(f, f64x2.mul(weight, v128.load(duals, 80)));
      g = f64x2.sub(g, f64x2.mul(weight, v128.load(duals, 96)));
      h = f64x2.sub(h, f64x2.mul(weight, v128.load(duals, 112)));
    }
    const own = owns + column * OWN;
    inline.always(addColumn(own, 0, a, cost, margin));
    inline.always(addColumn(own, 1, b, cost, margin));
    inline.always(addColumn(own, 2, c, cost, margin));
    inline.always(addColumn(own, 3, d, cost, margin));
    inline.always(addColumn(own, 4, e, cost, margin));
    inline.always(addColumn(own, 5, f, cost, margin));
    inline.always(addColumn(own, 6, g, cost, margin));
    inline.always(addColumn(own, 7, h, cost, margin));
  }
}

export function narrow(owns: usize, columnCount: i32, rowCount: i32): void {
  const zero = f32x4.splat(0);
  for (let variable = 0; variable < columnCount + rowCount; variable++) {
    for (let lanes: usize = 0; lanes < <usize>LINE; lanes += 16) {
      const own = owns + variable * OWN + lanes;
      const room = v128.load(lanes, ROOMS);
      const upper = v128.load(own, UPPER);
      if (variable < columnCount) {
        const reduced = v128.load(own, ANCHOR);
        const lower = v128.load(own, LOWER);
        const most = v128.bitselect(lower, upper, f32x4.gt(reduced, room));
        const least = v128.bitselect(upper, lower, f32x4.gt(f32x4.neg(reduced), room));
        v128.store(own, most, UPPER);
        v128.store(own, least, LOWER);
        v128.store(own, f32x4.pmin(most, f32x4.pmax(least, v128.load(own, VALUE))), VALUE);
      } else {
        const dual = v128.load(variable * LINE + lanes, SHOWN);
        const most = f32x4.pmin(upper, f32x4.floor(f32x4.div(room, dual)));
        const limited = v128.and(f32x4.gt(dual, zero), f32x4.lt(upper, f32x4.splat(<f32>UNLIMITED)));
        v128.store(own, v128.bitselect(most, upper, limited), UPPER);
      }
    }
  }
}
