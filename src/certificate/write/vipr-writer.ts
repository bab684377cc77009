/**
 * VIPR's derivations. Each says how many follow it in all, and which is the last to use it, so a proof is gone through
 * twice: a writer without output only counts, and the next writes with what that has learnt.
 */
import { withRoom } from "../../base/arrays.js";
import { greatestCommonDivisor } from "../../base/decimal.js";
import type { AsciiBuffer } from "./ascii-buffer.js";

/** A sum over the original program's columns. */
export interface Side {
  readonly columns: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** That a sum is at least `least`, and where the certificate says so. */
export interface Fact extends Side {
  readonly index: number;
  readonly least: number;
}

/** Work that may be put down and taken up again. It yields other work that must be done first, or nothing to pause. */
export type Writing<Result = void> = Generator<Writing | undefined, Result, void>;

/** Constraints by their index, each with a multiplier. */
export type ExactMultiples = (readonly [number, bigint])[];

export const NOTHING: Side = { columns: [], weights: [] };

/** The first constraints are each column's two bounds. The upper one is cited with a negative multiplier. */
export const lowerBoundOf = (column: number): number => 2 * column;
export const upperBoundOf = (column: number): number => 2 * column + 1;

/** In lowest terms, which `viprchk` needs. */
export function ratioText(top: bigint, bottom: bigint): string {
  const common = greatestCommonDivisor(top < 0n ? -top : top, bottom);
  return common === bottom ? String(top / common) : `${top / common}/${bottom / common}`;
}

export class ViprWriter {
  /** The next constraint's index. */
  next: number;
  /** How many terms it has gone through. */
  terms = 0;
  /** For each constraint, the last that uses it, or 0. */
  lastUse: Int32Array;
  private readonly output: AsciiBuffer | undefined;
  /** What the next derivation cites. `slots` has each constraint's place in that list, if the list agrees. */
  private cited: Int32Array = new Int32Array(0);
  private multipliers: Float64Array = new Float64Array(0);
  private slots: Int32Array;
  private count = 0;

  constructor(given: number, output?: AsciiBuffer, lastUse: Int32Array = new Int32Array(given)) {
    this.next = given;
    this.output = output;
    this.lastUse = lastUse;
    this.slots = new Int32Array(given);
  }

  get onlyCounts(): boolean {
    return this.output === undefined;
  }

  /** Counts these constraints as used up to the next derivation. */
  keep(indexes: Int32Array): void {
    if (this.onlyCounts) for (const index of indexes) this.lastUse[index] = this.next;
  }

  /** Adds a multiple of a constraint to the next derivation. */
  cite(index: number, multiplier: number): void {
    let slot = this.slots[index];
    if (slot >= this.count || this.cited[slot] !== index) {
      slot = this.slots[index] = this.count++;
      if (slot === this.cited.length) {
        this.cited = withRoom(this.cited, this.count);
        this.multipliers = withRoom(this.multipliers, this.cited.length);
      }
      this.cited[slot] = index;
      this.multipliers[slot] = 0;
    }
    this.multipliers[slot] += multiplier;
  }

  /** What was cited adds up to this, once it is divided by `divisor` and rounded up. Returns its index, as all do. */
  derive(side: Side, least: number, divisor = 1): number {
    const { output, cited, multipliers, count, lastUse, next } = this;
    let used = 0;
    for (let slot = 0; slot < count; slot++) {
      if (multipliers[slot] === 0) continue;
      cited[used] = cited[slot];
      multipliers[used++] = multipliers[slot];
      if (!output) lastUse[cited[slot]] = next;
    }
    this.state("G", least, side, divisor === 1 ? "lin" : "rnd");
    output?.number(used);
    for (let slot = 0; output && slot < used; slot++) {
      output.number(cited[slot]);
      if (divisor === 1) output.number(multipliers[slot]);
      else output.text(` ${ratioText(BigInt(multipliers[slot]), BigInt(divisor))}`);
    }
    this.terms += count;
    this.count = 0;
    return this.end();
  }

  assume(side: Side, sense: "L" | "G", limit: number): number {
    this.state(sense, limit, side, "asm");
    return this.end();
  }

  /**
   * It holds in both cases of a split. `cases` has what was derived in the first and its assumption, then the second's.
   */
  unsplit(side: Side, least: number, cases: readonly number[]): number {
    this.state("G", least, side, "uns");
    for (const index of cases) {
      if (this.output) this.output.number(index);
      else this.lastUse[index] = this.next;
    }
    return this.end();
  }

  /** The bound on the objective. Its numbers have any size, over one denominator. */
  conclude(least: bigint, cited: ExactMultiples, denominator: bigint): void {
    this.output?.text(`bound G ${ratioText(least, denominator)} OBJ { lin`);
    this.citeExactly(cited, denominator);
  }

  /** As `derive`, from multiples of any size. */
  deriveExactly(side: Side, least: number, cited: ExactMultiples, divisor: bigint): number {
    this.state("G", least, side, "rnd");
    return this.citeExactly(cited, divisor);
  }

  private citeExactly(cited: ExactMultiples, denominator: bigint): number {
    this.output?.number(cited.length);
    for (const [index, multiplier] of cited) {
      if (this.output) this.output.text(` ${index} ${ratioText(multiplier, denominator)}`);
      else this.lastUse[index] = this.next;
    }
    return this.end();
  }

  private state(sense: string, limit: number, { columns, weights }: Side, reason: string): void {
    const { output } = this;
    this.terms += columns.length + 1;
    if (!output) return;
    output.text(`d${this.next} ${sense}`);
    output.number(limit);
    output.number(columns.length);
    for (let at = 0; at < columns.length; at++) {
      output.number(columns[at]);
      output.number(weights[at]);
    }
    output.text(` { ${reason}`);
  }

  private end(): number {
    const index = this.next++;
    this.slots = withRoom(this.slots, this.next);
    this.lastUse = withRoom(this.lastUse, this.next);
    this.output?.text(` } ${this.lastUse[index] || -1}\n`);
    return index;
  }
}
