/** Primal-dual steps on sixteen LPs at once. They only suggest duals. `../routines.ts` says what each export does. */
import {
  ANCHOR,
  ITEM_CONSTANT,
  ITEM_END,
  ITEM_HEAD,
  ITEM_STEP,
  ITEM_UNITS_END,
  ITEM_VARIABLE,
  LINE,
  LOWER,
  OWN,
  SHOWN,
  STEP_COLUMNS,
  STEP_ROWS,
  SURVEY_COLUMNS,
  SURVEY_ROWS,
  UPPER,
  VALUE,
  WORKING,
} from "../layout";

/** Of a row's own lines, steps need only the last two. */
const ROW_COPY = OWN - UPPER;

// Sums keep the processor's adders busy, so the steps multiply where they can. `kept` is 1 − `pull`.

function stepColumn(shown: usize, own: usize, earned: v128, step: v128, pull: v128, kept: v128, last: bool): void {
  const value = v128.load(own, VALUE);
  const moved = f32x4.add(value, f32x4.mul(step, earned));
  const next = f32x4.pmin(f32x4.pmax(moved, v128.load(own, LOWER)), v128.load(own, UPPER));
  const beyond = f32x4.sub(f32x4.add(next, next), value);
  v128.store(shown, beyond);
  v128.store(own, last ? next : f32x4.add(f32x4.mul(kept, beyond), f32x4.mul(pull, v128.load(own, ANCHOR))), VALUE);
  if (last) v128.store(own, next, ANCHOR);
}

function stepRow(shown: usize, own: usize, surplus: v128, step: v128, pull: v128, kept: v128, last: bool): void {
  const dual = v128.load(shown);
  const moved = f32x4.sub(dual, f32x4.mul(step, surplus));
  const limited = f32x4.pmin(f32x4.add(moved, f32x4.mul(step, v128.load(own, UPPER))), f32x4.splat(0));
  const next = f32x4.pmax(moved, limited);
  const beyond = f32x4.sub(f32x4.add(next, next), dual);
  v128.store(shown, last ? next : f32x4.add(f32x4.mul(kept, beyond), f32x4.mul(pull, v128.load(own, ANCHOR))));
  if (last) v128.store(own, next, ANCHOR);
}

/** The lanes in which a column is not held at `side`, by its bounds or by its reduced cost. */
function unsettled(own: usize, earned: v128, side: f32, margin: f32): v128 {
  const value = v128.load(own, VALUE);
  v128.store(own, value, ANCHOR);
  const free = f32x4.ne(v128.load(own, LOWER), v128.load(own, UPPER));
  const loose = f32x4.le(f32x4.mul(earned, f32x4.splat(2 * side - 1)), f32x4.splat(margin));
  return v128.or(f32x4.ne(value, f32x4.splat(side)), v128.and(free, loose));
}

/** The lanes in which a row has a dual, or is near one of its limits. */
function pressing(shown: usize, own: usize, surplus: v128, near: f32): v128 {
  const dual = v128.load(shown);
  v128.store(own, dual, ANCHOR);
  const tight = v128.or(f32x4.lt(surplus, f32x4.splat(near)), f32x4.gt(surplus, v128.load(own, UPPER)));
  return v128.or(f32x4.ne(dual, f32x4.splat(0)), tight);
}

function sweep(kind: i32, owns: usize, item: usize, end: usize, amount: f32, factor: f32, last: bool): usize {
  const factors = f32x4.splat(factor);
  const pull = f32x4.splat(amount);
  const kept = f32x4.splat(1 - amount);
  while (item < end) {
    let a = v128.load32_splat(item, ITEM_CONSTANT);
    let b = a;
    let c = a;
    let d = a;
    let at = item + ITEM_HEAD;
    for (const stop = load<usize>(item, ITEM_UNITS_END); at < stop; at += 8) {
      const one = load<usize>(at);
      const other = load<usize>(at, 4);
      a = f32x4.add(a, f32x4.add(v128.load(one), v128.load(other)));
      b = f32x4.add(b, f32x4.add(v128.load(one, 16), v128.load(other, 16)));
      c = f32x4.add(c, f32x4.add(v128.load(one, 32), v128.load(other, 32)));
      d = f32x4.add(d, f32x4.add(v128.load(one, 48), v128.load(other, 48)));
    }
    const next = load<usize>(item, ITEM_END);
    for (; at < next; at += 8) {
      const line = load<usize>(at);
      const weight = v128.load32_splat(at, 4);
      a = f32x4.add(a, f32x4.mul(weight, v128.load(line)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(line, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(line, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(line, 48)));
    }
    const variable = load<usize>(item, ITEM_VARIABLE);
    const shown = SHOWN + variable * LINE;
    const own = kind == STEP_COLUMNS || kind == STEP_ROWS ? owns : owns + variable * OWN;
    if (kind == STEP_COLUMNS || kind == STEP_ROWS) owns += kind == STEP_COLUMNS ? OWN : ROW_COPY;
    const step = f32x4.mul(factors, v128.load32_splat(item, ITEM_STEP));
    if (kind == STEP_COLUMNS) {
      inline.always(stepColumn(shown, own, a, step, pull, kept, last));
      inline.always(stepColumn(shown + 16, own + 16, b, step, pull, kept, last));
      inline.always(stepColumn(shown + 32, own + 32, c, step, pull, kept, last));
      inline.always(stepColumn(shown + 48, own + 48, d, step, pull, kept, last));
    } else if (kind == STEP_ROWS) {
      inline.always(stepRow(shown, own, a, step, pull, kept, last));
      inline.always(stepRow(shown + 16, own + 16, b, step, pull, kept, last));
      inline.always(stepRow(shown + 32, own + 32, c, step, pull, kept, last));
      inline.always(stepRow(shown + 48, own + 48, d, step, pull, kept, last));
    } else if (kind == SURVEY_COLUMNS) {
      const side: f32 = load<f32>(own, VALUE) > 0.5 ? 1 : 0;
      const margin = factor - amount * load<f32>(item, ITEM_CONSTANT);
      const first = v128.or(unsettled(own, a, side, margin), unsettled(own + 16, b, side, margin));
      const second = v128.or(unsettled(own + 32, c, side, margin), unsettled(own + 48, d, side, margin));
      store<i32>(item, v128.any_true(v128.or(first, second)) ? WORKING : <i32>side, ITEM_STEP);
    } else {
      const first = v128.or(pressing(shown, own, a, amount), pressing(shown + 16, own + 16, b, amount));
      const second = v128.or(pressing(shown + 32, own + 32, c, amount), pressing(shown + 48, own + 48, d, amount));
      store<i32>(item, v128.any_true(v128.or(first, second)) ? WORKING : 0, ITEM_STEP);
    }
    item = next;
  }
  return owns;
}

export function surveyColumns(owns: usize, packed: usize, end: usize, share: f32, least: f32): void {
  inline.always(sweep(SURVEY_COLUMNS, owns, packed, end, share, least, false));
}

export function surveyRows(owns: usize, packed: usize, end: usize, near: f32): void {
  inline.always(sweep(SURVEY_ROWS, owns, packed, end, near, 1, false));
}

function copyLine(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  v128.store(target, v128.load(source, 48), 48);
}

export function gather(owns: usize, copies: usize, item: usize, rows: usize, end: usize): void {
  for (; item < end; item = load<usize>(item, ITEM_END)) {
    const own = owns + load<usize>(item, ITEM_VARIABLE) * OWN;
    for (let line: usize = item < rows ? VALUE : UPPER; line < <usize>OWN; line += LINE, copies += LINE)
      copyLine(copies, own + line);
  }
}

export function scatter(owns: usize, copies: usize, item: usize, rows: usize): void {
  for (; item < rows; item = load<usize>(item, ITEM_END), copies += OWN)
    copyLine(owns + load<usize>(item, ITEM_VARIABLE) * OWN + VALUE, copies + VALUE);
}

export function step(copies: usize, columns: usize, rows: usize, end: usize, primal: f32, dual: f32, pull: f32): void {
  copies = inline.always(sweep(STEP_COLUMNS, copies, columns, rows, pull, primal, false));
  inline.always(sweep(STEP_ROWS, copies - UPPER, rows, end, pull, dual, false));
}

export function lastStep(copies: usize, columns: usize, rows: usize, end: usize, primal: f32, dual: f32): void {
  copies = inline.always(sweep(STEP_COLUMNS, copies, columns, rows, 0, primal, true));
  inline.always(sweep(STEP_ROWS, copies - UPPER, rows, end, 0, dual, true));
}
