/** The question asked about a graph. It is only data: the formulation and the verifier each read it for themselves. */
import {
  exactForm,
  greatestCommonDivisor,
  parseDecimal,
  toNumber,
  type Decimal,
  type Decimals,
} from "../base/decimal.js";
import { InputError } from "../base/errors.js";
import { quoted } from "../base/words.js";
import type { Direction } from "../network/graph.js";

export const PROBLEM_KINDS = ["mpids", "mds"] as const;
export type ProblemKind = (typeof PROBLEM_KINDS)[number];

/** In lowest terms. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A share of a vertex's neighbours, or a count. */
export type Need = Fraction | number;

export interface Problem {
  readonly kind: ProblemKind;
  /** The share of its neighbours that each vertex needs; `mds` has no use for it. */
  readonly threshold: Fraction;
  /** By vertex. Where the column or an entry is missing, the cost is 1. */
  readonly costs?: Decimals;
  readonly include: readonly number[];
  /** With those who are not eligible. */
  readonly exclude: readonly number[];
  /** Only for the record, which names no one who failed them: the conditions for that, and the rest of `exclude`. */
  readonly eligible?: readonly (string | number)[];
  readonly excludedByName?: readonly number[];
  readonly allEligible?: boolean;
  /** The graph was read so. Absent for `"both"`. */
  readonly direction?: Direction;
  /** By vertex, where it is not the threshold. */
  readonly needs?: readonly (Need | undefined)[];
  /** A chosen vertex needs nothing. */
  readonly exempt?: boolean;
  /** With this, as many as possible are reached for at most this cost. */
  readonly budget?: Budget;
  readonly quotas?: readonly Quota[];
  /** Only for the record: the options that gave those. */
  readonly balance?: readonly string[];
  /** The chance that a chosen vertex takes part. The expected number reached is then what counts. */
  readonly attendance?: Fraction;
}

/** At least so many of a group must be chosen. It never asks for more than the group has who are not excluded. */
export interface Quota {
  readonly column: string;
  readonly value: string;
  /** Ascending. */
  readonly members: Int32Array;
  readonly atLeast: number;
  /** Only where it is the group's share of the budget: what it would be at another, of so many people. */
  readonly atBudget?: (people: number) => number;
}

export interface Budget {
  readonly amount: Decimal;
  /** Whether that is a percentage of the cost of all vertices. */
  readonly percent: boolean;
}

export const PLAIN: Problem = {
  kind: "mpids",
  threshold: { numerator: 1n, denominator: 2n },
  include: [],
  exclude: [],
};

/** Whether the published heuristics apply. */
export function isPlain({
  kind,
  threshold,
  costs,
  include,
  exclude,
  direction,
  needs,
  exempt,
  budget,
  quotas,
}: Problem): boolean {
  const altered = costs ?? needs ?? budget ?? quotas ?? (exempt || include.length + exclude.length > 0);
  return kind === "mpids" && threshold.denominator === 2n && !altered && direction !== "in" && direction !== "out";
}

/** From 0 to 1, or `undefined`. A number stands for its shortest decimal spelling, so 0.07 is exactly 7/100. */
export function parseShare(value: number | string): Fraction | undefined {
  const parts = String(value).replace(/%\s*$/, "/100").split("/");
  const [top, bottom] = [parts[0], parts[1] ?? "1"].map((part) => parseDecimal(part.trim().replace(",", ".")));
  if (!top || !bottom || parts.length > 2) return undefined;
  const numerator = top.digits * 10n ** BigInt(bottom.places);
  const denominator = bottom.digits * 10n ** BigInt(top.places);
  if (numerator < 0n || numerator > denominator || denominator === 0n) return undefined;
  const common = greatestCommonDivisor(numerator, denominator);
  return { numerator: numerator / common, denominator: denominator / common };
}

export function parseThreshold(value: number | string): Fraction {
  const share = parseShare(value);
  if (share && share.numerator > 0n) return share;
  throw new InputError(
    `the threshold must be above 0 and at most 1, such as 0.3, 30% or 2/3, not ${quoted(String(value))}`,
  );
}

export function parseAttendance(value: number | string): Fraction {
  const share = parseShare(value);
  if (share && share.numerator * 1000n >= share.denominator) return share;
  throw new InputError(`the attendance must be from 0.001 to 1, such as 0.8 or 80%, not ${quoted(String(value))}`);
}

/** The nearest float, however many digits it has. */
export function fractionValue({ numerator, denominator }: Fraction): number {
  const places = 20 + String(denominator).length;
  return Number(`${(numerator * 10n ** BigInt(places)) / denominator}e-${places}`);
}

/** An expected reach is optimal if no set can beat it by more. */
export const EXPECTED_TOLERANCE = 0.001;

export function parseBudget(value: unknown): Budget {
  const [, number = "", percent] = /^\s*([^\s%]*)\s*(%?)\s*$/.exec(String(value)) ?? [];
  // 1,500 could be either of two numbers.
  const amount = parseDecimal(/,\d{3}$/.test(number) ? "" : number.replace(",", "."));
  if (amount && amount.digits >= 0n && toNumber(amount) <= (percent ? 100 : Number.MAX_VALUE))
    return { amount, percent: percent === "%" };
  throw new InputError(
    `the budget must be a number of 0 or more, such as 40, or a percentage up to 100, such as 15%, not ${quoted(String(value))}`,
  );
}

export function fractionText({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}

/** As `needs` takes it again. */
export function needText(need: Need): number | string {
  return typeof need === "number" ? need : `${need.numerator}/${need.denominator}`;
}

/** As `budget` takes it again. */
export function budgetText({ amount, percent }: Budget): number | string {
  return percent ? `${exactForm(amount)}%` : exactForm(amount);
}
