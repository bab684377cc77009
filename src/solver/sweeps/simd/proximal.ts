/**
 * The sweep of `lp/coordinate-ascent.ts`, in AssemblyScript. It has the layout of the other sweeps, but its duals and
 * its columns' totals are floats: a column's value is its total, kept between 0 and 1.
 */
import { BLOCK_BYTES, SIDE_BY_SIDE } from "../units";
import { gather } from "./gather";

function valuesOf(totals: v128): v128 {
  return f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), totals));
}

/** How far each row's dual moves. `moving` counts its columns whose values are strictly between 0 and 1. */
function riseOf(block: usize, held: v128, moving: v128, dual: v128, step: f32): v128 {
  const short = f32x4.sub(f32x4.splat(<f32>load<i32>(block, 4)), held);
  const slope = f32x4.convert_i32x4_s(i32x4.add(moving, i32x4.splat(load<i32>(block))));
  return f32x4.pmax(f32x4.neg(dual), f32x4.div(short, f32x4.mul(slope, f32x4.splat(step / 2))));
}

function add(item: usize, change: f32): void {
  store<f32>(item, load<f32>(item) + change);
}

/** Half of a block's rows. */
function moveFour(block: usize, items: usize, paid: usize, step: f32): void {
  const end = items + 32 * load<u32>(block);
  let held = f32x4.splat(0);
  let moving = i32x4.splat(0);
  for (let at = items; at < end; at += 32) {
    const totals = inline.always(gather(at));
    const values = inline.always(valuesOf(totals));
    held = f32x4.add(held, values);
    moving = i32x4.sub(moving, f32x4.eq(values, totals));
  }
  const dual = v128.load(paid);
  const rise = inline.always(riseOf(block, held, moving, dual, step));
  if (!v128.any_true(f32x4.abs(rise))) return;
  v128.store(paid, f32x4.add(dual, rise));
  const change = f32x4.mul(rise, f32x4.splat(step));
  for (let at = items; at < end; at += 32) {
    inline.always(add(load<u32>(at), f32x4.extract_lane(change, 0)));
    inline.always(add(load<u32>(at, 4), f32x4.extract_lane(change, 1)));
    inline.always(add(load<u32>(at, 8), f32x4.extract_lane(change, 2)));
    inline.always(add(load<u32>(at, 12), f32x4.extract_lane(change, 3)));
  }
}

/** A row that has a block to itself. It uses the first lane. */
function moveOne(block: usize, items: usize, paid: usize, step: f32): void {
  const end = items + 4 * load<u32>(block);
  let held = f32x4.splat(0);
  let moving = i32x4.splat(0);
  for (let at = items; at < end; at += 4) {
    const total = v128.load32_zero(load<u32>(at));
    const value = inline.always(valuesOf(total));
    held = f32x4.add(held, value);
    moving = i32x4.sub(moving, f32x4.eq(value, total));
  }
  const rise = f32x4.extract_lane(inline.always(riseOf(block, held, moving, v128.load32_zero(paid), step)), 0);
  if (rise == 0) return;
  inline.always(add(paid, rise));
  for (let at = items; at < end; at += 4) inline.always(add(load<u32>(at), step * rise));
}

export function proximal(from: usize, to: usize, items: usize, paid: usize, _costs: usize, step: f32): void {
  for (let block = from; block < to; block += BLOCK_BYTES) {
    const rows = load<u32>(block, 12);
    if (rows == <u32>SIDE_BY_SIDE) {
      inline.always(moveFour(block, items, paid, step));
      inline.always(moveFour(block, items + 16, paid + 16, step));
    } else inline.always(moveOne(block, items, paid, step));
    items += 4 * rows * load<u32>(block);
    paid += 4 * rows;
  }
}
