import { sizeIn } from "../../model/penalties.js";
import { costOf, isSolution, weightOf, type Outcome, type Program } from "../../model/program.js";
import { crossover } from "./crossover.js";

/** A solution's size without its penalties, its cost and what it takes of any budget; and a bound. */
export interface Score {
  readonly size: number;
  readonly cost: number;
  readonly spent: number;
  readonly bound: number;
  /** The solution itself. It may be put together only when it is read. */
  readonly chosen: Uint8Array;
}

export function scoreOf(program: Program, chosen: Uint8Array): Omit<Score, "bound" | "chosen"> {
  return { size: sizeIn(program, chosen), cost: costOf(program, chosen), spent: weightOf(program, chosen) };
}

/** The best solution and bound for one program. Nothing from a worker is believed before it is checked here. */
export class Incumbent implements Score {
  chosen: Uint8Array;
  size: number;
  cost: number;
  spent: number;
  /** Bounds from our own exact arithmetic, and those that a back end claims, which a better solution can refute. */
  proved: number;
  private claimed = 0;
  private refuted = false;
  private readonly program: Program;
  private readonly crosses: boolean;
  private readonly warn: (warning: string) => void;

  /** Unless it `crosses` them, an offer is taken whole or not at all. */
  constructor(program: Program, first: Outcome, warn: (warning: string) => void, crosses = true) {
    this.program = program;
    this.crosses = crosses;
    this.chosen = first.chosen;
    ({ size: this.size, cost: this.cost, spent: this.spent } = scoreOf(program, first.chosen));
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
    const { program } = this;
    if (!isSolution(program, offered)) {
      this.warn("a solver returned a set that is not valid; it was ignored");
      this.distrust();
      return false;
    }
    const chosen = this.crosses ? crossover(program, this.chosen, offered) : offered;
    const score = scoreOf(program, chosen);
    if (score.cost <= this.cost) Object.assign(this, score, { chosen });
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
