/** Linear constraints in whole numbers: reading them, adding them up, and comparing them. */
import { quoted } from "../../base/words.js";
import type { Ratio, Tokens } from "./tokens.js";

/** The sum of `values` times `columns`, over a positive denominator. No value is 0, and no column comes twice. */
export interface Terms {
  readonly columns: readonly number[];
  readonly values: readonly bigint[];
  readonly denominator: bigint;
}

export interface Constraint {
  readonly terms: Terms;
  /** 1 for at least, −1 for at most, 0 for equal. */
  readonly sense: number;
  readonly limit: Ratio;
}

const SENSES = new Map([
  ["G", 1],
  ["L", -1],
  ["E", 0],
]);

export function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** The sign of one less the other. */
export function compare(one: Ratio, other: Ratio): number {
  return signOf(one.top * other.bottom - other.top * one.bottom);
}

/** The least, of two positive numbers. */
function commonMultiple(one: bigint, other: bigint): bigint {
  if (one === other || other === 1n) return one;
  let [divisor, rest] = [one, other];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (one / divisor) * other;
}

/** Whether no point satisfies it, because it has no terms. */
function isAbsurd({ terms, sense, limit }: Constraint): boolean {
  return terms.columns.length === 0 && limit.top !== 0n && sense !== -signOf(limit.top);
}

/** The arithmetic over some variables, all of which are whole. */
export class Space {
  private readonly size: number;
  /** Invariant: a column's total counts only while its mark is `round`. */
  private readonly totals: bigint[];
  private readonly marks: Float64Array;
  private round = 0;

  constructor(size: number) {
    this.size = size;
    this.totals = Array<bigint>(size).fill(0n);
    this.marks = new Float64Array(size);
  }

  readTerms(tokens: Tokens, count = tokens.integer("a number of terms")): Terms {
    const columns: number[] = [];
    const ratios: Ratio[] = [];
    let denominator = 1n;
    this.round++;
    for (let at = 0; at < count; at++) {
      const column = tokens.integer("a variable's index", this.size);
      const ratio = tokens.ratio();
      if (this.marks[column] === this.round) throw tokens.refusal(`variable ${column} comes twice in one sum`);
      this.marks[column] = this.round;
      if (ratio.top === 0n) continue;
      columns.push(column);
      ratios.push(ratio);
      denominator = commonMultiple(denominator, ratio.bottom);
    }
    const values = ratios.map(({ top, bottom }) => (bottom === denominator ? top : top * (denominator / bottom)));
    return { columns, values, denominator };
  }

  readConstraint(tokens: Tokens, objective: Terms): Constraint & { name: string } {
    const [name, letter] = [tokens.word(), tokens.word()];
    const sense = SENSES.get(letter);
    if (sense === undefined)
      throw tokens.refusal(`expected G, L or E after ${quoted(name)}, and found ${quoted(letter)}`);
    const limit = tokens.ratio();
    const count = tokens.word();
    if (count === "OBJ") return { name, sense, limit, terms: objective };
    if (!/^\d+$/.test(count)) throw tokens.refusal(`expected a number of terms, and found ${quoted(count)}`);
    return { name, sense, limit, terms: this.readTerms(tokens, Number(count)) };
  }

  /** The sum of multiples of constraints. `undefined` if they do not all point the same way. */
  combine(constraints: readonly Constraint[], multipliers: readonly Ratio[]): Constraint | undefined {
    const { totals, marks } = this;
    const round = ++this.round;
    let [sense, denominator] = [0, 1n];
    for (let at = 0; at < constraints.length; at++) {
      const { terms, limit, sense: own } = constraints[at];
      const { top, bottom } = multipliers[at];
      const way = own * signOf(top);
      if (way * sense < 0) return undefined;
      sense ||= way;
      const common = commonMultiple(terms.denominator, limit.bottom);
      denominator = commonMultiple(denominator, common === 1n ? bottom : bottom * common);
    }
    const touched: number[] = [];
    let top = 0n;
    for (let at = 0; at < constraints.length; at++) {
      const { terms, limit } = constraints[at];
      const { columns, values } = terms;
      const whole = denominator === 1n;
      const scaled = whole ? multipliers[at].top : multipliers[at].top * (denominator / multipliers[at].bottom);
      const factor = whole ? scaled : scaled / terms.denominator;
      top += (whole ? scaled : scaled / limit.bottom) * limit.top;
      for (let term = 0; term < columns.length; term++) {
        const column = columns[term];
        const product = factor * values[term];
        if (marks[column] === round) totals[column] += product;
        else {
          marks[column] = round;
          totals[column] = product;
          touched.push(column);
        }
      }
    }
    const columns = touched.filter((column) => totals[column] !== 0n);
    const terms = { columns, values: columns.map((column) => totals[column]), denominator };
    return { terms, sense, limit: { top, bottom: denominator } };
  }

  /** A column whose coefficients differ in the two, if there is one. */
  difference(one: Terms, other: Terms): number | undefined {
    const { totals, marks } = this;
    const round = ++this.round;
    one.columns.forEach((column, at) => {
      marks[column] = round;
      totals[column] = one.values[at] * other.denominator;
    });
    for (const [at, column] of other.columns.entries()) {
      if (marks[column] !== round || totals[column] !== other.values[at] * one.denominator) return column;
      marks[column] = 0;
    }
    return one.columns.find((column) => marks[column] === round);
  }

  /** Why `known` does not say all that `claimed` does, if it does not. */
  shortfall(known: Constraint, claimed: Constraint): string | undefined {
    if (isAbsurd(known)) return undefined;
    const column = this.difference(known.terms, claimed.terms);
    if (column !== undefined) return `the coefficient of variable ${column} differs`;
    if (known.sense !== 0 && known.sense !== claimed.sense) return "it points the other way";
    const order = compare(known.limit, claimed.limit);
    return order === 0 || order === claimed.sense ? undefined : "its right-hand side is weaker";
  }
}

export function isWhole({ values, denominator }: Terms): boolean {
  return values.every((value) => value % denominator === 0n);
}

/** With whole coefficients, the right-hand side may be rounded inwards. */
export function rounded(constraint: Constraint): Constraint {
  const { sense, limit } = constraint;
  if (sense === 0) return constraint;
  // Division rounds towards 0, which is outwards if the remainder has the sense's sign.
  const step = signOf(limit.top % limit.bottom) === sense ? sense : 0;
  return { ...constraint, limit: { top: limit.top / limit.bottom + BigInt(step), bottom: 1n } };
}
