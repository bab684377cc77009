import { costOf, isSolution, sizeOf, type Program } from "../../model/program.js";
import { crossover } from "./crossover.js";

/** What makes a solution of some kind of program. */
export interface Rules {
  /** What is minimised: `Infinity` unless `chosen` is a solution. */
  value(chosen: Uint8Array): number;
  /** A solution at least as good as both. Without this, an offer is taken whole or not at all. */
  readonly cross?: (older: Uint8Array, newer: Uint8Array) => { chosen: Uint8Array; value: number };
}

export function rulesOf(program: Program, crosses = true): Rules {
  const cross: Rules["cross"] = (older, newer) => {
    const chosen = crossover(program, older, newer);
    return { chosen, value: costOf(program, chosen) };
  };
  return {
    value: (chosen) => (isSolution(program, chosen) ? costOf(program, chosen) : Infinity),
    ...(crosses && { cross }),
  };
}

/** The best solution and bound for one program. Nothing from a worker is believed before it is checked here. */
export class Incumbent {
  chosen: Uint8Array;
  size: number;
  cost: number;
  /** Bounds from our own exact arithmetic, and those that a back end claims, which a better solution can refute. */
  proved: number;
  private claimed = 0;
  private refuted = false;
  private readonly rules: Rules;
  private readonly warn: (warning: string) => void;

  constructor(rules: Rules, first: Pick<Incumbent, "chosen" | "cost" | "bound">, warn: (warning: string) => void) {
    this.rules = rules;
    this.chosen = first.chosen;
    this.size = sizeOf(first.chosen);
    this.cost = first.cost;
    this.proved = first.bound;
    this.warn = warn;
  }

  get bound(): number {
    return Math.max(this.proved, this.claimed);
  }

  get gap(): number {
    return this.cost - this.bound;
  }

  /** Takes from `offered` whatever it does better. False if it is no solution. */
  offer(offered: Uint8Array): boolean {
    const value = this.rules.value(offered);
    if (value === Infinity) {
      this.warn("a solver returned a set that is not valid; it was ignored");
      this.distrust();
      return false;
    }
    const next = this.rules.cross?.(this.chosen, offered) ?? { chosen: offered, value };
    if (next.value <= this.cost) [this.chosen, this.cost, this.size] = [next.chosen, next.value, sizeOf(next.chosen)];
    this.checkClaim();
    return true;
  }

  raise(bound: number): void {
    if (bound > this.proved) this.proved = bound;
  }

  claim(bound: number): void {
    if (!this.refuted && bound > this.claimed) this.claimed = bound;
    this.checkClaim();
  }

  private checkClaim(): void {
    if (this.claimed <= this.cost) return;
    this.warn("a solver claimed a bound above the cost of a valid set; its bounds were ignored");
    this.distrust();
  }

  private distrust(): void {
    this.refuted = true;
    this.claimed = 0;
  }
}
