/** Sums of facts, in whole numbers. A column's own bounds make up whatever a sum lacks or has too much of. */
import { lowerBoundOf, upperBoundOf, type Fact, type Side, type ViprWriter } from "./vipr-writer.js";

export type Multiple = readonly [Fact, number];

/** A fault of ours. The solver's reasons are worked out again as they are written, so none is written that fails. */
export function failure(what: string): Error {
  return new Error(`${what} does not hold in exact arithmetic`);
}

/** Without the columns of no weight. */
export function sideOf(columns: ArrayLike<number>, weightAt: (at: number) => number): Side {
  const side = { columns: [] as number[], weights: [] as number[] };
  for (let at = 0; at < columns.length; at++) {
    const weight = weightAt(at);
    if (weight === 0) continue;
    side.columns.push(columns[at]);
    side.weights.push(weight);
  }
  return side;
}

export class Algebra {
  readonly writer: ViprWriter;
  private readonly upper: Uint8Array;
  /** Invariant: between calls, every total is 0. A column may be listed as touched more than once. */
  private readonly totals: Float64Array;
  private touched: number[] = [];

  /** `upper` has each column's upper bound. */
  constructor(writer: ViprWriter, upper: Uint8Array) {
    this.writer = writer;
    this.upper = upper;
    this.totals = new Float64Array(upper.length);
  }

  get columnCount(): number {
    return this.upper.length;
  }

  add({ columns, weights }: Side, factor: number): void {
    const { totals, touched } = this;
    for (let at = 0; at < columns.length; at++) {
      if (totals[columns[at]] === 0) touched.push(columns[at]);
      totals[columns[at]] += factor * weights[at];
    }
    this.writer.terms += columns.length;
  }

  /** All that was added. */
  take(): Side {
    const { totals, touched } = this;
    this.touched = [];
    return sideOf(touched, (at) => {
      const total = totals[touched[at]];
      totals[touched[at]] = 0;
      return total;
    });
  }

  /**
   * The most that the multiples say of `goal`, once they are divided by `divisor`. It must be `wanted`, if that is
   * given.
   */
  infer(goal: Side, multiples: readonly Multiple[], divisor = 1, wanted?: number): Fact {
    const { writer, upper } = this;
    let sum = 0;
    this.add(goal, divisor);
    for (const [fact, factor] of multiples) {
      writer.cite(fact.index, factor);
      this.add(fact, -factor);
      sum += factor * fact.least;
    }
    const { columns, weights } = this.take();
    for (let at = 0; at < columns.length; at++) {
      writer.cite(weights[at] > 0 ? lowerBoundOf(columns[at]) : upperBoundOf(columns[at]), weights[at]);
      if (weights[at] < 0) sum += weights[at] * upper[columns[at]];
    }
    const most = Math.ceil(sum / divisor);
    const least = wanted ?? most;
    if (!Number.isSafeInteger(sum) || least > most) throw failure("a sum");
    return { columns: goal.columns, weights: goal.weights, least, index: writer.derive(goal, least, divisor) };
  }

  /** What holds both where `side` is below `least` and where it is not. Each case is given its assumption. */
  split(side: Side, least: number, below: (assumed: Multiple) => Fact, above: (assumed: Multiple) => Fact): Fact {
    const { writer } = this;
    const under = { ...side, least: least - 1, index: writer.assume(side, "L", least - 1) };
    const first = below([under, -1]);
    const over = { ...side, least, index: writer.assume(side, "G", least) };
    const second = above([over, 1]);
    const both = Math.min(first.least, second.least);
    return {
      ...first,
      least: both,
      index: writer.unsplit(first, both, [first.index, under.index, second.index, over.index]),
    };
  }
}
