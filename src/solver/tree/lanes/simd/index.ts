/** The tree's inner routines, in AssemblyScript. `../routines.ts` says what each export does. */
import { CHOICES, DOUBTS, LEAST_DOUBT, LINE, LOWER, OWN, UPPER, VALUE } from "../layout";

export { settleDiscounted, stepDiscounted, surveyDiscounted } from "./discounts";
export { runShort, shorten } from "./fixed-point";
export { bound, narrow } from "./safe-bound";
export { gather, lastStep, scatter, step, surveyColumns, surveyRows } from "./pdhg";

export function copy(target: usize, targetStride: usize, source: usize, sourceStride: usize, count: i32): void {
  for (; count > 0; count--, target += targetStride, source += sourceStride) store<i32>(target, load<i32>(source));
}

export function choose(owns: usize, columnCount: i32, weights: usize): void {
  const one = f32x4.splat(1);
  const least = f32x4.splat(<f32>LEAST_DOUBT);
  for (let lanes: usize = 0; lanes < <usize>LINE; lanes += 16) {
    let best = f32x4.splat(-1);
    let choice = i32x4.splat(-1);
    let doubts = f32x4.splat(0);
    for (let column = 0; column < columnCount; column++) {
      const own = owns + column * OWN + lanes;
      const value = v128.load(own, VALUE);
      const free = f32x4.ne(v128.load(own, LOWER), v128.load(own, UPPER));
      const doubt = v128.and(free, f32x4.pmax(least, f32x4.mul(value, f32x4.sub(one, value))));
      // A weight that is not a number counts as 0: a free column must never be missed.
      const score = f32x4.pmax(f32x4.splat(0), f32x4.mul(doubt, v128.load32_splat(weights + 4 * column)));
      const better = v128.and(free, f32x4.gt(score, best));
      best = v128.bitselect(score, best, better);
      choice = v128.bitselect(i32x4.splat(column), choice, better);
      doubts = f32x4.pmax(doubts, doubt);
    }
    v128.store(lanes, choice, CHOICES);
    v128.store(lanes, doubts, DOUBTS);
  }
}
