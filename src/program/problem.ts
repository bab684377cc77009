/** The question asked about a graph. It is only data: the formulation and the verifier each read it for themselves. */
import { greatestCommonDivisor, parseDecimal, type Decimal } from "../support/decimal.js";
import { InputError } from "../support/errors.js";
import { quoted } from "../support/words.js";

export const PROBLEM_KINDS = ["mpids", "mds"] as const;
export type ProblemKind = (typeof PROBLEM_KINDS)[number];

/** In lowest terms. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export interface Problem {
  readonly kind: ProblemKind;
  /** The share of its neighbours that each vertex needs; `mds` has no use for it. */
  readonly threshold: Fraction;
  /** By vertex. Where the array or an entry is missing, the cost is 1. */
  readonly costs?: readonly (Decimal | undefined)[];
  readonly include: readonly number[];
  readonly exclude: readonly number[];
}

export const PLAIN: Problem = {
  kind: "mpids",
  threshold: { numerator: 1n, denominator: 2n },
  include: [],
  exclude: [],
};

export function isPlain({ kind, threshold, costs, include, exclude }: Problem): boolean {
  return kind === "mpids" && threshold.denominator === 2n && !costs && include.length + exclude.length === 0;
}

/** A number stands for its shortest decimal spelling, so 0.07 is exactly 7/100. */
export function parseThreshold(value: number | string): Fraction {
  const parts = String(value).replace(/%\s*$/, "/100").split("/");
  const [top, bottom] = [parts[0], parts[1] ?? "1"].map((part) => parseDecimal(part.trim().replace(",", ".")));
  if (top && bottom && parts.length <= 2) {
    const numerator = top.digits * 10n ** BigInt(bottom.places);
    const denominator = bottom.digits * 10n ** BigInt(top.places);
    if (numerator > 0n && numerator <= denominator) {
      const common = greatestCommonDivisor(numerator, denominator);
      return { numerator: numerator / common, denominator: denominator / common };
    }
  }
  throw new InputError(
    `the threshold must be above 0 and at most 1, such as 0.3, 30% or 2/3, not ${quoted(String(value))}`,
  );
}

export function fractionText({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}
