/** The SIMD code without WebAssembly. It rounds wherever `simd/` does, so a tree is the same on both, to the last bit. */
import * as at from "./layout.js";
import { LANES } from "./layout.js";
import type { Memory } from "./memory.js";
import type { Routines } from "./routines.js";

const { fround } = Math;
/** The layout in words. */
const [VALUE, LOWER, UPPER, ANCHOR, OWN, SHOWN] = [at.VALUE, at.LOWER, at.UPPER, at.ANCHOR, at.OWN, at.SHOWN].map(
  (bytes) => bytes >> 2,
);

/** As WebAssembly's `pmin` and `pmax`: the first, unless the second is beyond it. */
function least(one: number, other: number): number {
  return other < one ? other : one;
}

function most(one: number, other: number): number {
  return one < other ? other : one;
}

export class PlainRoutines implements Routines {
  private readonly memory: Memory;
  private readonly sums = new Float32Array(LANES);
  private readonly reduced = new Float64Array(LANES);

  constructor(memory: Memory) {
    this.memory = memory;
  }

  copy(cutoff: number, targetStride: number, source: number, sourceStride: number, count: number): void {
    const { ints } = this.memory;
    for (let i = 0; i < count; i++) ints[(cutoff + i * targetStride) >> 2] = ints[(source + i * sourceStride) >> 2];
  }

  surveyColumns(owns: number, packed: number, end: number, share: number): void {
    const { floats, ints } = this.memory;
    this.walk(owns, packed, end, (item, own) => {
      const side = floats[own + VALUE] > 0.5 ? 1 : 0;
      const margin = fround(-fround(share) * floats[(item + at.ITEM_CONSTANT) >> 2]);
      let working = false;
      for (let lane = 0; lane < LANES; lane++, own++) {
        const value = (floats[own + ANCHOR] = floats[own + VALUE]);
        working ||= value !== side;
        working ||= floats[own + LOWER] !== floats[own + UPPER] && this.sums[lane] * (2 * side - 1) <= margin;
      }
      ints[(item + at.ITEM_STEP) >> 2] = working ? at.WORKING : side;
    });
  }

  surveyRows(owns: number, packed: number, end: number, near: number): void {
    const { floats, ints } = this.memory;
    this.walk(owns, packed, end, (item, own, shown) => {
      let working = false;
      for (let lane = 0; lane < LANES; lane++, own++) {
        const dual = (floats[own + ANCHOR] = floats[shown + lane]);
        working ||= dual !== 0 || this.sums[lane] < fround(near) || this.sums[lane] > floats[own + UPPER];
      }
      ints[(item + at.ITEM_STEP) >> 2] = working ? at.WORKING : 0;
    });
  }

  /** A negative `pull` marks the last step. */
  step(owns: number, columns: number, rows: number, end: number, balance: number, pull: number): void {
    const { floats } = this.memory;
    const { sums } = this;
    const settle = (own: number, next: number, beyond: number): number =>
      pull < 0 ? (floats[own + ANCHOR] = next) : beyond + fround(fround(pull) * fround(floats[own + ANCHOR] - beyond));
    this.walk(owns, columns, rows, (item, own, shown) => {
      const size = fround(fround(balance) * floats[(item + at.ITEM_STEP) >> 2]);
      for (let lane = 0; lane < LANES; lane++, own++) {
        const value = floats[own + VALUE];
        const next = least(most(fround(value + fround(size * sums[lane])), floats[own + LOWER]), floats[own + UPPER]);
        floats[own + VALUE] = settle(own, next, (floats[shown + lane] = fround(fround(next + next) - value)));
      }
    });
    this.walk(owns, rows, end, (item, own, shown) => {
      const size = fround(fround(1 / fround(balance)) * floats[(item + at.ITEM_STEP) >> 2]);
      for (let lane = 0; lane < LANES; lane++, own++) {
        const dual = floats[shown + lane];
        const moved = fround(dual - fround(size * sums[lane]));
        const next = most(moved, least(fround(moved + fround(size * floats[own + UPPER])), 0));
        floats[shown + lane] = settle(own, next, fround(fround(next + next) - dual));
      }
    });
  }

  lastStep(owns: number, columns: number, rows: number, end: number, balance: number): void {
    this.step(owns, columns, rows, end, balance, -1);
  }

  bound(owns: number, columnCount: number, rowCount: number, item: number, numbers: number, error: number): void {
    const { floats, ints, doubles } = this.memory;
    const { reduced } = this;
    const bounds = doubles.subarray(at.BOUNDS / 8, at.BOUNDS / 8 + LANES).fill(0);
    for (let row = 0, variable = columnCount; row < rowCount; row++, variable++) {
      const demand = doubles[numbers / 8 + columnCount + 2 * row];
      const doubt = error * doubles[numbers / 8 + columnCount + 2 * row + 1];
      for (let lane = 0; lane < LANES; lane++) {
        const dual = floats[SHOWN + variable * LANES + lane];
        const limit = least(dual, 0) * floats[(owns >> 2) + variable * OWN + UPPER + lane];
        bounds[lane] += dual * demand + limit - doubt * Math.abs(dual);
      }
    }
    for (let column = 0; column < columnCount; column++) {
      const cost = doubles[numbers / 8 + column];
      const unitsEnd = ints[(item + at.ITEM_UNITS_END) >> 2] >> 2;
      reduced.fill(cost);
      let word = (item + at.ITEM_HEAD) >> 2;
      for (item = ints[(item + at.ITEM_END) >> 2]; word < item >> 2; word++) {
        const line = ints[word] >> 2;
        const weight = word < unitsEnd ? 1 : floats[++word];
        for (let lane = 0; lane < LANES; lane++) reduced[lane] -= weight * floats[line + lane];
      }
      for (let lane = 0, own = (owns >> 2) + column * OWN; lane < LANES; lane++, own++) {
        const lower = floats[own + LOWER];
        bounds[lane] += least(reduced[lane] * lower, reduced[lane] * floats[own + UPPER]) - error * (cost * lower);
        floats[own + ANCHOR] = reduced[lane];
      }
    }
  }

  narrow(owns: number, columnCount: number, rowCount: number): void {
    const { floats } = this.memory;
    for (let variable = 0; variable < columnCount + rowCount; variable++) {
      for (let lane = 0, own = (owns >> 2) + variable * OWN; lane < LANES; lane++, own++) {
        const room = floats[at.ROOMS / 4 + lane];
        const upper = floats[own + UPPER];
        if (variable < columnCount) {
          if (floats[own + ANCHOR] > room) floats[own + UPPER] = floats[own + LOWER];
          if (-floats[own + ANCHOR] > room) floats[own + LOWER] = upper;
          floats[own + VALUE] = least(floats[own + UPPER], most(floats[own + LOWER], floats[own + VALUE]));
        } else {
          const dual = floats[SHOWN + variable * LANES + lane];
          if (dual > 0) floats[own + UPPER] = least(upper, Math.floor(fround(room / dual)));
        }
      }
    }
  }

  choose(owns: number, columnCount: number, weights: number): void {
    const { floats, ints } = this.memory;
    for (let lane = 0; lane < LANES; lane++) {
      let best = -1;
      ints[at.CHOICES / 4 + lane] = -1;
      floats[at.DOUBTS / 4 + lane] = 0;
      for (let column = 0, own = (owns >> 2) + lane; column < columnCount; column++, own += OWN) {
        if (floats[own + LOWER] === floats[own + UPPER]) continue;
        const doubt = most(at.LEAST_DOUBT, fround(floats[own + VALUE] * fround(1 - floats[own + VALUE])));
        floats[at.DOUBTS / 4 + lane] = most(floats[at.DOUBTS / 4 + lane], doubt);
        const score = most(0, fround(doubt * floats[(weights >> 2) + column]));
        if (!(score > best)) continue;
        best = score;
        ints[at.CHOICES / 4 + lane] = column;
      }
    }
  }

  /** Works out each item's `sums`, and hands on its address in bytes and its variable's lines in words. */
  private walk(
    owns: number,
    item: number,
    end: number,
    visit: (item: number, own: number, shown: number) => void,
  ): void {
    const { floats, ints } = this.memory;
    const { sums } = this;
    while (item < end) {
      const next = ints[(item + at.ITEM_END) >> 2];
      const constant = floats[(item + at.ITEM_CONSTANT) >> 2];
      for (let lane = 0; lane < LANES; lane++) sums[lane] = constant;
      let word = (item + at.ITEM_HEAD) >> 2;
      for (const unitsEnd = ints[(item + at.ITEM_UNITS_END) >> 2] >> 2; word < unitsEnd; word += 2) {
        const one = ints[word] >> 2;
        const other = ints[word + 1] >> 2;
        for (let lane = 0; lane < LANES; lane++) sums[lane] += fround(floats[one + lane] + floats[other + lane]);
      }
      for (; word < next >> 2; word += 2) {
        const line = ints[word] >> 2;
        for (let lane = 0; lane < LANES; lane++) sums[lane] += fround(floats[word + 1] * floats[line + lane]);
      }
      const variable = ints[(item + at.ITEM_VARIABLE) >> 2];
      visit(item, (owns >> 2) + variable * OWN, SHOWN + variable * LANES);
      item = next;
    }
  }
}
