/**
 * The steps of `pdhg.ts` in sixteen-bit fixed point, where a line is two vectors and not four. Absolute values would be
 * too coarse, so each variable is held as its distance from the point that the run began at, which is also its anchor.
 * Sums saturate, but products wrap, so a row with heavy weights is halved a few times. Like those steps, these
 * only suggest duals. `../routines.ts` says what each export does.
 */
import {
  ITEM_CONSTANT,
  ITEM_END,
  ITEM_HEAD,
  ITEM_STEP,
  ITEM_UNITS_END,
  ITEM_VARIABLE,
  LINE,
  LOWER,
  OWN,
  SHORT_LINE,
  SHOWN,
  UPPER,
  VALUE,
  ZEROS,
} from "../layout";

/** A working variable's short lines, in the order of the items. `BASE` is its item's sum at the anchor. */
const BASE = 0;
/** A column's limits. For a row: where its dual is 0, and the step that its greatest surplus makes. */
const LOW = SHORT_LINE;
const HIGH = 2 * SHORT_LINE;
/** A column's value. A row's is the line that it shows. */
const MOVED = 3 * SHORT_LINE;
const COLUMN_LINES = 4 * SHORT_LINE;
const ROW_LINES = 3 * SHORT_LINE;

/** A factor of 1, as `q15mulr` takes it. */
const ONE: f32 = 32768;

/** A column shows a move of up to 2, and times this weight that would wrap. */
const HEAVY: f32 = 4;
/** A short item has no constant. In its place, a row has how often it is halved. */
const HALVINGS = ITEM_CONSTANT;

function halvingsOf(item: usize): i32 {
  let heaviest: f32 = 0;
  for (let at = load<usize>(item, ITEM_UNITS_END), end = load<usize>(item, ITEM_END); at < end; at += 8)
    heaviest = max<f32>(heaviest, load<f32>(at, 4));
  return heaviest < HEAVY ? 0 : 32 - clz(<i32>heaviest);
}

function factorOf(value: f32): i32 {
  return <i32>min<f32>(ONE - 1, ONE * value);
}

export function shorten(slots: usize, shown: usize, columns: usize, rows: usize, end: usize, unit: f32): void {
  const shift = end - columns;
  store<usize>(slots, ZEROS);
  for (let item = columns; item < end; item = load<usize>(item, ITEM_END), shown += SHORT_LINE)
    store<usize>(slots + 4 * load<usize>(item, ITEM_VARIABLE), shown, 4);
  for (let item = columns; item < end; item = load<usize>(item, ITEM_END)) {
    const step = load<f32>(item, ITEM_STEP);
    const unitsEnd = load<usize>(item, ITEM_UNITS_END);
    const next = load<usize>(item, ITEM_END);
    const halvings = item < rows ? 0 : halvingsOf(item);
    const divisor = <f32>(1 << halvings);
    store<i32>(item + shift, halvings, HALVINGS);
    store<i32>(item + shift, factorOf(item < rows ? step * unit : (step * divisor) / unit), ITEM_STEP);
    store<usize>(item + shift, unitsEnd + shift, ITEM_UNITS_END);
    store<usize>(item + shift, next + shift, ITEM_END);
    for (let at = item + ITEM_HEAD; at < next; at += at < unitsEnd ? 4 : 8) {
      store<usize>(at + shift, load<usize>(slots + (load<usize>(at) - ZEROS) / (LINE / 4)));
      if (at < unitsEnd) continue;
      store<i32>(at + shift, halvings ? factorOf(load<f32>(at, 4) / divisor) : <i32>load<f32>(at, 4), 4);
    }
  }
}

function scaled(value: v128, scale: v128): v128 {
  return f32x4.nearest(f32x4.mul(value, scale));
}

function narrowed(low: v128, high: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.trunc_sat_f32x4_s(low), i32x4.trunc_sat_f32x4_s(high));
}

/** Eight lanes of a limit, as distances from the values. */
function distances(limit: usize, value: usize, scale: v128): v128 {
  return narrowed(
    f32x4.sub(f32x4.mul(v128.load(limit), scale), scaled(v128.load(value), scale)),
    f32x4.sub(f32x4.mul(v128.load(limit, 16), scale), scaled(v128.load(value, 16), scale)),
  );
}

/**
 * Writes the short lines from the floats. `own` and `other` are the units of this side's variables and of its sums.
 * An item's short form lies `shift` further on.
 */
function anchor(
  isRow: bool,
  owns: usize,
  lines: usize,
  item: usize,
  end: usize,
  shift: usize,
  own: f32,
  other: f32,
  unit: f32,
): usize {
  const scale = f32x4.splat(own);
  for (; item < end; item = load<usize>(item, ITEM_END), lines += isRow ? ROW_LINES : COLUMN_LINES) {
    let a = v128.load32_splat(item, ITEM_CONSTANT);
    let b = a;
    let c = a;
    let d = a;
    let at = item + ITEM_HEAD;
    for (const stop = load<usize>(item, ITEM_UNITS_END); at < stop; at += 4) {
      const line = load<usize>(at);
      a = f32x4.add(a, v128.load(line));
      b = f32x4.add(b, v128.load(line, 16));
      c = f32x4.add(c, v128.load(line, 32));
      d = f32x4.add(d, v128.load(line, 48));
    }
    for (const stop = load<usize>(item, ITEM_END); at < stop; at += 8) {
      const line = load<usize>(at);
      const weight = v128.load32_splat(at, 4);
      a = f32x4.add(a, f32x4.mul(weight, v128.load(line)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(line, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(line, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(line, 48)));
    }
    const sumScale = f32x4.splat(isRow ? other / <f32>(1 << load<i32>(item + shift, HALVINGS)) : other);
    v128.store(lines, narrowed(scaled(a, sumScale), scaled(b, sumScale)), BASE);
    v128.store(lines + 16, narrowed(scaled(c, sumScale), scaled(d, sumScale)), BASE);
    const variable = load<usize>(item, ITEM_VARIABLE);
    for (let half: usize = 0; half < 2; half++) {
      const shown = SHOWN + variable * LINE + 32 * half;
      const limits = owns + variable * OWN + 32 * half;
      const short = lines + 16 * half;
      if (isRow) {
        const step = f32x4.splat((other * load<f32>(item, ITEM_STEP)) / unit);
        v128.store(short, distances(ZEROS, shown, scale), LOW);
        v128.store(
          short,
          narrowed(scaled(v128.load(limits, UPPER), step), scaled(v128.load(limits + 16, UPPER), step)),
          HIGH,
        );
      } else {
        v128.store(short, distances(limits + LOWER, shown, scale), LOW);
        v128.store(short, distances(limits + UPPER, shown, scale), HIGH);
        v128.store(short, i16x8.splat(0), MOVED);
      }
    }
  }
  return lines;
}

function stepColumn(shown: usize, lines: usize, earned: v128, step: v128, kept: v128, last: bool): void {
  const value = v128.load(lines, MOVED);
  const moved = i16x8.add_sat_s(value, i16x8.q15mulr_sat_s(earned, step));
  const next = i16x8.min_s(i16x8.max_s(moved, v128.load(lines, LOW)), v128.load(lines, HIGH));
  const beyond = i16x8.sub_sat_s(i16x8.add(next, next), value);
  v128.store(shown, beyond);
  v128.store(lines, last ? next : i16x8.q15mulr_sat_s(beyond, kept), MOVED);
}

function stepRow(shown: usize, lines: usize, surplus: v128, step: v128, kept: v128, last: bool): void {
  const dual = v128.load(shown);
  const moved = i16x8.sub_sat_s(dual, i16x8.q15mulr_sat_s(surplus, step));
  const next = i16x8.max_s(moved, i16x8.min_s(i16x8.add_sat_s(moved, v128.load(lines, HIGH)), v128.load(lines, LOW)));
  v128.store(shown, last ? next : i16x8.q15mulr_sat_s(i16x8.add_sat_s(next, i16x8.sub_sat_s(next, dual)), kept));
}

/** Keeps a halved row's duals so near the anchor that their products with its weights do not wrap. */
function confine(shown: usize, halvings: i32): void {
  const most = i16x8.splat(<i16>(i16.MAX_VALUE >> (<i16>halvings)));
  v128.store(shown, i16x8.max_s(i16x8.min_s(v128.load(shown), most), i16x8.neg(most)));
  v128.store(shown, i16x8.max_s(i16x8.min_s(v128.load(shown, 16), most), i16x8.neg(most)), 16);
}

function sweep(isRow: bool, shown: usize, lines: usize, item: usize, end: usize, kept: v128, last: bool): void {
  for (; item < end; shown += SHORT_LINE, lines += isRow ? ROW_LINES : COLUMN_LINES) {
    const halvings = isRow ? load<i32>(item, HALVINGS) : 0;
    let a = halvings ? i16x8.splat(0) : v128.load(lines, BASE);
    let b = halvings ? i16x8.splat(0) : v128.load(lines, BASE + 16);
    let at = item + ITEM_HEAD;
    for (const stop = load<usize>(item, ITEM_UNITS_END); at < stop; at += 8) {
      const one = load<usize>(at);
      const other = load<usize>(at, 4);
      a = i16x8.add_sat_s(a, i16x8.add_sat_s(v128.load(one), v128.load(other)));
      b = i16x8.add_sat_s(b, i16x8.add_sat_s(v128.load(one, 16), v128.load(other, 16)));
    }
    const next = load<usize>(item, ITEM_END);
    if (halvings) {
      a = i16x8.add_sat_s(i16x8.shr_s(a, halvings), v128.load(lines, BASE));
      b = i16x8.add_sat_s(i16x8.shr_s(b, halvings), v128.load(lines, BASE + 16));
      for (; at < next; at += 8) {
        const line = load<usize>(at);
        const factor = v128.load16_splat(at, 4);
        a = i16x8.add_sat_s(a, i16x8.q15mulr_sat_s(factor, v128.load(line)));
        b = i16x8.add_sat_s(b, i16x8.q15mulr_sat_s(factor, v128.load(line, 16)));
      }
    }
    for (; at < next; at += 8) {
      const line = load<usize>(at);
      const weight = v128.load16_splat(at, 4);
      a = i16x8.add_sat_s(a, i16x8.mul(weight, v128.load(line)));
      b = i16x8.add_sat_s(b, i16x8.mul(weight, v128.load(line, 16)));
    }
    const step = v128.load16_splat(item, ITEM_STEP);
    if (isRow) {
      inline.always(stepRow(shown, lines, a, step, kept, last));
      inline.always(stepRow(shown + 16, lines + 16, b, step, kept, last));
      if (halvings) inline.always(confine(shown, halvings));
    } else {
      inline.always(stepColumn(shown, lines, a, step, kept, last));
      inline.always(stepColumn(shown + 16, lines + 16, b, step, kept, last));
    }
    item = next;
  }
}

/** Adds the distances, which lie `stride` apart, to the floats. A value at a limit comes out exact. */
function arrive(isRow: bool, owns: usize, moved: usize, stride: usize, item: usize, end: usize, units: f32): void {
  const scale = f32x4.splat(units);
  const unscale = f32x4.splat(1 / units);
  for (; item < end; item = load<usize>(item, ITEM_END), moved += stride) {
    const variable = load<usize>(item, ITEM_VARIABLE);
    for (let lanes: usize = 0; lanes < <usize>LINE; lanes += 16) {
      const shown = SHOWN + variable * LINE + lanes;
      const distance = f32x4.convert_i32x4_s(v128.load16x4_s(moved + lanes / 2));
      const value = f32x4.mul(f32x4.add(scaled(v128.load(shown), scale), distance), unscale);
      v128.store(shown, value);
      if (!isRow) v128.store(owns + variable * OWN + lanes, value, VALUE);
    }
  }
}

export function runShort(
  owns: usize,
  shown: usize,
  lines: usize,
  columns: usize,
  rows: usize,
  end: usize,
  steps: i32,
  primal: f32,
  dual: f32,
  unit: f32,
): void {
  const shift = end - columns;
  const rowLines = inline.always(anchor(false, owns, lines, columns, rows, shift, primal, dual, unit));
  const linesEnd = inline.always(anchor(true, owns, rowLines, rows, end, shift, dual, primal, unit));
  const rowsShown = shown + ((rowLines - lines) / COLUMN_LINES) * SHORT_LINE;
  memory.fill(rowsShown, 0, ((linesEnd - rowLines) / ROW_LINES) * SHORT_LINE);
  for (let step = 1; step < steps; step++) {
    const kept = i16x8.splat(<i16>factorOf(<f32>step / <f32>(step + 1)));
    inline.always(sweep(false, shown, lines, end, rows + shift, kept, false));
    inline.always(sweep(true, rowsShown, rowLines, rows + shift, end + shift, kept, false));
  }
  inline.always(sweep(false, shown, lines, end, rows + shift, i16x8.splat(0), true));
  inline.always(sweep(true, rowsShown, rowLines, rows + shift, end + shift, i16x8.splat(0), true));
  arrive(false, owns, lines + MOVED, COLUMN_LINES, columns, rows, primal);
  arrive(true, owns, rowsShown, SHORT_LINE, rows, end, dual);
}
